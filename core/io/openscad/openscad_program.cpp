#include "core/io/openscad/openscad_program.hpp"

#include <algorithm>
#include <set>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"

namespace lodestone::csg {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t mostMessages = 10;

std::string howItEnded(const Outcome& outcome, double seconds) {
  if (outcome.end == Outcome::End::TimedOut) {
    return fmt::format(
        "OpenSCAD was stopped after {} seconds; set LODESTONE_OPENSCAD_TIMEOUT to allow more",
        formatNumber(seconds));
  }
  if (outcome.end == Outcome::End::Killed) {
    return fmt::format("OpenSCAD crashed (signal {})", outcome.code);
  }
  return outcome.code == 0 ? "OpenSCAD failed"
                           : fmt::format("OpenSCAD failed (exit status {})", outcome.code);
}

void shorten(std::vector<std::string>& messages) {
  if (messages.size() <= mostMessages) return;
  const std::size_t dropped = messages.size() - mostMessages;
  messages.resize(mostMessages);
  messages.push_back(fmt::format("and {} more from OpenSCAD", dropped));
}

/// One for each message. An echo goes on until its quotes are closed, whatever its lines start
/// with.
std::vector<std::string> messagesIn(const std::string& output) {
  std::vector<std::string> messages;
  std::istringstream lines(decodeText(output));
  for (std::string line; std::getline(lines, line);) {
    const bool continues = !messages.empty() && messages.back().starts_with("ECHO: ") &&
                           std::ranges::count(messages.back(), '"') % 2 != 0 &&
                           line.find("<stdin>") == std::string::npos && !line.starts_with("ECHO: ");
    if (continues) {
      messages.back() += line;
    } else if (!line.empty()) {
      messages.push_back(line);
    }
  }
  return messages;
}

Report reportOf(const Outcome& outcome, bool hasOutput, const std::string& inputName,
                double seconds) {
  Report report;
  std::vector<std::string> errors;
  std::set<std::string> seen;
  std::string lastLine;
  for (std::string& line : messagesIn(outcome.output)) {
    constexpr std::string_view input = "<stdin>";
    if (const auto at = line.find(input); at != std::string::npos) {
      line.replace(at, input.size(), inputName);
    }
    if (!seen.insert(line).second) continue;
    lastLine = line;
    const bool isError = line.starts_with("ERROR: ");
    const std::string text = line.substr(line.find(' ') + 1);
    if (isError && !hasOutput) {
      errors.push_back(text);
    } else if (isError || line.starts_with("WARNING: ") || line.starts_with("DEPRECATED: ")) {
      report.warnings.push_back("OpenSCAD: " + text);
    }
    report.empty = report.empty || (!hasOutput && line.starts_with("Current top level object is "));
  }
  shorten(report.warnings);
  shorten(errors);

  // OpenSCAD exits with 0 after some errors, a failed assert() among them.
  if (errors.empty() && (outcome.succeeded() || report.empty)) return report;
  if (errors.empty() && !lastLine.empty()) errors.push_back(lastLine);
  report.failure = howItEnded(outcome, seconds) + (errors.empty() ? "" : ": ") + join(errors, "; ");
  return report;
}

/// OpenSCAD runs in another folder, where relative ones would mean something else.
std::vector<std::string> absoluteFolders(const char* variable) {
  std::vector<std::string> folders;
  std::istringstream list(setting(variable, ""));
  for (std::string folder; std::getline(list, folder, ':');) {
    if (!folder.empty()) folders.push_back(fs::absolute(folder).string());
  }
  return folders;
}

}  // namespace

std::vector<fs::path> libraryFolders() {
  const std::vector<std::string> chosen = absoluteFolders("OPENSCADPATH");
  std::vector<fs::path> folders(chosen.begin(), chosen.end());
  folders.push_back(fs::path(setting("HOME", "/")) / ".local/share/OpenSCAD/libraries");
  folders.emplace_back("/usr/share/openscad/libraries");
  return folders;
}

bool isFontFile(const fs::path& file) {
  return extensionOf(file) == ".ttf" || extensionOf(file) == ".otf";
}

Report runOpenscad(Command command, const fs::path& output, const std::string& inputName,
                   const Task& task) {
  const std::string name = setting("LODESTONE_OPENSCAD", "openscad");
  const auto program = findProgram(name);
  if (!program) {
    task.setback();
    return {.failure =
                fmt::format("needs OpenSCAD, but the program \"{}\" was not found; install it with "
                            "\"sudo apt install openscad\", or set LODESTONE_OPENSCAD to its path",
                            name)};
  }
  const auto seconds = parseNumber(setting("LODESTONE_OPENSCAD_TIMEOUT", "600"));
  if (!seconds || *seconds <= 0) fail("LODESTONE_OPENSCAD_TIMEOUT must be a number of seconds");
  command.program = *program;
  command.timeout = std::chrono::duration<double>(*seconds);
  for (const char* variable : {"OPENSCADPATH", "OPENSCAD_FONT_PATH"}) {
    const std::string folders = join(absoluteFolders(variable), ":");
    if (!folders.empty()) command.settings.push_back(fmt::format("{}={}", variable, folders));
  }
  const Outcome outcome = runProgram(command, task);
  if (outcome.end != Outcome::End::Exited) task.setback();
  // After a failed assert(), the tree is one empty line.
  std::error_code missing;
  const bool hasOutput = outcome.succeeded() && fs::file_size(output, missing) > 2 && !missing;
  return reportOf(outcome, hasOutput, inputName, *seconds);
}

}  // namespace lodestone::csg
