#pragma once

#include "app/brep/history/original.hpp"
#include "app/brep/history/stage.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// Turns stages into steps whose tools are polyhedra that fit each other exactly. Every stage is
/// checked against its stored result, and one that cannot be made to agree is folded, in `stages`
/// too, with a warning. The top level must be `finished`, unless that is empty.
/// `onSettled` may rename the stages once all their tools are known.
History recoverHistory(Stages& stages, const Solids& finished, const FacetOptions& options,
                       const Task& task, const std::function<void(Stages&)>& onSettled = {});

/// One feature for the union of some solids. If they cannot be united soon, as an assembly's often
/// cannot, their surfaces are left to overlap.
History historyOfUnion(Stage plain, const FacetOptions& options, const Task& task);

/// As recoverHistory(), but nothing unless all the stages work as they are.
std::optional<History> historyAsGiven(Stages stages, const Solids& finished,
                                      const FacetOptions& options, const Task& task);

}  // namespace lodestone::brep
