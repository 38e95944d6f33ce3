#include "core/model/shapes.hpp"

#include "core/base/overloaded.hpp"

namespace lodestone {

bool needsCarrier(const Shape& shape) {
  return std::visit(
      Overloaded{
          [](const Hole& s) { return !s.depth; },
          [](const CounterboredHole& s) { return !s.shaft.depth; },
          [](const CountersunkHole& s) { return !s.shaft.depth; },
          [](const Slot& s) { return !s.length; }, [](const LSlot& s) { return !s.neck.length; },
          [](const Ledge& s) { return !s.width || !s.length; }, [](const Fillet&) { return true; },
          [](const Chamfer&) { return true; }, [](const auto&) { return false; }},
      shape);
}

}  // namespace lodestone
