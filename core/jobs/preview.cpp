#include "core/jobs/preview.hpp"

#include <tuple>

#include "core/jobs/collision.hpp"
#include "core/lod/distance.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

std::vector<Index> upTo(const Order& order, Index level) {
  return {order.begin(), order.begin() + level + 1};
}

}  // namespace

Decimator& Previewer::decimatorFor(const Document& document, const ExportRequest& request) {
  const auto fields = [](const DecimateOptions& o) {
    return std::tie(o.order, o.mode, o.orderIsFixed, o.kept, o.required, o.dropped, o.scale,
                    o.isSinglePrecision);
  };
  const DecimateOptions wanted = decimateOptionsOf(document, request);
  if (!decimator_ || fields(wanted) != fields(options_)) {
    decimator_ = std::make_unique<Decimator>(model_, wanted);
    options_ = wanted;
  }
  return *decimator_;
}

std::vector<Preview> Previewer::previewsOf(const Document& document, const ExportRequest& request,
                                           const Task& task) {
  std::vector<Preview> previews;
  if (request.convex > 0) {
    for (const Index level : request.levels) {
      ConvexDecomposition convex = convexPiecesFor(document, model_, request, level, task);
      previews.push_back({Preview::Form::ConvexPieces, upTo(request.order, level), convex.measures,
                          convex.distance});
      for (ConvexPiece& piece : convex.pieces)
        previews.back().meshes.push_back(std::move(piece.hull));
    }
    return previews;
  }
  for (const Budget& budget : request.budgets) {
    Decimated thinned = decimatorFor(document, request).within(budget, task);
    previews.push_back({Preview::Form::Thinned, upTo(thinned.order, thinned.level),
                        thinned.measures, thinned.distance, std::move(thinned.meshes)});
  }
  if (!previews.empty()) return previews;

  const std::vector<Level> levels = measureLevels(model_, request.order, request.mode);
  const DistanceMeter full(wholeMeshOf(model_, model_.fullPart));
  for (const Index level : request.levels) {
    task.progress("Measuring deviations", 1.0 * sizeOf(previews) / sizeOf(request.levels));
    Preview& preview = previews.emplace_back(
        Preview{Preview::Form::Exact, upTo(request.order, level), levels[level]});
    if (levels[level].isEmpty || levels[level].error == 0) continue;
    const CellMask solid = cellsAt(model_, request.order, request.mode, level);
    preview.distance = full.largestDistanceTo(wholeMeshOf(model_, solid));
  }
  return previews;
}

std::vector<CurvePoint> Previewer::curveOf(const Document& document, const ExportRequest& request,
                                           const Task& task) {
  if (request.budgets.empty() || request.convex > 0) return {};
  return decimatorFor(document, request).curve(request.budgets.front().enclosing, task);
}

}  // namespace lodestone
