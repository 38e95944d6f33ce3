#include "core/lod/display.hpp"

#include "core/base/parallel.hpp"
#include "core/geometry/angles.hpp"
#include "core/geometry/triangulation.hpp"

namespace lodestone {
namespace {

/// The corners of a border in sequence, if it is one short loop that is certainly convex.
std::vector<Index> convexLoop(const std::vector<Segment>& border, const MergedSet& set, int axis) {
  constexpr std::size_t longest = 8;
  if (border.size() > longest) return {};
  std::vector<Index> loop{border.front()[0], border.front()[1]};
  while (loop.size() < border.size()) {
    const auto next = std::find_if(border.begin(), border.end(),
                                   [&](const Segment& s) { return s[0] == loop.back(); });
    if (std::find(loop.begin(), loop.end(), (*next)[1]) != loop.end()) return {};
    loop.push_back((*next)[1]);
  }
  for (std::size_t i = 0; i < loop.size() && loop.size() > 3; ++i) {
    const auto at = [&](std::size_t k) { return set.vertices[loop[(i + k) % loop.size()]]; };
    if (orientation(at(0), at(1), at(2), axis) != 1) return {};
  }
  return loop;
}

std::vector<Triangle> trianglesOf(const Model& model, Index facet) {
  const MergedSet& set = *model.set;
  std::vector<Segment> border;
  for (const Index e : model.edgesOfFacet[facet]) {
    const Index from = set.stars[set.edges[e].from].vertex;
    const Index to = set.stars[set.edges[e].to].vertex;
    border.push_back(set.edges[e].left == facet ? Segment{from, to} : Segment{to, from});
  }
  const int axis = set.planes[set.facets[facet].plane].axis;
  const std::vector<Index> loop = convexLoop(border, set, axis);
  if (loop.empty()) {
    return triangulate(border,
                       {[&](Index vertex) { return set.vertices[vertex]; },
                        [&](Index vertex) { return model.exactVertex(vertex); }},
                       axis);
  }
  std::vector<Triangle> fan;
  for (std::size_t i = 2; i < loop.size(); ++i) fan.push_back({loop[0], loop[i - 1], loop[i]});
  return fan;
}

Segment endsOf(const MergedSet& set, Index edge) {
  const Index from = set.stars[set.edges[edge].from].vertex;
  const Index to = set.stars[set.edges[edge].to].vertex;
  return {std::min(from, to), std::max(from, to)};
}

Lists linesOf(const MergedSet& set) {
  std::vector<std::pair<Segment, Index>> byEnds;
  byEnds.reserve(set.edges.size());
  for (Index edge = 0; edge < set.edges.size(); ++edge)
    byEnds.emplace_back(endsOf(set, edge), edge);
  std::sort(byEnds.begin(), byEnds.end());
  std::vector<Index> lineOf(byEnds.size());
  for (Index i = 1; i < byEnds.size(); ++i) {
    lineOf[i] = lineOf[i - 1] + (byEnds[i].first != byEnds[i - 1].first);
  }
  return {lineOf.empty() ? 0 : lineOf.back() + 1, [&](const auto& add) {
            for (Index i = 0; i < byEnds.size(); ++i) add(lineOf[i], byEnds[i].second);
          }};
}

}  // namespace

Display::Display(std::shared_ptr<const Model> model)
    : model_(std::move(model)), firstTriangle_{0}, lines_(linesOf(*model_->set)) {
  std::vector<std::vector<Triangle>> byFacet(model_->set->facets.size());
  parallelFor(byFacet.size(),
              [&](std::size_t f) { byFacet[f] = trianglesOf(*model_, static_cast<Index>(f)); });
  for (const std::vector<Triangle>& triangles : byFacet) {
    triangles_.insert(triangles_.end(), triangles.begin(), triangles.end());
    firstTriangle_.push_back(sizeOf(triangles_));
  }
  for (const Plane& plane : model_->set->planes) normals_.push_back(plane.unitNormal());
}

Frame Display::frameOf(const CellMask& solid) const {
  Frame frame;
  for (Index facet = 0; facet + 1 < firstTriangle_.size(); ++facet) {
    const int facing = model_->facing(facet, solid);
    if (facing == 0) continue;
    for (Index i = firstTriangle_[facet]; i < firstTriangle_[facet + 1]; ++i) {
      const auto [a, b, c] = triangles_[i];
      frame.triangles.push_back(facing > 0 ? Triangle{a, b, c} : Triangle{a, c, b});
      frame.facets.push_back(facet);
    }
  }
  addEdges(solid, frame);
  return frame;
}

void Display::addEdges(const CellMask& solid, Frame& frame) const {
  const MergedSet& set = *model_->set;
  for (Index line = 0; line < lines_.size(); ++line) {
    int faces = 0;
    Vec3 sum;
    for (const Index e : lines_[line]) {
      const int left = model_->facing(set.edges[e].left, solid);
      const int right = model_->facing(set.edges[e].right, solid);
      if (left == right) continue;
      faces += std::abs(left) + std::abs(right);
      sum = sum + normals_[set.stars[set.edges[e].from].plane] * (left + right);
    }
    if (faces == 0) continue;
    const bool isSoft = faces == 2 && dot(sum, sum) > 2 + 2 * smoothCosine;
    (isSoft ? frame.softEdges : frame.creases).push_back(endsOf(set, lines_[line].front()));
  }
}

Index ownerOf(const Model& model, Index facet, const std::vector<bool>& isActive) {
  const std::vector<Index>& above = model.set->cells[model.set->facets[facet].above].tools;
  const std::vector<Index>& below = model.set->cells[model.set->facets[facet].below].tools;
  Index last = noIndex;
  for (auto a = above.rbegin(), b = below.rbegin(); a != above.rend() || b != below.rend();) {
    if (a != above.rend() && b != below.rend() && *a == *b) {
      ++a, ++b;
      continue;
    }
    const Index tool = b == below.rend() || (a != above.rend() && *a > *b) ? *a++ : *b++;
    const Index feature = model.outline.tools[tool].feature;
    if (isActive[feature]) return feature;
    if (last == noIndex) last = feature;
  }
  // In the strict mode an inactive feature leaves its mark too.
  return last;
}

}  // namespace lodestone
