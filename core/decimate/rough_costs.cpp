// Moving a vertex by d makes each of its triangles sweep a volume in proportion to n·d, where n is
// the triangle's area vector. The sum of the squares is a quadratic form in d, so six numbers at
// each vertex price every edge, without another look at the triangles.

#include "core/decimate/rough_costs.hpp"

namespace lodestone::decimation {
namespace {

struct Form {
  Vec3 squares;   ///< Of x, y and z.
  Vec3 products;  ///< yz, zx and xy.

  static Form of(const Vec3& v) {
    return {{v.x * v.x, v.y * v.y, v.z * v.z}, {v.y * v.z, v.z * v.x, v.x * v.y}};
  }
  void add(const Form& other) {
    squares = squares + other.squares;
    products = products + other.products;
  }
  double at(const Vec3& shift) const {
    const Form terms = of(shift);
    return dot(squares, terms.squares) + 2 * dot(products, terms.products);
  }
};

}  // namespace

std::vector<Segment> cheapestEdges(const EditableMesh& mesh, double share) {
  std::vector<Form> forms(mesh.vertexEnd());
  std::vector<Segment> edges;
  edges.reserve(3 * mesh.triangleCount() / 2);
  for (Index t = 0; t < mesh.triangleEnd(); ++t) {
    if (mesh.isGone(t)) continue;
    const Form form = Form::of(areaVector(mesh.cornersOf(t)));
    for (const Index a : mesh.triangle(t)) {
      forms[a].add(form);
      if (const Index b = mesh.after(t, a); a < b) edges.push_back({a, b});
    }
  }
  if (edges.empty()) return edges;

  std::vector<double> costs(edges.size());
  std::ranges::transform(edges, costs.begin(), [&](const Segment& edge) {
    const Vec3 along = mesh.point(edge[1]) - mesh.point(edge[0]);
    // Among edges that cost nothing, the short ones go first.
    const double least = mesh.resolution() * dot(along, along);
    return std::min(forms[edge[0]].at(along), forms[edge[1]].at(along)) + least * least;
  });
  std::vector<double> ranked = costs;
  const auto last = ranked.begin() + std::lround(share * static_cast<double>(ranked.size() - 1));
  std::ranges::nth_element(ranked, last);

  std::vector<Segment> cheapest;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (costs[i] <= *last) cheapest.push_back(edges[i]);
  }
  return cheapest;
}

}  // namespace lodestone::decimation
