#pragma once

#include "app/brep/step/representations.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// Open CASCADE passes over what it cannot read. This names each body of the file that it made no
/// shape of, or only part of one, and any other gap in what says where the parts are.
void warnOfLosses(const ExchangeFile& file, const ShapeOfInstance& shapeOf, const Task& task);

}  // namespace lodestone::brep
