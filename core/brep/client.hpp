#pragma once

// Open CASCADE runs in a helper program, lodestone-brep. That keeps its libraries out of every
// other start-up, lets its work be cancelled, and turns its crashes into messages.

#include <string>
#include <vector>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// The helper crashed or hung, and so gave no verdict on the file.
class Breakdown : public Error {
 public:
  using Error::Error;
};

/// One run of the helper. protocol.hpp names its jobs, keys and files.
class Job {
 public:
  explicit Job(const char* name) : name_(name) {}

  template <class Value>
  void set(const char* key, const Value& value) {
    settings_.push_back(fmt::format("{}={}", key, value));
  }
  /// A file of the helper's working folder.
  std::filesystem::path operator/(const char* file) const { return folder_.path() / file; }

  /// Passes on progress, warnings, setbacks and the files used. Throws the helper's Error, or a
  /// Breakdown.
  void run(const std::filesystem::path& input, const Task& task) const;

 private:
  const char* name_;
  std::vector<std::string> settings_;
  TemporaryFolder folder_;
};

}  // namespace lodestone::brep
