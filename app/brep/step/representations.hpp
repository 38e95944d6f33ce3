#pragma once

// The shape representations of a STEP file: their items, units and placements.

#include "app/brep/kernel/solids.hpp"
#include "app/brep/step/exchange_file.hpp"

namespace lodestone::brep {

struct Representation {
  InstanceId id = 0;
  InstanceIds items;
  InstanceId context = 0;
};

/// One without items if the instance is no representation.
Representation representationAt(const ExchangeFile& file, InstanceId id);
std::vector<Representation> shapeRepresentationsIn(const ExchangeFile& file);

/// The length of its unit; 1 if it states none, as Open CASCADE also takes it.
double millimetresIn(const ExchangeFile& file, const Representation& representation);

bool isTransformationOperator(const Instance& instance);

/// From an axis placement's or a transformation operator's own coordinates, in millimetres, given
/// the length of its unit. Throws an Error that names the instance if it is neither, or degenerate.
Matrix frameAt(const ExchangeFile& file, InstanceId id, double unit);

/// Open CASCADE, from 7.9, writes an operator that is divided by its scale, origin and all, where
/// ISO 10303-42 multiplies only the axes. A negative scale is its mirror.
Matrix frameAsOpenCascadeWrites(const ExchangeFile& file, InstanceId id, double unit);

/// What Open CASCADE made of an instance; a null shape if nothing.
using ShapeOfInstance = std::function<TopoDS_Shape(InstanceId)>;

}  // namespace lodestone::brep
