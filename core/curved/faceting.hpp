#pragma once

#include "core/model/document.hpp"

namespace lodestone {

/// Visits each feature with the map from its own coordinates to the history's.
void forEachPlacedFeature(History& history,
                          const std::function<void(Step&, const MatrixChain&)>& visit,
                          const MatrixChain& outer = {});

/// The most that a map lengthens any of the three axes.
double largestStretchOf(const MatrixChain& map);

/// Whether a feature's own `segments` stand for a true circle. False if its shape has none.
bool hasRoundSegments(const Step& feature);

/// Gives a round shape as many facets as keep it within `tolerance` of its true form, in its own
/// coordinates. An intended polygon stays as it is, and so does a shape that is only facets.
void refacet(Step& feature, double tolerance);

}  // namespace lodestone
