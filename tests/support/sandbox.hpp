#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "core/base/files.hpp"

namespace lodestone::test {

/// A file or folder of the checkout, such as "tests/data/cases".
std::filesystem::path sourcePath(std::string_view relative);

/// The folder of real parts; empty when none was configured.
std::filesystem::path corpusPath();

/// The message of the Error that `action` throws, or "no error".
std::string errorOf(const std::function<void()>& action);

/// A folder for one test's files.
class Sandbox : public TemporaryFolder {
 public:
  std::filesystem::path operator/(std::string_view name) const { return path() / name; }
  std::filesystem::path write(std::string_view name, std::string_view content) const;
};

}  // namespace lodestone::test
