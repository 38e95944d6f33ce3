#pragma once

// The three modes' definitions, word for word, for one point of a document of plain boxes.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/lod/selection.hpp"

namespace lodestone::test {

class Oracle {
 public:
  /// `order` holds every feature's id, and its first `activeCount` are active.
  Oracle(const Document& document, std::vector<std::string> order, std::size_t activeCount)
      : history_(document.parts.front().history),
        order_(std::move(order)),
        activeCount_(activeCount) {}

  bool isSolid(const Vec3& point, Mode mode) const {
    if (mode != Mode::Strict)
      return evaluate(history_, point, activeCount_, mode == Mode::Naive).value_or(false);
    const Step* first = nullptr;
    const Step* last = nullptr;
    forEachStep(history_, [&](const Step& step) {
      if (step.isGroup()) return;
      if (!first) first = &step;
      if (holds(step, point)) last = &step;
    });
    if (last && placeOf(*last) < activeCount_) return isInFullPart(point);
    return holds(*first, point) && placeOf(*first) < activeCount_;
  }

  bool isInFullPart(const Vec3& point) const {
    return evaluate(history_, point, order_.size(), false).value_or(false);
  }

 private:
  static bool holds(const Step& feature, const Vec3& point) {
    const Vec3& corner = feature.placement.at;
    return Bounds{corner, corner + std::get<Box>(feature.shape.value()).size}.touches(
        {point, point});
  }

  std::size_t placeOf(const Step& step) const {
    std::size_t earliest = std::find(order_.begin(), order_.end(), step.id) - order_.begin();
    for (const Step& member : step.steps) earliest = std::min(earliest, placeOf(member));
    return earliest;
  }

  /// Nothing if the list is absent.
  std::optional<bool> evaluate(const History& history, const Vec3& point, std::size_t active,
                               bool sorted) const {
    std::vector<const Step*> steps;
    for (const Step& step : history) steps.push_back(&step);
    if (sorted)
      std::sort(steps.begin(), steps.end(),
                [&](auto a, auto b) { return placeOf(*a) < placeOf(*b); });

    bool solid = false;
    bool present = false;
    for (const Step* step : steps) {
      std::optional<bool> inside;
      if (step->isGroup()) inside = evaluate(step->steps, point, active, sorted);
      if (!step->isGroup() && placeOf(*step) < active) inside = holds(*step, point);
      if (!inside) continue;
      present = present || step->op == Operation::Add;
      if (step->op == Operation::Add) solid = solid || *inside;
      if (step->op == Operation::Subtract) solid = solid && !*inside;
      if (step->op == Operation::Intersect) solid = solid && *inside;
    }
    return present ? std::optional(solid) : std::nullopt;
  }

  const History& history_;
  std::vector<std::string> order_;
  std::size_t activeCount_;
};

}  // namespace lodestone::test
