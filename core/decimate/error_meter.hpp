#pragma once

#include "core/decimate/attempt.hpp"
#include "core/decimate/editable_mesh.hpp"

namespace lodestone::decimation {

/// The error of a changing mesh, as a share of the original's volume. It is a sum with one term for
/// each triangle, so only those that have changed are measured again. Both must outlive it.
class ErrorMeter {
 public:
  ErrorMeter(const EditableMesh& mesh, const Original& original)
      : mesh_(mesh), original_(original) {}

  /// Catches up with the mesh.
  double measure();
  /// By how much a move or a flip would lower the error that was last measured.
  double gainOf(const Edit& edit);
  /// To be called once the edit last given to gainOf() is made, in place of measure().
  void accept(const Edit& edit);

 private:
  struct Term {
    Corners corners;
    double error = 0;
  };

  Term termOf(Index vertex, const Corners& corners) const;

  const EditableMesh& mesh_;
  const Original& original_;
  std::vector<Term> terms_;
  std::vector<Term> offered_;
};

}  // namespace lodestone::decimation
