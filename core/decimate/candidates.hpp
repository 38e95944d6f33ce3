#pragma once

#include <vector>

#include "core/decimate/attempt.hpp"
#include "core/decimate/decimator.hpp"

namespace lodestone::decimation {

/// A level to start thinning from, or its convex hull.
struct Candidate {
  Index order = 0;
  Index level = 0;
  bool isHull = false;
  friend auto operator<=>(const Candidate&, const Candidate&) = default;
};

/// The levels that a budget may take, in a few orders. What it is made from must outlive it.
///
/// Their errors are against the solid that thinning aims at. That is the full part, unless features
/// are dropped: a mesh that aimed at the full part would then dig them in again.
class Candidates {
 public:
  Candidates(const Model& model, const DecimateOptions& options, bool enclosing, const Task& task);
  /// The original alone.
  Candidates(const Original& original, const DecimateOptions& options);

  bool empty() const { return all_.empty(); }
  const Order& orderOf(const Candidate& c) const { return orders_[c.order]; }
  const Level& levelOf(const Candidate& c) const { return levels_[c.order][c.level]; }
  CellMask cellsOf(const Candidate& c) const;
  Start startOf(const Candidate& c) const;

  /// If the aim is not the full part, the error of that aim against the full part.
  std::optional<double> errorOfAim() const { return errorOfAim_; }
  Candidate mostAccurate() const;
  /// From each order, the level with the fewest triangles that has at most this error.
  std::vector<Candidate> lightestWithin(double error) const;

 private:
  void aimAtHighest();

  const Model* model_ = nullptr;
  const Original* original_ = nullptr;
  const DecimateOptions& options_;
  std::vector<Order> orders_;
  std::vector<std::vector<Level>> levels_;
  std::vector<Candidate> all_;
  std::optional<double> errorOfAim_;
};

}  // namespace lodestone::decimation
