#pragma once

// Tools that were peeled from one solid meet only where their faces lie on each other. They need
// not cut space into cells: it is enough that each patch of surface exists once, for all that share
// it. No face is then intersected with another, which is what fails where they are tangent.

#include "app/brep/history/original.hpp"
#include "app/brep/history/stage.hpp"

namespace lodestone::brep {

/// Why some stages give no history.
struct Obstacle {
  std::string reason = "Open CASCADE fails or runs out of time in fitting faces together";
  std::vector<Index> peels;  ///< Those to blame, if they are known.
  Index stage = noIndex;     ///< The first after which it shows, if that is known.
};

struct Imprinting {
  std::optional<History> history;
  Obstacle obstacle;
};

/// Steps from a flat list of stages, of which the last has a result. The exact engine confirms that
/// their facets rebuild the original.
Imprinting imprintedHistory(Stages stages, Original& original, const FacetOptions& options);

}  // namespace lodestone::brep
