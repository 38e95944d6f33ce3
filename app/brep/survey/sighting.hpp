#pragma once

// The holes, fillets and chamfers that a solid's faces show, whether or not they could be taken
// off. So it starts from the finders of recognition, and adds what those pass over.

#include "app/brep/recognize/face_graph.hpp"

namespace lodestone::brep {

struct Sighting {
  std::string kind;
  double size = 0;
  FaceSet faces;       ///< Those that it is known by: of a hole, only its narrowest bore.
  FaceSet otherFaces;  ///< A hole's bottom, countersinks and whole counterbores.
  /// It is what is left of a counterbore, and has the size of that one's hole.
  bool isCounterbore = false;
};

/// No face is in two of them.
std::vector<Sighting> detailsIn(const FaceGraph& graph);

}  // namespace lodestone::brep
