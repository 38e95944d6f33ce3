#pragma once

#include "app/brep/history/original.hpp"
#include "app/brep/history/stage.hpp"
#include "app/brep/recognize/peeling.hpp"

namespace lodestone::brep {

struct RecognitionOptions {
  FacetOptions facets;
  double seconds = 20;  ///< Of processor time, for peeling.
};

/// Divides the time for peeling among a document's solids. What one leaves goes to the rest.
class TimeShares {
 public:
  explicit TimeShares(double totalWeight);
  double next(double weight);
  /// Does other work, which takes nothing from the shares.
  void pauseFor(const std::function<void()>& work);

 private:
  double weightLeft_;
  double deadline_;
};

/// The base, which takes the names of `plain`, and then the features, in the order that rebuilds
/// the solid.
Stages stagesOf(const Peeling& peeling, const Stage& plain);

/// The history of a stage that is one plain solid: a base and the features that rebuild the solid
/// exactly. If none is found, it is that stage alone.
History recognizedHistory(const Stage& plain, const RecognitionOptions& options, const Task& task);

}  // namespace lodestone::brep
