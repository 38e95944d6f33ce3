#pragma once

#include "core/model/catalogue.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// A new feature of some kind, with round sizes that suit a part whose diagonal is `partSize`, or
/// with the kind's own if that is zero. It cuts if it is a hole, a slot or the like.
Step newFeature(const Kind<Shape>& kind, double partSize);

/// Stands a feature on a face, with its z axis along the outward `normal`, at round coordinates
/// near `point`.
void standOnFace(Step& feature, const Vec3& point, const Vec3& normal, double partSize);

/// A pattern that runs along the feature's own x and y, or round its z, with room between the
/// instances. A tool that adapts starts with one instance, since a second might miss the part.
Pattern newPattern(const Kind<Pattern>& kind, const Step& feature);

}  // namespace lodestone
