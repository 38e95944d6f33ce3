#include "core/io/mesh/signature.hpp"

#include <algorithm>
#include <fstream>

namespace lodestone {

std::optional<Unit> signedUnitsOf(const std::filesystem::path& file) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) return {};
  std::string start(200, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));

  constexpr std::string_view signature = "Lodestone, units: ";
  const std::size_t at = start.find(signature);
  if (at == std::string::npos) return {};
  const std::size_t first = at + signature.size();
  const std::size_t end = start.find_first_not_of("abcdefghijklmnopqrstuvwxyz", first);
  const auto name = std::ranges::find(unitNames, start.substr(first, end - first));
  if (name == unitNames.end()) return {};
  return static_cast<Unit>(name - unitNames.begin());
}

}  // namespace lodestone
