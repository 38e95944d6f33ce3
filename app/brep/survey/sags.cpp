// The mesher's tolerance bounds every facet alike, and is not always met. So each facet is
// measured: points on it are projected onto the true face that it stands for.

#include "app/brep/survey/sags.hpp"

#include <fmt/core.h>

#include <BRep_Tool.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopoDS.hxx>

#include "app/brep/kernel/surfaces.hpp"
#include "core/base/error.hpp"
#include "core/curved/placed_tools.hpp"
#include "core/curved/sags.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/geometry/surface_index.hpp"

namespace lodestone::brep {
namespace {

constexpr int samplesAlongASide = 4;
/// Between such samples, a quadric rises by at most a fifteenth more.
constexpr double unsampledShare = 0.1;
/// Of the diagonal. Corners are rounded to less than this.
constexpr double noise = 1e-6;
/// Of the diagonal: how far a sloppy edge may put a corner from its face.
constexpr double cornerSlack = 1e-3;
/// Of a free-form face's diagonal. Its box comes from samples, which miss the tip of a lobe.
constexpr double boxSlack = 0.1;

class TrueFace {
 public:
  explicit TrueFace(const TopoDS_Shape& face)
      : isFlat(Surface(face).isFlat()),
        surface_(new ShapeAnalysis_Surface(BRep_Tool::Surface(TopoDS::Face(face)))) {}

  /// From a point to the surface. The last answer is the first guess, and will do if it leads to
  /// within `nearEnough`.
  Vec3 wayFrom(const Vec3& point, double nearEnough) {
    const gp_Pnt from(xyzOf(point));
    last_ = last_ ? surface_->NextValueOfUV(*last_, from, Precision::Confusion(), nearEnough)
                  : surface_->ValueOfUV(from, Precision::Confusion());
    return vectorOf(surface_->Value(*last_).XYZ()) - point;
  }

  bool isFlat;

 private:
  Handle(ShapeAnalysis_Surface) surface_;
  std::optional<gp_Pnt2d> last_;
};

class SagGauge {
 public:
  explicit SagGauge(const TopoDS_Shape& shape) : size_(length(boundsOf({shape}).size())) {
    for (const TopoDS_Shape& face : facesOf(shape)) {
      faces_.emplace_back(face);
      const Bounds box = boundsOf({face});
      const bool isSampled = Surface(face).type == Surface::Type::Free;
      boxes_.push_back(
          widened(box, cornerSlack * size_ + (isSampled ? boxSlack * length(box.size()) : 0)));
    }
    tree_ = BoxTree(boxes_);
  }

  Sag sagOf(const Corners& facet) {
    Sag sag{facet, {0, facet[0]}, {0, facet[0]}};
    const double nearEnough = length(boxAround(facet).size()) / 4;
    TrueFace* face = faceOf(facet, nearEnough);
    if (face == nullptr || face->isFlat) return sag;
    // A patch over a gap, or a mesh that the file has beside its solids, stands for no face.
    const auto isOffIt = [&](const Vec3& corner) {
      return length(face->wayFrom(corner, nearEnough)) > cornerSlack * size_;
    };
    if (std::ranges::any_of(facet, isOffIt)) return sag;
    const Vec3 normal = normalized(areaVector(facet));
    for (int i = 0; i <= samplesAlongASide; ++i) {
      for (int j = 0; i + j <= samplesAlongASide; ++j) {
        const Vec3 point = facet[0] + ((facet[1] - facet[0]) * i + (facet[2] - facet[0]) * j) *
                                          (1.0 / samplesAlongASide);
        const double height = dot(face->wayFrom(point, nearEnough), normal);
        const double bound = height * (1 + unsampledShare);
        Sag::Peak& peak = height > 0 ? sag.above : sag.below;
        if (std::abs(bound) <= noise * size_) continue;
        if (std::abs(bound) > std::abs(peak.height)) peak.height = bound;
        if (i > 0 && j > 0 && i + j < samplesAlongASide) peak.witness = point + normal * height;
      }
    }
    return sag;
  }

 private:
  /// The corners tell a blend from its support, and the middle tells a cylinder from its end.
  TrueFace* faceOf(const Corners& facet, double nearEnough) {
    constexpr double weightOfMiddle = 0.01;
    const Bounds box = boxAround(facet);
    std::vector<Index> near;
    tree_.forEachTouching(box, [&](Index face) {
      Bounds both = boxes_[face];
      both.include(box);
      if (both == boxes_[face]) near.push_back(face);
    });
    if (near.size() < 2) return near.empty() ? nullptr : &faces_[near.front()];
    // Planes are quick to try, and a perfect fit spares the splines.
    std::stable_partition(near.begin(), near.end(),
                          [&](Index face) { return faces_[face].isFlat; });
    std::pair<double, Index> best{Bounds::infinity, near.front()};
    for (const Index face : near) {
      double misfit = 0;
      for (int i = 0; i < 3 && misfit < best.first; ++i)
        misfit += length(faces_[face].wayFrom(facet[i], nearEnough));
      if (misfit >= best.first) continue;
      const Vec3 middle = (facet[0] + facet[1] + facet[2]) * (1.0 / 3);
      misfit += weightOfMiddle * length(faces_[face].wayFrom(middle, nearEnough));
      best = std::min(best, {misfit, face});
      if (faces_[face].isFlat && misfit < noise * size_) break;
    }
    return &faces_[best.second];
  }

  double size_;
  std::vector<TrueFace> faces_;
  std::vector<Bounds> boxes_;
  BoxTree tree_;
};

}  // namespace

std::string sagsOfTrueShapes(const Document& document, const Task& task) {
  const std::vector<PlacedTool> tools = placedToolsOf(document);
  std::string lines;
  for (std::size_t tool = 0; tool < tools.size(); ++tool) {
    const Step& step = *tools[tool].step;
    if (!hasTrueShape(step)) continue;
    task.progress("Measuring curved faces",
                  static_cast<double>(tool) / static_cast<double>(tools.size()));
    SagGauge gauge(within(placeOf(step), [&] { return decodeBrep(step.brep); }));
    const Mesh mesh = lodestone::facetsOf(step);
    for (const Triangle& triangle : mesh.triangles) {
      if (isSliver(mesh.cornersOf(triangle))) continue;
      const Sag sag = gauge.sagOf(mesh.cornersOf(triangle));
      if (sag.isFlat()) continue;
      lines += fmt::format("{}", tool);
      for (const auto& [x, y, z] : sag.facet) lines += fmt::format(" {} {} {}", x, y, z);
      for (const auto& [height, at] : {sag.below, sag.above})
        lines += fmt::format(" {} {} {} {}", height, at.x, at.y, at.z);
      lines += '\n';
    }
  }
  return lines;
}

}  // namespace lodestone::brep
