#include "core/base/file_set.hpp"

#include <unistd.h>

#include <deque>
#include <random>

#include "core/base/error.hpp"
#include "core/base/files.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;

/// A file that is ready beside its place. Unless it is settled, it leaves that place as it was.
class Draft {
 public:
  explicit Draft(const FileContent& file) : name_(file.path) {
    // Writing through a link replaces the file that it names, not the link.
    std::error_code missing;
    target_ = fs::canonical(file.path, missing);
    replaces_ = !missing;
    if (!replaces_) target_ = file.path;
    if (replaces_ && !fs::is_regular_file(target_)) refuse("it is not an ordinary file");
    if (replaces_ && ::access(target_.c_str(), W_OK) != 0) refuse("it is read-only");

    const std::string stem = fmt::format(".lodestone-{:08x}", std::random_device()());
    draft_ = target_.parent_path() / (stem + ".tmp");
    old_ = target_.parent_path() / (stem + ".old");
    try {
      writeFile(draft_, file.bytes);
    } catch (const Error& error) {
      const std::string_view text = error.what();
      refuse(text.substr(text.rfind(": ") + 2));
    }
    if (replaces_) fs::permissions(draft_, fs::status(target_).permissions(), missing);
  }

  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  ~Draft() {
    std::error_code ignored;
    fs::remove(draft_, ignored);
    if (isSettled_) {
      fs::remove(old_, ignored);
    } else if (replaces_) {
      fs::rename(old_, target_, ignored);
    } else if (isPlaced_) {
      fs::remove(target_, ignored);
    }
  }

  void place() {
    std::error_code failure;
    if (replaces_) fs::rename(target_, old_, failure);
    if (!failure) fs::rename(draft_, target_, failure);
    if (failure) refuse(failure.message());
    isPlaced_ = true;
  }

  void settle() { isSettled_ = true; }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    fail("{}: cannot write: {}", name_.string(), cause);
  }

  fs::path name_, target_, draft_, old_;
  bool replaces_ = false;
  bool isPlaced_ = false;
  bool isSettled_ = false;
};

}  // namespace

void writeFileSet(const std::vector<FileContent>& files) {
  std::deque<Draft> drafts;
  for (const FileContent& file : files) drafts.emplace_back(file);
  for (Draft& draft : drafts) draft.place();
  for (Draft& draft : drafts) draft.settle();
}

}  // namespace lodestone
