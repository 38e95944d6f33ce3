#include "app/brep/recognize/lettering.hpp"

#include <map>
#include <set>

#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

using Link = FaceGraph::Link;

struct Glyph {
  FaceSet faces;
  double width = 0;  ///< Its diagonal.
};

/// The prisms that only `host` holds, by their signed height above it.
std::map<double, std::vector<Glyph>> prismsOn(const FaceGraph& graph, Index host) {
  constexpr std::size_t mostFaces = 400;
  const Surface& plane = graph.faces[host].surface;
  const double noise = 1e-5 * graph.size;
  const auto heightOf = [&](const Vec3& point) {
    return (xyzOf(point) - plane.axis.Location().XYZ()).Dot(plane.axis.Direction().XYZ());
  };
  const auto isInHost = [&](Index face) {
    const std::vector<Link>& links = graph.faces[face].links;
    return std::any_of(links.begin(), links.end(),
                       [&](const Link& link) { return link.to == host && link.isInnerThere; });
  };
  // The top of a sunk counter is in the host's plane, and stays.
  const auto leavesPlane = [&](Index, const Link& link) {
    return !graph.faces[link.to].surface.isSameAs(plane);
  };

  std::map<double, std::vector<Glyph>> prisms;
  for (const FaceSet& faces : graph.groups(isInHost, leavesPlane)) {
    if (faces.size() > mostFaces) continue;
    double low = 0;
    double high = 0;
    int floors = 0;
    bool isPrism = true;
    for (const Index face : faces) {
      Bounds own;
      for (const Vec3& point : graph.faces[face].samples) own.include(Vec3{heightOf(point), 0, 0});
      floors += own.size().x < noise;
      isPrism = isPrism && (own.size().x < noise ||
                            std::min(std::abs(own.min.x), std::abs(own.max.x)) < noise);
      low = std::min(low, own.min.x);
      high = std::max(high, own.max.x);
    }
    const double width = length(graph.boxOf(faces).size());
    if (!isPrism || floors != 1 || std::min(-low, high) > noise || high - low > 0.9 * width) {
      continue;
    }
    prisms[tidied(high > -low ? high : low)].push_back({faces, width});
  }
  return prisms;
}

bool looksLikeText(const FaceGraph& graph, const std::vector<Glyph>& glyphs, double depth) {
  constexpr std::size_t facesOfALetter = 9;  ///< A "T": more than a rounded rectangle has.
  std::set<double> forms;
  std::vector<double> widths;
  std::size_t intricate = 0;
  for (const Glyph& glyph : glyphs) {
    forms.insert(tidied(graph.areaOf(glyph.faces)));
    widths.push_back(glyph.width);
    const auto isFree = [&](Index face) {
      return graph.faces[face].surface.type == Surface::Type::Free;
    };
    intricate += glyph.faces.size() > facesOfALetter ||
                 std::any_of(glyph.faces.begin(), glyph.faces.end(), isFree);
  }
  std::sort(widths.begin(), widths.end());
  const double usual = widths[widths.size() / 2];
  return forms.size() >= 2 && glyphs.size() >= 2 && 3 * intricate >= glyphs.size() &&
         (glyphs.size() >= 3 || intricate == 2) && depth < 0.35 * usual &&
         widths.back() < 3 * usual && usual < 0.3 * graph.size;
}

}  // namespace

Candidates letteringIn(const FaceGraph& graph) {
  Candidates found;
  for (Index host = 0; host < graph.faces.size(); ++host) {
    const FaceGraph::Face& face = graph.faces[host];
    const auto isInner = [](const Link& link) { return !link.innerWire.IsNull(); };
    if (!face.surface.isFlat() || std::none_of(face.links.begin(), face.links.end(), isInner)) {
      continue;
    }
    for (const auto& [height, glyphs] : prismsOn(graph, host)) {
      if (!looksLikeText(graph, glyphs, std::abs(height))) continue;
      Candidate text{
          {}, height > 0 ? Operation::Add : Operation::Subtract, "text", std::abs(height)};
      for (const Glyph& glyph : glyphs) append(text.faces, glyph.faces);
      sortUnique(text.faces);
      found.push_back(std::move(text));
    }
  }
  return found;
}

}  // namespace lodestone::brep
