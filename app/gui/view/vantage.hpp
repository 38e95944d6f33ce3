#pragma once

#include "app/gui/view/camera.hpp"
#include "app/gui/view/picture.hpp"

namespace lodestone::gui {

/// A heading from which nothing hides a detail, and its face is seen as squarely as that allows.
Heading headingToSee(const PlacedDetail& detail, const Pane& pane);

}  // namespace lodestone::gui
