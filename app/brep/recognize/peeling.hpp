#pragma once

// A solid is peeled in rounds. Each round takes the most superficial kind of feature that can still
// be found, finds the volumes of all such features, and undoes them together: a cut is filled, and
// an addition cut off. Taking a fillet away uncovers a pocket, so the search then starts again.

#include "app/brep/recognize/closing.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// A feature, as it was on the solid that it came off.
struct Peel {
  Volume volume;
  std::string kind;  ///< With `size`, as its candidate had them.
  double size = 0;
  std::vector<FaceFacts> faces;   ///< Its own.
  std::vector<Surface> hosts;     ///< The surfaces that closed it, each once.
  int mouths = 0;                 ///< How many loops it met them in.
  double share = 0;               ///< Its volume over that of the solid.
  Index number = noIndex;         ///< Ascending, as they came off.
  bool mayRunOut = true;          ///< False once its run-out has given trouble.
  bool isRestOfRoundEnd = false;  ///< It came off as a fillet, but is none on the whole part.
};

struct Round {
  TopoDS_Shape solid;  ///< Before these features came off.
  std::vector<Peel> peels;
};

struct Peeling {
  std::vector<Round> rounds;
  TopoDS_Shape base;
};

enum class Wanted {
  Everything,
  Openings,  ///< Only what inner loops hold. Of a prism, those are the holes of its profile.
};

/// Stops after about `seconds` of processor time. What cannot be undone stays in the base.
Peeling peel(const TopoDS_Shape& solid, Wanted wanted, double seconds, const Task& task);

}  // namespace lodestone::brep
