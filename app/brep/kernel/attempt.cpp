#include "app/brep/kernel/attempt.hpp"

#include <oneapi/tbb/global_control.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <OSD_Parallel.hxx>
#include <OSD_ThreadPool.hxx>
#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <array>
#include <cerrno>
#include <chrono>
#include <cmath>
#include <csignal>
#include <ctime>
#include <fstream>
#include <thread>

#include "core/brep/protocol.hpp"

namespace lodestone::brep {
namespace {

pid_t supervisor = 0;
double inheritedSeconds = 0;  ///< Spent by the processes that this one took over from.
double deadline = INFINITY;

/// Past it, the process is killed by SIGPROF.
void setDeadline(double seconds) {
  deadline = seconds;
  itimerval timer{};
  if (std::isfinite(seconds)) {
    const auto micro = static_cast<long>(std::max(seconds - secondsSpent(), 1e-3) * 1e6);
    timer.it_value = {micro / 1'000'000, micro % 1'000'000};
  }
  ::setitimer(ITIMER_PROF, &timer, nullptr);
}

/// A fork copies only the calling thread, and the copy would wait for ever for the others. Both
/// pools start theirs again when they are next needed.
void endIdleThreads() {
  const int count = OSD_ThreadPool::DefaultPool()->NbThreads();
  OSD_ThreadPool::DefaultPool()->Init(1);
  OSD_ThreadPool::DefaultPool()->Init(count);
  tbb::task_scheduler_handle scheduler{tbb::attach()};
  tbb::finalize(scheduler, std::nothrow);
}

void dieWithSupervisor() {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (::getppid() != supervisor) ::_exit(1);
}

/// Returns only if the worker dies without a word.
void waitAsSpare(int line, pid_t worker) {
  char word = 0;
  ssize_t count = 0;
  while ((count = ::read(line, &word, 1)) < 0 && errno == EINTR) continue;
  if (count > 0) ::_exit(0);
  while (::getppid() == worker) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  dieWithSupervisor();
}

}  // namespace

double secondsSpent() {
  return inheritedSeconds + static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

// A file, since what a process knows is lost when its spare takes over.
void noteSetback() {
  const std::ofstream mark(protocol::setbackFile);
}

bool isOutOfTime(double secondsLeft) {
  if (secondsLeft <= 0) noteSetback();
  return secondsLeft <= 0;
}

int supervise(const std::function<int()>& program) {
  OSD_Parallel::SetUseOcctThreads(true);
  const rlimit noCoreFiles{};
  ::setrlimit(RLIMIT_CORE, &noCoreFiles);
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
  supervisor = ::getpid();
  const pid_t worker = ::fork();
  if (worker < 0) return 1;
  if (worker == 0) {
    dieWithSupervisor();
    ::_exit(program());
  }
  int last = 0;
  for (int status = 0; ::wait(&status) > 0 || errno == EINTR;) last = status;
  if (WIFSIGNALED(last)) std::raise(WTERMSIG(last));
  return WEXITSTATUS(last);
}

bool survives(double seconds, const std::function<void()>& work) {
  const double start = secondsSpent();
  const double outerDeadline = deadline;
  const auto startTime = std::chrono::steady_clock::now();
  const pid_t worker = ::getpid();
  std::array<int, 2> line{-1, -1};
  if (seconds <= 0 || ::pipe(line.data()) != 0) {
    noteSetback();
    return false;
  }

  endIdleThreads();
  const pid_t spare = ::fork();
  if (spare == 0) {
    ::close(line[1]);
    waitAsSpare(line[0], worker);
    ::close(line[0]);
    const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - startTime;
    inheritedSeconds = start + std::min(seconds, waited.count());
    setDeadline(outerDeadline);
    noteSetback();
    return false;
  }

  const auto dismiss = [&] {
    setDeadline(outerDeadline);
    const bool isTold = ::write(line[1], "", 1) == 1;
    for (const int end : line) ::close(end);
    if (isTold && spare > 0) ::waitpid(spare, nullptr, 0);
  };
  bool hasEnded = false;
  try {
    setDeadline(std::min(outerDeadline, start + seconds));
    work();
    hasEnded = true;
  } catch (const Standard_OutOfMemory&) {
    noteSetback();
  } catch (const Standard_Failure&) {
    hasEnded = false;
  } catch (...) {
    dismiss();
    throw;
  }
  dismiss();
  return hasEnded;
}

}  // namespace lodestone::brep
