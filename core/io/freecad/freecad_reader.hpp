#pragma once

// Open CASCADE runs in a helper program, lodestone-brep. That keeps its libraries out of every
// other start-up, lets a reading be cancelled, and turns its crashes into messages.

#include <filesystem>

#include "core/base/task.hpp"
#include "core/io/read_options.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// A FreeCAD document with its feature history. `options.parts` may also name a body or any other
/// solid that a later object consumed.
Document readFreecad(const std::filesystem::path& path, const ReadOptions& options,
                     const Task& task);

/// Whether the extension is that of a STEP or BREP file.
bool isBrepFile(const std::filesystem::path& path);

/// All the solids of a STEP or BREP file. STEP is converted to `units`; BREP has none of its own.
Polyhedron readBrepTool(const MeshFile& shape, Unit units, const Task& task);

}  // namespace lodestone
