#include "app/brep/recognize/run_out.hpp"

#include <BOPAlgo_Splitter.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS.hxx>
#include <numbers>
#include <utility>

#include "app/brep/kernel/attempt.hpp"
#include "app/brep/kernel/booleans.hpp"
#include "app/brep/recognize/surroundings.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

/// Only a guard against the kernel's hanging: one cut takes a hundredth of it.
constexpr double secondsToRunOut = 2;
/// A chamfer meets the faces that it joins at less than this angle, and those that end it at more.
constexpr double steepestBevel = 76 * std::numbers::pi / 180;
constexpr double tangent = 0.999;  ///< The cosine of two and a half degrees.

bool isFreeForm(const Surface& surface) {
  return surface.type == Surface::Type::Free;
}

/// Free-form surfaces cannot be compared, so any two may be one.
bool mayBeOne(const Surface& a, const Surface& b) {
  return a.isSameAs(b) || (isFreeForm(a) && isFreeForm(b));
}

struct Cut {
  const Peel* peel;
  Stage::Tool* tool;
  Bounds box;
  Solids addedSince;  ///< What the history adds between the cut before and this one.

  bool isTransition() const { return peel->kind == "fillet" || peel->kind == "chamfer"; }
  bool hasFaceOn(const Surface& surface) const {
    return std::ranges::any_of(
        peel->faces, [&](const FaceFacts& face) { return mayBeOne(face.surface, surface); });
  }
};

std::vector<Cut> cutsOf(Stages& stages, std::span<const Round> rounds) {
  std::vector<Cut> cuts;
  Solids added;
  for (Stage& stage : stages) {
    for (Stage::Tool& tool : stage.tools) {
      if (tool.op == Operation::Add) append(added, tool.solids);
      for (const Round& round : rounds) {
        for (const Peel& peel : round.peels) {
          if (tool.op == Operation::Subtract && peel.number == tool.peel) {
            cuts.push_back({&peel, &tool, boundsOf(tool.solids), std::exchange(added, {})});
          }
        }
      }
    }
  }
  return cuts;
}

/// Where the tool of one cut lies against the faces of an earlier one.
class Contact {
 public:
  Contact(const Cut& cut, const Cut& earlier, FactBook& book, double noise)
      : cut_(cut), earlier_(earlier), graph_(compoundOf(cut.tool->solids), book), noise_(noise) {
    const Shapes ofEarlier = facesOf(compoundOf(earlier.peel->volume.solids));
    for (Index face = 0; face < graph_.faces.size(); ++face) {
      const TopoDS_Shape& lid = graph_.faces[face].shape;
      const auto abuts = [&](const TopoDS_Shape& other) { return abut(lid, other); };
      if (earlier.hasFaceOn(graph_.faces[face].surface) && std::ranges::any_of(ofEarlier, abuts)) {
        lids_.push_back(face);
      }
    }
  }

  /// Not so for a hole that starts in a pocket's floor, or for a round that runs along its rim.
  bool isCrossing() const {
    const std::vector<const FaceGraph::Link*> border = graph_.borderOf(lids_);
    if (cut_.peel->kind == "fillet") {
      const auto rollsOn = [&](const FaceGraph::Link* link) {
        return isOwn(link->to) && std::abs(std::cos(link->angle)) > tangent;
      };
      return !border.empty() && std::ranges::none_of(border, rollsOn);
    }
    return std::ranges::any_of(border, [&](const FaceGraph::Link* link) {
      if (cut_.peel->kind == "chamfer") {
        return isOwn(link->to) && std::abs(std::cos(link->angle)) < std::cos(steepestBevel);
      }
      return earlier_.isTransition() || !isOwn(link->to) || lids_.size() > 1;
    });
  }

  /// A bore that starts in the floor or the wall of the earlier cut, and is clear of its edges.
  bool isDrilledFromIt() const {
    const std::vector<const FaceGraph::Link*> border = graph_.borderOf(lids_);
    const auto isBore = [&](const FaceGraph::Link* link) {
      return graph_.faces[link->to].surface.type == Surface::Type::Cylinder;
    };
    return cut_.peel->kind == "hole" && !border.empty() && std::ranges::all_of(border, isBore);
  }

  /// Whether cells beyond the lids end in the open, and not on another face of the earlier cut.
  bool leadOut(const Solids& cells) const {
    const Shapes lids = graph_.shapesOf(lids_);
    return std::ranges::all_of(facesOf(compoundOf(cells)), [&](const TopoDS_Shape& face) {
      return !earlier_.hasFaceOn(Surface(face.Reversed())) || shareAgainst(face, lids) > 0;
    });
  }

  /// The cells of the earlier cut that the tool runs on through. None if they cannot be found.
  Solids cellsBeyond() const {
    FaceSet walls;
    for (const FaceGraph::Link* link : graph_.borderOf(lids_)) {
      if (isOwn(link->to)) walls.push_back(link->to);
    }
    sortUnique(walls);
    const auto isFree = [&](Index f) { return isFreeForm(graph_.faces[f].surface); };
    if (walls.empty() || std::ranges::any_of(walls, isFree)) return {};

    BOPAlgo_Splitter splitter;
    for (const TopoDS_Shape& solid : copyOf(earlier_.peel->volume.solids)) {
      splitter.AddArgument(solid);
    }
    for (const TopoDS_Shape& face : extensionsOf(graph_, walls, earlier_.box)) {
      splitter.AddTool(face);
    }
    splitter.SetFuzzyValue(noise_ / 10);
    splitter.SetNonDestructive(true);
    splitter.Perform();
    if (splitter.HasErrors()) return {};

    const Shapes lids = graph_.shapesOf(lids_);
    Solids cells;
    for (const TopoDS_Shape& cell : subshapesOf(splitter.Shape(), TopAbs_SOLID)) {
      bool isBeyond = false;
      for (const TopoDS_Shape& face : facesOf(cell)) {
        if (std::ranges::none_of(lids, [&](auto& lid) { return abut(lid, face); })) continue;
        // A face that reaches past the lids was not split, so its cell is not closed off.
        if (shareAgainst(face, lids) < 1) return {};
        isBeyond = true;
      }
      if (isBeyond) cells.push_back(withoutLooseVertices(cell));
    }
    return !cut_.isTransition() || stayUnderSupports(cells) ? cells : Solids();
  }

 private:
  /// A round runs on only as far as its edge does. If the earlier cut rises above the faces that
  /// meet in that edge, the edge would be buried without it, and the round a groove.
  bool stayUnderSupports(const Solids& cells) const {
    const Shapes corners = subshapesOf(compoundOf(cells), TopAbs_VERTEX);
    return std::ranges::all_of(graph_.borderOf(lids_), [&](const FaceGraph::Link* link) {
      if (isOwn(link->to)) return true;
      const Surface& support = graph_.faces[link->to].surface;
      return (support.isFlat() || support.type == Surface::Type::Cylinder) &&
             std::ranges::all_of(corners, [&](const TopoDS_Shape& corner) {
               const gp_Pnt point = BRep_Tool::Pnt(TopoDS::Vertex(corner));
               return support.heightOf(vectorOf(point.XYZ())) < 10 * noise_;
             });
    });
  }

  /// Whether a face of the tool has material behind it. That is so of a host too, if it is a floor.
  bool isOwn(Index face) const {
    const Surface back(graph_.faces[face].shape.Reversed());
    const auto isIt = [&](const Surface& host) { return host.isSameAs(back); };
    return cut_.hasFaceOn(back) || std::ranges::any_of(cut_.peel->hosts, isIt);
  }

  /// How much of a face lies back to back with any of some others, by a few points.
  double shareAgainst(const TopoDS_Shape& face, Shapes others) const {
    const Surface back(face.Reversed());
    const Bounds box = widened(boundsOf({face}), noise_);
    std::erase_if(others, [&](const TopoDS_Shape& other) {
      return !mayBeOne(Surface(other), back) || !box.touches(boundsOf({other}));
    });
    return shareOn(face, others, noise_);
  }

  /// Either may be too small for the other's points to find.
  bool abut(const TopoDS_Shape& a, const TopoDS_Shape& b) const {
    return shareAgainst(a, {b}) > 0 || shareAgainst(b, {a}) > 0;
  }

  const Cut& cut_;
  const Cut& earlier_;
  FaceGraph graph_;
  double noise_;
  FaceSet lids_;
};

/// Other cuts that meet are left as they are: neither says which of them went through the other.
bool mayRunOut(const Cut& cut, const Cut& earlier) {
  return cut.peel->mayRunOut && cut.peel->kind != "text" &&
         (cut.peel->kind == "hole" || cut.isTransition() || earlier.isTransition());
}

/// What was added in the earlier cut is part of the solid, and no run-out may take it.
bool areClearOf(const Solids& additions, const Solids& cells, double noise) {
  const Bounds box = widened(boundsOf(cells), -noise);
  return std::ranges::all_of(additions, [&](const TopoDS_Shape& addition) {
    if (!box.touches(widened(boundsOf({addition}), -noise))) return true;
    const std::optional<Combined> common =
        combine({addition}, Operation::Intersect, cells, {noise});
    return common && common->solids.empty();
  });
}

void join(Stage::Tool& tool, const Solids& cells, double noise) {
  Gauge gauge(boundsOf(cells).center());
  const double gain = gauge.volumeOf(cells);
  const double expected = gauge.volumeOf(tool.solids) + gain;
  gauge.trust(tool.solids);
  for (const double fuzziness : {0.0, noise}) {
    const std::optional<Combined> made =
        combine(tool.solids, Operation::Add, cells, {fuzziness, true});
    if (!made || made->solids.size() > tool.solids.size() || !gauge.isSound(made->solids) ||
        std::abs(gauge.volumeOf(made->solids) - expected) > 0.02 * gain + 1e-5 * expected) {
      continue;
    }
    tool.solids = made->solids;
    append(tool.runOut, cells);
    return;
  }
}

}  // namespace

void runCutsOut(Stages& stages, std::span<const Round> rounds, double size) {
  const double noise = 1e-6 * size;
  const std::vector<Cut> cuts = cutsOf(stages, rounds);
  FactBook book;
  for (Index later = 0; later < cuts.size(); ++later) {
    const Cut& cut = cuts[later];
    Solids additions;
    // The latest first: running out through one cut can bring it up against the one before.
    for (Index before = later; before-- > 0;) {
      const Cut& earlier = cuts[before];
      append(additions, cuts[before + 1].addedSince);
      const Bounds reach = widened(boundsOf(cut.tool->solids), noise);
      if (!mayRunOut(cut, earlier) || !reach.touches(earlier.box)) continue;
      const std::optional<Contact> contact = unlessKernelFails(
          [&] { return std::optional<Contact>(std::in_place, cut, earlier, book, noise); });
      if (!contact) continue;
      const bool isCrossing = contact->isCrossing();
      if (!isCrossing && !contact->isDrilledFromIt()) continue;
      survives(secondsToRunOut, [&] {
        const Solids cells = contact->cellsBeyond();
        if (cells.empty() || !(isCrossing || contact->leadOut(cells))) return;
        if (areClearOf(additions, cells, noise)) join(*cut.tool, cells, noise);
      });
    }
  }
}

}  // namespace lodestone::brep
