#pragma once

#include <exception>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace lodestone {

/// Thrown out of long work that was asked to stop. Nothing has been changed or written.
class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "cancelled"; }
};

/// How long work talks to whoever started it. Every callback is optional, and is called from one
/// thread at a time, though not always the caller's.
struct Task {
  std::function<void(std::string_view stage, double fraction)> onProgress;
  std::function<void(const std::string& message)> onWarning;
  std::function<bool()> isCancelled;
  std::function<void(const std::filesystem::path& file)> onInput;
  std::function<void()> onSetback;

  void stopIfCancelled() const {
    if (isCancelled && isCancelled()) throw Cancelled();
  }

  /// Reports how far `stage` has come, from 0 to 1. Also a point where the work may stop.
  void progress(std::string_view stage, double fraction) const {
    stopIfCancelled();
    if (onProgress) onProgress(stage, fraction);
  }

  void warn(const std::string& message) const {
    if (onWarning) onWarning(message);
  }

  /// Reports a file that the result depends on, even by being missing.
  void uses(const std::filesystem::path& file) const {
    if (onInput) onInput(std::filesystem::absolute(file));
  }

  /// Reports that the work goes on after a crash or a time-out, so another try may give more.
  void setback() const {
    if (onSetback) onSetback();
  }
};

}  // namespace lodestone
