#include "core/io/openscad/openscad_program.hpp"

#include <set>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace lodestone::csg {
namespace {

constexpr std::size_t mostMessages = 50;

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

Report reportOf(const Outcome& outcome, const std::string& inputName, double seconds) {
  Report report;
  std::vector<std::string> errors;
  std::set<std::string> seen;
  std::string lastLine;
  std::istringstream lines(decodeText(outcome.output));
  for (std::string line; std::getline(lines, line);) {
    constexpr std::string_view input = "<stdin>";
    if (const auto at = line.find(input); at != std::string::npos) {
      line.replace(at, input.size(), inputName);
    }
    if (line.empty() || !seen.insert(line).second) continue;
    lastLine = line;
    if (line.starts_with("ERROR: ")) errors.push_back(line.substr(line.find(' ') + 1));
    if (line.starts_with("WARNING: ") || line.starts_with("DEPRECATED: ")) {
      report.warnings.push_back("OpenSCAD: " + line.substr(line.find(' ') + 1));
    }
    if (line.starts_with("Current top level object is empty")) report.empty = true;
  }
  shorten(report.warnings);
  shorten(errors);

  // OpenSCAD exits with 0 after some errors, a failed assert() among them.
  if (errors.empty() && (outcome.succeeded() || report.empty)) return report;
  if (errors.empty() && !lastLine.empty()) errors.push_back(lastLine);
  report.failure = howItEnded(outcome, seconds) + (errors.empty() ? "" : ": ") + join(errors, "; ");
  return report;
}

}  // namespace

Report runOpenscad(Command command, const std::string& inputName, const Task& task) {
  const std::string name = setting("LODESTONE_OPENSCAD", "openscad");
  const auto program = findProgram(name);
  if (!program) {
    return {.failure =
                fmt::format("needs OpenSCAD, but the program \"{}\" was not found; install it with "
                            "\"sudo apt install openscad\", or set LODESTONE_OPENSCAD to its path",
                            name)};
  }
  const auto seconds = parseNumber(setting("LODESTONE_OPENSCAD_TIMEOUT", "600"));
  if (!seconds || *seconds <= 0) fail("LODESTONE_OPENSCAD_TIMEOUT must be a number of seconds");
  command.program = *program;
  command.timeout = std::chrono::duration<double>(*seconds);
  return reportOf(runProgram(command, task), inputName, *seconds);
}

}  // namespace lodestone::csg
