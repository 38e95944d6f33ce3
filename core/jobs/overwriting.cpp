#include "core/jobs/overwriting.hpp"

#include <zip.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "core/base/error.hpp"
#include "core/base/file_set.hpp"
#include "core/base/files.hpp"
#include "core/io/mesh/signature.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;

/// The names in the index of a series. Nothing if the file is anything else.
std::optional<std::set<std::string>> filesListedIn(const fs::path& index) {
  if (std::error_code ignored; !fs::is_regular_file(index, ignored)) return std::nullopt;
  std::ifstream stream(index);
  const nlohmann::json json = nlohmann::json::parse(stream, nullptr, false);
  for (const char* key : {"engine", "mode", "order", "levels"}) {
    if (!json.contains(key)) return std::nullopt;
  }
  std::set<std::string> names;
  for (const nlohmann::json& level : json["levels"]) {
    // What `levels --json` printed is a report that the user chose to keep.
    if (!level.contains("file") || !level["file"].is_string()) return std::nullopt;
    names.insert(level["file"].get<std::string>());
  }
  return names;
}

std::string startOfModelIn(const fs::path& threeMf) {
  std::string start(600, '\0');
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      zip_open(threeMf.c_str(), ZIP_RDONLY, nullptr), zip_discard);
  if (zip_file_t* model = archive ? zip_fopen(archive.get(), "3D/3dmodel.model", 0) : nullptr) {
    zip_fread(model, start.data(), start.size());
    zip_fclose(model);
  }
  return start;
}

bool isSigned(const fs::path& file) {
  if (std::error_code ignored; !fs::is_regular_file(file, ignored)) return false;
  if (extensionOf(file) == ".3mf") {
    return startOfModelIn(file).find("\"Application\">Lodestone<") != std::string::npos;
  }
  return signedUnitsOf(file).has_value();
}

}  // namespace

void checkOverwriting(const ExportRequest& request) {
  const fs::path index = fs::path(request.path).replace_extension(".json");
  const std::optional<std::set<std::string>> listed = filesListedIn(index);
  const auto isOurs = [&](const fs::path& file) {
    if (file == index) return listed.has_value();
    // An index is written last, so a file that is newer has been replaced since.
    return isSigned(file) || (listed && listed->contains(file.filename().string()) &&
                              fs::last_write_time(file) <= fs::last_write_time(index));
  };
  for (const fs::path& file : filesOf(request)) {
    checkIsNoOriginal(file, request.inputs);
    if (std::error_code ignored;
        file != request.path && fs::exists(file, ignored) && !isOurs(file)) {
      fail(
          "{}: this export would replace it, and Lodestone did not write it; choose another name "
          "or folder than {}",
          file.string(), request.path.string());
    }
  }
}

}  // namespace lodestone
