#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "app/gui/work/worker.hpp"
#include "core/base/fingerprint.hpp"
#include "core/lod/display.hpp"
#include "core/model/kinds.hpp"

namespace lodestone::gui {

/// A document with all that is worked out once for it. It never changes, so threads can share it.
struct Revision {
  std::shared_ptr<const Document> document;
  Fingerprint key{};  ///< Equal for revisions with the same merged set.
  std::shared_ptr<const Model> model;
  std::shared_ptr<const Display> display;
  Bounds reach;   ///< Of all the tools.
  Bounds bounds;  ///< Of the full part, or the reach if that is empty.
  std::vector<double> usefulVolumes;
  std::vector<Index> redundant;
  std::vector<FeatureKind> kinds;

  const Outline& outline() const { return model->outline; }
};
using RevisionPtr = std::shared_ptr<const Revision>;

/// Makes revisions, merging only geometry that it has not been shown before.
class Reviser {
 public:
  Reviser(std::filesystem::path workerProgram, const MergeOptions& options)
      : worker(std::move(workerProgram)), engine(options.engine), usesCache(options.useCache) {}

  RevisionPtr revise(std::shared_ptr<const Document> document,
                     const std::vector<RevisionPtr>& known, const Task& task);

  MergeOptions mergeOptions() const { return {engine, usesCache}; }

  Worker worker;
  std::atomic<Engine> engine;
  const bool usesCache;
};

RevisionPtr emptyRevision();

/// `ids` without those that are not features of the outline.
std::vector<std::string> knownIds(std::vector<std::string> ids, const Outline& outline);

}  // namespace lodestone::gui
