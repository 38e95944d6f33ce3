#include "app/cli/console.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstring>

#include "core/base/error.hpp"

namespace lodestone::cli {
namespace {

std::atomic<bool> wasInterrupted = false;
std::atomic<std::size_t> warnings = 0;
bool showsProgress = false;

void toStandardError(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void clearProgress() {
  if (std::exchange(showsProgress, false)) toStandardError("\r\033[K");
}

void report(std::string_view kind, std::string_view message) {
  clearProgress();
  std::string text = fmt::format("lodestone-cli: {}: ", kind);
  for (const char c : message) text += c == '\n' ? "\n  " : printable({&c, 1});
  toStandardError(text + "\n");
}

void onSignal(int number) {
  wasInterrupted = true;
  std::signal(number, SIG_DFL);
}

}  // namespace

Task consoleTask() {
  std::signal(SIGINT, onSignal);
  std::signal(SIGTERM, onSignal);
  // Past a limit on file size, a write should fail with a message.
  std::signal(SIGXFSZ, SIG_IGN);
  Task task;
  task.isCancelled = [] { return wasInterrupted.load(); };
  task.onWarning = [](const std::string& message) {
    ++warnings;
    report("warning", message);
  };
  if (isatty(STDERR_FILENO) != 0) {
    task.onProgress = [](std::string_view stage, double fraction) {
      toStandardError(fmt::format("\r{} {:.0f}%\033[K", stage, 100 * fraction));
      showsProgress = true;
    };
  }
  return task;
}

std::size_t warningCount() {
  return warnings;
}

void print(std::string_view text) {
  clearProgress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    fail("cannot write to standard output: {}", std::strerror(errno));
  }
}

void printError(std::string_view message) {
  report("error", message);
}

std::string printable(std::string_view text) {
  std::string shown(text);
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  return shown;
}

std::string table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
  const auto widthOf = [](const std::string& utf8) {
    return std::count_if(utf8.begin(), utf8.end(), [](char c) { return (c & 0xc0) != 0x80; });
  };
  std::vector<long> widths(alignment.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], widthOf(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string gap(widths[i] - widthOf(row[i]), ' ');
      text += (alignment[i] == 'r' ? gap + printable(row[i]) : printable(row[i]) + gap) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace lodestone::cli
