#pragma once

// Edges into faces, faces into solids, and small faces into large ones.

#include <TopTools_ListOfShape.hxx>
#include <gp_Pln.hxx>

#include "app/brep/kernel/solids.hpp"

namespace lodestone::brep {

inline TopTools_ListOfShape listOf(const Shapes& shapes) {
  TopTools_ListOfShape list;
  for (const TopoDS_Shape& shape : shapes) list.Append(shape);
  return list;
}

/// The faces of a plane that lie to the left of some edges in it.
Shapes facesWithin(const Shapes& edges, const gp_Pln& plane);

/// With neighbouring faces on one surface joined, and edges on one curve. Where there are only
/// faces that `earlier` has too, nothing is touched.
Solids unified(const Solids& solids, double tolerance = 1e-7, const TopoDS_Shape& earlier = {});

/// Without the vertices that lie loose in its faces, where another face once touched them. The
/// mesher gives such a face no triangles. All else is shared with `shape`.
TopoDS_Shape withoutLooseVertices(const TopoDS_Shape& shape);

/// The solids that some faces enclose, with their voids.
Solids solidsOfWalls(const Shapes& faces);

/// Joins only flat faces, but in a way that does not fail where unified() does.
Solids withPlanesJoined(const TopoDS_Shape& solid);

}  // namespace lodestone::brep
