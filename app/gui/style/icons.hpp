#pragma once

#include <QIcon>

#include "core/model/outline.hpp"

namespace lodestone::gui {

/// resources/icons/NAME.svg, sharp at any size and drawn in the colours of the palette in use.
QIcon iconNamed(const QString& name);

QIcon iconOf(Operation op, bool isGroup);
/// Whether a feature adds material to the part, removes it, or both.
QIcon iconOf(const Outline::Feature& feature);
/// The same for a step: a cut inside a cut adds.
QIcon iconOf(const Outline::Node& step);

}  // namespace lodestone::gui
