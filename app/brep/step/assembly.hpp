#pragma once

// From Open CASCADE's document of a STEP file to the solids that the file shows.

#include <NCollection_DataMap.hxx>
#include <TDocStd_Document.hxx>
#include <TopTools_ShapeMapHasher.hxx>

#include "app/brep/step/invisibility.hpp"
#include "app/brep/step/operators.hpp"
#include "app/brep/step/step_file.hpp"
#include "app/brep/step/tessellated.hpp"

namespace lodestone::brep {

/// What one or more files hold: the document, and what that has no place for.
struct Assembly {
  Handle(TDocStd_Document) document = new TDocStd_Document("XmlXCAF");
  Operators operators;
  Invisibility invisibility;
  /// By the vertex that stands in for it.
  NCollection_DataMap<TopoDS_Shape, TessellatedBody, TopTools_ShapeMapHasher> tessellated;
};

/// A warning names the hidden bodies. They are read too if `withHidden`, or if nothing is shown.
std::vector<Appearance> appearancesOf(const Assembly& assembly, bool withHidden, const Task& task);

}  // namespace lodestone::brep
