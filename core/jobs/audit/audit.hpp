#pragma once

// Whatever is to be written or previewed is first held against what was asked. The audit trusts
// neither the order nor the list of features: it looks at the faces that the result has.

#include <map>
#include <string>
#include <vector>

#include "core/jobs/audit/true_form.hpp"
#include "core/jobs/export.hpp"

namespace lodestone {

/// A level, or what has been made of one.
struct Result {
  enum class Form { Exact, Thinned, Enclosing, ConvexPieces };

  Order order;
  Index level = 0;
  Form form = Form::Exact;
  std::vector<Mesh> meshes;  ///< One for each part or convex piece; none if it is exact.
};

enum class Concern {
  Broken,
  KeptFeatures,
  UnnamedFeatures,
  Roofs,
  StaleShells,
  Remaining,
  Containment
};

struct Findings {
  std::vector<PlacedDetail> remaining;
  std::map<Concern, std::string> warnings;

  /// For a caller that lists the remaining details itself.
  std::vector<std::string> otherWarnings() const;
};

/// One for each result. Of the request, only its order, mode and rules count.
std::vector<Findings> audit(const std::vector<Result>& results, const ExportRequest& request,
                            const Model& model, TrueForm& trueForm, const Task& task = {});

/// Each concern is told once, however many levels of a series share it.
void warnOf(const std::vector<Findings>& findings, const Task& task);

}  // namespace lodestone
