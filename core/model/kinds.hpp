#pragma once

// What an engineer would call each feature, and how large it is: what rules choose features by.

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/document.hpp"

namespace lodestone {

/// A document may have others besides, in Step::kind.
inline constexpr std::array<std::string_view, 17> featureKindNames{
    "hole", "fillet", "chamfer", "pocket", "slot",    "step", "notch",    "boss", "rib",
    "text", "thread", "void",    "base",   "pattern", "cut",  "addition", "limit"};

struct FeatureKind {
  std::string name;
  /// In the document's units: the diameter of a hole or boss, the radius of a fillet, the distance
  /// of a chamfer, the width of a slot or pocket, the thickness of a rib.
  std::optional<double> size;
  bool operator==(const FeatureKind&) const = default;
};

/// One for each of the outline's features: what its step says, or else what its shape shows.
std::vector<FeatureKind> featureKinds(const Document& document);

}  // namespace lodestone
