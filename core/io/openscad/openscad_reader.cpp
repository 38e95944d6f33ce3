#include "core/io/openscad/openscad_reader.hpp"

#include <algorithm>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/openscad/csg_parser.hpp"
#include "core/io/openscad/csg_pruning.hpp"
#include "core/io/openscad/openscad_program.hpp"
#include "core/io/openscad/solid_nodes.hpp"

namespace lodestone {
namespace fs = std::filesystem;
namespace {

/// Numbers the steps whose ids or names repeat, in history order.
void tellApart(History& history) {
  std::map<std::string, int> uses;
  forEachStep(history, [&](Step& step) { ++uses[step.name]; });
  IdSource ids;
  std::map<std::string, int> seen;
  forEachStep(history, [&](Step& step) {
    step.id = ids.unique(step.id);
    if (uses[step.name] > 1) step.name += fmt::format(" #{}", ++seen[step.name]);
  });
}

Document documentOf(std::string_view text, const fs::path& path, const std::vector<fs::path>& fonts,
                    const Task& task) {
  const csg::Node root = csg::pruned(csg::parse(text), fs::absolute(path).parent_path(), task);
  if (root.dimension == 2) {
    fail("the model is two-dimensional; give it a thickness with linear_extrude()");
  }
  const csg::Renderings renderings(root, fonts, task);
  History history = csg::historyOf(root, renderings, task);
  if (history.empty()) fail("the model is empty: it has no solid");
  tellApart(history);

  Document document;
  document.name = decodeText(path.stem().string());
  document.parts.push_back({.history = std::move(history)});
  return document;
}

/// The font files among the dependencies that OpenSCAD lists, one to a line, in a rule for make.
std::vector<fs::path> fontsIn(const std::string& rule, const fs::path& folder) {
  std::vector<fs::path> fonts;
  std::istringstream lines(rule);
  for (std::string line; std::getline(lines, line);) {
    if (line.ends_with(" \\")) line.resize(line.size() - 2);
    std::erase_if(line, [](char c) { return c == '\t' || c == '\\'; });
    const std::string extension = extensionOf(line);
    if (extension == ".ttf" || extension == ".otf") fonts.push_back(folder / line);
  }
  std::ranges::sort(fonts);
  return fonts;
}

}  // namespace

Document readCsg(const fs::path& path, const ReadOptions&, const Task& task) {
  return documentOf(decodeText(readFile(path)), path, {}, task);
}

Document readScad(const fs::path& path, const ReadOptions& options, const Task& task) {
  const TemporaryFolder scratch;
  const fs::path tree = scratch.path() / "model.csg";
  const fs::path dependencies = scratch.path() / "model.d";
  Command command{.arguments = {"-o", tree.string(), "-d", dependencies.string()},
                  .folder = fs::absolute(path).parent_path(),
                  .input = scratch.path() / "model.scad"};
  for (const std::string& define : options.defines) {
    const std::size_t equals = define.find('=');
    if (equals == 0 || equals == std::string::npos || equals + 1 == define.size()) {
      fail("-D {}: expected name=value", define);
    }
    command.arguments.insert(command.arguments.end(), {"-D", define});
  }
  // OpenSCAD reads only UTF-8. Decoded text on its input still finds its includes in the folder.
  writeFile(command.input, decodeText(readFile(path)));
  command.arguments.emplace_back("-");

  task.progress("Running OpenSCAD", 0);
  const csg::Report report = csg::runOpenscad(command, path.filename().string(), task);
  for (const std::string& warning : report.warnings) task.warn(warning);
  if (report.failure) fail("{}", *report.failure);

  // From here on, line numbers are those of the exported tree, which the user has never seen.
  const std::string place = "as exported to .csg";
  Task placed = task;
  placed.onWarning = [&](const std::string& message) { task.warn(place + ": " + message); };
  const auto fonts = fs::exists(dependencies) ? fontsIn(readFile(dependencies), command.folder)
                                              : std::vector<fs::path>{};
  return within(place, [&] { return documentOf(decodeText(readFile(tree)), path, fonts, placed); });
}

}  // namespace lodestone
