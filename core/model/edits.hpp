#pragma once

// Changes to a document's structure. Each keeps ids unique and the order valid, and throws an Error
// if it is given an id that no step has.

#include <string>
#include <vector>

#include "core/model/document.hpp"

namespace lodestone {

/// Puts `step` at the end of a part's history. Returns its id, which may have gained a suffix.
std::string appendStep(Document& document, std::size_t part, Step step);

/// Copies a feature, with any that are linked to it, or a group, to just after it in the history.
/// Returns the copy's id.
std::string duplicateStep(Document& document, const std::string& id);

/// Also removes the steps that are linked to a removed feature, and groups that are left empty.
void removeSteps(Document& document, const std::vector<std::string>& ids);

/// Makes the rules and the features that name `id` name all of `heirs` instead.
void passOnReferences(Document& document, const std::string& id,
                      const std::vector<std::string>& heirs);

/// Marks linked features as the instances of a pattern, where each needs facets of its own.
inline constexpr const char* linkedPatternProperty = "pattern";

/// Replaces a patterned feature by one feature for each instance. Returns their ids.
std::vector<std::string> explodePattern(Document& document, const std::string& id);

}  // namespace lodestone
