#pragma once

// The documents that Open CASCADE reads for us, in the helper program of core/brep.

#include <filesystem>

#include "core/base/task.hpp"
#include "core/io/read_options.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// A FreeCAD document with its feature history. `options.parts` may also name a container, or a
/// body or any other solid that a later object consumed.
Document readFreecad(const std::filesystem::path& path, const ReadOptions& options,
                     const Task& task);

/// A STEP or BREP file with a part for each solid, and the features that are recognised in it.
Document readRecognized(const std::filesystem::path& path, const ReadOptions& options,
                        const Task& task);

/// Whether the extension is that of a STEP or BREP file.
bool isBrepFile(const std::filesystem::path& path);

/// All the solids of a STEP or BREP file. STEP is converted to `units`; BREP has none of its own.
Polyhedron readBrepTool(const MeshFile& shape, Unit units, const Task& task);

/// The same solids, as Step::brep holds them.
std::string trueShapeOf(const MeshFile& shape, Unit units, const Task& task);

}  // namespace lodestone
