#include "core/merge/nef_engine.hpp"

#include <map>

#include "core/merge/assembly.hpp"
#include "core/merge/nef_volumes.hpp"
#include "core/merge/sheet.hpp"

namespace lodestone {
namespace {

/// Reads one part's sheets off its Nef polyhedron.
class SheetReader {
 public:
  SheetReader(const Scene& scene, Index part, Nef::Complex complex)
      : scene_(scene), complex_(std::move(complex)) {
    const std::vector<Index> planeOf = planesOfFacets(scene, part, complex_);
    toolsOf_ = toolsOfVolumes(scene, complex_, planeOf);
    for (Index f = 0; f < complex_.facets.size(); ++f) {
      const Index plane = planeOf[f];
      facetsOn_[plane].push_back(f);
      forEachEdge(f, [&](Index a, Index b) { planesAt_[undirected(a, b)].push_back(plane); });
    }
  }

  void fill(std::vector<Sheet>& sheets) const {
    for (const auto& [plane, facets] : facetsOn_) sheets[plane] = sheetOn(plane, facets);
  }

 private:
  static Segment undirected(Index a, Index b) { return {std::min(a, b), std::max(a, b)}; }

  template <class Visit>
  void forEachEdge(Index facet, const Visit& visit) const {
    for (const Loop& loop : complex_.facets[facet].loops) {
      for (std::size_t i = 0; i < loop.size(); ++i) visit(loop[i], loop[(i + 1) % loop.size()]);
    }
  }

  Sheet sheetOn(Index plane, const std::vector<Index>& facets) const {
    std::vector<const Point*> points;
    for (const Index f : facets) {
      forEachEdge(f, [&](Index a, Index) { points.push_back(&complex_.points[a]); });
    }
    std::vector<const Point*> corners = points;
    const std::vector<Index> places = sortPoints(scene_.plane(plane), points);
    std::map<const Point*, Index> placeOf;
    for (Index i = 0; i < corners.size(); ++i) placeOf[corners[i]] = places[i];

    // Region 0 is the part of the plane that is no facet.
    struct Sides {
      Index cutter = noIndex;
      std::array<Index, 2> regions{0, 0};
    };
    std::map<Segment, Sides> sidesOf;
    std::vector<Sheet::Label> labels(1);
    for (const Index f : facets) {
      forEachEdge(f, [&](Index a, Index b) {
        const Index from = placeOf[&complex_.points[a]];
        const Index to = placeOf[&complex_.points[b]];
        Sides& sides = sidesOf[undirected(from, to)];
        sides.regions[from > to] = sizeOf(labels);
        for (const Index other : planesAt_.at(undirected(a, b))) {
          if (other != plane) sides.cutter = other;
        }
      });
      labels.push_back({toolsOf_[complex_.facets[f].above], toolsOf_[complex_.facets[f].below]});
    }

    std::vector<PlanarGraph::Edge> edges;
    std::vector<Index> regionOf;
    for (const auto& [ends, sides] : sidesOf) {
      if (sides.cutter == noIndex) continue;
      edges.push_back({ends[0], ends[1], sides.cutter,
                       leftSide(scene_.plane(plane), scene_.plane(sides.cutter))});
      regionOf.insert(regionOf.end(), sides.regions.begin(), sides.regions.end());
    }
    return sheetOf(scene_, PlanarGraph(scene_, std::move(points), std::move(edges)), regionOf,
                   labels);
  }

  const Scene& scene_;
  Nef::Complex complex_;
  std::map<Index, std::vector<Index>> facetsOn_;
  std::map<Segment, std::vector<Index>> planesAt_;
  std::vector<std::vector<Index>> toolsOf_;
};

}  // namespace

MergedSet mergeWithNef(std::vector<Operand> operands, const Task& task) {
  const Scene scene(std::move(operands));
  std::map<Index, std::vector<Nef>> boundariesOf;
  double unions = 0;
  for (const auto& [body, part] : scene.operands) {
    task.progress("Merging", 0);
    for (const Solid& solid : body->solids) {
      boundariesOf[part].push_back(Nef::ofSurface(solid));
      ++unions;
    }
  }

  std::vector<Sheet> sheets(scene.planes.size());
  double done = 0;
  for (auto& [part, boundaries] : boundariesOf) {
    // The last unions are by far the largest.
    const auto report = [&] { task.progress("Merging", std::pow(++done / unions, 4)); };
    SheetReader(scene, part, Nef::unionOf(std::move(boundaries), report).complex()).fill(sheets);
  }
  MergedSet set = assemble(scene, sheets);
  set.engine = Engine::Nef;
  return set;
}

double expectedNefSeconds(const std::vector<Operand>& operands) {
  // Each face takes part in one union for each doubling, and each overlap adds vertices.
  constexpr double secondsPerFace = 0.0003;
  std::vector<Bounds> boxes;
  double faces = 0;
  for (const Operand& operand : operands) {
    for (const Piece& piece : operand.body->pieces) {
      boxes.push_back(piece.tree.bounds());
      faces += static_cast<double>(piece.faces.size());
    }
  }
  const double work = faces * std::log2(2.0 * static_cast<double>(boxes.size() + 1));
  if (work * secondsPerFace > 1) return work * secondsPerFace;

  const BoxTree tree(boxes);
  double overlaps = 0;
  for (const Operand& operand : operands) {
    for (const Piece& piece : operand.body->pieces) {
      for (const Piece::Side& face : piece.faces) {
        tree.forEachTouching(face.box, [&](Index) { ++overlaps; });
      }
    }
  }
  return (work + overlaps) * secondsPerFace;
}

}  // namespace lodestone
