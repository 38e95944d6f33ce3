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
  /// With a `ceiling`, the halves must block nothing and cost less than that.
  Splitter(const Chunk& chunk, double foresight, const Tariff& tariff,
           std::optional<double> ceiling = {})
      : chunk_(chunk),
        tariff_(tariff),
        foresight_(foresight),
        ceiling_(ceiling),
        sights_(hollowSights(chunk)) {}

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

    std::array<Mesh, 2> hulls;
    double volume = 0;
    for (int side = 0; side < 2; ++side) {
      hulls[side] = tariff_.roughHullOf(chunk_.solid.pointsInside(side == 0 ? cut : opposite(cut)));
      const double its = hulls[side].volume();
      if (its < 1e-4 * hullVolume_) return false;
      volume += its;
    }
    const double credit =
        chunk_.price.volume + (foresight_ > 0 ? foresight_ * airHiddenBy(cut, sights_) : 0);
    const double toBeat = best_ ? best_->worth + 1e-6 * chunk_.price.volume : -Bounds::infinity;
    const bool unblocks = chunk_.price.blockage > 0 && !ceiling_;
    const double limit = std::min(credit - toBeat, ceiling_.value_or(Bounds::infinity));
    // Passages are dear to price, and only add to the volume.
    if (!unblocks && volume >= limit) return false;
    const double price = unblocks ? priceOfUnblocking(hulls)
                                  : tariff_.priceIfClear(hulls[0], chunk_.part) +
                                        tariff_.priceIfClear(hulls[1], chunk_.part);
    if (price >= limit) return false;
    best_ = {cut, credit - price};
    return true;
  }

  /// Clearing a passage comes before all else, and halving a blockage is a step towards that.
  double priceOfUnblocking(const std::array<Mesh, 2>& hulls) const {
    double price = 0, left = 0;
    for (const Mesh& hull : hulls) {
      const Tariff::Price its = tariff_.priceOf(hull, chunk_.part);
      const double share = its.blockage / chunk_.price.blockage;
      price += its.volume + 100 * chunk_.price.volume * share * share;
      left += share;
    }
    return mustUnblock_ && left > 0.7 ? Bounds::infinity : price;
  }

  const Chunk& chunk_;
  const Tariff& tariff_;
  double foresight_;
  std::optional<double> ceiling_;
  double hullVolume_ = chunk_.hull.volume();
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

std::optional<Split> bestClearSplit(const Chunk& chunk, double price, const Tariff& tariff) {
  return Splitter(chunk, 0, tariff, price).best();
}

}  // namespace lodestone::convex
