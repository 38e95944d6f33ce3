#include "core/model/naming.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

namespace lodestone {

std::string sizeInWords(const Shape& shape) {
  const auto number = [](double value) { return formatNumber(value); };
  const auto diameter = [](double radius) { return "⌀" + formatNumber(2 * radius); };
  using Factors = std::vector<std::string>;
  const Overloaded factorsOf{
      [&](const Box& s) {
        return Factors{number(s.size.x), number(s.size.y), number(s.size.z)};
      },
      [&](const Cylinder& s) {
        return Factors{diameter(s.radius), number(s.height)};
      },
      [&](const Cone& s) {
        return Factors{diameter(s.radius) + " to " + diameter(s.topRadius), number(s.height)};
      },
      [&](const Sphere& s) { return Factors{diameter(s.radius)}; },
      [](const auto&) { return Factors{}; }};
  return join(std::visit(factorsOf, shape), " × ");
}

void updateSizeInName(Step& feature, const Shape& before) {
  const std::string old = sizeInWords(before);
  const std::size_t at = (' ' + feature.name + ' ').find(' ' + old + ' ');
  if (old.empty() || at == std::string::npos) return;
  feature.name.replace(at, old.size(), sizeInWords(feature.shape.value()));
}

}  // namespace lodestone
