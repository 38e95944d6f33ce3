#pragma once

#include <memory>
#include <vector>

#include "core/jobs/export.hpp"

namespace lodestone {

/// What an export would write for one level or budget.
struct Preview {
  enum class Form { Exact, Thinned, ConvexPieces };

  Form form = Form::Exact;
  std::vector<Index> active;  ///< The features in it, in the order's sequence.
  Level measures;
  double distance = 0;
  std::vector<Mesh> meshes;  ///< One for each part or convex piece; none if it is exact.
};

/// Answers export requests without writing. What it learns for one budget serves the next.
class Previewer {
 public:
  explicit Previewer(Model model) : model_(std::move(model)) {}

  const Model& model() const { return model_; }

  /// `document` must be the model's.
  std::vector<Preview> previewsOf(const Document& document, const ExportRequest& request,
                                  const Task& task = {});
  /// What thinning can do, for a request with budgets.
  std::vector<CurvePoint> curveOf(const Document& document, const ExportRequest& request,
                                  const Task& task = {});

 private:
  Decimator& decimatorFor(const Document& document, const ExportRequest& request);

  Model model_;
  DecimateOptions options_;
  std::unique_ptr<Decimator> decimator_;
};

}  // namespace lodestone
