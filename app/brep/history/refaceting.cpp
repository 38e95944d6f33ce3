#include "app/brep/history/refaceting.hpp"

#include "app/brep/history/complex.hpp"
#include "app/brep/history/original.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/kernel/flattening.hpp"
#include "core/base/error.hpp"
#include "core/curved/faceting.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsToSplit = 30;

std::optional<Complex> complexOf(const std::vector<Solids>& tools, const Mesher& mesher,
                                 bool werePeeled) {
  for (const auto split : {werePeeled ? imprint : splitSpace, werePeeled ? splitSpace : imprint}) {
    for (const double fuzziness : fuzzinesses) {
      auto partition = attempt(secondsToSplit, [&] { return split(tools, fuzziness); });
      auto complex = partition ? mesher.watertight(std::move(*partition)) : std::nullopt;
      if (complex) return complex;
    }
    // Faces that truly cross must be cut, or their triangles would leave slivers.
    if (!werePeeled) break;
  }
  return std::nullopt;
}

void refacetTogether(const std::vector<Step*>& features, double tolerance, const Task& task) {
  std::vector<Solids> tools;
  bool werePeeled = false;
  for (const Step* feature : features) {
    tools.push_back(within(placeOf(*feature), [&] { return solidsOf(decodeBrep(feature->brep)); }));
    if (tools.back().empty()) fail("{}: its \"brep\" holds no solid", placeOf(*feature));
    werePeeled = werePeeled || feature->properties.contains(recognizedProperty);
  }
  const Mesher mesher(length(boundsOf(tools.front()).size()), tolerance);
  std::optional<Complex> complex = complexOf(tools, mesher, werePeeled);
  if (!complex) {
    return task.warn(
        fmt::format("\"{}\" and the features on it keep their facets: Open CASCADE "
                    "cannot fit new ones together",
                    features.front()->label()));
  }
  for (const Cells& tool : complex->partition.cellsOfTool) {
    keepTopology(*complex, complex->partition.boundaryOf(tool), mesher, task);
  }
  const std::vector<RationalVec3> points = flattenedPoints(complex->tessellation);
  for (std::size_t i = 0; i < features.size(); ++i) {
    features[i]->shape = polyhedronOver(points, complex->meshOf(complex->partition.cellsOfTool[i]));
  }
}

}  // namespace

void refacetTrueShapes(Document& document, double tolerance, const Task& task) {
  for (Part& part : document.parts) {
    std::map<MatrixChain, std::vector<Step*>> featuresAt;
    forEachPlacedFeature(part.history, [&](Step& feature, const MatrixChain& map) {
      const bool isStored = !feature.brep.empty() && feature.round != false &&
                            std::holds_alternative<Polyhedron>(feature.shape.value());
      if (isStored) featuresAt[map].push_back(&feature);
    });
    for (const auto& [map, features] : featuresAt) {
      refacetTogether(features, tolerance / largestStretchOf(map), task);
    }
  }
}

}  // namespace lodestone::brep
