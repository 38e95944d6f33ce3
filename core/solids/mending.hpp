#pragma once

#include "core/base/task.hpp"
#include "core/model/shapes.hpp"

namespace lodestone {

/// A surface as its author meant it: repeated faces left out, hairline seams closed, and faces and
/// separate shells that were wound the wrong way turned round, with a warning for each kind of
/// fault. A sound surface comes back as it is, and so does one with a real hole, for
/// solidOfSurface() to refuse.
Polyhedron mended(Polyhedron surface, const Task& task);

}  // namespace lodestone
