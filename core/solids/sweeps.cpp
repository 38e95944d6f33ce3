#include "core/solids/sweeps.hpp"

#include "core/base/error.hpp"
#include "core/geometry/angles.hpp"
#include "core/geometry/lists.hpp"
#include "core/solids/profiles.hpp"

namespace lodestone {
namespace {

/// For each edge of a ring, the number of the curve that it is part of.
std::vector<Index> curvesOf(const std::vector<RationalVec3>& ring, Index& curveCount) {
  const Index size = sizeOf(ring);
  std::vector<Vec3> directions(size);
  for (Index i = 0; i < size; ++i) {
    directions[i] = normalized(nearestDouble(ring[(i + 1) % size]) - nearestDouble(ring[i]));
  }
  DisjointSets curves(size);
  for (Index i = 0; i < size; ++i) {
    if (dot(directions[i], directions[(i + 1) % size]) > smoothCosine) {
      curves.unite(i, (i + 1) % size);
    }
  }
  std::vector<Index> numbers(size);
  for (Index i = 0; i < size; ++i) numbers[i] = curveCount + curves.find(i);
  curveCount += size;
  return numbers;
}

class Loft {
 public:
  /// A point that does not move, such as one on the axis of a revolution, is made once.
  Loft(const std::vector<Section>& stations, bool closed) : closed_(closed) {
    for (const Section& station : stations) {
      std::vector<Loop>& rings = indices_.emplace_back();
      for (Index r = 0; r < station.size(); ++r) {
        Loop& ring = rings.emplace_back();
        for (Index i = 0; i < station[r].size(); ++i) {
          const bool stays = indices_.size() > 1 && station[r][i] == stations[0][r][i];
          ring.push_back(stays ? indices_[0][r][i] : sizeOf(solid_.points));
          if (!stays) solid_.points.push_back(station[r][i]);
        }
      }
    }
    Index surfaces = 0;
    for (Index r = 0; r < stations[0].size(); ++r) addSides(r, curvesOf(stations[0][r], surfaces));
    if (closed) return;
    solid_.faces.push_back({indices_.back(), surfaces});
    solid_.faces.push_back({indices_.front(), surfaces + 1});
    for (Loop& loop : solid_.faces.back().loops) std::reverse(loop.begin(), loop.end());
  }

  Solid take() { return std::move(solid_); }

 private:
  void addSides(Index r, const std::vector<Index>& surfaces) {
    const Index count = sizeOf(indices_);
    for (Index s = 0; s < (closed_ ? count : count - 1); ++s) {
      const Loop& near = indices_[s][r];
      const Loop& far = indices_[(s + 1) % count][r];
      for (Index i = 0; i < near.size(); ++i) {
        const Index j = (i + 1) % sizeOf(near);
        Loop loop{near[i], near[j]};
        if (far[j] != near[j]) loop.push_back(far[j]);
        if (far[i] != near[i]) loop.push_back(far[i]);
        if (loop.size() >= 3) solid_.faces.push_back({{std::move(loop)}, surfaces[i]});
      }
    }
  }

  bool closed_;
  std::vector<std::vector<Loop>> indices_;
  Solid solid_;
};

template <class Map>
Section mapped(Section section, const Map& map) {
  for (auto& ring : section) {
    for (RationalVec3& point : ring) point = map(point);
  }
  return section;
}

}  // namespace

Section sectionOf(const Profile& profile) {
  Section section;
  for (const Ring& ring : orientedRings(profile)) {
    auto& points = section.emplace_back();
    for (const Vec2& point : ring) points.push_back(decimal(Vec3{point.x, point.y, 0}));
  }
  return section;
}

Solid lofted(const std::vector<Section>& stations, bool closed) {
  return Loft(stations, closed).take();
}

Solid extruded(const Section& section, const Rational& bottom, const Rational& top) {
  const auto at = [&](const Rational& z) {
    return mapped(section, [&](const RationalVec3& p) { return RationalVec3{p.x, p.y, z}; });
  };
  return lofted({at(bottom), at(top)}, false);
}

Solid revolved(const Section& section, double degrees, int segments) {
  if (std::abs(degrees) >= 180.0 * segments) {
    fail("{} segments are too few for a turn of {} degrees", segments, degrees);
  }
  for (const auto& ring : section) {
    for (const RationalVec3& point : ring) {
      if (point.x < 0) fail("the profile crosses the axis: a radius is {}", nearestDouble(point.x));
    }
  }

  const bool closed = std::abs(degrees) == 360;
  std::vector<Section> stations;
  for (int i = 0; i < segments + (closed ? 0 : 1); ++i) {
    const Vec2 toward = direction(degrees * i / segments);
    const Rational cosine = decimal(toward.x);
    const Rational sine = decimal(toward.y);
    stations.push_back(mapped(section, [&](const RationalVec3& p) {
      return RationalVec3{p.x * cosine, p.x * sine, p.y};
    }));
  }
  Solid solid = lofted(stations, closed);
  // (radius, z) is anticlockwise seen from -y, which is behind a positive turn.
  if (degrees > 0) solid.turnInsideOut();
  return solid;
}

}  // namespace lodestone
