#include "core/base/file_set.hpp"

#include <unistd.h>

#include <random>

#include "core/base/error.hpp"
#include "core/base/files.hpp"

namespace lodestone {

namespace fs = std::filesystem;

/// A file that is ready beside its place. Unless it is settled, it leaves that place as it was.
class FileSet::Draft {
 public:
  Draft(const fs::path& path, std::string_view bytes) : name_(path) {
    // Writing through a link replaces the file that it names, not the link.
    std::error_code missing;
    target_ = fs::canonical(path, missing);
    replaces_ = !missing;
    if (!replaces_) target_ = path;
    if (replaces_ && !fs::is_regular_file(target_)) refuse("it is not an ordinary file");
    if (replaces_ && ::access(target_.c_str(), W_OK) != 0) refuse("it is read-only");

    const std::string stem = fmt::format(".lodestone-{:08x}", std::random_device()());
    draft_ = target_.parent_path() / (stem + ".tmp");
    old_ = target_.parent_path() / (stem + ".old");
    try {
      writeFile(draft_, bytes);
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
    if (!isSettled_ && replaces_) fs::rename(old_, target_, ignored);
    if (!isSettled_ && !replaces_ && isPlaced_) fs::remove(target_, ignored);
    if (isSettled_ || fs::exists(target_, ignored)) fs::remove(old_, ignored);
  }

  void place(bool mayBeUndone) {
    std::error_code failure;
    // With a second name for the old file, even a kill leaves something whole in its place.
    if (replaces_ && mayBeUndone) fs::create_hard_link(target_, old_, failure);
    if (failure) fs::rename(target_, old_, failure);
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

void checkIsNoOriginal(const fs::path& output, const std::vector<fs::path>& originals) {
  if (std::error_code ignored; !fs::exists(output, ignored)) return;
  for (const fs::path& original : originals) {
    if (std::error_code missing; fs::equivalent(original, output, missing)) {
      fail("{}: this would replace a file that the part is made from; choose another name",
           output.string());
    }
  }
}

FileSet::FileSet() = default;
FileSet::~FileSet() = default;

void FileSet::protect(const std::vector<fs::path>& originals) {
  originals_.insert(originals_.end(), originals.begin(), originals.end());
}

void FileSet::add(const fs::path& path, std::string_view bytes) {
  checkIsNoOriginal(path, originals_);
  std::list<Draft> one;
  one.emplace_back(path, bytes);
  const std::scoped_lock lock(adding_);
  drafts_.splice(drafts_.end(), one);
}

void FileSet::commit() {
  std::list<Draft> drafts = std::exchange(drafts_, std::list<Draft>());
  for (Draft& draft : drafts) draft.place(&draft != &drafts.back());
  for (Draft& draft : drafts) draft.settle();
}

}  // namespace lodestone
