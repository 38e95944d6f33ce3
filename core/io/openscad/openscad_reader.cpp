#include "core/io/openscad/openscad_reader.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <set>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/openscad/csg_parser.hpp"
#include "core/io/openscad/csg_pruning.hpp"
#include "core/io/openscad/csg_snapping.hpp"
#include "core/io/openscad/openscad_program.hpp"
#include "core/io/openscad/origins.hpp"
#include "core/io/openscad/solid_nodes.hpp"
#include "core/model/naming.hpp"

namespace lodestone {
namespace fs = std::filesystem;
namespace {

/// The module that called the one in a step's name. Empty if there is none.
std::string callerOf(const Step& step) {
  const auto modules = step.properties.find(modulesProperty);
  if (modules == step.properties.end()) return {};
  const std::string own = step.name.substr(0, step.name.find(": "));
  const std::size_t end = (modules->second + '/').find('/' + own + '/');
  if (end == std::string::npos) return {};
  const std::string outer = modules->second.substr(0, end);
  return outer.substr(outer.rfind('/') + 1);
}

/// A helper such as `drill` says little where several modules use it, so those are named too.
void nameCallers(History& history) {
  std::map<std::string, std::set<std::string>> callers;
  forEachStep(history, [&](Step& step) { callers[step.name].insert(callerOf(step)); });
  forEachStep(history, [&](Step& step) {
    const std::string caller = callerOf(step);
    if (callers[step.name].size() > 1 && !caller.empty()) step.name.insert(0, caller + '/');
  });
}

/// Numbers the steps whose ids or names repeat, in history order.
void tellApart(History& history) {
  nameCallers(history);
  std::map<std::string, int> uses;
  forEachStep(history, [&](Step& step) { ++uses[step.name]; });
  IdSource ids;
  std::map<std::string, int> seen;
  forEachStep(history, [&](Step& step) {
    step.id = ids.unique(step.id);
    if (uses[step.name] > 1) step.name += fmt::format(" #{}", ++seen[step.name]);
  });
}

/// Passes on one warning for all that differ only in their place, when it goes.
class Summary {
 public:
  explicit Summary(const Task& outer) : task(outer), outer_(outer) {
    task.onWarning = [this](const std::string& message) {
      const std::size_t split = std::min(message.find(": "), message.size());
      const auto [entry, isNew] = places_.try_emplace(message.substr(split));
      if (isNew) causes_.push_back(entry->first);
      entry->second.push_back(message.substr(0, split));
    };
  }
  Summary(const Summary&) = delete;
  Summary& operator=(const Summary&) = delete;

  ~Summary() {
    for (const std::string& cause : causes_) {
      const std::vector<std::string>& all = places_[cause];
      std::vector<std::string> others;
      for (const std::string& place : all) {
        if (place != all.front() && others.size() < 4 && std::ranges::count(others, place) == 0) {
          others.push_back(place);
        }
      }
      if (others.size() == 4) others.back() = "...";
      outer_.warn(all.front() + cause +
                  (all.size() == 1
                       ? ""
                       : fmt::format(" ({} times{}{})", all.size(),
                                     others.empty() ? "" : ", also at ", join(others))));
    }
  }

  Task task;

 private:
  const Task& outer_;
  std::vector<std::string> causes_;
  std::map<std::string, std::vector<std::string>> places_;
};

Document documentOf(csg::Node tree, const fs::path& path, const std::vector<fs::path>& fonts,
                    const Task& outer) {
  const Summary summary(outer);
  const Task& task = summary.task;
  csg::Node root = csg::pruned(std::move(tree), fs::absolute(path).parent_path(), task);
  if (root.dimension == 2) {
    fail("the model is two-dimensional; give it a thickness with linear_extrude()");
  }
  csg::snapFaces(root);
  const csg::Renderings renderings(root, fonts, task);
  History history = csg::historyOf(root, renderings, task);
  if (history.empty()) fail("the model is empty: it has no solid");
  tellApart(history);

  Document document;
  document.name = decodeText(path.stem().string());
  document.parts.push_back({.history = std::move(history)});
  return document;
}

/// The files that OpenSCAD lists, one to a line, in a rule for make. It escapes only spaces.
std::vector<fs::path> dependenciesIn(const std::string& rule, const fs::path& folder) {
  std::vector<fs::path> files;
  std::istringstream lines(rule);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('\t')) continue;
    if (line.ends_with(" \\")) line.resize(line.size() - 2);
    for (std::size_t at = 0; (at = line.find("\\ ", at)) != std::string::npos;) line.erase(at++, 1);
    files.push_back(folder / line.substr(1));
  }
  std::ranges::sort(files);
  return files;
}

/// Exports the program at `input` as a tree beside it, as if the program were the file at `path`.
csg::Report exportTree(const fs::path& input, const fs::path& path, const ReadOptions& options,
                       const Task& task) {
  const fs::path tree = fs::path(input).replace_extension(".csg");
  // Without --render, the tree is that of the preview.
  Command command{.arguments = {"--render=cgal", "-o", tree.string(), "-d",
                                fs::path(input).replace_extension(".d").string()},
                  .folder = fs::absolute(path).parent_path(),
                  .input = input};
  for (const std::string& define : options.defines) {
    const std::size_t equals = define.find('=');
    if (equals == 0 || equals == std::string::npos || equals + 1 == define.size()) {
      fail("-D {}: expected name=value", define);
    }
    command.arguments.insert(command.arguments.end(), {"-D", define});
  }
  command.arguments.emplace_back("-");
  return csg::runOpenscad(command, tree, decodeText(path.filename().string()), task);
}

csg::Node treeBeside(fs::path input) {
  return csg::parse(decodeText(readFile(input.replace_extension(".csg"))));
}

/// Runs the marked copies beside the real run. It only gives names, so it may fail unseen.
class NamingRun {
 public:
  NamingRun(const fs::path& program, const fs::path& path, const ReadOptions& options)
      : tree_(std::async(std::launch::async, [this, program, path, options]() -> csg::Node {
          try {
            exportTree(program, path, options,
                       {.isCancelled = [this] { return stops_.load(); },
                        .onSetback = [this] { hadSetback_ = true; }});
            return treeBeside(program);
          } catch (const Error&) {
            return {};
          }
        })) {}
  ~NamingRun() { stops_ = true; }
  NamingRun(const NamingRun&) = delete;
  NamingRun& operator=(const NamingRun&) = delete;

  csg::Node tree(const Task& task) {
    while (tree_.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
      task.stopIfCancelled();
    }
    if (hadSetback_) task.setback();
    return tree_.get();
  }

 private:
  std::atomic<bool> stops_ = false;
  std::atomic<bool> hadSetback_ = false;
  std::future<csg::Node> tree_;
};

}  // namespace

Document readCsg(const fs::path& path, const ReadOptions&, const Task& task) {
  return documentOf(csg::parse(decodeText(readFile(path))), path, {}, task);
}

Document readScad(const fs::path& path, const ReadOptions& options, const Task& task) {
  const TemporaryFolder scratch;
  // OpenSCAD reads only UTF-8. Decoded text on its input still finds its includes in the folder.
  const fs::path program = scratch.path() / "model.scad";
  writeFile(program, decodeText(readFile(path)));
  const csg::MarkedSources sources(path, scratch.path(), task);

  task.progress("Running OpenSCAD", 0);
  NamingRun naming(sources.program(), path, options);
  const csg::Report report = exportTree(program, path, options, task);
  for (const std::string& warning : report.warnings) task.warn(warning);
  if (report.failure) fail("{}", *report.failure);

  std::vector<fs::path> files;
  if (const fs::path rule = scratch.path() / "model.d"; fs::exists(rule)) {
    files = dependenciesIn(readFile(rule), fs::absolute(path).parent_path());
  }
  for (const fs::path& file : files) task.uses(file);
  std::erase_if(files, [](const fs::path& file) { return !csg::isFontFile(file); });

  csg::Node tree =
      within("in the tree that OpenSCAD makes of it", [&] { return treeBeside(program); });
  tree.origin.place = decodeText(path.filename().string());
  sources.traceOrigins(tree, naming.tree(task));
  return documentOf(std::move(tree), path, files, task);
}

}  // namespace lodestone
