#include "app/gui/view/vantage.hpp"

namespace lodestone::gui {

Heading headingToSee(const PlacedDetail& detail, const Pane& pane) {
  // None is along an axis, from where a part would look flat.
  std::vector<Heading> headings;
  for (const double elevation : {28, -28, 60, -60, 8, -8, 82, -82}) {
    for (int azimuth = 10; azimuth < 360; azimuth += 30)
      headings.push_back({static_cast<double>(azimuth), elevation});
  }
  const auto eyeAt = [](Heading heading) { return Camera{.heading = heading}.towardsEye(); };
  std::ranges::stable_sort(headings, std::greater(),
                           [&](Heading heading) { return dot(eyeAt(heading), detail.normal); });
  // A thinned mesh only passes near the point.
  const double near = 0.2 * detail.size.value_or(0) + 1e-6 * length(detail.at);
  const auto isClear = [&](Heading heading) {
    const auto hit =
        firstHit(*pane.vertices, pane.surface.triangles, {detail.at, eyeAt(heading) * -1});
    return !hit || dot(hit->point - detail.at, eyeAt(heading)) <= near;
  };
  const auto clear = std::ranges::find_if(headings, isClear);
  return clear == headings.end() ? headings.front() : *clear;
}

}  // namespace lodestone::gui
