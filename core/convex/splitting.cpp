// The planes worth trying are those of the faces that look out over most of the air in the hull,
// and, for what is curved, a few across each of the chunk's main directions.

#include <map>

#include "core/convex/chunk.hpp"

namespace lodestone::convex {
namespace {

constexpr std::size_t facesToTry = 10;
constexpr int crossCuts = 3;
constexpr int refinements = 3;

/// The sights that look over air inside the hull, each only as far as that.
std::vector<Sight> hollowSights(const Chunk& chunk) {
  const std::vector<Wall> walls = wallsOf(chunk.hull);
  const double shallow = 1e-3 * length(chunk.box.size());
  std::vector<Sight> hollow;
  for (Sight sight : chunk.sights) {
    for (auto wall = walls.begin(); wall != walls.end() && sight.reach > shallow; ++wall) {
      const double slope = dot(wall->normal, sight.wall.normal);
      if (slope > 1e-9) sight.reach = std::min(sight.reach, -wall->heightOf(sight.point) / slope);
    }
    if (sight.reach > shallow) hollow.push_back(sight);
  }
  return hollow;
}

double airHiddenBy(const Wall& cut, const std::vector<Sight>& sights) {
  double air = 0;
  for (const Sight& sight : sights) {
    const double distance = -cut.heightOf(sight.point) / dot(cut.normal, sight.wall.normal);
    if (distance >= 0 && distance < sight.reach) air += sight.area * (sight.reach - distance);
  }
  return air;
}

std::vector<Wall> facesOverMostAir(const std::vector<Sight>& sights) {
  std::map<Index, Split> byFace;
  for (const Sight& sight : sights) {
    byFace.try_emplace(sight.face, Split{sight.wall}).first->second.worth +=
        sight.area * sight.reach;
  }
  std::vector<Split> faces;
  faces.reserve(byFace.size());
  for (const auto& [face, split] : byFace) faces.push_back(split);
  std::ranges::stable_sort(faces, std::greater(), &Split::worth);
  std::vector<Wall> walls(std::min(faces.size(), facesToTry));
  for (std::size_t i = 0; i < walls.size(); ++i) walls[i] = faces[i].cut;
  return walls;
}

/// The coordinate axes, and a frame of the hull's largest faces if that is another.
std::vector<Vec3> mainDirections(const Mesh& hull) {
  std::vector<Vec3> directions{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  const std::vector<Wall> walls = wallsOf(hull);
  const auto second = std::ranges::find_if(
      walls, [&](const Wall& wall) { return std::abs(dot(wall.normal, walls[0].normal)) < 0.5; });
  if (second == walls.end()) return directions;
  const Vec3 along = normalized(cross(walls[0].normal, second->normal));
  for (const Vec3& direction : {walls[0].normal, along, cross(along, walls[0].normal)}) {
    if (std::abs(direction[dominantAxis(direction)]) < 0.98) directions.push_back(direction);
  }
  return directions;
}

class Splitter {
 public:
  Splitter(const Chunk& chunk, double foresight, const Tariff& tariff)
      : chunk_(chunk), tariff_(tariff), foresight_(foresight), sights_(hollowSights(chunk)) {}

  std::optional<Split> best() {
    for (const Wall& cut : tariff_.cutsAlongPassages(chunk_.hull, chunk_.part)) consider(cut);
    mustUnblock_ = chunk_.price.blockage > 0 && best_;
    if (sights_.empty() && chunk_.solid.volume() > 0.995 * chunk_.price.volume) return best_;
    for (const Wall& cut : facesOverMostAir(sights_)) consider(cut);
    for (const Wall& cut : chunk_.cuts) consider(cut);

    double step = 0;
    for (const Vec3& direction : mainDirections(chunk_.hull)) {
      double low = Bounds::infinity, high = -low;
      for (const Vec3& point : chunk_.hull.vertices) {
        low = std::min(low, dot(direction, point));
        high = std::max(high, dot(direction, point));
      }
      const double spacing = (high - low) / (crossCuts + 1);
      for (int i = 1; i <= crossCuts; ++i) {
        if (consider({direction, low + i * spacing})) step = spacing;
      }
    }
    for (int i = 0; i < refinements && step > 0 && best_; ++i) {
      const Wall cut = best_->cut;
      step /= 2;
      if (!consider({cut.normal, cut.offset - step})) consider({cut.normal, cut.offset + step});
    }
    return best_;
  }

 private:
  /// Returns whether it is the best so far.
  bool consider(const Wall& cut) {
    const double size = length(chunk_.box.size());
    for (const Wall& known : tried_) {
      const double sign = dot(known.normal, cut.normal);
      if (std::abs(sign) > 1 - 1e-12 && std::abs(known.offset - sign * cut.offset) < 1e-7 * size)
        return false;
    }
    tried_.push_back(cut);

    std::array<Tariff::Price, 2> prices;
    for (int side = 0; side < 2; ++side) {
      const Mesh hull =
          tariff_.roughHullOf(chunk_.solid.pointsInside(side == 0 ? cut : opposite(cut)));
      prices[side] = tariff_.priceOf(hull, chunk_.part);
      if (prices[side].volume < 1e-4 * chunk_.price.volume) return false;
    }
    double worth = chunk_.price.volume - prices[0].volume - prices[1].volume;
    if (foresight_ > 0) worth += foresight_ * airHiddenBy(cut, sights_);
    if (const double blockage = chunk_.price.blockage; blockage > 0) {
      if (mustUnblock_ && prices[0].blockage + prices[1].blockage > 0.7 * blockage) return false;
      // Clearing a passage comes before all else, and halving a blockage is a step towards that.
      const double left =
          std::pow(prices[0].blockage / blockage, 2) + std::pow(prices[1].blockage / blockage, 2);
      worth += 100 * chunk_.price.volume * (1 - left);
    }
    if (best_ && worth <= best_->worth + 1e-6 * chunk_.price.volume) return false;
    best_ = {cut, worth};
    return true;
  }

  const Chunk& chunk_;
  const Tariff& tariff_;
  double foresight_;
  std::vector<Sight> sights_;
  std::vector<Wall> tried_;
  std::optional<Split> best_;
  /// Slices across a passage would share out its blockage for ever, so a cut that is not along one
  /// has to clear some of it.
  bool mustUnblock_ = false;
};

}  // namespace

std::optional<Split> bestSplit(const Chunk& chunk, double foresight, const Tariff& tariff) {
  return Splitter(chunk, foresight, tariff).best();
}

}  // namespace lodestone::convex
