#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "core/base/task.hpp"

namespace lodestone {

/// Runs `work` for each index below `count`, on all cores, reporting progress as `stage`. If some
/// throw, the exception of the lowest index is rethrown, so errors do not depend on timing.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work,
                 const Task& task = {}, std::string_view stage = {});

/// A task that several threads may use at once. It only passes on whether `task` is cancelled.
Task sharedBetweenThreads(const Task& task);

}  // namespace lodestone
