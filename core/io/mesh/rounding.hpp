#pragma once

#include <optional>

#include "core/geometry/mesh.hpp"

namespace lodestone::mesh {

Vec3 asFloats(const Vec3& point);

/// A closed surface with its coordinates rounded to floats: still closed, with equal points welded
/// and no triangle without area. Nothing if rounding visibly moves it or changes its volume.
std::optional<Mesh> inSinglePrecision(const Mesh& mesh);

/// Likewise with its coordinates as they are. Most programs read any format into floats, so if
/// floats can hold the surface, it is made sound for those too.
Mesh inDoublePrecision(const Mesh& mesh);

/// One or the other. Throws an Error if single precision cannot hold the surface.
Mesh inPrecision(const Mesh& mesh, bool isSingle);

}  // namespace lodestone::mesh
