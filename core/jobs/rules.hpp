#pragma once

// Rules name features: "hole", "hole<5", "fillet<=2", "volume<0.1%", "name:rib*", "id:bore".

#include <string>
#include <vector>

#include "core/lod/model.hpp"
#include "core/model/kinds.hpp"

namespace lodestone {

/// Throws an Error, with a suggestion if it has one, unless `rule` is well formed. Its kind is
/// checked only against a document, which may have kinds of its own.
void checkRule(const std::string& rule);

/// Whether a rule is for holes, fillets or chamfers, which faces can show without being features.
bool isRuleForDetails(const std::string& rule);

/// Finds the features that rules name. The document and the model must outlive it.
class RuleMatcher {
 public:
  RuleMatcher(const Document& document, const Model& model);
  /// For a caller that has the document's kinds already.
  RuleMatcher(const Document& document, const Model& model, std::vector<FeatureKind> kinds)
      : document_(document), model_(model), kinds_(std::move(kinds)) {}

  /// In history order. Throws an Error if the rule is malformed or its kind is unknown.
  std::vector<Index> featuresMatching(const std::string& rule) const;

  /// Whether a rule names anything of this kind and size.
  bool describes(const std::string& rule, const FeatureKind& kind) const;

  /// `; did you mean ...` or the like, for a rule that matches nothing. May be empty.
  std::string hintFor(const std::string& rule) const;

 private:
  std::vector<Index> featuresNamed(const std::string& glob) const;

  const Document& document_;
  const Model& model_;
  std::vector<FeatureKind> kinds_;
};

}  // namespace lodestone
