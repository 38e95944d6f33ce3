#include "core/decimate/quality.hpp"

namespace lodestone::decimation {
namespace {

constexpr double sliverFatness = 2e-3;
constexpr double knifeCosine = -0.985;  ///< Between the normals of faces that meet at 10°.

Vec3 unitNormal(const Corners& t) {
  return normalized(areaVector(t));
}

double sharpestBefore(const EditableMesh& mesh, const Edit& edit) {
  double sharpest = 1;
  for (const Index t : edit.removed) {
    const Vec3 normal = unitNormal(mesh.cornersOf(t));
    for (const Index vertex : mesh.triangle(t)) {
      const Index other = mesh.leftOf(mesh.after(t, vertex), vertex);
      sharpest = std::min(sharpest, dot(normal, unitNormal(mesh.cornersOf(other))));
    }
  }
  return sharpest;
}

double sharpestAfter(const EditableMesh& mesh, const Edit& edit) {
  thread_local std::vector<Vec3> normals;
  normals.clear();
  for (const Triangle& t : edit.added) normals.push_back(unitNormal(mesh.cornersAfter(edit, t)));
  const auto normalLeftOf = [&](Index from, Index to) {
    for (std::size_t i = 0; i < normals.size(); ++i) {
      if (hasEdge(edit.added[i], from, to)) return normals[i];
    }
    return unitNormal(mesh.cornersOf(mesh.leftOf(from, to)));
  };
  double sharpest = 1;
  for (std::size_t i = 0; i < normals.size(); ++i) {
    const auto [a, b, c] = edit.added[i];
    for (const Vec3& beside : {normalLeftOf(b, a), normalLeftOf(c, b), normalLeftOf(a, c)}) {
      sharpest = std::min(sharpest, dot(normals[i], beside));
    }
  }
  return sharpest;
}

}  // namespace

double fatness(const Corners& t) {
  const Vec3 a = t[1] - t[0], b = t[2] - t[1], c = t[0] - t[2];
  const double longest = std::max({dot(a, a), dot(b, b), dot(c, c)});
  return longest > 0 ? length(cross(a, b)) / longest : 0;
}

bool turnsOver(const EditableMesh& mesh, const Edit& edit) {
  for (std::size_t i = 0; i < edit.added.size(); ++i) {
    const Corners before = mesh.cornersOf(edit.removed[i]);
    // A sliver's normal is noise.
    if (dot(areaVector(before), areaVector(mesh.cornersAfter(edit, edit.added[i]))) <= 0 &&
        fatness(before) > 1e-5) {
      return true;
    }
  }
  return false;
}

bool spoilsShape(const EditableMesh& mesh, const Edit& edit) {
  double thinnest = 1;
  for (const Triangle& t : edit.added) {
    thinnest = std::min(thinnest, fatness(mesh.cornersAfter(edit, t)));
  }
  const auto wasAsThin = [&](Index t) { return fatness(mesh.cornersOf(t)) < 2 * thinnest; };
  if (thinnest < sliverFatness && std::ranges::none_of(edit.removed, wasAsThin)) return true;
  const double sharpest = sharpestAfter(mesh, edit);
  return sharpest < knifeCosine && sharpest < sharpestBefore(mesh, edit) - 1e-6;
}

}  // namespace lodestone::decimation
