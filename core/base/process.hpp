#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/base/task.hpp"

namespace lodestone {

struct Command {
  std::filesystem::path program;
  std::vector<std::string> arguments;  ///< Passed as they are: there is no shell.
  std::filesystem::path folder = ".";
  std::filesystem::path input = "/dev/null";
  std::chrono::duration<double> timeout = std::chrono::minutes(10);
  std::vector<std::string> settings;  ///< "NAME=value", over those of this process.
};

struct Outcome {
  enum class End { Exited, Killed, TimedOut };
  End end = End::Exited;
  int code = 0;        ///< The exit status, or the signal that killed it.
  std::string output;  ///< Standard output and error together; of a flood, only the end.

  bool succeeded() const { return end == End::Exited && code == 0; }
};

/// An environment variable, or `fallback` if it is unset or empty.
std::string setting(const char* name, const std::string& fallback);

/// The executable file that `name` is, if it has a slash, or else the first of that name on PATH.
std::optional<std::filesystem::path> findProgram(const std::string& name);

/// Runs a program to its end; one that cannot be started exits with 127. Neither it nor its own
/// children outlive the call, even when that ends in Cancelled.
Outcome runProgram(const Command& command, const Task& task = {});

}  // namespace lodestone
