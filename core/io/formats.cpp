#include "core/io/formats.hpp"

#include <map>

#include "core/base/error.hpp"
#include "core/base/file_set.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/freecad/freecad_reader.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/io/mesh/signature.hpp"
#include "core/io/nb/nb_file.hpp"
#include "core/io/openscad/openscad_reader.hpp"
#include "core/io/originals.hpp"
#include "core/io/reading_cache.hpp"
#include "core/io/tolerance.hpp"
#include "core/model/profile_holes.hpp"
#include "core/model/validation.hpp"
#include "core/solids/mending.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;

Document readLode(const fs::path& path, const ReadOptions&, const Task&) {
  Document document = decodeLode(decodeText(readFile(path)));
  if (std::optional<Source>& source = document.source) {
    // A link to the document may be in another folder than the one that its paths start from.
    const fs::path linked = fs::is_symlink(path) ? fs::canonical(path) : path;
    const bool isBesideLink = fs::exists(path.parent_path() / source->file) &&
                              !fs::exists(linked.parent_path() / source->file);
    const auto located = [&](const std::string& file) {
      return resolvedPath((isBesideLink ? path : linked).parent_path() / file).string();
    };
    source->file = located(source->file);
    for (auto& [file, digest] : std::exchange(source->digests, {}))
      source->digests[located(file)] = digest;
  }
  return document;
}

/// A file without a history is one feature.
Document readAsOneTool(const fs::path& path, const ReadOptions& options, const Task& task) {
  if (options.recognize && isBrepFile(path)) return readRecognized(path, options, task);
  if (isBrepFile(path) && !options.parts.empty()) fail("it has parts only with --recognize");
  // A tool that names the file would be read without them.
  if (options.hidden && isBrepFile(path)) return readRecognized(path, options, task);
  const std::string name = decodeText(path.stem().string());
  Step step{.id = "body", .name = name, .shape = MeshFile{path.filename().string()}};
  const std::optional<Unit> units = isBrepFile(path) ? std::nullopt : signedUnitsOf(path);
  return {.name = name,
          .units = units.value_or(Unit::Millimetre),
          .parts = {Part{.history = {std::move(step)}}}};
}

Polyhedron readTool(const MeshFile& shape, Unit units, const Task& task) {
  if (isBrepFile(shape.file)) return readBrepTool(shape, units, task);
  return mended(readMesh(shape.file), task);
}

const DocumentFormat& formatOf(const fs::path& path, bool forWriting) {
  std::vector<std::string> known;
  for (const DocumentFormat& format : documentFormats()) {
    if (forWriting && !format.encode) continue;
    if (format.extension == extensionOf(path)) return format;
    known.push_back(format.extension);
  }
  fail("{}: cannot {} this kind of file; the extension must be one of {}", path.string(),
       forWriting ? "save" : "read", join(known));
}

/// Puts the file's path in front of a message, unless that starts with the file already.
std::string naming(const fs::path& path, const std::string& message) {
  if (message.starts_with(path.string())) return message;
  // A file without a history is its own tool, and one mention of it will do.
  const std::string asTool = fmt::format("feature \"body\": {}", resolvedPath(path).string());
  if (message.starts_with(asTool + ':')) return path.string() + message.substr(asTool.size());
  const std::string name = path.filename().string();
  return path.string() +
         (message.starts_with(name + ':') ? message.substr(name.size()) : ": " + message);
}

}  // namespace

bool DocumentFormat::isTool() const {
  return read == readAsOneTool;
}

const std::vector<DocumentFormat>& documentFormats() {
  static const std::vector<DocumentFormat> formats = [] {
    std::vector<DocumentFormat> all{
        {".lode", "Lodestone document", readLode, encodeLode},
        {".scad", "OpenSCAD program", readScad, nullptr},
        {".csg", "OpenSCAD tree", readCsg, nullptr},
        {".nb", "Nested Boolean equations", readNb, encodeNb},
        {".fcstd", "FreeCAD document", readFreecad, nullptr},
        {".step", "STEP solid", readAsOneTool, nullptr},
        {".stp", "STEP solid", readAsOneTool, nullptr},
        {".brep", "Open CASCADE solid", readAsOneTool, nullptr},
        {".brp", "Open CASCADE solid", readAsOneTool, nullptr},
    };
    for (const MeshFormat& mesh : meshFormats()) {
      if (mesh.readable) all.push_back({mesh.extension, mesh.name, readAsOneTool, nullptr});
    }
    return all;
  }();
  return formats;
}

bool isPlainSolidFile(const fs::path& path) {
  return isBrepFile(path);
}

Document readDocument(const fs::path& path, const ReadOptions& options, const Task& task) {
  const DocumentFormat& format = formatOf(path, false);
  Task named = task;
  named.onWarning = [&](const std::string& message) { task.warn(naming(path, message)); };
  if (!options.defines.empty() && format.read != readScad)
    named.warn("-D applies only to .scad files");
  task.uses(path);
  const auto read = [&](const Task& reporting) {
    Document document = format.read(path, options, reporting);
    validate(document);
    if (options.tolerance) applyTolerance(document, *options.tolerance);
    // The other readers have tessellated their true shapes to the tolerance already.
    if (options.tolerance && format.read == readLode)
      applyToleranceToTrueShapes(document, *options.tolerance, reporting);
    // FreeCAD's reader has chosen already, and knows more names than those of the parts.
    if (format.read != readFreecad) keepParts(document, options.parts);
    if (options.recognize) separateProfileHoles(document);
    loadMeshFiles(document, path.parent_path(), reporting);
    return document;
  };
  // The other formats are read as quickly as the cache would be.
  const bool runsAProgram = !format.encode && (!format.isTool() || isBrepFile(path));
  try {
    return runsAProgram ? cachedReading(path, options, named, read) : read(named);
  } catch (const Error& error) {
    throw Error(naming(path, error.what()));
  }
}

void writeDocument(const fs::path& path, const Document& document) {
  writeDocument(path, document, {});
}

void writeDocument(const fs::path& path, const Document& document,
                   const std::vector<fs::path>& originals) {
  const DocumentFormat& format = formatOf(path, true);
  FileSet files;
  files.protect(originalsOf(document, originals));
  files.add(path, within(path.string(), [&] { return format.encode(document, path); }));
  files.commit();
}

std::string lossInSaving(const fs::path& path, const Document& document) {
  if (extensionOf(path) != ".nb") return {};
  bool hasTrueShapes = false, hasKinds = false;
  forEachStep(document, [&](const Step& step) {
    hasTrueShapes = hasTrueShapes || !step.brep.empty() || step.round;
    hasKinds = hasKinds || !step.kind.empty();
  });
  std::vector<std::string> lost;
  if (hasTrueShapes) lost.emplace_back("true curved shapes");
  if (hasKinds) lost.emplace_back("the kinds of features");
  if (document.simplification != Simplification{}) lost.emplace_back("rules, level and budget");
  if (document.source) lost.emplace_back("the link to the source");
  if (lost.empty()) return {};
  return fmt::format("{}: a .lode would also keep {}", path.string(), join(lost, "; "));
}

void loadMeshFiles(Document& document, const fs::path& folder, const Task& task) {
  std::map<std::pair<std::string, std::optional<double>>, const Polyhedron*> loaded;
  forEachStep(document, [&](Step& step) {
    MeshFile* shape = step.meshFile();
    if (!shape || !shape->content.faces.empty()) return;
    task.stopIfCancelled();
    within(placeOf(step), [&] {
      if (shape->file.empty()) fail("\"file\" is empty");
      shape->file = resolvedPath(folder / shape->file).string();
      task.uses(shape->file);
      const auto [entry, isNew] =
          loaded.try_emplace({shape->file, shape->tolerance}, &shape->content);
      shape->content = isNew ? readTool(*shape, document.units, task) : *entry->second;
    });
  });
}

void embedMeshFiles(Document& document) {
  forEachStep(document, [&](Step& step) {
    if (MeshFile* shape = step.meshFile()) {
      if (isBrepFile(shape->file)) step.brep = trueShapeOf(*shape, document.units, {});
      step.shape = Polyhedron(std::move(shape->content));
    }
  });
}

void keepParts(Document& document, const std::vector<std::string>& names) {
  if (names.empty()) return;
  const auto contains = [](const std::vector<std::string>& list, const std::string& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
  };
  std::vector<std::string> known;
  known.reserve(document.parts.size());
  for (const Part& part : document.parts) known.push_back(part.name);
  for (const std::string& name : names) {
    if (contains(known, name)) continue;
    fail("there is no part \"{}\"; the parts are \"{}\"{}", name, join(known, "\", \""),
         didYouMean(name, known));
  }
  std::erase_if(document.parts, [&](const Part& part) { return !contains(names, part.name); });
  std::erase_if(document.order, [&](const std::string& id) { return !findStep(document, id); });
}

}  // namespace lodestone
