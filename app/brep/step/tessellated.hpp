#pragma once

// AP242's tessellated bodies. In the text that Open CASCADE reads, each is replaced by a single
// point, which it places, names and colours as it would the body.

#include "app/brep/step/representations.hpp"
#include "core/base/task.hpp"
#include "core/model/shapes.hpp"
#include "core/solids/solid.hpp"

namespace lodestone::brep {

struct TessellatedBody {
  InstanceId id = 0;
  Polyhedron surface;    ///< Triangles, in millimetres.
  bool isSolid = false;  ///< The file says so, and not only that it is a surface.
  std::string fault;     ///< Why it has no surface, if it cannot be read.
};

/// Those of all shape representations, each of which gets its stand-in.
std::vector<TessellatedBody> takeTessellatedBodies(ExchangeFile& file);

/// Whether its triangles, where `map` puts them, are only another form of some of these solids.
bool isPictureOf(const TessellatedBody& body, const Matrix& map, const Solids& solids);

/// Its surface is mended as a mesh file's is, with warnings unless it is a solid. Throws an Error
/// that says where it is open, or what else is wrong.
Solid polyhedronIn(const TessellatedBody& body, const Task& task);

/// With a face for each flat region. Throws an Error if Open CASCADE fails.
Solids solidsOfMesh(const Solid& mesh);

}  // namespace lodestone::brep
