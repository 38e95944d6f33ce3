#include "core/merge/nef_engine.hpp"

#include <map>

#include "core/base/error.hpp"
#include "core/merge/assembly.hpp"
#include "core/merge/nef.hpp"
#include "core/merge/sheet.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone {
namespace {

/// How often each tool winds around a volume; tools that do not are left out.
using ToolWindings = std::map<Index, int>;

/// Whether a face holds the region just up (+1) or down (-1) from a point in its plane.
bool covers(const Piece& piece, const Piece::Side& face, const Point& point, int direction) {
  if (!face.box.touches({point.rounded, point.rounded})) return false;
  bool inside = false;
  for (const Loop& loop : face.loops) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Point& a = piece.points[loop[i]];
      const Point& b = piece.points[loop[(i + 1) % loop.size()]];
      const int forwards = compareIn(face.plane, point, a);
      if (forwards * compareIn(face.plane, b, point) <= 0) continue;
      if (forwards * orientation(a, b, point, face.plane.axis) == -direction) inside = !inside;
    }
  }
  return inside;
}

/// Reads one part's sheets off its Nef polyhedron.
class SheetReader {
 public:
  SheetReader(const Scene& scene, Index part, Nef::Complex complex)
      : scene_(scene), complex_(std::move(complex)) {
    for (Index f = 0; f < complex_.facets.size(); ++f) {
      const Index plane = scene.indexOf(complex_.facets[f].plane, part);
      if (plane == noIndex) fail("the Nef polyhedron has a facet that no tool has");
      planeOf_.push_back(plane);
      facetsOn_[plane].push_back(f);
      forEachEdge(f, [&](Index a, Index b) { planesAt_[undirected(a, b)].push_back(plane); });
    }
    labelVolumes();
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

  /// Going down (+1) or up (-1) through a facet enters or leaves each tool with a face on it.
  ToolWindings across(Index f, ToolWindings windings, int down) const {
    const Nef::Complex::Facet& facet = complex_.facets[f];
    const Point& a = complex_.points[facet.loops.front()[0]];
    const Point& b = complex_.points[facet.loops.front()[1]];
    const Point middle = between(a, b);
    for (const Scene::FaceRef ref : scene_.planes[planeOf_[f]].faces) {
      const Scene::PlacedPiece& placed = scene_.pieces[ref.piece];
      if (!covers(*placed.piece, scene_.face(ref), middle, compareIn(facet.plane, b, a))) continue;
      if ((windings[placed.tool] += down * scene_.face(ref).facing) == 0)
        windings.erase(placed.tool);
    }
    return windings;
  }

  void labelVolumes() {
    const Lists facetsOf(complex_.isInside.size(), [&](const auto& add) {
      for (Index f = 0; f < complex_.facets.size(); ++f) {
        add(complex_.facets[f].above, f);
        add(complex_.facets[f].below, f);
      }
    });
    toolsOf_.resize(facetsOf.size());
    std::vector<bool> isKnown(facetsOf.size());
    isKnown[0] = true;
    std::vector<std::pair<Index, ToolWindings>> pending(1);
    while (!pending.empty()) {
      const auto [volume, windings] = std::move(pending.back());
      pending.pop_back();
      for (const auto& [tool, winding] : windings) {
        if (winding > 0) toolsOf_[volume].push_back(tool);
      }
      for (const Index f : facetsOf[volume]) {
        const bool isAbove = complex_.facets[f].above == volume;
        const Index beyond = isAbove ? complex_.facets[f].below : complex_.facets[f].above;
        if (isKnown[beyond]) continue;
        isKnown[beyond] = true;
        pending.emplace_back(beyond, across(f, windings, isAbove ? 1 : -1));
      }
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
  std::vector<Index> planeOf_;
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
      for (const Solid& shell : shellsOf(solid)) {
        boundariesOf[part].push_back(Nef::ofShell(shell).boundary());
        ++unions;
      }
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
