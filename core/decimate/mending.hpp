#pragma once

#include "core/base/task.hpp"
#include "core/decimate/editable_mesh.hpp"

namespace lodestone::decimation {

/// Removes contacts by the smallest changes that do it: those of solids that touch, and those that
/// rounding has made. Returns whether none is left.
bool mend(EditableMesh& mesh, const Task& task);

/// Splits each vertex that no one shift would move outwards from all its triangles.
void splitSaddles(EditableMesh& mesh);
/// The triangles that splitSaddles() would add.
std::size_t trianglesForClearance(const EditableMesh& mesh);

/// For a mesh without saddles that contains some parts but for rounding: moves it outwards by a
/// hair, until it touches neither them nor itself. Returns whether that was reached.
bool pushClearOf(EditableMesh& mesh, const std::vector<Mesh>& parts, const Task& task);

}  // namespace lodestone::decimation
