#pragma once

#include <filesystem>
#include <memory>

#include "app/gui/work/wire.hpp"

namespace lodestone::gui {

/// Does geometry in a child process, so that it can be stopped at any moment and so that a crash
/// or a lack of memory costs one request. The process lives on between requests, to merge an edit
/// incrementally. Use it from one thread only, which the process does not outlive.
class Worker {
 public:
  explicit Worker(std::filesystem::path program);
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  /// Blocks until the reply comes. Throws an Error if the call fails or the process dies, or
  /// Cancelled soon after the task is.
  template <class Call>
  typename Call::Reply ask(const Call& call, const Task& task) {
    const std::string answer = exchange(pack(Call::verb, call), task);
    WireReader reader(answer);
    reader.take<Answer>();
    return reader.take<typename Call::Reply>();
  }

 private:
  class Process;

  std::string exchange(const std::string& request, const Task& task);

  std::filesystem::path program_;
  std::unique_ptr<Process> process_;
};

}  // namespace lodestone::gui
