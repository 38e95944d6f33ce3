#include "app/brep/recognize/candidates.hpp"

#include <numbers>
#include <set>

#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

using Bend = FaceGraph::Bend;
using Link = FaceGraph::Link;
using Type = Surface::Type;

/// With the other faces that it is split into, does it go all the way round?
bool isWholeBore(const FaceGraph& graph, Index face) {
  const Surface& surface = graph.faces[face].surface;
  if (surface.type != Type::Cylinder || !surface.isHollow) return false;
  const auto isSame = [&](Index, const Link& link) {
    return graph.faces[link.to].surface.isSameAs(surface);
  };
  double turn = 0;
  for (const Index piece : graph.reach(face, isSame)) turn += graph.faces[piece].surface.turn;
  return turn > 1.99 * std::numbers::pi;
}

FaceSet holeAround(const FaceGraph& graph, Index bore, const std::vector<bool>& isBore) {
  const Surface& shaft = graph.faces[bore].surface;
  const auto isWall = [&](Index face) {
    const Surface& surface = graph.faces[face].surface;
    if (!surface.isHollow || !surface.isRoundAbout(shaft.axis)) return false;
    if (surface.type != Type::Cylinder) return surface.type != Type::Torus;
    return isBore[face] && surface.radius <= widestCounterbore * shaft.radius;
  };
  const auto isFloor = [&](Index face) {
    const std::vector<Link>& links = graph.faces[face].links;
    return graph.faces[face].surface.isFlat() &&
           std::all_of(links.begin(), links.end(), [&](const Link& link) {
             return isWall(link.to) && (link.bend == Bend::Concave || !link.innerWire.IsNull());
           });
  };
  return graph.reach(bore,
                     [&](Index, const Link& link) { return isWall(link.to) || isFloor(link.to); });
}

/// The sets of faces that rise from a face's concave edges, and stay above its surface.
std::vector<FaceSet> lumpsOn(const FaceGraph& graph, const FaceGraph::Face& ground) {
  const double noise = 1e-5 * graph.size;
  const auto isAbove = [&](Index face) {
    double highest = 0;
    for (const Vec3& point : graph.faces[face].samples) {
      const double height = ground.surface.heightOf(point);
      if (height < -noise) return false;
      highest = std::max(highest, height);
    }
    return highest > noise;
  };
  const auto rises = [&](Index face) {
    return std::any_of(ground.links.begin(), ground.links.end(), [&](const Link& link) {
      return link.to == face && link.bend == Bend::Concave && isAbove(face);
    });
  };
  return graph.groups(rises, [&](Index, const Link& link) { return isAbove(link.to); });
}

}  // namespace

Candidates holesIn(const FaceGraph& graph) {
  std::vector<bool> isBore(graph.faces.size());
  FaceSet bores;
  for (Index face = 0; face < graph.faces.size(); ++face) {
    if ((isBore[face] = isWholeBore(graph, face))) bores.push_back(face);
  }
  std::stable_sort(bores.begin(), bores.end(), [&](Index a, Index b) {
    return graph.faces[a].surface.radius < graph.faces[b].surface.radius;
  });

  Candidates holes;
  std::vector<bool> isTaken(graph.faces.size());
  for (const Index bore : bores) {
    if (isTaken[bore]) continue;
    const FaceSet faces = holeAround(graph, bore, isBore);
    for (const Index face : faces) isTaken[face] = true;
    holes.push_back({faces, Operation::Subtract, "hole", 2 * graph.faces[bore].surface.radius});
  }
  return holes;
}

Candidates islandsIn(const FaceGraph& graph) {
  const auto staysOnOutlines = [](Index, const Link& link) {
    return link.innerWire.IsNull() && !link.isInnerThere;
  };
  const auto largest = std::max_element(
      graph.faces.begin(), graph.faces.end(),
      [](auto& a, auto& b) { return length(a.box.size()) < length(b.box.size()); });
  Candidates islands;
  for (const FaceSet& faces : graph.groups([](Index) { return true; }, staysOnOutlines)) {
    const std::vector<const Link*> border = graph.borderOf(faces);
    // One that has islands of its own waits for those to go.
    const bool isLeaf = std::all_of(border.begin(), border.end(),
                                    [](const Link* link) { return link->isInnerThere; });
    if (!isLeaf || (border.empty() && holds(faces, Index(largest - graph.faces.begin())))) continue;
    islands.push_back({faces, {}, border.empty() ? "void" : ""});
  }
  return islands;
}

Candidates hollowsAndLumpsIn(const FaceGraph& graph) {
  const auto isHollow = [&](Index face) { return graph.faces[face].surface.isHollow; };
  const auto staysInHollow = [&](Index from, const Link& link) {
    return link.bend == Bend::Concave ||
           (link.bend == Bend::Smooth &&
            (isHollow(from) || isHollow(link.to) ||
             graph.faces[from].surface.isSameAs(graph.faces[link.to].surface)));
  };
  Candidates found;
  for (const FaceSet& faces : graph.groups([](Index) { return true; }, staysInHollow)) {
    const auto isOtherThanFirst = [&](Index face) {
      return face != faces[0] && !graph.faces[face].surface.isSameAs(graph.faces[faces[0]].surface);
    };
    if (isHollow(faces[0]) || std::any_of(faces.begin(), faces.end(), isOtherThanFirst)) {
      found.push_back({faces, Operation::Subtract});
    }
  }

  std::set<FaceSet> lumps;
  for (const FaceGraph::Face& ground : graph.faces) {
    if (!ground.surface.isFlat() && ground.surface.type != Type::Cylinder) continue;
    for (const FaceSet& faces : lumpsOn(graph, ground)) lumps.insert(faces);
  }
  // A gusset stands on two faces, and has concave edges all round.
  const auto staysOnLump = [](Index, const Link& link) { return link.bend != Bend::Concave; };
  for (const FaceSet& faces : graph.groups([](Index) { return true; }, staysOnLump)) {
    lumps.insert(faces);
  }
  for (const FaceSet& faces : lumps) {
    if (graph.areaOf(faces) < graph.area / 2) found.push_back({faces, Operation::Add});
  }
  return found;
}

Candidates leftoversIn(const FaceGraph& graph) {
  constexpr double largestShare = 0.03;
  Candidates found;
  for (Index index = 0; index < graph.faces.size(); ++index) {
    const FaceGraph::Face& face = graph.faces[index];
    if (face.area > largestShare * graph.area || face.surface.type == Type::Free) continue;
    // Two neighbours must lean towards each other if they are to meet.
    for (const Bend bend : {Bend::Convex, Bend::Concave}) {
      const bool bulges = bend == Bend::Convex;
      double leaning = 0;
      int sides = 0;
      for (const Link& link : face.links) {
        const bool curves = !face.surface.isFlat() && face.surface.isHollow != bulges;
        if (link.bend != bend && !(link.bend == Bend::Smooth && curves)) continue;
        leaning = std::max(leaning, std::cos(link.angle));
        ++sides;
      }
      if (sides < 2 || leaning < 0.1) continue;
      const bool isRounded = face.surface.type == Type::Cylinder && leaning > 0.999;
      found.push_back({{index},
                       bulges ? Operation::Subtract : Operation::Add,
                       isRounded ? "fillet" : "",
                       isRounded ? face.surface.radius : 0});
    }
  }
  return found;
}

}  // namespace lodestone::brep
