#include "core/base/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <thread>

#include "core/base/error.hpp"

namespace lodestone {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t keptOutputBytes = std::size_t{1} << 20;
constexpr int pollMilliseconds = 20;

/// Runs between fork and exec, where a threaded program may make only plain system calls.
[[noreturn]] void become(const Command& command, char* const* arguments, char* const* environment,
                         int output) {
  ::setpgid(0, 0);
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  const int input = ::open(command.input.c_str(), O_RDONLY);
  if (input >= 0 && ::dup2(input, STDIN_FILENO) >= 0 && ::dup2(output, STDOUT_FILENO) >= 0 &&
      ::dup2(output, STDERR_FILENO) >= 0 && ::chdir(command.folder.c_str()) == 0) {
    ::execve(arguments[0], arguments, environment);
  }
  ::_exit(127);
}

std::vector<std::string> environmentFor(const Command& command) {
  std::vector<std::string> settings = command.settings;
  for (char** inherited = environ; *inherited != nullptr; ++inherited) {
    const std::string_view entry = *inherited, name = entry.substr(0, entry.find('=') + 1);
    if (std::none_of(command.settings.begin(), command.settings.end(),
                     [&](const std::string& own) { return own.starts_with(name); })) {
      settings.emplace_back(entry);
    }
  }
  return settings;
}

/// A list that ends in null, as exec takes them.
std::vector<char*> pointersTo(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  return pointers;
}

/// A running program, in a process group of its own that dies with this object.
class Child {
 public:
  explicit Child(const Command& command) {
    std::vector<std::string> words = command.arguments;
    words.insert(words.begin(), fs::absolute(command.program).string());
    std::vector<std::string> settings = environmentFor(command);
    const std::vector<char*> arguments = pointersTo(words), environment = pointersTo(settings);

    std::array<int, 2> ends{-1, -1};
    if (::pipe2(ends.data(), O_CLOEXEC) == 0) id_ = ::fork();
    if (id_ == 0) become(command, arguments.data(), environment.data(), ends[1]);
    const int cause = errno;
    ::close(ends[1]);
    output_ = ends[0];
    if (id_ < 0) {
      ::close(output_);
      fail("cannot start {}: {}", words[0], std::generic_category().message(cause));
    }
    ::setpgid(id_, id_);
  }

  ~Child() {
    ::kill(-id_, SIGKILL);
    while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
    ::close(output_);
  }

  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// Waits briefly for output and appends it. False if there was none.
  bool readInto(std::string& text) const {
    pollfd waiting{output_, POLLIN, 0};
    if (::poll(&waiting, 1, pollMilliseconds) <= 0) return false;
    std::array<char, 65536> buffer;
    const ssize_t count = ::read(output_, buffer.data(), buffer.size());
    if (count <= 0) return false;
    text.append(buffer.data(), static_cast<std::size_t>(count));
    if (text.size() > 2 * keptOutputBytes) text.erase(0, text.size() - keptOutputBytes);
    return true;
  }

  /// Leaves the process unreaped, so that its id stays ours until the group has been killed.
  std::optional<siginfo_t> ending() const {
    siginfo_t info{};
    const bool gone = ::waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0;
    return gone || info.si_pid != 0 ? std::optional(info) : std::nullopt;
  }

 private:
  pid_t id_ = -1;
  int output_ = -1;
};

bool isExecutable(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
}

}  // namespace

std::string setting(const char* name, const std::string& fallback) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : fallback;
}

std::optional<fs::path> findProgram(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    return isExecutable(name) ? std::optional<fs::path>(name) : std::nullopt;
  }
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/usr/local/bin:/usr/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (!folder.empty() && isExecutable(fs::path(folder) / name)) return fs::path(folder) / name;
  }
  return std::nullopt;
}

Outcome runProgram(const Command& command, const Task& task) {
  const auto start = std::chrono::steady_clock::now();
  const Child child(command);
  Outcome outcome;
  while (std::chrono::steady_clock::now() - start < command.timeout) {
    task.stopIfCancelled();
    // Asking first means that whatever a finished program wrote is read before leaving.
    const auto ending = child.ending();
    if (child.readInto(outcome.output)) continue;
    if (ending) {
      outcome.end = ending->si_code == CLD_EXITED ? Outcome::End::Exited : Outcome::End::Killed;
      outcome.code = ending->si_status;
      return outcome;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  outcome.end = Outcome::End::TimedOut;
  return outcome;
}

}  // namespace lodestone
