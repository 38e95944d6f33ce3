#pragma once

// Every file that a user asks for is written through a FileSet, which never replaces an original.

#include <filesystem>
#include <list>
#include <mutex>
#include <string_view>
#include <vector>

namespace lodestone {

/// Throws an Error if `output` is one of `originals`, under any name.
void checkIsNoOriginal(const std::filesystem::path& output,
                       const std::vector<std::filesystem::path>& originals);

/// Files that are written all together or not at all. Until commit(), and after any failure, the
/// old ones are as they were. Errors name the file.
class FileSet {
 public:
  FileSet();
  ~FileSet();
  FileSet(const FileSet&) = delete;
  FileSet& operator=(const FileSet&) = delete;

  /// From now on, add() refuses these.
  void protect(const std::vector<std::filesystem::path>& originals);
  /// May be called on several threads.
  void add(const std::filesystem::path& path, std::string_view bytes);
  void commit();

 private:
  class Draft;

  std::vector<std::filesystem::path> originals_;
  std::list<Draft> drafts_;
  std::mutex adding_;
};

}  // namespace lodestone
