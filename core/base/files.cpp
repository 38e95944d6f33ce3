#include "core/base/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <map>
#include <random>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void failWithErrno(const fs::path& path, std::string_view action) {
  const std::string cause = std::generic_category().message(errno);
  fail("{}: cannot {}: {}", path.string(), action, cause);
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  int operator*() const { return number_; }

 private:
  int number_;
};

bool writeAll(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

}  // namespace

std::string readFile(const fs::path& path) {
  // Without O_NONBLOCK, opening a pipe would wait for ever.
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status {};
  if (*file < 0 || ::fstat(*file, &status) != 0) failWithErrno(path, "read");
  if (S_ISDIR(status.st_mode)) fail("{}: is a folder, not a file", path.string());
  if (!S_ISREG(status.st_mode)) fail("{}: is not an ordinary file", path.string());
  if (static_cast<std::size_t>(status.st_size) > limits::fileBytes) {
    fail("{}: is larger than the limit on file size, {} MiB", path.string(),
         limits::fileBytes >> 20);
  }
  std::string bytes(static_cast<std::size_t>(status.st_size), '\0');
  std::size_t filled = 0;
  while (filled < bytes.size()) {
    const ssize_t count = ::read(*file, bytes.data() + filled, bytes.size() - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) failWithErrno(path, "read");
    if (count > 0) filled += static_cast<std::size_t>(count);
  }
  bytes.resize(filled);
  return bytes;
}

void writeFile(const fs::path& path, std::string_view bytes) {
  // Writing through a link replaces the file that it names, not the link.
  std::error_code missing;
  fs::path target = fs::canonical(path, missing);
  if (missing) target = path;

  struct stat old {};
  const bool replacing = ::stat(target.c_str(), &old) == 0;
  if (replacing && !S_ISREG(old.st_mode)) {
    fail("{}: cannot write: it is not an ordinary file", path.string());
  }
  if (replacing && ::access(target.c_str(), W_OK) != 0) failWithErrno(path, "write");

  const fs::path draft =
      target.parent_path() / fmt::format(".lodestone-{:08x}.tmp", std::random_device()());
  const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (*file < 0) failWithErrno(path, "write");
  if (replacing) ::fchmod(*file, old.st_mode & 0777);
  if (!writeAll(*file, bytes) || ::fsync(*file) != 0 ||
      ::rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    ::unlink(draft.c_str());
    errno = cause;
    failWithErrno(path, "write");
  }
}

std::string extensionOf(const fs::path& path) {
  return lowerCase(path.extension().string());
}

fs::path resolvedPath(const fs::path& path) {
  fs::path resolved;
  for (const fs::path& step : fs::absolute(path)) {
    std::error_code ignored;
    if (step == ".." && fs::is_symlink(resolved, ignored)) {
      resolved = fs::weakly_canonical(resolved, ignored);
    }
    if (step == "..") {
      resolved = resolved.parent_path();
    } else if (step != "." && !step.empty()) {
      resolved /= step;
    }
  }
  return resolved;
}

std::string relativeTo(const fs::path& document, const fs::path& file) {
  if (file.is_relative()) return file.generic_string();
  const fs::path folder = resolvedPath(document).parent_path();
  const fs::path plain = file.lexically_proximate(folder);
  if (resolvedPath(folder / plain) == resolvedPath(file)) return plain.generic_string();
  // The way up leads through a link, so it must start from where the folder really is.
  std::error_code ignored;
  const fs::path real = fs::weakly_canonical(file.parent_path(), ignored) / file.filename();
  return real.lexically_proximate(fs::weakly_canonical(folder, ignored)).generic_string();
}

void trimFolder(const fs::path& folder, std::string_view extension, std::uintmax_t mostBytes) {
  std::multimap<fs::file_time_type, fs::directory_entry, std::greater<>> newestFirst;
  std::error_code gone;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() != extension && entry.path().extension() != ".tmp") continue;
    newestFirst.emplace(entry.last_write_time(gone), entry);
  }
  std::uintmax_t total = 0;
  for (const auto& [time, entry] : newestFirst) {
    const std::uintmax_t size = entry.file_size(gone);
    if (!gone && (total += size) > mostBytes) fs::remove(entry.path(), gone);
  }
}

TemporaryFolder::TemporaryFolder() {
  std::error_code unusable;
  const fs::path parent = fs::temp_directory_path(unusable);
  std::string name = fs::absolute((unusable ? "/tmp" : parent) / "lodestone-XXXXXX").string();
  if (::mkdtemp(name.data()) == nullptr) failWithErrno(name, "make a temporary folder");
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace lodestone
