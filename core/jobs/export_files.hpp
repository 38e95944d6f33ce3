#pragma once

// What an export's files are called, and how its meshes get into them.

#include "core/base/file_set.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/jobs/export.hpp"

namespace lodestone::exporting {

using Parts = std::vector<PartMesh>;

/// The meshes that are not empty, with their parts' names and colours.
Parts namedParts(const Document& document, std::vector<Mesh> meshes);
MeshOptions meshOptionsOf(const Document& document, const ExportRequest& request);

bool isSeries(const ExportRequest& request);
/// Whether it is a series in a format that holds one level, and so has an index too.
bool isManyFiles(const ExportRequest& request);
/// In a series, "part.stl" becomes "part-07.stl", with as many digits as the top level has ...
std::filesystem::path fileFor(const ExportRequest& request, Index level);
/// ... or "part-500.stl", or "part-0.5pct.stl".
std::filesystem::path fileFor(const ExportRequest& request, const Budget& budget);
std::filesystem::path indexOf(const ExportRequest& request);

/// `partsOf` gives the meshes of each entry of `exported`, and may be called on several threads.
void addMeshes(FileSet& files, const Document& document, const ExportRequest& request,
               std::vector<ExportedLevel>& exported,
               const std::function<Parts(std::size_t)>& partsOf, const Task& task);

struct ThinnedFile {
  Decimated result;
  Budget budget;
};

/// One for each budget, the coarsest first, as levels are.
std::vector<ThinnedFile> thinnedFor(const ExportRequest& request, Decimator& decimator,
                                    const Task& task);
std::vector<ExportedLevel> levelsOf(const ExportRequest& request,
                                    const std::vector<ThinnedFile>& thinned);

}  // namespace lodestone::exporting
