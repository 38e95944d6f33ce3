#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace lodestone {

struct ExportFormat {
  enum class Kind {
    Mesh,   ///< One of meshFormats().
    Robot,  ///< Links or bodies for a simulator, with their meshes beside the file.
    Solid,  ///< True curved faces.
  };

  std::string extension;  ///< Lower case, with its dot.
  std::string name;
  Kind kind = Kind::Mesh;
};

/// All that exportLevels() can write.
const std::vector<ExportFormat>& exportFormats();

/// The format that a file's extension names. Throws an Error that lists the known ones.
const ExportFormat& exportFormatOf(const std::filesystem::path& path);

}  // namespace lodestone
