#include "core/convex/polytope.hpp"

#include "core/geometry/lists.hpp"

namespace lodestone::convex {

std::vector<FlatFace> flatFacesOf(const Mesh& mesh) {
  // Planes that agree to five digits are one. A pair that this parts only leaves a needless edge.
  const Bounds box = mesh.bounds();
  const double size = length(box.size());
  std::vector<std::pair<std::array<long, 4>, Index>> keyed;
  for (Index t = 0; t < mesh.triangles.size(); ++t) {
    const Corners corners = mesh.cornersOf(mesh.triangles[t]);
    const Vec3 n = normalized(areaVector(corners)) * 1e5;
    const double offset = dot(n, corners[0] - box.center()) * 100 / size;
    keyed.push_back(
        {{std::lround(n.x), std::lround(n.y), std::lround(n.z), std::lround(offset)}, t});
  }
  std::ranges::sort(keyed);

  std::vector<FlatFace> faces;
  double largest = 0;
  for (std::size_t i = 0; i < keyed.size(); ++i) {
    if (i == 0 || keyed[i].first != keyed[i - 1].first) {
      faces.emplace_back();
      largest = 0;
    }
    const Corners corners = mesh.cornersOf(mesh.triangles[keyed[i].second]);
    const double area = length(areaVector(corners)) / 2;
    faces.back().area += area;
    faces.back().triangles.push_back(keyed[i].second);
    if (area <= largest) continue;
    largest = area;
    const Vec3 normal = normalized(areaVector(corners));
    faces.back().wall = {normal, dot(normal, corners[0])};
  }
  std::ranges::stable_sort(faces, std::greater(), &FlatFace::area);
  return faces;
}

std::vector<Wall> wallsOf(const Mesh& hull) {
  std::vector<Wall> walls;
  const double least = 1e-9 * hull.area();
  for (const FlatFace& face : flatFacesOf(hull)) {
    if (face.area > least) walls.push_back(face.wall);
  }
  return walls;
}

Vec3 squareTo(const Vec3& direction) {
  Vec3 axis;
  axis[(dominantAxis(direction) + 1) % 3] = 1;
  return normalized(cross(direction, axis));
}

Polytope::Polytope(const Mesh& mesh, double tolerance)
    : points_(mesh.vertices), tolerance_(tolerance) {
  std::vector<Segment> edges;
  for (const FlatFace& face : flatFacesOf(mesh)) {
    edges.clear();
    for (const Index t : face.triangles) {
      const auto [a, b, c] = mesh.triangles[t];
      edges.insert(edges.end(), {{a, b}, {b, c}, {c, a}});
    }
    std::ranges::sort(edges);
    for (const auto& [from, to] : edges) {
      if (!std::ranges::binary_search(edges, Segment{to, from})) edges_.push_back({from, to});
    }
    endFace();
  }
}

void Polytope::endFace() {
  if (edges_.size() > (faceEnds_.empty() ? 0 : faceEnds_.back()))
    faceEnds_.push_back(sizeOf(edges_));
}

double Polytope::volume() const {
  double sum = 0;
  Index first = 0;
  for (const Index end : faceEnds_) {
    const Vec3& corner = points_[edges_[first][0]];
    for (; first < end; ++first) {
      sum += dot(corner - points_[0],
                 areaVector({corner, points_[edges_[first][0]], points_[edges_[first][1]]}));
    }
  }
  return sum / 6;
}

void Polytope::append(const Polytope& other) {
  const Index firstPoint = sizeOf(points_), firstEdge = sizeOf(edges_);
  points_.insert(points_.end(), other.points_.begin(), other.points_.end());
  for (const auto& [from, to] : other.edges_)
    edges_.push_back({firstPoint + from, firstPoint + to});
  for (const Index end : other.faceEnds_) faceEnds_.push_back(firstEdge + end);
  tolerance_ = other.tolerance_;
}

/// A point in the plane counts as outside, so a face in it goes, whichever way it looks.
std::vector<double> Polytope::heightsOver(const Wall& wall) const {
  std::vector<double> heights(points_.size());
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const double height = wall.heightOf(points_[i]);
    heights[i] = std::abs(height) <= tolerance_ ? 0 : height;
  }
  return heights;
}

Vec3 Polytope::crossing(Index in, Index out, const std::vector<double>& heights) const {
  return points_[out] +
         (points_[in] - points_[out]) * (heights[out] / (heights[out] - heights[in]));
}

std::vector<Vec3> Polytope::pointsInside(const Wall& wall) const {
  const std::vector<double> heights = heightsOver(wall);
  std::vector<Vec3> inside;
  inside.reserve(points_.size());
  for (std::size_t i = 0; i < heights.size(); ++i) {
    if (heights[i] < 0) inside.push_back(points_[i]);
  }
  for (const auto& [from, to] : edges_) {
    if (heights[from] < 0 && heights[to] >= 0) inside.push_back(crossing(from, to, heights));
  }
  return inside;
}

/// Where a face's edges leave the inside, a new edge leads along the cut to where they come back.
/// The same edges, reversed, are the new face.
Polytope Polytope::inside(const Wall& wall) const {
  const std::vector<double> heights = heightsOver(wall);
  Polytope result;
  result.tolerance_ = tolerance_;
  result.points_.reserve(points_.size() + 16);
  result.edges_.reserve(edges_.size() + 32);
  result.faceEnds_.reserve(faceEnds_.size() + 1);
  std::vector<Index> numberOf(points_.size(), noIndex);
  const auto keep = [&](Index point) {
    if (numberOf[point] == noIndex) {
      numberOf[point] = sizeOf(result.points_);
      result.points_.push_back(points_[point]);
    }
    return numberOf[point];
  };
  // The crossings of the edges from each point inside, as linked lists.
  struct Crossing {
    Index out, point, next;
  };
  thread_local std::vector<Crossing> crossings;
  thread_local std::vector<Index> firstCrossing, exits, entries;
  thread_local std::vector<Segment> cap;
  crossings.clear();
  cap.clear();
  firstCrossing.assign(points_.size(), noIndex);
  const auto cut = [&](Index in, Index out) {
    if (heights[out] == 0) return keep(out);
    for (Index c = firstCrossing[in]; c != noIndex; c = crossings[c].next) {
      if (crossings[c].out == out) return crossings[c].point;
    }
    crossings.push_back({out, sizeOf(result.points_), firstCrossing[in]});
    firstCrossing[in] = sizeOf(crossings) - 1;
    result.points_.push_back(crossing(in, out, heights));
    return crossings.back().point;
  };

  Index e = 0;
  for (const Index end : faceEnds_) {
    for (; e < end; ++e) {
      const auto [from, to] = edges_[e];
      if (heights[from] >= 0 && heights[to] >= 0) continue;
      result.edges_.push_back({heights[from] < 0 ? keep(from) : entries.emplace_back(cut(to, from)),
                               heights[to] < 0 ? keep(to) : exits.emplace_back(cut(from, to))});
    }
    if (exits.size() > 1) {
      Bounds line;
      for (const Index point : exits) line.include(result.points_[point]);
      for (const Index point : entries) line.include(result.points_[point]);
      const auto along = [&, axis = dominantAxis(line.size())](Index p) {
        return result.points_[p][axis];
      };
      std::ranges::sort(exits, {}, along);
      std::ranges::sort(entries, {}, along);
    }
    for (std::size_t i = 0; i < std::min(exits.size(), entries.size()); ++i) {
      if (exits[i] == entries[i]) continue;
      result.edges_.push_back({exits[i], entries[i]});
      cap.push_back({entries[i], exits[i]});
    }
    exits.clear();
    entries.clear();
    result.endFace();
  }
  result.edges_.insert(result.edges_.end(), cap.begin(), cap.end());
  result.endFace();
  return result;
}

Polytope Polytope::inside(const std::vector<Wall>& walls) const {
  for (const Wall& wall : walls) {
    const auto isOutside = [&](const Vec3& point) { return wall.heightOf(point) >= -tolerance_; };
    if (std::ranges::all_of(points_, isOutside)) return {};
  }
  Polytope result = *this;
  for (const Wall& wall : walls) {
    const auto isOutside = [&](const Vec3& point) { return wall.heightOf(point) > tolerance_; };
    if (std::ranges::any_of(result.points_, isOutside)) result = result.inside(wall);
    if (result.empty()) break;
  }
  return result;
}

}  // namespace lodestone::convex
