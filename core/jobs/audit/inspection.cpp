#include "core/jobs/audit/inspection.hpp"

#include <fmt/core.h>

#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

/// Of the diagonal. The points asked about lie on facets, but for the rounding of doubles.
constexpr double noise = 1e-8;

}  // namespace

Result fullPartOf(const Model& model) {
  return {model.outline.orderOf({}), sizeOf(model.outline.features) - 1};
}

Inspection::Inspection(const Model& model, Mode mode, const Result& audited)
    : result(audited),
      size(length(model.boundsOf(model.fullPart).size())),
      model_(model),
      selection_(model, mode, audited.order, audited.level + 1) {}

std::optional<SurfaceIndex::Foot> Inspection::onLevel(const Vec3& point) {
  if (!level_) level_.emplace(wholeMeshOf(model_, solid()));
  return level_->footOf(point, noise * (size + length(point)));
}

double Inspection::shareRetained(const std::vector<Vec3>& points, double reach) {
  if (result.form == Result::Form::Exact) return 1;
  if (!meshes_) {
    Mesh all;
    for (const Mesh& mesh : result.meshes) all.append(mesh);
    meshes_.emplace(all);
  }
  const auto near = std::ranges::count_if(
      points, [&](const Vec3& point) { return meshes_->footOf(point, reach).has_value(); });
  return static_cast<double>(near) / sizeOf(points);
}

std::string Inspection::name() const {
  const char* form = result.form == Result::Form::Exact          ? ""
                     : result.form == Result::Form::ConvexPieces ? "the convex cover of "
                                                                 : "thinned ";
  return fmt::format("{}level {}", form, result.level);
}

}  // namespace lodestone
