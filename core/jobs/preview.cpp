#include "core/jobs/preview.hpp"

#include <tuple>

#include "core/jobs/collision.hpp"
#include "core/lod/distance.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

Preview::Form formOf(const Result& result) {
  return result.form == Result::Form::Exact          ? Preview::Form::Exact
         : result.form == Result::Form::ConvexPieces ? Preview::Form::ConvexPieces
                                                     : Preview::Form::Thinned;
}

}  // namespace

Decimator& Previewer::decimatorFor(const ExportRequest& request, const Task& task) {
  const auto fields = [](const DecimateOptions& o) {
    return std::tie(o.order, o.mode, o.orderIsFixed, o.kept, o.required, o.dropped, o.scale,
                    o.isSinglePrecision, o.bulges);
  };
  const DecimateOptions wanted = thinningOptionsOf(document_, request, &trueForm_, task);
  if (!decimator_ || fields(wanted) != fields(options_)) {
    decimator_ = std::make_unique<Decimator>(model_, wanted);
    options_ = wanted;
  }
  return *decimator_;
}

std::vector<Previewer::Measured> Previewer::resultsOf(const ExportRequest& request,
                                                      const Task& task) {
  std::vector<Measured> all;
  if (request.convex > 0) {
    for (const Index level : request.levels) {
      const ConvexDecomposition convex = convexPiecesFor(trueForm_, model_, request, level, task);
      all.push_back({resultOf(convex, request.order, level), convex.measures, convex.distance});
    }
    return all;
  }
  for (const Budget& budget : request.budgets) {
    const Decimated thinned = decimatorFor(request, task).within(budget, task);
    all.push_back({resultOf(thinned, budget), thinned.measures, thinned.distance});
  }
  if (!all.empty()) return all;

  const std::vector<Level> levels = measureLevels(model_, request.order, request.mode);
  const DistanceMeter full(wholeMeshOf(model_, model_.fullPart));
  for (const Index level : request.levels) {
    task.progress("Measuring deviations", 1.0 * sizeOf(all) / sizeOf(request.levels));
    all.push_back({{request.order, level}, levels[level]});
    if (levels[level].isEmpty || levels[level].error == 0) continue;
    const CellMask solid = cellsAt(model_, request.order, request.mode, level);
    all.back().distance = full.largestDistanceTo(wholeMeshOf(model_, solid));
  }
  return all;
}

std::vector<Preview> Previewer::previewsOf(const ExportRequest& request, const Task& task) {
  std::vector<Measured> measured = resultsOf(request, task);
  std::vector<Result> results;
  results.reserve(measured.size());
  for (Measured& one : measured) results.push_back(std::move(one.result));
  const std::vector<Findings> findings = audit(results, request, model_, trueForm_, task);

  std::vector<Preview> previews;
  for (std::size_t i = 0; i < results.size(); ++i) {
    Result& result = results[i];
    result.order.resize(result.level + 1);
    previews.push_back({formOf(result), std::move(result.order), measured[i].measures,
                        measured[i].distance, std::move(result.meshes), findings[i].remaining,
                        findings[i].otherWarnings()});
  }
  return previews;
}

std::vector<CurvePoint> Previewer::curveOf(const ExportRequest& request, const Task& task) {
  if (request.budgets.empty() || request.convex > 0) return {};
  return decimatorFor(request, task).curve(request.budgets.front().enclosing, task);
}

}  // namespace lodestone
