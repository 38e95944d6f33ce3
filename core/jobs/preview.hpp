#pragma once

#include <memory>
#include <vector>

#include "core/jobs/audit/audit.hpp"

namespace lodestone {

/// What an export would write for one level or budget.
struct Preview {
  enum class Form { Exact, Thinned, ConvexPieces };

  Form form = Form::Exact;
  std::vector<Index> active;  ///< The features in it, in the order's sequence.
  Level measures;
  double distance = 0;
  std::vector<Mesh> meshes;  ///< One for each part or convex piece; none if it is exact.
  std::vector<PlacedDetail> remaining;
  std::vector<std::string> warnings;  ///< The audit's, about all else.
};

/// Answers export requests without writing. What it learns for one budget serves the next.
class Previewer {
 public:
  /// `model` must be the document's.
  Previewer(Document document, Model model)
      : document_(std::move(document)), model_(std::move(model)), trueForm_(document_) {}
  Previewer(const Previewer&) = delete;
  Previewer& operator=(const Previewer&) = delete;

  const Document& document() const { return document_; }
  const Model& model() const { return model_; }

  std::vector<Preview> previewsOf(const ExportRequest& request, const Task& task = {});
  /// What thinning can do, for a request with budgets.
  std::vector<CurvePoint> curveOf(const ExportRequest& request, const Task& task = {});

 private:
  struct Measured {
    Result result;
    Level measures;
    double distance = 0;
  };

  std::vector<Measured> resultsOf(const ExportRequest& request, const Task& task);
  Decimator& decimatorFor(const ExportRequest& request, const Task& task);

  Document document_;
  Model model_;
  TrueForm trueForm_;
  DecimateOptions options_;
  std::unique_ptr<Decimator> decimator_;
};

}  // namespace lodestone
