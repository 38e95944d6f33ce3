#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/base/task.hpp"
#include "core/decimate/bulges.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// One instance of a step's Detail, in the document's coordinates.
struct FacetedDetail {
  Index tool = 0;
  Detail detail;  ///< Its points are on the tool's facets.
};

/// What a document's facets do not tell of the curved solid that they stand for. Either half may
/// take a run of the helper, so it is worked out when it is first asked for. If the helper fails,
/// there is a warning, and the rest is still given.
class TrueForm {
 public:
  /// The document must outlive it.
  explicit TrueForm(const Document& document) : document_(document) {}

  const Document& document() const { return document_; }
  const std::vector<FacetedDetail>& details(const Task& task);
  std::shared_ptr<const Bulges> bulges(const Task& task);

 private:
  const Document& document_;
  std::optional<std::vector<FacetedDetail>> details_;
  std::shared_ptr<const Bulges> bulges_;
};

}  // namespace lodestone
