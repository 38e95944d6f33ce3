#pragma once

// Open CASCADE can crash or run for ever on any input. So before risky work the process forks a
// spare copy of itself, which sleeps. If the work ends, the spare is dismissed. If the process dies
// instead, the spare wakes and carries on from before the work, with all its data as it was.

#include <functional>

namespace lodestone::brep {

/// Runs `program` in a child process, and ends as the last of its copies does.
int supervise(const std::function<int()>& program);

/// False if `work` crashes, makes the kernel throw, or needs more processor time than `seconds`.
/// Attempts may nest.
bool survives(double seconds, const std::function<void()>& work);

/// The optional that `work` returns, or an empty one if it does not survive.
template <class Work>
auto attempt(double seconds, const Work& work) -> decltype(work()) {
  decltype(work()) result;
  survives(seconds, [&] { result = work(); });
  return result;
}

/// Processor time so far, that of failed attempts included. Unlike the time of day, it does not
/// make results depend on what else the machine is doing.
double secondsSpent();

/// Tells the client that another run may give more, so that this one is not cached. survives() and
/// isOutOfTime() do so by themselves.
void noteSetback();

/// Whether nothing is left of some allowance of time. Ask only if work is then left undone.
bool isOutOfTime(double secondsLeft);

}  // namespace lodestone::brep
