#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace lodestone {

/// A file's bytes. Throws an Error that names the file if it is unreadable or past the size limit.
std::string readFile(const std::filesystem::path& path);

/// Writes a file whole or not at all: after any failure, a kill included, an old file is intact.
/// Throws an Error that names the file.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

/// The extension in lower case, with its dot.
std::string extensionOf(const std::filesystem::path& path);

/// Absolute, and without "." or "..". As for the system, ".." after a link leads out of its target.
std::filesystem::path resolvedPath(const std::filesystem::path& path);

/// How a document that is saved at `document` names another file.
std::string relativeTo(const std::filesystem::path& document, const std::filesystem::path& file);

/// Removes the files with this extension that were touched longest ago, until the rest fit. Drafts
/// that a killed writeFile() left count among them.
void trimFolder(const std::filesystem::path& folder, std::string_view extension,
                std::uintmax_t mostBytes);

/// A private folder that is removed with its contents.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace lodestone
