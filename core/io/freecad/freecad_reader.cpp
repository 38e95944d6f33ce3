#include "core/io/freecad/freecad_reader.hpp"

#include "core/brep/client.hpp"
#include "core/brep/protocol.hpp"
#include "core/io/lode/lode_file.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;
namespace protocol = brep::protocol;

Document ask(const char* name, const fs::path& path, const ReadOptions& options, Unit units,
             const Task& task) {
  if (options.tolerance && !(*options.tolerance > 0)) {
    fail("the tolerance must be positive, not {}", *options.tolerance);
  }
  brep::Job job(name);
  if (options.tolerance) job.set(protocol::toleranceKey, *options.tolerance);
  job.set(protocol::scaleKey, 1 / millimetresPer(units));
  job.set(protocol::hiddenKey, options.hidden);
  job.set(protocol::recognizeKey, options.recognize);
  job.set(protocol::cacheKey, options.useCache);
  for (const std::string& part : options.parts) job.set(protocol::partKey, part);
  task.progress("Reading shapes", 0);
  job.run(path, task);
  return decodeLode(readFile(job / protocol::documentFile));
}

}  // namespace

Document readFreecad(const fs::path& path, const ReadOptions& options, const Task& task) {
  try {
    return ask(protocol::historyJob, path, options, Unit::Millimetre, task);
  } catch (const brep::Breakdown& breakdown) {
    Document document = ask(protocol::shapesJob, path, options, Unit::Millimetre, task);
    task.warn(fmt::format("{} on the history, so each part is only its finished shape",
                          breakdown.what()));
    return document;
  }
}

Document readRecognized(const fs::path& path, const ReadOptions& options, const Task& task) {
  try {
    return ask(protocol::solidsJob, path, options, Unit::Millimetre, task);
  } catch (const brep::Breakdown& breakdown) {
    Document document =
        ask(protocol::solidsJob, path, {.tolerance = options.tolerance, .hidden = options.hidden},
            Unit::Millimetre, task);
    task.warn(fmt::format("{} while recognising features, so it is one feature", breakdown.what()));
    return document;
  }
}

bool isBrepFile(const fs::path& path) {
  const std::string extension = extensionOf(path);
  return extension == ".step" || extension == ".stp" || extension == ".brep" || extension == ".brp";
}

Polyhedron readBrepTool(const MeshFile& shape, Unit units, const Task& task) {
  return within(shape.file, [&] {
    const Document document =
        ask(protocol::solidsJob, shape.file, {.tolerance = shape.tolerance}, units, task);
    return std::get<Polyhedron>(document.parts.at(0).history.at(0).shape.value());
  });
}

std::string trueShapeOf(const MeshFile& shape, Unit units, const Task& task) {
  return within(shape.file, [&] {
    brep::Job job(protocol::shapeJob);
    job.set(protocol::scaleKey, 1 / millimetresPer(units));
    job.run(shape.file, {.isCancelled = task.isCancelled});
    return readFile(job / protocol::resultFile);
  });
}

}  // namespace lodestone
