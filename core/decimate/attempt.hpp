#pragma once

// One solid thinned to one budget.

#include <vector>

#include "core/base/task.hpp"
#include "core/decimate/bulges.hpp"
#include "core/geometry/overlap.hpp"
#include "core/model/simplification.hpp"

namespace lodestone::decimation {

/// The full part, in the numbers of the file that is to be written.
class Original {
 public:
  /// `isSingle`: whether that file holds single precision.
  Original(std::vector<Mesh> meshes, bool isSingle);

  /// The volume that is in just one of the two, part by part, over the original's.
  double errorOf(const std::vector<Mesh>& meshes) const;
  const OverlapMeter& meterOf(Index part) const { return meters_[part]; }
  /// The same surface as a writer would leave it. Solids that touch are parted, or else joined.
  Mesh asWritten(Mesh mesh, bool joinsTouching = false) const;
  /// Each part, together with what a writer makes of it. An enclosing mesh clears both.
  std::vector<Mesh> withRoundedTwins() const;

  /// About the error that a mesh gains by growing over the blisters.
  double errorOfBlisters() const;

  std::vector<Mesh> parts;
  std::vector<Blister> blisters;  ///< On those. An enclosing mesh should contain them too.
  double volume = 0;
  double area = 0;
  bool isSingle = true;
  double resolution = 0;  ///< See EditableMesh::resolution().

 private:
  std::vector<OverlapMeter> meters_;
};

/// What is to be thinned.
struct Start {
  std::vector<Mesh> parts;
  std::vector<Vec3> frozen;  ///< Vertices that must stay.
  double error = 0;
};

struct Attempt {
  std::vector<Mesh> parts;
  std::size_t triangles = 0;
  double error = 0;
  /// Closed, manifold, without contacts or flat triangles, in no more pieces than at the start, and
  /// around the original if the budget asks for that.
  bool isSound = false;
  std::size_t pieces = 0;
  std::size_t voids = 0;
  bool cutsBlisters = false;  ///< It was to enclose, and could be made to hold only the facets.

  bool meets(const Budget& budget) const;
};

/// Whether a surface bounds a solid, and neither touches nor crosses itself.
bool isSound(const Mesh& surface);

/// Thins as far as the budget asks or allows, and then checks the result.
Attempt thinned(const Original& original, const Start& start, const Budget& budget,
                const Task& task);

/// What thinned() would give for each of these budgets, which must tighten, at a fraction of the
/// cost. The meshes may cross themselves, and their pieces and voids are not counted.
std::vector<Attempt> estimates(const Original& original, const Start& start,
                               const std::vector<Budget>& budgets, const Task& task);

}  // namespace lodestone::decimation
