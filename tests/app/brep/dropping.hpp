#pragma once

#include "core/jobs/ordering.hpp"
#include "tests/app/brep/solids.hpp"
#include "tests/core/io/freecad/checks.hpp"

namespace lodestone::test {

inline std::filesystem::path stepFixture(std::string_view name) {
  return sourcePath("tests/data/step") / name;
}

inline const ReadOptions recognizing{.recognize = true, .useCache = false};

/// What is left of a document once the rule has dropped its features, as STEP.
inline Written writtenWithout(const std::string& rule, const Document& document) {
  const Model model = merged(document);
  RuledOrder ruled = arrange(document, model, {.drop = {rule}});
  ruled.order.resize(ruled.highestLevel() + 1);
  return Written(document, model.outline.idsOf(ruled.order));
}

}  // namespace lodestone::test
