#include "core/brep/client.hpp"

#include <dlfcn.h>

#include <sstream>
#include <utility>

#include "core/base/process.hpp"
#include "core/base/text.hpp"
#include "core/brep/protocol.hpp"

namespace lodestone::brep {
namespace {

namespace fs = std::filesystem;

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
      "this build of Lodestone reads and writes no FreeCAD, STEP or BREP files; build it with "
      "-DLODESTONE_FREECAD=ON, or use a mesh");
#endif
}

double secondsAllowed() {
  const auto seconds = parseNumber(setting("LODESTONE_BREP_TIMEOUT", "300"));
  if (!seconds || *seconds <= 0) fail("LODESTONE_BREP_TIMEOUT must be a number of seconds");
  return *seconds;
}

/// None if there is no such file.
std::vector<std::string> entriesOf(const fs::path& file, char separator) {
  std::vector<std::string> entries;
  std::istringstream text(fs::exists(file) ? readFile(file) : "");
  for (std::string entry; std::getline(text, entry, separator);) entries.push_back(entry);
  return entries;
}

}  // namespace

void Job::run(const fs::path& input, const Task& task) const {
  Command command{.program = findHelper(),
                  .arguments = {name_, fs::absolute(input).string()},
                  .folder = folder_.path(),
                  .timeout = std::chrono::duration<double>(secondsAllowed())};
  command.arguments.push_back(fmt::format("{}={}", protocol::secondsKey, command.timeout.count()));
  command.arguments.insert(command.arguments.end(), settings_.begin(), settings_.end());

  // runProgram() asks this many times a second, which is when the helper's news is picked up.
  std::string lastNews;
  std::size_t usesTold = 0;
  const auto tellUses = [&] {
    const std::vector<std::string> paths = entriesOf(*this / protocol::usesFile, '\0');
    while (usesTold < paths.size()) task.uses(paths[usesTold++]);
  };
  const auto watch = [&] {
    tellUses();
    for (const std::string& news : entriesOf(*this / protocol::progressFile, '\n')) {
      if (std::exchange(lastNews, news) == news) continue;
      const std::size_t gap = news.find(' ');
      task.progress(news.substr(gap + 1), parseNumber(news.substr(0, gap)).value_or(0));
    }
    return task.isCancelled && task.isCancelled();
  };
  const Outcome outcome = runProgram(command, {.isCancelled = watch});

  tellUses();
  const bool hasAnswered = outcome.succeeded() && (fs::exists(*this / protocol::warningsFile) ||
                                                   fs::exists(*this / protocol::errorFile));
  if (!hasAnswered || fs::exists(*this / protocol::setbackFile)) task.setback();
  if (outcome.end == Outcome::End::TimedOut) {
    throw Breakdown(fmt::format(
        "Open CASCADE was stopped after {} seconds (set LODESTONE_BREP_TIMEOUT to allow more)",
        formatNumber(command.timeout.count())));
  }
  if (outcome.end == Outcome::End::Killed) {
    throw Breakdown(fmt::format("Open CASCADE crashed (signal {})", outcome.code));
  }
  if (fs::exists(*this / protocol::errorFile)) throw Error(readFile(*this / protocol::errorFile));
  if (!outcome.succeeded()) {
    fail("{} failed with exit status {}: {:.300}", command.program.string(), outcome.code,
         outcome.output);
  }
  if (!fs::exists(*this / protocol::warningsFile)) throw Breakdown("Open CASCADE crashed");
  for (const std::string& line : entriesOf(*this / protocol::warningsFile, '\n')) task.warn(line);
}

}  // namespace lodestone::brep
