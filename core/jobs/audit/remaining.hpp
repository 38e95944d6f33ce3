#pragma once

#include "core/jobs/audit/inspection.hpp"
#include "core/jobs/rules.hpp"

namespace lodestone {

/// Finds what a request's rules would drop, and a result still has. What a rule keeps is no such
/// thing. What it is made from must outlive it.
class RemainingDetails {
 public:
  RemainingDetails(const ExportRequest& request, const Model& model, TrueForm& trueForm,
                   const Task& task);

  /// Whether a rule to drop names the feature itself.
  bool isNamed(Index feature) const { return std::ranges::binary_search(named_, feature); }
  std::vector<PlacedDetail> in(Inspection& inspection) const;

 private:
  void addFeature(Index feature, Inspection& inspection, std::vector<PlacedDetail>& found) const;

  const ExportRequest& request_;
  const Model& model_;
  std::vector<FeatureKind> kinds_;
  std::vector<Index> named_;
  std::vector<FacetedDetail> described_;  ///< A latent one has only its telling points.
};

/// The holes that no rule describes and that are among the faces of a dropped cut, such as a
/// counterbore that breaks into a pocket. Each comes with that cut.
std::vector<std::pair<PlacedDetail, Index>> holesLostWithCuts(const ExportRequest& request,
                                                              const Model& model,
                                                              TrueForm& trueForm, const Task& task);

/// The holes, fillets and chamfers on the full part's true faces that are no features.
std::vector<PlacedDetail> unrecognizedDetails(const Document& document, const Model& model,
                                              const Task& task = {});

/// "fillet 2 at (10, 0, 4.5)".
std::string describe(const PlacedDetail& detail);

}  // namespace lodestone
