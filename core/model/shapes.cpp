#include "core/model/shapes.hpp"

#include "core/base/overloaded.hpp"

namespace lodestone {
namespace {

template <class... Shapes>
bool isOneOf(const Shape& shape) {
  return (std::holds_alternative<Shapes>(shape) || ...);
}

}  // namespace

bool isLibraryCut(const Shape& shape) {
  return isOneOf<Hole, CounterboredHole, CountersunkHole, Slot, LSlot, Ledge, Pocket>(shape);
}

bool isTransition(const Shape& shape) {
  return isOneOf<Fillet, Chamfer>(shape);
}

std::vector<Side> sidesLeftOpen(const Shape& shape) {
  using Sides = std::vector<Side>;
  const auto down = [](const Hole& hole) { return hole.depth ? Sides{} : Sides{Side::MinusZ}; };
  const auto along = [](const std::optional<double>& length) {
    return length ? Sides{} : Sides{Side::MinusY, Side::PlusY};
  };
  return std::visit(Overloaded{[&](const Hole& s) { return down(s); },
                               [&](const CounterboredHole& s) { return down(s.shaft); },
                               [&](const CountersunkHole& s) { return down(s.shaft); },
                               [&](const Slot& s) { return along(s.length); },
                               [&](const LSlot& s) { return along(s.neck.length); },
                               [&](const Ledge& s) {
                                 Sides sides = along(s.length);
                                 if (!s.width) sides.push_back(Side::PlusX);
                                 return sides;
                               },
                               [](const auto&) { return Sides{}; }},
                    shape);
}

bool needsCarrier(const Shape& shape) {
  return isTransition(shape) || !sidesLeftOpen(shape).empty();
}

}  // namespace lodestone
