#include "core/jobs/export_formats.hpp"

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/mesh/mesh_files.hpp"

namespace lodestone {

const std::vector<ExportFormat>& exportFormats() {
  static const std::vector<ExportFormat> formats = [] {
    std::vector<ExportFormat> all;
    for (const MeshFormat& format : meshFormats()) all.push_back({format.extension, format.name});
    all.push_back({".urdf", "URDF", ExportFormat::Kind::Robot});
    all.push_back({".xml", "MuJoCo MJCF", ExportFormat::Kind::Robot});
    all.push_back({".step", "STEP solid", ExportFormat::Kind::Solid});
    all.push_back({".stp", "STEP solid", ExportFormat::Kind::Solid});
    all.push_back({".brep", "Open CASCADE solid", ExportFormat::Kind::Solid});
    return all;
  }();
  return formats;
}

const ExportFormat& exportFormatOf(const std::filesystem::path& path) {
  std::vector<std::string> known;
  for (const ExportFormat& format : exportFormats()) {
    if (format.extension == extensionOf(path)) return format;
    known.push_back(format.extension);
  }
  fail("{}: the extension names no mesh format; use one of {}", path.string(), join(known));
}

}  // namespace lodestone
