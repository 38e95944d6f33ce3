#pragma once

#include "app/brep/history/stage.hpp"
#include "app/brep/kernel/tessellation.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// The cells of a part's tools, with their triangles.
struct Complex {
  Partition partition;
  Tessellation tessellation;

  Mesh meshOf(const Cells& cells) const { return tessellation.meshOf(partition.boundaryOf(cells)); }
  /// With any gaps closed by fans.
  Mesh closedMeshOf(const std::vector<Partition::Wall>& walls) const;
  bool isWatertight() const;
};

/// Gives the cells of one part their triangles.
class Mesher {
 public:
  /// By default, the triangles hold a part's volume to within this share.
  static constexpr double volumeSlack = 2.5e-3;

  /// `size` is the part's diagonal. Throws an Error if the tolerance is too fine for it.
  Mesher(double size, std::optional<double> tolerance,
         Fineness::Splines splines = Fineness::Splines::Smooth);

  /// Nothing if the triangles leave gaps.
  std::optional<Complex> watertight(Partition partition) const;
  Complex withAnyGaps(Partition partition) const;
  /// Without a tolerance, makes the triangles finer until those of `walls` hold `volume`.
  void refine(Complex& complex, const std::vector<Partition::Wall>& walls, double volume);
  /// Makes the faces among `walls` finer whose triangles cross, as the two sides of a thin curved
  /// wall do. False if none cross, or if that does not help.
  bool uncross(Complex& complex, const std::vector<Partition::Wall>& walls) const;
  /// How far the triangles may be from their faces at first. Refining only brings them closer.
  double tolerance() const { return tolerance_; }
  /// How far a mesh's volume may be from that of its solid.
  double slackFor(const Mesh& mesh, double volume) const;

 private:
  double size_;
  bool isDefault_;
  double tolerance_;
  Fineness fineness_;
};

/// Stages whose tools are numbered as in the complex, as steps with facets and true shapes.
History stepsOf(const Stages& stages, const Complex& complex, const Task& task);

}  // namespace lodestone::brep
