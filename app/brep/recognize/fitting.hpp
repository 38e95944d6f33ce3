#pragma once

// From a peeling to a history that passes every check, giving up as little as can be. Where an
// obstacle names its peels, they first lose their run-outs, and then stay on the solid while all
// the others come off again. Only one that names none costs whole rounds.

#include "app/brep/history/original.hpp"
#include "app/brep/recognize/recognition.hpp"

namespace lodestone::brep {

struct Fit {
  History history;  ///< Empty if no feature could be fitted.
  std::size_t rounds = 0;
  /// The peels that had to be left in the base, by the reason for it.
  std::map<std::string, Stages> losses;
};

Fit fitted(Peeling peeling, const Stage& plain, Original& original,
           const RecognitionOptions& options);

/// Says which features the history lacks, and why.
void warnOfLosses(const Fit& fit, const Task& task);

}  // namespace lodestone::brep
