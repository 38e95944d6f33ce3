#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/base/task.hpp"
#include "core/geometry/mesh.hpp"
#include "core/model/document.hpp"

namespace lodestone {

struct MeshFormat {
  std::string extension;  ///< Lower case, with its dot.
  std::string name;
  bool readable = false;
  bool holdsLevels = false;  ///< One file can hold several levels of detail.
  bool hasTwoForms = false;  ///< Binary and text.
};

const std::vector<MeshFormat>& meshFormats();

/// The format that a file's extension names. Throws an Error that lists the known ones.
const MeshFormat& meshFormatOf(const std::filesystem::path& path);

/// The surface in an STL, OBJ, OFF or PLY file. Errors name the file and the line.
Polyhedron readMesh(const std::filesystem::path& path);

struct MeshOptions {
  std::string name;
  Unit units = Unit::Millimetre;
  bool text = false;              ///< For formats that have a binary and a text form.
  std::optional<Unit> fileUnits;  ///< By default metres for glTF, and otherwise `units`.
  std::optional<Up> up;           ///< By default y for glTF, and otherwise z.
};

/// How coordinates become the numbers in a file.
struct Numbering {
  double scale = 1;
  bool isSinglePrecision = false;
};

Numbering numberingOf(const std::filesystem::path& path, const MeshOptions& options);

/// Writes closed surfaces so that the file, after rounding to its precision, is closed and has no
/// triangle without area. Solids may share vertices and edges where they touch. Returns the number
/// of triangles written. After a failure an old file is intact.
std::size_t writeMesh(const std::filesystem::path& path, const std::vector<PartMesh>& parts,
                      const MeshOptions& options, const Task& task = {});

/// As writeMesh, for a format that holds levels. The coarsest level comes first.
std::vector<std::size_t> writeMeshLevels(const std::filesystem::path& path,
                                         const std::vector<std::vector<PartMesh>>& levels,
                                         const MeshOptions& options, const Task& task = {});

struct EncodedMesh {
  std::string bytes;
  std::vector<std::size_t> triangles;  ///< Of each level.
};

/// What writeMeshLevels would write.
EncodedMesh encodeMeshLevels(const std::filesystem::path& path,
                             const std::vector<std::vector<PartMesh>>& levels,
                             const MeshOptions& options, const Task& task = {});

}  // namespace lodestone
