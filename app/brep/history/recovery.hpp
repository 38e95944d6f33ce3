#pragma once

#include "app/brep/freecad/stages.hpp"

namespace lodestone::brep {

/// Turns stages into steps whose tools are polyhedra that fit each other exactly. Every stage is
/// checked against the result that FreeCAD stored, and one that cannot be made to agree is folded,
/// with a warning. The whole is compared with `finished`, unless that is empty.
History recoverHistory(Stages stages, const Solids& finished, std::optional<double> tolerance,
                       const Task& task);

}  // namespace lodestone::brep
