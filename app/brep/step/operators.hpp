#pragma once

// A transformation operator may scale or mirror an instance, which Open CASCADE's locations cannot.
// So in the text that it reads, each such placement is replaced by a shift that stands for it. The
// shift goes through its assemblies like any other, and is then exchanged for the true map.

#include <TopLoc_Location.hxx>

#include "app/brep/step/representations.hpp"

namespace lodestone::brep {

class Operators {
 public:
  /// Throws an Error that names an operator if it is degenerate.
  void standInFor(ExchangeFile& file);

  bool areIn(const TopLoc_Location& location) const;
  Matrix trueMapOf(const TopLoc_Location& location) const;

 private:
  /// Adds two axis placements to the file, between which lies a new shift for `map`.
  std::array<InstanceId, 2> standInFor(const Matrix& map, ExchangeFile& file);
  void standInForMappedItems(ExchangeFile& file);
  void standInForRelationships(ExchangeFile& file);
  /// Nothing for a true placement.
  std::optional<Matrix> mapBehind(const gp_Trsf& shift) const;

  std::vector<Matrix> maps_;
};

}  // namespace lodestone::brep
