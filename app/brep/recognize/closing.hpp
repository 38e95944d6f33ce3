#pragma once

// A feature's faces are an open surface. Its volume is what they enclose together with the faces
// around them, as those were before the feature came.

#include "app/brep/recognize/candidates.hpp"

namespace lodestone::brep {

struct Volume {
  Solids solids;
  Operation op = Operation::Add;
  Mass mass;
};

/// Where all the faces around have it as an inner loop, those loops are filled in. This needs no
/// intersection, whatever the surfaces.
std::optional<Volume> closedByCaps(const FaceGraph& graph, const Candidate& candidate);

/// Otherwise the surfaces around it are extended until they meet.
std::optional<Volume> closedByNeighbours(const FaceGraph& graph, const Candidate& candidate,
                                         double fuzziness);

/// False if some other face of the solid is wholly inside the volume, which is then neither all
/// material nor all air. One that crosses it is found when the volume is glued on.
bool isClear(const FaceGraph& graph, const Candidate& candidate, const Volume& volume);

}  // namespace lodestone::brep
