#pragma once

#include <memory>
#include <vector>

#include "core/base/task.hpp"
#include "core/geometry/mesh.hpp"
#include "core/lod/levels.hpp"

namespace lodestone {

class Bulges;

struct DecimateOptions {
  Order order;
  Mode mode = Mode::Extended;
  bool orderIsFixed = false;    ///< Otherwise levels of other orders compete with those of `order`.
  std::vector<Index> kept;      ///< Features whose faces stay as they are.
  std::vector<Index> required;  ///< Features that are always active. The kept ones are, anyway.
  std::vector<Index> dropped;   ///< Features that are never active.
  /// The guarantees hold for the numbers in a file: the document's times `scale`, in this
  /// precision.
  double scale = 1;
  bool isSinglePrecision = true;
  /// The curved faces, which an enclosing mesh contains too. decimateOptionsOf() finds them.
  std::shared_ptr<const Bulges> bulges;
};

/// A level, thinned. It is closed and manifold, touches and crosses itself nowhere, has no flat
/// triangle, and has no more pieces or voids than the full part.
struct Decimated {
  Order order;
  Index level = 0;
  bool isHull = false;       ///< It was thinned from that level's convex hull.
  std::vector<Mesh> meshes;  ///< One for each part, in the document's units; some may be empty.
  Level measures;            ///< Of these meshes, against the full part.
  double distance = 0;       ///< The largest, between their surface and the full part's.
};

struct CurvePoint {
  std::size_t triangles = 0;
  double error = 0;
};

/// Finds the order, the level and the thinning that together do best within a budget. What it
/// learns for one budget serves the next. The model must outlive it.
class Decimator {
 public:
  /// Throws an Error if the part is empty.
  Decimator(const Model& model, DecimateOptions options);
  /// For one part with one feature, whose surface is closed and neither touches nor crosses itself.
  Decimator(const Mesh& surface, DecimateOptions options);
  ~Decimator();
  Decimator(const Decimator&) = delete;
  Decimator& operator=(const Decimator&) = delete;

  /// Throws an Error that gives the least that can be had, if the budget is below that.
  Decimated within(const Budget& budget, const Task& task = {});

  /// An estimate of the error that each number of triangles buys, with the fewest triangles first.
  std::vector<CurvePoint> curve(bool enclosing, const Task& task = {});

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace lodestone
