#include "core/model/profile_holes.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/text.hpp"
#include "core/model/circles.hpp"
#include "core/model/roundness.hpp"

namespace lodestone {
namespace {

Bounds boundsOf(const Ring& ring) {
  Bounds box;
  for (const Vec2& point : ring) box.include(Vec3{point.x, point.y, 0});
  return box;
}

/// Cutting such a hole out again would take its island too.
bool mayHoldIsland(const Ring& hole, const Profile& profile) {
  const auto isInside = [box = boundsOf(hole)](const Ring& ring) {
    Bounds both = box;
    both.include(boundsOf(ring));
    return both == box;
  };
  return isInside(profile.outline) || std::ranges::any_of(profile.islands, isInside);
}

bool isCircle(const Ring& hole, const Step& plate) {
  return circleThrough(hole) && Roundness(plate).allows(static_cast<double>(hole.size()));
}

std::string nameOf(const Ring& hole, const Step& plate) {
  const std::optional<RingCircle> circle = circleThrough(hole);
  const Vec3 size = boundsOf(hole).size();
  const bool isRound = isCircle(hole, plate);
  return fmt::format(
      "{} in {}",
      isRound ? "Hole ⌀" + formatNumber(2 * circle->radius, 4)
              : fmt::format("Opening {} × {}", formatNumber(size.x, 4), formatNumber(size.y, 4)),
      plate.label());
}

/// Takes the holes out of a step's profile, and returns them as cuts.
History holesOutOf(Step& plate, IdSource& ids) {
  auto* prism = plate.shape ? std::get_if<Extrude>(&*plate.shape) : nullptr;
  // The holes of letters belong to them, and one instance's holes must not cut another.
  if (!prism || plate.kind == "text" || plate.pattern || plate.linked || plate.adapts() ||
      !plate.brep.empty()) {
    return {};
  }
  History cuts;
  for (Ring& hole : std::exchange(prism->profile.holes, {})) {
    if (mayHoldIsland(hole, prism->profile)) {
      prism->profile.holes.push_back(std::move(hole));
      continue;
    }
    const bool isListed =
        !plate.isRoundWith(static_cast<int>(hole.size())) && isCircle(hole, plate);
    cuts.push_back({.id = ids.unique(plate.id + "-hole"),
                    .name = nameOf(hole, plate),
                    .op = Operation::Subtract,
                    .shape = Extrude{{std::move(hole)}, prism->height},
                    .placement = plate.placement,
                    .properties = plate.properties,
                    .round = isListed ? true : plate.round});
  }
  return cuts;
}

void separateIn(History& list, IdSource& ids) {
  for (std::size_t i = 0; i < list.size(); ++i) {
    separateIn(list[i].steps, ids);
    if (i + 1 < list.size() && list[i + 1].linked) continue;
    History cuts = holesOutOf(list[i], ids);
    if (cuts.empty()) continue;
    if (i == 0 && list[i].op == Operation::Add) {
      list.insert(list.begin() + 1, cuts.begin(), cuts.end());
      continue;
    }
    // In a group, the holes go through nothing but their own plate.
    Step group{.id = ids.unique(list[i].id + "-group"),
               .name = list[i].name,
               .op = std::exchange(list[i].op, Operation::Add),
               .steps = std::move(cuts)};
    group.steps.insert(group.steps.begin(), std::move(list[i]));
    list[i] = std::move(group);
  }
}

}  // namespace

void separateProfileHoles(Document& document) {
  IdSource ids(document);
  for (Part& part : document.parts) separateIn(part.history, ids);
}

}  // namespace lodestone
