#include "tests/support/sandbox.hpp"

#include "core/base/error.hpp"

namespace lodestone::test {

std::filesystem::path sourcePath(std::string_view relative) {
  return std::filesystem::path(LODESTONE_SOURCE_DIR) / relative;
}

std::filesystem::path corpusPath() {
  return LODESTONE_CORPUS;
}

std::string errorOf(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

std::filesystem::path Sandbox::write(std::string_view name, std::string_view content) const {
  std::filesystem::path file = *this / name;
  std::filesystem::create_directories(file.parent_path());
  writeFile(file, content);
  return file;
}

}  // namespace lodestone::test
