#include <sstream>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/process.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {

std::string outputOf(const std::string& program, std::vector<std::string> arguments) {
  const auto path = findProgram(program);
  if (!path) fail("{} is not installed", program);
  const Outcome outcome =
      runProgram({*path, std::move(arguments), ".", "/dev/null", std::chrono::hours(1)});
  if (!outcome.succeeded()) fail("{} failed: {}", program, outcome.output);
  return outcome.output;
}

Usage usageOf(const std::vector<std::string>& command, int runs) {
  const TemporaryFolder folder;
  const std::string report = folder.path() / "memory";
  std::vector<std::string> arguments{"-f", "%M %U %S", "-o", report};
  arguments.insert(arguments.end(), command.begin(), command.end());
  const double time = seconds([&] { outputOf("time", arguments); }, runs);
  double kilobytes = 0, user = 0, system = 0;
  std::istringstream(readFile(report)) >> kilobytes >> user >> system;
  return {time, kilobytes / 1024, user + system};
}

double medianOf(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

}  // namespace lodestone::bench
