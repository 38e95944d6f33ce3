#include "app/brep/history/original.hpp"

#include <fmt/core.h>

#include "app/brep/kernel/flattening.hpp"
#include "app/brep/kernel/surfaces.hpp"
#include "core/base/text.hpp"
#include "core/geometry/surface_index.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/surface.hpp"
#include "core/model/edits.hpp"

namespace lodestone::brep {
namespace {

Complex complexOfUnion(const Solids& solids, const Mesher& mesher) {
  for (const double fuzziness : fuzzinesses) {
    std::optional<Partition> partition = splitSpace({solids}, fuzziness);
    if (!partition) continue;
    if (std::optional<Complex> complex = mesher.watertight(std::move(*partition))) return *complex;
    if (solids.size() == 1) break;
  }
  return mesher.withAnyGaps(withoutSplitting(solids));
}

std::vector<Partition::Wall> wallsOf(const Complex& complex) {
  return complex.partition.boundaryOf(complex.partition.cellsOfTool.front());
}

/// Not what the triangles seem to bound, if they cross.
Mesh enclosedBy(const Complex& complex, const std::vector<Partition::Wall>& walls) {
  const Polyhedron shape =
      polyhedronOver(flattenedPoints(complex.tessellation), complex.tessellation.meshOf(walls));
  const Model model = modelOfPart({{.id = "solid", .shape = shape}}, false);
  return wholeMeshOf(model, model.fullPart);
}

void warnOfCrossings(const Mismatch& mismatch, const Task& task) {
  task.warn("its faces touch or pass through each other, so that as facets " + mismatch.what);
}

}  // namespace

Model modelOfPart(History history, bool useCache) {
  // Ids become unique only when the part joins a document, and play no part in its geometry.
  IdSource ids;
  forEachStep(history, [&](Step& step) {
    step.id = ids.unique(step.id);
    step.needs.clear();
  });
  return modelOf({.parts = {Part{.history = std::move(history)}}}, {.useCache = useCache});
}

Original::Original(Solids solids, std::optional<double> tolerance)
    : solids_(std::move(solids)), tolerance_(tolerance) {}

std::optional<Mismatch> Original::mismatchWith(const Mesh& top) {
  const Mesher mesher(length(boundsOf(solids_).size()), tolerance_, Fineness::Splines::Close);
  if (!complex_) complex_ = complexOfUnion(solids_, mesher);
  const double allowance = 2 * mesher.tolerance();
  if (!enclosed_) {
    const std::vector<Partition::Wall> walls = wallsOf(*complex_);
    const Mesh own = complex_->closedMeshOf(walls);
    std::optional<Mismatch> mismatch = mismatchBetween(own, top, allowance);
    if (!mismatch || crossingsIn(own).empty()) return mismatch;
    mesher.uncross(*complex_, walls);
    enclosed_ = enclosedBy(*complex_, walls);
    if (solids_.size() == 1) flaw_ = mismatchInTopology(complex_->closedMeshOf(walls), *enclosed_);
  }
  return mismatchBetween(*enclosed_, top, allowance);
}

void Original::warnOfFlaws(const Task& task) const {
  if (complex_)
    warnIfFacetsStray(*complex_, wallsOf(*complex_), complex_->tessellation.fineness.tolerance,
                      task);
  if (flaw_) warnOfCrossings(*flaw_, task);
}

void warnIfFacetsStray(const Complex& complex, const std::vector<Partition::Wall>& walls,
                       double tolerance, const Task& task) {
  // The mesher measures at a few points only, so it is often a little over.
  const double allowance = 4 * tolerance;
  std::pair<double, Vec3> worst;
  for (const Partition::Wall& wall : walls) {
    const TopoDS_Shape& face = complex.partition.faces[wall.first];
    const auto points = unlessKernelFails([&] {
      return Surface(face).type == Surface::Type::Free ? pointsIn(face, 5) : std::vector<Vec3>();
    });
    if (points.empty()) continue;
    const SurfaceIndex facets(complex.tessellation.meshOf({wall}));
    for (const Vec3& point : points) {
      const std::optional<SurfaceIndex::Foot> foot = facets.footOf(point);
      if (foot && foot->distance > worst.first) worst = {foot->distance, point};
    }
  }
  if (worst.first <= allowance) return;
  task.warn(fmt::format("its facets are {} from the true face at {}, though the tolerance is {}",
                        formatNumber(worst.first, 2), describePlace(worst.second),
                        formatNumber(tolerance, 2)));
}

void keepTopology(Complex& complex, const std::vector<Partition::Wall>& walls, const Mesher& mesher,
                  const Task& task) {
  const auto flaw = [&]() -> std::optional<Mismatch> {
    const Mesh own = complex.closedMeshOf(walls);
    if (crossingsIn(own).empty()) return std::nullopt;
    return mismatchInTopology(own, enclosedBy(complex, walls));
  };
  std::optional<Mismatch> mismatch = flaw();
  if (mismatch && mesher.uncross(complex, walls)) mismatch = flaw();
  if (mismatch) warnOfCrossings(*mismatch, task);
}

}  // namespace lodestone::brep
