#include "app/gui/work/worker.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <utility>

#include "app/gui/work/channel.hpp"
#include "core/base/files.hpp"

namespace lodestone::gui {
namespace {

using Clock = std::chrono::steady_clock;

/// How long an interrupted process has to stop by itself, and so keep what it remembers.
constexpr std::chrono::milliseconds grace{300};

/// Starts a worker in a process group of its own, with `socket` as its standard input.
pid_t spawnWorker(std::string program, std::string scratchFolder, int socket) {
  posix_spawn_file_actions_t files;
  ::posix_spawn_file_actions_init(&files);
  ::posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
  ::posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  std::string flag = workerArgument;
  const std::array<char*, 4> arguments{program.data(), flag.data(), scratchFolder.data(), nullptr};
  pid_t id = 0;
  const int problem =
      ::posix_spawn(&id, program.c_str(), &files, &attributes, arguments.data(), environ);
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&files);
  ::close(socket);
  if (problem != 0) fail("cannot start {}: {}", program, std::generic_category().message(problem));
  return id;
}

std::array<int, 2> socketPair() {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    fail("cannot start the geometry process: {}", std::generic_category().message(errno));
  }
  return ends;
}

}  // namespace

class Worker::Process {
 public:
  explicit Process(const std::filesystem::path& program)
      : ends_(socketPair()),
        channel_(ends_[0], [this] { watchForCancel(); }),
        id_(spawnWorker(program, scratch_.path(), ends_[1])) {}

  ~Process() { end(); }
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  bool isRunning() const {
    siginfo_t ending{};
    return id_ != 0 && ::waitid(P_PID, id_, &ending, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           ending.si_pid == 0;
  }

  std::string exchange(const std::string& request, const Task& task) {
    task_ = &task;
    deadline_.reset();
    if (!channel_.send(request)) reportDeath();
    while (std::optional<std::string> answer = channel_.receive()) {
      WireReader reader(*answer);
      switch (reader.take<Answer>()) {
        case Answer::Progress: {
          const auto stage = reader.take<std::string>();
          if (task.onProgress) task.onProgress(stage, reader.take<double>());
          break;
        }
        case Answer::Warning:
          task.warn(reader.take<std::string>());
          break;
        case Answer::Done:
          return std::move(*answer);
        case Answer::Failed:
          throw Error(reader.take<std::string>());
        case Answer::Interrupted:
          throw Cancelled();
      }
    }
    reportDeath();
  }

 private:
  void watchForCancel() {
    if (!deadline_ && task_->isCancelled && task_->isCancelled()) {
      ::kill(id_, interruptSignal);
      deadline_ = Clock::now() + grace;
    }
    if (deadline_ && Clock::now() > *deadline_) {
      end();
      throw Cancelled();
    }
  }

  /// Returns the status that the process ended with.
  int end() {
    if (id_ == 0) return 0;
    ::kill(-id_, SIGKILL);
    int status = 0;
    while (::waitpid(id_, &status, 0) < 0 && errno == EINTR) continue;
    id_ = 0;
    return status;
  }

  [[noreturn]] void reportDeath() {
    const int status = end();
    task_->stopIfCancelled();
    if (!WIFSIGNALED(status)) fail("the geometry process exited with {}", WEXITSTATUS(status));
    if (WTERMSIG(status) == SIGKILL) {
      fail("the geometry process was killed, perhaps for lack of memory; your work is unchanged");
    }
    fail("the geometry process crashed ({}); your work is unchanged",
         ::sigdescr_np(WTERMSIG(status)));
  }

  TemporaryFolder scratch_;  ///< Removed from here, since a killed process cannot tidy up.
  std::array<int, 2> ends_;
  Channel channel_;
  pid_t id_;
  const Task* task_ = nullptr;
  std::optional<Clock::time_point> deadline_;
};

Worker::Worker(std::filesystem::path program) : program_(std::move(program)) {}

Worker::~Worker() = default;

std::string Worker::exchange(const std::string& request, const Task& task) {
  task.stopIfCancelled();
  if (!process_ || !process_->isRunning()) process_ = std::make_unique<Process>(program_);
  try {
    return process_->exchange(request, task);
  } catch (const std::bad_alloc&) {
    // Half of a message is still in the channel.
    process_.reset();
    throw;
  }
}

}  // namespace lodestone::gui
