#include "core/io/reading_cache.hpp"

#include <dlfcn.h>
#include <sys/stat.h>

#include <bit>
#include <chrono>
#include <cstring>
#include <nlohmann/json.hpp>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/process.hpp"
#include "core/io/inputs.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/merge/cache.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr const char* extension = ".read";
constexpr std::uintmax_t mostBytes = 512 << 20;
/// Raise it when earlier entries are not to be trusted. Packages may all have one time stamp.
constexpr int version = 2;

/// Changes whenever a program is built or installed again.
std::string stampOf(const fs::path& program) {
  std::error_code missing;
  return fmt::format("{} {}", program.string(),
                     fs::last_write_time(program, missing).time_since_epoch().count());
}

/// CBOR, unlike JSON text, holds file names that are not UTF-8.
std::string bytesOf(const Json& json) {
  std::string bytes;
  Json::to_cbor(json, bytes);
  return bytes;
}

fs::path entryFor(const fs::path& file, const ReadOptions& options) {
  Dl_info self{};
  dladdr(extension, &self);
  const fs::path library = self.dli_fname;
  Json key{version,
           fs::absolute(file).string(),
           options.defines,
           options.parts,
           options.tolerance.value_or(0),
           options.hidden,
           options.recognize,
           stampOf(library),
           stampOf(setting("LODESTONE_BREP", library.parent_path() / "lodestone/lodestone-brep")),
           stampOf(findProgram(setting("LODESTONE_OPENSCAD", "openscad")).value_or("")),
           setting("LODESTONE_BREP_TIMEOUT", "")};
  for (const char* folders : {"OPENSCADPATH", "OPENSCAD_FONT_PATH"}) {
    const std::string list = setting(folders, "");
    key.push_back(list.empty() ? list : list + fs::current_path().string());
  }
  const Fingerprint print = fingerprintOf(bytesOf(key));
  return MergeCache::userFolder() / fmt::format("{:016x}{:016x}{}", print[0], print[1], extension);
}

std::optional<Document> find(const fs::path& entry, const Task& task) try {
  const std::string bytes = readFile(entry);
  const std::string_view body = std::string_view(bytes).substr(sizeof(Fingerprint));
  if (std::memcmp(fingerprintOf(body).data(), bytes.data(), sizeof(Fingerprint)) != 0) return {};
  const Json json = Json::from_cbor(body);
  for (const auto& input : json.at("inputs").items()) {
    if (digestOf(input.key()) != input.value().get<std::string>()) return std::nullopt;
  }
  Document document = decodeLode(json.at("document").get<std::string>());
  Json::const_iterator tool = json.at("tools").begin();
  forEachStep(document, [&](Step& step) {
    if (MeshFile* shape = step.meshFile()) {
      shape->file = tool->at(0).get<std::string>();
      shape->content = std::get<Polyhedron>(
          decodeLode(tool++->at(1).get<std::string>()).parts.at(0).history.at(0).shape.value());
    }
  });
  std::error_code readOnly;
  fs::last_write_time(entry, fs::file_time_type::clock::now(), readOnly);
  for (const auto& input : json.at("inputs").items()) task.uses(input.key());
  for (const Json& warning : json.at("warnings")) task.warn(warning.get<std::string>());
  return document;
} catch (const std::exception&) {
  return std::nullopt;
}

void store(const fs::path& entry, Json json, const Document& document) try {
  json["document"] = encodeLode(document);
  json["tools"] = Json::array();
  forEachStep(document, [&](const Step& step) {
    if (const MeshFile* shape = step.meshFile()) {
      const Document tool{.parts = {{.history = {{.id = "tool", .shape = shape->content}}}}};
      json["tools"].push_back({shape->file, encodeLode(tool)});
    }
  });
  const std::string body = bytesOf(json);
  const auto seal = std::bit_cast<std::array<char, sizeof(Fingerprint)>>(fingerprintOf(body));
  fs::create_directories(entry.parent_path());
  writeFile(entry, std::string(seal.begin(), seal.end()) + body);
  trimFolder(entry.parent_path(), extension, mostBytes);
} catch (const std::runtime_error&) {
  return;
}

/// By the time of its last change of status, which a copy or a rename cannot set back.
bool hasChangedSince(const fs::path& file, std::chrono::system_clock::time_point start) {
  return std::ranges::any_of(std::array{::stat, ::lstat}, [&](auto statusOf) {
    struct stat status {};
    if (statusOf(file.c_str(), &status) != 0) return false;
    const auto changed = std::chrono::system_clock::from_time_t(status.st_ctim.tv_sec) +
                         std::chrono::nanoseconds(status.st_ctim.tv_nsec);
    // A file server's clock may be ahead.
    return changed > start && changed <= std::chrono::system_clock::now();
  });
}

}  // namespace

Document cachedReading(const fs::path& file, const ReadOptions& options, const Task& task,
                       const std::function<Document(const Task&)>& read) {
  if (!options.useCache || MergeCache::userFolder().empty()) return read(task);
  const fs::path entry = entryFor(file, options);
  if (std::optional<Document> known = find(entry, task)) return std::move(*known);

  const auto start = std::chrono::system_clock::now();
  Json record{{"inputs", Json::object()}, {"warnings", Json::array()}};
  Task noting = task;
  noting.onWarning = [&](const std::string& message) {
    record["warnings"].push_back(message);
    task.warn(message);
  };
  noting.onInput = [&](const fs::path& input) {
    Json& digest = record["inputs"][input.string()];
    if (digest.is_null()) digest = digestOf(input);
    task.uses(input);
  };
  bool hadSetback = false;
  noting.onSetback = [&] {
    hadSetback = true;
    task.setback();
  };
  noting.uses(file);
  Document document = read(noting);

  task.stopIfCancelled();
  if (hadSetback) return document;
  for (const auto& input : record["inputs"].items()) {
    // What was saved during the reading may or may not be in it.
    if (input.value() != digestOf(input.key()) || hasChangedSince(input.key(), start)) {
      return document;
    }
  }
  store(entry, std::move(record), document);
  return document;
}

}  // namespace lodestone
