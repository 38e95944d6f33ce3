#pragma once

// Measures that follow a choice of cells as it changes, looking only at what each change touches.
// Each starts with nothing solid, and the model must outlive it.

#include <vector>

#include "core/lod/model.hpp"

namespace lodestone {

/// A running sum that is exactly zero whenever it has no terms.
class Tally {
 public:
  void change(double amount, bool isAdded) {
    count_ += isAdded ? 1 : -1;
    sum_ = count_ == 0 ? 0 : sum_ + (isAdded ? amount : -amount);
  }
  bool empty() const { return count_ == 0; }
  double sum() const { return std::max(0.0, static_cast<double>(sum_)); }

 private:
  long count_ = 0;
  long double sum_ = 0;
};

/// The area and the triangles of the minimal surface.
class SurfaceMeter {
 public:
  explicit SurfaceMeter(const Model& model);

  /// `solid` is the choice after the change.
  void update(const std::vector<Index>& changedCells, const CellMask& solid);

  double area() const { return area_.sum(); }
  long triangles() const { return triangles_; }

 private:
  void updateFacet(Index facet, const CellMask& solid);

  const Model& model_;
  std::vector<int> facings_;
  std::vector<int> shares_;
  std::vector<std::uint8_t> isStale_;
  std::vector<Index> stale_;
  Tally area_;
  long triangles_ = 0;
};

/// The separate solids, and the sealed voids in them.
class PieceMeter {
 public:
  explicit PieceMeter(const Model& model);

  /// Switches each of these cells between solid and empty.
  void update(const std::vector<Index>& changedCells);

  std::size_t pieces() const { return static_cast<std::size_t>(pieces_); }
  std::size_t voids() const { return static_cast<std::size_t>(voids_); }

 private:
  long componentsAt(const std::vector<Index>& seeds, bool ofSolid);

  const Regions& regions_;
  std::vector<std::uint8_t> isSolid_;
  std::vector<Index> searchOf_;  ///< The search that has reached each region, or noIndex.
  long pieces_ = 0;
  long voids_ = 0;
};

/// The numbers of the solid cells.
std::vector<Index> cellsOf(const CellMask& solid);

}  // namespace lodestone
