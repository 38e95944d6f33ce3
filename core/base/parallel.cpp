#include "core/base/parallel.hpp"

#include <tbb/parallel_for.h>

#include <atomic>
#include <mutex>

namespace lodestone {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work, const Task& task,
                 std::string_view stage) {
  const std::size_t reportEvery = count / 200 + 1;
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> firstFailed = count;
  std::exception_ptr failure;
  std::mutex mutex;

  const auto runNext = [&](std::size_t) {
    const std::size_t index = next++;
    if (index > firstFailed) return;
    try {
      work(index);
      if (++done % reportEvery != 0) return;
      const std::lock_guard lock(mutex);
      task.progress(stage, static_cast<double>(done) / static_cast<double>(count));
    } catch (const Cancelled&) {
      throw;
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (index > firstFailed) return;
      firstFailed = index;
      failure = std::current_exception();
    }
  };
  // Single items, begun in sequence, since a few of them can outweigh all the rest.
  tbb::parallel_for(std::size_t{0}, count, runNext, tbb::simple_partitioner());
  if (failure) std::rethrow_exception(failure);
}

Task sharedBetweenThreads(const Task& task) {
  if (!task.isCancelled) return {};
  return {.isCancelled = [ask = task.isCancelled, mutex = std::make_shared<std::mutex>()] {
    const std::lock_guard lock(*mutex);
    return ask();
  }};
}

}  // namespace lodestone
