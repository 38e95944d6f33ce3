#pragma once

// A peeled cut ends on the faces around it. Where those belong to an earlier cut, that is too
// short: a hole that ends on a round would be roofed over when the round is dropped. So it runs out
// through the earlier cut, as its drill did. Its own faces are extended to split that cut's volume,
// and the cells that lie against it join its tool. The two tools then overlap, and either can go.
// A hole in a pocket's floor runs out likewise, if that brings it into the open.

#include <span>

#include "app/brep/history/stage.hpp"
#include "app/brep/recognize/peeling.hpp"

namespace lodestone::brep {

/// `stages` are those of the rounds' peels, in history order. A cut that cannot run out is left as
/// it is; the audit tells of any roof that this leaves.
void runCutsOut(Stages& stages, std::span<const Round> rounds, double size);

}  // namespace lodestone::brep
