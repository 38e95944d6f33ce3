#pragma once

// From an OpenSCAD model to a document:
//
//   .scad -openscad-> .csg -csg_parser-> tree -csg_pruning-> tree -solid_nodes-> history
//
// Two-dimensional subtrees become regions (flat_nodes) and then solids (extrusions). The subtrees
// that only OpenSCAD can evaluate are rendered beforehand (renderings). On the way, nodes learn
// their module and line (origins), and faces that rounding has parted are joined (csg_snapping).

#include <filesystem>

#include "core/base/task.hpp"
#include "core/io/read_options.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// OpenSCAD's exported tree. Each solid becomes a feature. Errors start with the line.
Document readCsg(const std::filesystem::path& path, const ReadOptions& options, const Task& task);

/// An OpenSCAD program, run by the installed `openscad`, whose warnings go to `task`.
Document readScad(const std::filesystem::path& path, const ReadOptions& options, const Task& task);

}  // namespace lodestone
