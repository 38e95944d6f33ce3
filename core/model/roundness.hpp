#pragma once

#include <algorithm>
#include <cmath>
#include <sstream>

#include "core/model/document.hpp"

namespace lodestone {

/// Lists the segments, such as "5 7", of a profile's circles that are too coarse to pass for round.
/// Unlike Step::round, it leaves a hexagon beside them a hexagon.
inline constexpr const char* circlesProperty = "circles";

/// Which regular polygons in a profile stand for circles.
class Roundness {
 public:
  /// As Step::round, except that a square is never a circle.
  explicit Roundness(std::optional<bool> round = {}) : round_(round) {}

  explicit Roundness(const Step& feature) : round_(feature.round) {
    // A revolution's mark is about its turn, and not about its profile.
    if (round_ == true && std::holds_alternative<Revolve>(feature.shape.value())) round_.reset();
    const auto listed = feature.properties.find(circlesProperty);
    std::istringstream words(listed == feature.properties.end() ? "" : listed->second);
    for (double segments = 0; words >> segments;) listed_.push_back(segments);
  }

  /// For an arc, `segments` is how many of its chords would go round.
  bool allows(double segments) const {
    constexpr double noise = 1e-3;
    if (round_) return *round_ && segments > 5 * (1 - noise);
    return segments > fewestRoundSegments * (1 - noise) ||
           std::ranges::any_of(listed_,
                               [&](double n) { return std::abs(segments / n - 1) < noise; });
  }

 private:
  std::optional<bool> round_;
  std::vector<double> listed_;
};

}  // namespace lodestone
