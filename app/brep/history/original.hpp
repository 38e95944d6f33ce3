#pragma once

// The last word on a recovered history: its top level, as the exact engine makes it from the
// tools' facets, must be the file's own solid. That solid is given triangles apart from the tools,
// so that nothing which went wrong with them can go wrong with it in the same way.

#include "app/brep/history/complex.hpp"
#include "core/jobs/likeness.hpp"
#include "core/lod/model.hpp"

namespace lodestone::brep {

struct FacetOptions {
  std::optional<double> tolerance;
  /// The exact engine's work on a check is kept for whoever opens the part. That helps only a
  /// document of one part.
  bool useCache = false;
};

Model modelOfPart(History history, bool useCache);

class Original {
 public:
  /// No work is done until it is needed.
  Original(Solids solids, std::optional<double> tolerance);

  /// How a top level differs from it, in topology or by more than two sets of facets can.
  std::optional<Mismatch> mismatchWith(const Mesh& top);

  /// Whether a comparison has shown that its own faces pass through each other, however fine their
  /// facets are.
  bool crossesItself() const { return flaw_.has_value(); }

  /// Says so if its own facets stray from it or lack its topology, so that a top level passed for
  /// less than it should.
  void warnOfFlaws(const Task& task) const;

 private:
  Solids solids_;
  std::optional<double> tolerance_;
  std::optional<Complex> complex_;
  std::optional<Mesh> enclosed_;
  std::optional<Mismatch> flaw_;
};

/// Says so if the mesher has missed its tolerance by far on a free-form face among the walls.
void warnIfFacetsStray(const Complex& complex, const std::vector<Partition::Wall>& walls,
                       double tolerance, const Task& task);

/// For a solid that is its own original. Where the triangles of these walls cross so that they
/// enclose something of another topology, makes them finer, or else warns.
void keepTopology(Complex& complex, const std::vector<Partition::Wall>& walls, const Mesher& mesher,
                  const Task& task);

}  // namespace lodestone::brep
