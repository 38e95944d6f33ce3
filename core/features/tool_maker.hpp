#pragma once

#include <map>
#include <vector>

#include "core/base/fingerprint.hpp"
#include "core/base/task.hpp"
#include "core/merge/body.hpp"
#include "core/merge/merged_set.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// Makes the tools of a document's features, placed, patterned and adapted to their carriers.
/// It gives the very same body again for a feature that an edit did not affect.
class ToolMaker {
 public:
  /// In history order. Throws an Error that names the feature whose tool cannot be made.
  std::vector<Operand> operandsOf(const Document& document, const Task& task = {});
  /// The same, with carriers merged as Nef polyhedra if that is the engine.
  std::vector<Operand> operandsOf(const Document& document, Engine engine, const Task& task);

 private:
  std::map<Fingerprint, BodyPtr> made_;
};

}  // namespace lodestone
