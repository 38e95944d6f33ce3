#include "core/jobs/results.hpp"

#include "core/jobs/export_files.hpp"

namespace lodestone {

DecimateOptions thinningOptionsOf(const Document& document, const ExportRequest& request,
                                  TrueForm* trueForm, const Task& task) {
  const Numbering numbers = numberingOf(request.path.empty() ? "part.stl" : request.path,
                                        exporting::meshOptionsOf(document, request));
  const bool encloses =
      trueForm != nullptr && std::ranges::any_of(request.budgets, &Budget::enclosing);
  return {request.order,
          request.mode,
          request.orderIsFixed,
          request.kept,
          request.required,
          request.dropped,
          numbers.scale,
          numbers.isSinglePrecision,
          encloses ? trueForm->bulges(task) : nullptr};
}

Result resultOf(const Decimated& thinned, const Budget& budget) {
  return {thinned.order, thinned.level,
          budget.enclosing ? Result::Form::Enclosing : Result::Form::Thinned, thinned.meshes};
}

Result resultOf(const ConvexDecomposition& convex, const Order& order, Index level) {
  Result result{order, level, Result::Form::ConvexPieces};
  for (const ConvexPiece& piece : convex.pieces) result.meshes.push_back(piece.hull);
  return result;
}

}  // namespace lodestone
