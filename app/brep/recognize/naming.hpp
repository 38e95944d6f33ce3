#pragma once

#include "app/brep/history/stage.hpp"
#include "app/brep/recognize/peeling.hpp"

namespace lodestone::brep {

/// A feature with the kind, size and name that an engineer would give it. Its id comes from its
/// kind and its place, so it does not depend on what else was found.
Stage stageOf(const Peel& peel);

}  // namespace lodestone::brep
