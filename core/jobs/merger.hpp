#pragma once

#include <memory>

#include "core/base/task.hpp"
#include "core/lod/model.hpp"

namespace lodestone {

struct MergeOptions {
  /// Auto takes Nef where it should finish in about a second, and tries the other if one fails.
  Engine engine = Engine::Auto;
  bool useCache = true;
};

/// Turns documents into merged sets. It remembers the last one, so that after an edit it works out
/// again only what the edit touched.
class Merger {
 public:
  Merger();
  ~Merger();
  Merger(const Merger&) = delete;
  Merger& operator=(const Merger&) = delete;

  /// Throws an Error that names the feature if the document is invalid or a tool cannot be built.
  MergedSet merge(const Document& document, const MergeOptions& options = {},
                  const Task& task = {});

 private:
  struct Memory;
  std::unique_ptr<Memory> memory_;
};

/// A document's model, in one call.
Model modelOf(const Document& document, const MergeOptions& options = {}, const Task& task = {});

}  // namespace lodestone
