#pragma once

// Tools that were peeled from one solid meet only where their faces lie on each other. They need
// not cut space into cells: it is enough that each patch of surface exists once, for all that share
// it. No face is then intersected with another, which is what fails where they are tangent.

#include "app/brep/history/stage.hpp"

namespace lodestone::brep {

struct Imprinting {
  std::optional<History> history;
  Index obstacle = noIndex;  ///< If there is no history: the first stage to blame, if one is known.
};

/// Steps from a flat list of stages, of which the last has a result. The exact engine confirms that
/// their facets rebuild the mesh of that result; with `useCache`, it keeps its work for the caller.
Imprinting imprintedHistory(Stages stages, std::optional<double> tolerance, bool useCache);

}  // namespace lodestone::brep
