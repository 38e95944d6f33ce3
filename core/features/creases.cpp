#include "core/features/creases.hpp"

#include "core/geometry/angles.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {

Creases::Creases(const Model& model, const CellMask& solid) : solid_(exactSolidOf(model, solid)) {
  std::map<std::pair<Index, int>, Index> faceOf;
  std::multimap<Segment, Index> faceLeftOf;
  for (Face& triangle : solid_.faces) {
    const Plane& plane = model.set->planes[triangle.surface];
    const int facing = sgn(solid_.normalOf(triangle)[plane.axis]);
    const auto [entry, isNew] = faceOf.try_emplace({triangle.surface, facing}, sizeOf(normals_));
    if (isNew) {
      const RationalVec3 normal{plane.h[0], plane.h[1], plane.h[2]};
      normals_.push_back(normal * (facing / normal[plane.axis]));
    }
    triangle.surface = entry->second;
    forEachEdge(triangle, [&](Index a, Index b) {
      faceLeftOf.emplace(Segment{a, b}, triangle.surface);
    });
  }
  for (const auto& [ends, left] : faceLeftOf) {
    const Segment back{ends[1], ends[0]};
    if (faceLeftOf.count(back) != 1) continue;
    const Index right = faceLeftOf.find(back)->second;
    if (right != left) byStart_.emplace(ends[0], Crease{ends[0], ends[1], left, right});
  }
}

bool Creases::isConvex(const Crease& crease) const {
  return dot(cross(normal(crease.left), normal(crease.right)),
             point(crease.to) - point(crease.from)) > 0;
}

double Creases::cosineOf(const Crease& crease) const {
  return dot(normalized(nearestDouble(normal(crease.left))),
             normalized(nearestDouble(normal(crease.right))));
}

double Creases::distance(const Crease& crease, const Vec3& to) const {
  const Vec3 start = nearestDouble(point(crease.from));
  const Vec3 along = nearestDouble(point(crease.to)) - start;
  const double share = along == Vec3{} ? 0 : dot(to - start, along) / dot(along, along);
  return length(start + along * std::clamp(share, 0.0, 1.0) - to);
}

const Creases::Crease* Creases::nearest(const Vec3& to) const {
  const std::vector<const Crease*> all = allNearest(to);
  return all.empty() ? nullptr : all.front();
}

std::vector<const Creases::Crease*> Creases::allNearest(const Vec3& to) const {
  std::vector<std::pair<double, const Crease*>> sharp;
  for (const auto& [start, crease] : byStart_) {
    if (crease.from > crease.to || cosineOf(crease) > smoothCosine) continue;
    if (const double away = distance(crease, to); away < Bounds::infinity) {
      sharp.emplace_back(away, &crease);
    }
  }
  if (sharp.empty()) return {};
  const auto [least, first] = std::ranges::min(sharp, {}, [](auto& entry) { return entry.first; });
  const double reach = least + 1e-9 * (1 + length(to));
  std::vector all{first};
  for (const auto& [away, crease] : sharp) {
    if (crease != first && away <= reach) all.push_back(crease);
  }
  return all;
}

std::vector<Creases::Crease> Creases::borderFrom(const Crease& first) const {
  constexpr double sameAngle = 1e-3;
  std::vector<Crease> border{first};
  while (border.back().to != first.from) {
    const auto [begin, end] = byStart_.equal_range(border.back().to);
    const auto next =
        std::find_if(begin, end, [&](auto& entry) { return entry.second.left == first.left; });
    if (next == end || border.size() > byStart_.size() ||
        isConvex(next->second) != isConvex(first) ||
        std::abs(cosineOf(next->second) - cosineOf(first)) > sameAngle) {
      return {};
    }
    border.push_back(next->second);
  }
  return border;
}

std::vector<Creases::Crease> Creases::rimThrough(const Crease& crease) const {
  const std::vector<Crease> left = borderFrom(crease);
  const std::vector<Crease> right = borderFrom({crease.to, crease.from, crease.right, crease.left});
  if (left.size() != right.size()) return left.size() > right.size() ? left : right;
  // Of two equal borders, as on a box, a person means the one that lies flatter.
  const auto height = [&](Index face) {
    return std::abs(normalized(nearestDouble(normal(face))).z);
  };
  return height(crease.left) >= height(crease.right) ? left : right;
}

std::vector<Index> Creases::facesAt(Index at) const {
  std::vector<Index> faces;
  for (auto [entry, end] = byStart_.equal_range(at); entry != end; ++entry) {
    faces.insert(faces.end(), {entry->second.left, entry->second.right});
  }
  sortUnique(faces);
  return faces;
}

double Creases::extent(Index face, const Vec3& from, const Vec3& direction) const {
  double furthest = 0;
  for (const auto& [start, crease] : byStart_) {
    if (crease.left != face) continue;
    furthest = std::max(furthest, dot(nearestDouble(point(start)) - from, direction));
  }
  return furthest / dot(direction, direction);
}

}  // namespace lodestone
