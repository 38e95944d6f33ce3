#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/base/task.hpp"

namespace lodestone::cli {

/// Warnings go to standard error, and so does progress if that is a terminal. The task is cancelled
/// by SIGINT or SIGTERM, so that temporary files are removed; a second signal ends the program.
Task consoleTask();

/// How many warnings such tasks have printed.
std::size_t warningCount();

/// To standard output. Throws an Error if it cannot be written.
void print(std::string_view text);
void printError(std::string_view message);

/// A name from a file, with no character that could move the cursor or break a line.
std::string printable(std::string_view text);

/// Aligns columns; `alignment` has 'l' or 'r' for each.
std::string table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);

}  // namespace lodestone::cli
