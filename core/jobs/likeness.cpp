#include "core/jobs/likeness.hpp"

#include <fmt/core.h>

#include <map>

#include "core/base/text.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/geometry/contact.hpp"
#include "core/geometry/lists.hpp"
#include "core/io/mesh/manifold.hpp"
#include "core/lod/distance.hpp"

namespace lodestone {
namespace {

struct ShellFacts {
  Vec3 point;
  double volume = 0;  ///< Negative for the wall of a void.
  long vertices = 0;
  long triangles = 0;

  /// By Euler's formula, in which each triangle brings one and a half edges.
  long genus() const { return 1 - (vertices - triangles / 2) / 2; }
};

/// The largest first.
std::vector<ShellFacts> shellFactsOf(const Mesh& closed) {
  const Mesh mesh = mesh::asManifold(closed);
  DisjointSets connected(mesh.vertices.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    connected.unite(a, b);
    connected.unite(a, c);
  }
  std::map<Index, ShellFacts> shellAt;
  for (Index vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    ShellFacts& shell = shellAt[connected.find(vertex)];
    shell.point = mesh.vertices[vertex];
    ++shell.vertices;
  }
  for (const Triangle& triangle : mesh.triangles) {
    ShellFacts& shell = shellAt[connected.find(triangle[0])];
    const Corners corners = mesh.cornersOf(triangle);
    shell.volume += dot(corners[0] - shell.point, areaVector(corners)) / 6;
    ++shell.triangles;
  }
  std::vector<ShellFacts> shells;
  shells.reserve(shellAt.size());
  for (const auto& [vertex, shell] : shellAt) shells.push_back(shell);
  std::ranges::stable_sort(shells, {}, [](const ShellFacts& s) { return -std::abs(s.volume); });
  return shells;
}

Topology topologyOf(const std::vector<ShellFacts>& shells) {
  Topology topology;
  for (const ShellFacts& shell : shells) {
    ++(shell.volume > 0 ? topology.pieces : topology.voids);
    topology.genus += shell.genus();
  }
  return topology;
}

/// Of the shells that one list has more of, the smallest are taken for the odd ones.
std::vector<Vec3> placesOfOddShells(const std::vector<ShellFacts>& a,
                                    const std::vector<ShellFacts>& b) {
  const auto& [fewer, more] = a.size() < b.size() ? std::tie(a, b) : std::tie(b, a);
  std::vector<Vec3> places;
  for (std::size_t i = fewer.size(); i < more.size(); ++i) places.push_back(more[i].point);
  return places;
}

std::string counted(long found, long expected, const char* one, const char* many) {
  return fmt::format("it has {} {} instead of {}", found, found == 1 ? one : many, expected);
}

}  // namespace

std::string describePlace(const Vec3& point) {
  const auto text = [&](double x) {
    return formatNumber(std::abs(x) > 1e-9 * length(point) ? x : 0, 4);
  };
  return fmt::format("({}, {}, {})", text(point.x), text(point.y), text(point.z));
}

Topology topologyOf(const Mesh& closed) {
  return topologyOf(shellFactsOf(closed));
}

std::optional<Mismatch> mismatchInTopology(const Mesh& source, const Mesh& copy) {
  const std::vector<ShellFacts> ofSource = shellFactsOf(source), ofCopy = shellFactsOf(copy);
  const Topology expected = topologyOf(ofSource), found = topologyOf(ofCopy);
  if (found == expected) return std::nullopt;
  return Mismatch{found.pieces != expected.pieces
                      ? counted(found.pieces, expected.pieces, "piece", "pieces")
                  : found.voids != expected.voids
                      ? counted(found.voids, expected.voids, "sealed void", "sealed voids")
                      : counted(found.genus, expected.genus, "way through it", "ways through it"),
                  placesOfOddShells(ofSource, ofCopy)};
}

std::optional<Mismatch> mismatchBetween(const Mesh& source, const Mesh& copy, double allowance) {
  if (source.triangles.empty() != copy.triangles.empty()) {
    return Mismatch{copy.triangles.empty() ? "it is empty" : "it should be empty"};
  }
  if (const std::optional<Vec3> far = DistanceMeter(source).pointBeyond(allowance, copy)) {
    return Mismatch{fmt::format("its surface is out by more than {} at {}",
                                formatNumber(allowance, 2), describePlace(*far)),
                    {*far}};
  }
  return mismatchInTopology(source, copy);
}

std::vector<std::array<Index, 2>> crossingsIn(const Mesh& mesh) {
  std::vector<PlacedTriangle> placed;
  std::vector<Bounds> boxes;
  std::vector<Index> numbers;
  for (Index i = 0; i < mesh.triangles.size(); ++i) {
    const Corners corners = mesh.cornersOf(mesh.triangles[i]);
    if (isFlat(corners)) continue;
    placed.push_back({mesh.triangles[i], corners});
    boxes.push_back(boxAround(corners));
    numbers.push_back(i);
  }
  const BoxTree tree(boxes);
  std::vector<std::array<Index, 2>> crossings;
  for (Index i = 0; i < placed.size(); ++i) {
    tree.forEachTouching(boxes[i], [&](Index other) {
      if (i < other && areInContact(placed[i], placed[other])) {
        crossings.push_back({numbers[i], numbers[other]});
      }
    });
  }
  return crossings;
}

}  // namespace lodestone
