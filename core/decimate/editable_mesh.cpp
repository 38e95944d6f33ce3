#include "core/decimate/editable_mesh.hpp"

#include "core/base/parallel.hpp"
#include "core/geometry/lists.hpp"
#include "core/io/mesh/rounding.hpp"

namespace lodestone::decimation {
namespace {

/// Also true of a triangle that is so nearly flat that a writer would remove it.
bool lacksArea(const Corners& t) {
  const Vec3 area = areaVector(t), size = boxAround(t).size();
  return dot(area, area) <= 0x1p-80 * dot(size, size) * dot(size, size);
}

}  // namespace

EditableMesh::EditableMesh(const std::vector<Mesh>& parts, bool isSingle, double resolution)
    : isSingle_(isSingle), resolution_(resolution) {
  for (const Mesh& part : parts) {
    const Index first = vertexEnd();
    vertices_.insert(vertices_.end(), part.vertices.begin(), part.vertices.end());
    partOf_.resize(vertices_.size(), sizeOf(partSizes_));
    for (const auto& [a, b, c] : part.triangles) {
      triangles_.push_back({first + a, first + b, first + c});
    }
    partSizes_.push_back(part.triangles.size());
  }
  triangleCount_ = triangles_.size();
  meets_.resize(parts.size() * parts.size());
  for (Index part = 0; part < parts.size(); ++part) meets_[pairOf(part, part)] = true;
  around_.resize(vertices_.size());
  for (std::vector<Index>& triangles : around_) triangles.reserve(8);
  for (Index t = 0; t < triangleEnd(); ++t) {
    for (const Index vertex : triangles_[t]) around_[vertex].push_back(t);
  }
}

std::vector<Mesh> EditableMesh::parts() const {
  std::vector<Mesh> meshes(partSizes_.size());
  std::vector<Index> numberOf(vertices_.size());
  for (Index vertex = 0; vertex < vertexEnd(); ++vertex) {
    if (around_[vertex].empty()) continue;
    numberOf[vertex] = sizeOf(meshes[partOf_[vertex]].vertices);
    meshes[partOf_[vertex]].vertices.push_back(vertices_[vertex]);
  }
  for (const auto& [a, b, c] : triangles_) {
    if (a != noIndex)
      meshes[partOf_[a]].triangles.push_back({numberOf[a], numberOf[b], numberOf[c]});
  }
  return meshes;
}

Index EditableMesh::leftOf(Index from, Index to) const {
  for (const Index t : around_[around_[from].size() <= around_[to].size() ? from : to]) {
    if (hasEdge(triangles_[t], from, to)) return t;
  }
  return noIndex;
}

Vec3 EditableMesh::rounded(const Vec3& point) const {
  return isSingle_ ? mesh::asFloats(point) : point;
}

Vec3 EditableMesh::shifted(Index vertex, const Vec3& shift) const {
  Vec3 point = vertices_[vertex];
  for (int axis = 0; axis < 3; ++axis) {
    if (std::abs(shift[axis]) >= resolution_ / 2) point[axis] += shift[axis];
  }
  return rounded(point);
}

bool EditableMesh::planCollapse(Index kept, Index gone, Edit& edit) const {
  // The ends may have no neighbour in common but the tips of the two triangles between them.
  int common = 0;
  for (const Index t : around_[gone]) common += leftOf(after(t, gone), kept) != noIndex;
  if (common != 2 || around_[kept].size() + around_[gone].size() == 6) return false;

  edit.vertex = kept;
  edit.removed.clear();
  edit.added.clear();
  for (const auto& [end, other] : {std::pair(kept, gone), std::pair(gone, kept)}) {
    for (const Index t : around_[end]) {
      if (hasCorner(triangles_[t], other)) continue;
      const Index next = after(t, end);
      edit.removed.push_back(t);
      edit.added.push_back({kept, next, after(t, next)});
    }
  }
  edit.removed.insert(edit.removed.end(), {leftOf(kept, gone), leftOf(gone, kept)});
  return true;
}

bool EditableMesh::planFlip(Index from, Index to, Edit& edit) const {
  const Index left = leftOf(from, to), right = leftOf(to, from);
  const Index leftTip = after(left, to), rightTip = after(right, from);
  edit.removed = {left, right};
  edit.added = {{leftTip, from, rightTip}, {leftTip, rightTip, to}};
  edit.vertex = leftTip;
  edit.position = vertices_[leftTip];
  return leftTip != rightTip && leftOf(leftTip, rightTip) == noIndex;
}

void EditableMesh::planMove(Index vertex, Edit& edit) const {
  edit.vertex = vertex;
  edit.position = vertices_[vertex];
  edit.removed = around_[vertex];
  edit.added.clear();
  for (const Index t : edit.removed) edit.added.push_back(triangles_[t]);
}

/// The old and new triangles together are closed, so they bound the tetrahedra from any one point
/// to each of them.
Sweep EditableMesh::sweepOf(const Edit& edit) const {
  Sweep sweep;
  const auto add = [&](const Corners& t, double sign) {
    const Vec3& apex = edit.position;
    const double volume = sign * dot(areaVector(t), apex - t[0]);
    if (volume >= 0) {
      sweep.gained += volume / 6;
      return;
    }
    double widest = 0;
    for (const Corners& face :
         {t, Corners{apex, t[0], t[1]}, Corners{apex, t[1], t[2]}, Corners{apex, t[2], t[0]}}) {
      widest = std::max(widest, dot(areaVector(face), areaVector(face)));
    }
    if (volume * volume > resolution_ * resolution_ * widest) sweep.lost -= volume / 6;
  };
  for (const Index t : edit.removed) add(cornersOf(t), 1);
  for (const Triangle& t : edit.added) {
    if (!hasCorner(t, edit.vertex)) add(cornersAfter(edit, t), -1);
  }
  return sweep;
}

template <class Visit>
void EditableMesh::forEachNear(const Bounds& box, Index part, const Visit& visit) const {
  index_.value().forEachTouching(box, [&](Index t, const Bounds& its) {
    if (t < triangleEnd()) {
      return !meets_[pairOf(part, partOf_[triangles_[t][0]])] ||
             visit(t, PlacedTriangle{triangles_[t], cornersOf(t)}, its);
    }
    const Obstacle& obstacle = obstacles_[t - triangleEnd()];
    return obstacle.part != part ||
           visit(t, PlacedTriangle{{noIndex, noIndex, noIndex}, obstacle.corners}, its);
  });
}

std::vector<Index> EditableMesh::trianglesNear(const Bounds& box, Index vertex) const {
  std::vector<Index> found;
  forEachNear(box, partOf_[vertex], [&](Index t, const PlacedTriangle&, const Bounds&) {
    if (t < triangleEnd()) found.push_back(t);
    return true;
  });
  return found;
}

std::size_t EditableMesh::contactsAfter(const Edit& edit, std::size_t most) const {
  thread_local std::vector<std::pair<PlacedTriangle, Bounds>> added;
  added.clear();
  std::size_t contacts = 0;
  const auto meet = [&](const PlacedTriangle& other, const Bounds& box) {
    for (const auto& [own, ownBox] : added) {
      if (contacts < most && ownBox.touches(box) && areInContact(own, other)) ++contacts;
    }
  };

  Bounds all;
  for (const Triangle& t : edit.added) {
    const PlacedTriangle placed{t, cornersAfter(edit, t)};
    if (lacksArea(placed.corners)) {
      ++contacts;
      continue;
    }
    const Bounds box = boxAround(placed.corners);
    meet(placed, box);
    added.emplace_back(placed, box);
    all.include(box);
  }
  forEachNear(all, partOf_[triangles_[edit.removed.front()][0]],
              [&](Index t, const PlacedTriangle& other, const Bounds& box) {
                if (std::ranges::find(edit.removed, t) == edit.removed.end()) meet(other, box);
                return contacts < most;
              });
  return std::min(contacts, most);
}

void EditableMesh::apply(const Edit& edit) {
  const Index part = partOf_[triangles_[edit.removed.front()][0]];
  if (edit.vertex == vertexEnd()) {
    vertices_.emplace_back();
    around_.emplace_back();
    partOf_.push_back(part);
  }
  vertices_[edit.vertex] = edit.position;
  for (std::size_t i = 0; i < edit.removed.size(); ++i) {
    const Index t = edit.removed[i];
    const bool stays = i < edit.added.size();
    const Triangle now = stays ? edit.added[i] : Triangle{noIndex, noIndex, noIndex};
    for (const Index vertex : triangles_[t]) {
      if (!hasCorner(now, vertex)) std::erase(around_[vertex], t);
    }
    for (const Index vertex : now) {
      if (stays && !hasCorner(triangles_[t], vertex)) around_[vertex].push_back(t);
    }
    triangles_[t] = now;
    if (index_) index_->update(t, stays ? boxAround(cornersOf(t)) : Bounds());
  }
  triangleCount_ -= edit.removed.size() - edit.added.size();
  partSizes_[part] -= edit.removed.size() - edit.added.size();
  if (index_ && 2 * triangleCount_ < countWhenIndexed_) trackContacts();
}

Index EditableMesh::split(Index vertex, Index first, Index last) {
  const Index twin = vertexEnd();
  vertices_.push_back(vertices_[vertex]);
  partOf_.push_back(partOf_[vertex]);
  around_.emplace_back();
  for (Index next = first; next != last;) {
    const Index t = leftOf(vertex, next);
    next = after(t, next);
    std::ranges::replace(triangles_[t], vertex, twin);
    std::erase(around_[vertex], t);
    around_[twin].push_back(t);
  }
  for (const Triangle& filler : {Triangle{vertex, first, twin}, Triangle{twin, last, vertex}}) {
    for (const Index corner : filler) around_[corner].push_back(triangleEnd());
    triangles_.push_back(filler);
  }
  triangleCount_ += 2;
  partSizes_[partOf_[vertex]] += 2;
  index_.reset();
  return twin;
}

void EditableMesh::trackContacts() {
  std::vector<Bounds> boxes(triangles_.size());
  for (Index t = 0; t < triangleEnd(); ++t) {
    if (!isGone(t)) boxes[t] = boxAround(cornersOf(t));
  }
  for (const Obstacle& obstacle : obstacles_) boxes.push_back(boxAround(obstacle.corners));
  index_.emplace(boxes);
  countWhenIndexed_ = triangleCount_;
}

void EditableMesh::keepPartsApart() {
  if (partSizes_.size() < 2) return;
  meets_.assign(meets_.size(), true);
  for (Index t = 0; t < triangleEnd(); ++t) {
    if (isGone(t) || lacksArea(cornersOf(t))) continue;
    const PlacedTriangle own{triangles_[t], cornersOf(t)};
    const Index part = partOf_[own.vertices[0]];
    forEachNear(boxAround(own.corners), part,
                [&](Index u, const PlacedTriangle& other, const Bounds&) {
                  const Index its = u < triangleEnd() ? partOf_[other.vertices[0]] : part;
                  if (its != part && areInContact(own, other)) {
                    meets_[pairOf(part, its)] = meets_[pairOf(its, part)] = false;
                  }
                  return true;
                });
  }
}

void EditableMesh::avoid(const std::vector<Mesh>& obstacles) {
  obstacles_.clear();
  for (Index part = 0; part < obstacles.size(); ++part) {
    for (const Triangle& triangle : obstacles[part].triangles) {
      const Corners corners = obstacles[part].cornersOf(triangle);
      if (!isFlat(corners)) obstacles_.push_back({corners, part});
    }
  }
  trackContacts();
}

std::vector<Index> EditableMesh::faults() const {
  constexpr Index batch = 2048;
  std::vector<std::vector<Index>> found(triangleEnd() / batch + 1);
  parallelFor(found.size(), [&](std::size_t k) {
    for (auto t = static_cast<Index>(k * batch); t < triangleEnd() && t / batch == k; ++t) {
      if (isGone(t)) continue;
      const PlacedTriangle own{triangles_[t], cornersOf(t)};
      if (lacksArea(own.corners)) found[k].push_back(t);
      forEachNear(boxAround(own.corners), partOf_[own.vertices[0]],
                  [&](Index u, const PlacedTriangle& other, const Bounds&) {
                    if (u <= t || !areInContact(own, other)) return true;
                    found[k].insert(found[k].end(), {t, u < triangleEnd() ? u : t});
                    return true;
                  });
    }
  });
  std::vector<Index> all;
  for (const std::vector<Index>& some : found) all.insert(all.end(), some.begin(), some.end());
  sortUnique(all);
  return all;
}

}  // namespace lodestone::decimation
