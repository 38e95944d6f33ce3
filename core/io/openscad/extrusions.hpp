#pragma once

#include <optional>

#include "core/io/openscad/csg_node.hpp"
#include "core/io/openscad/region.hpp"

namespace lodestone::csg {

/// False for the rare linear_extrude that is left to OpenSCAD: one that ends in a ridge, or that
/// leaves the slices of a twisted and scaled shape for OpenSCAD to choose.
bool canExtrude(const Node& node);

/// The solid that a linear_extrude makes of the region under it. Nothing if it has no volume.
std::optional<Step> linearExtrusion(const Node& node, const Region& region);

/// Likewise for a rotate_extrude.
std::optional<Step> rotaryExtrusion(const Node& node, const Region& region, const Task& task);

}  // namespace lodestone::csg
