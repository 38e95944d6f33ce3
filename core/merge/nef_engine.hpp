#pragma once

#include <vector>

#include "core/base/task.hpp"
#include "core/merge/body.hpp"
#include "core/merge/merged_set.hpp"

namespace lodestone {

/// The engine of record: the union of the tools' boundaries, as CGAL Nef polyhedra. It can stop
/// only between two unions.
MergedSet mergeWithNef(std::vector<Operand> operands, const Task& task = {});

/// A rough guess from the number of faces and how much the tools overlap.
/// Past a second, it is only a lower bound.
double expectedNefSeconds(const std::vector<Operand>& operands);

}  // namespace lodestone
