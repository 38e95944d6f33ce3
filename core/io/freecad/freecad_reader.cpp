#include "core/io/freecad/freecad_reader.hpp"

#include <dlfcn.h>

#include <sstream>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/process.hpp"
#include "core/base/text.hpp"
#include "core/brep/protocol.hpp"
#include "core/io/lode/lode_file.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;
namespace protocol = brep::protocol;

/// The helper crashed or hung, and so gave no verdict on the file.
class Breakdown : public Error {
 public:
  using Error::Error;
};

fs::path findHelper() {
#ifdef LODESTONE_FREECAD
  Dl_info library{};
  dladdr(protocol::historyJob, &library);
  const fs::path usual = fs::path(library.dli_fname).parent_path() / "lodestone/lodestone-brep";
  const std::string name = setting("LODESTONE_BREP", usual.string());
  if (const auto program = findProgram(name)) return fs::absolute(*program);
  fail("needs Lodestone's helper program {}; reinstall, or set LODESTONE_BREP to its path", name);
#else
  fail(
      "this build of Lodestone reads no FreeCAD, STEP or BREP files; build it with "
      "-DLODESTONE_FREECAD=ON, or export the part as a mesh");
#endif
}

double secondsAllowed() {
  const auto seconds = parseNumber(setting("LODESTONE_BREP_TIMEOUT", "300"));
  if (!seconds || *seconds <= 0) fail("LODESTONE_BREP_TIMEOUT must be a number of seconds");
  return *seconds;
}

Document ask(const char* job, const fs::path& path, const ReadOptions& options, double scale,
             const Task& task) {
  if (options.tolerance && !(*options.tolerance > 0)) {
    fail("the tolerance must be positive, not {}", *options.tolerance);
  }
  const TemporaryFolder folder;
  Command command{
      .program = findHelper(),
      .arguments = {job, fs::absolute(path).string(),
                    fmt::format("{}", options.tolerance.value_or(0)), fmt::format("{}", scale)},
      .folder = folder.path(),
      .timeout = std::chrono::duration<double>(secondsAllowed())};
  command.arguments.insert(command.arguments.end(), options.parts.begin(), options.parts.end());

  task.progress("Reading shapes", 0);
  const Outcome outcome = runProgram(command, task);
  if (outcome.end == Outcome::End::TimedOut) {
    throw Breakdown(fmt::format(
        "Open CASCADE was stopped after {} seconds (set LODESTONE_BREP_TIMEOUT to allow more)",
        formatNumber(command.timeout.count())));
  }
  if (outcome.end == Outcome::End::Killed) {
    throw Breakdown(fmt::format("Open CASCADE crashed (signal {})", outcome.code));
  }
  if (const fs::path error = folder.path() / protocol::errorFile; fs::exists(error)) {
    throw Error(readFile(error));
  }
  if (!outcome.succeeded()) {
    fail("{} failed with exit status {}: {:.300}", command.program.string(), outcome.code,
         outcome.output);
  }
  std::istringstream warnings(readFile(folder.path() / protocol::warningsFile));
  for (std::string line; std::getline(warnings, line);) task.warn(line);
  return decodeLode(readFile(folder.path() / protocol::documentFile));
}

bool isStepFile(const fs::path& path) {
  return extensionOf(path) == ".step" || extensionOf(path) == ".stp";
}

}  // namespace

Document readFreecad(const fs::path& path, const ReadOptions& options, const Task& task) {
  try {
    return ask(protocol::historyJob, path, options, 1, task);
  } catch (const Breakdown& breakdown) {
    Document document = ask(protocol::shapesJob, path, options, 1, task);
    task.warn(fmt::format("{} on the history, so each part is only its finished shape",
                          breakdown.what()));
    return document;
  }
}

bool isBrepFile(const fs::path& path) {
  return isStepFile(path) || extensionOf(path) == ".brep" || extensionOf(path) == ".brp";
}

Polyhedron readBrepTool(const MeshFile& shape, Unit units, const Task& task) {
  return within(shape.file, [&] {
    const Document document =
        ask(isStepFile(shape.file) ? protocol::stepJob : protocol::brepJob, shape.file,
            {.tolerance = shape.tolerance}, 1 / millimetresPer(units), task);
    return std::get<Polyhedron>(document.parts.at(0).history.at(0).shape.value());
  });
}

}  // namespace lodestone
