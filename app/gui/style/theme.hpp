#pragma once

#include <QColor>

#include "core/geometry/vector.hpp"

namespace lodestone::gui {

enum class Theme { System, Light, Dark };

/// Sets the whole application's style and palette. System is light or dark, as the desktop is.
void applyTheme(Theme theme);
/// Applies a theme and remembers it.
void chooseTheme(Theme theme);
Theme chosenTheme();

/// The colours that carry a meaning. Those that appear together differ for every common kind of
/// colour blindness, and none is the only sign of what it means.
struct Colours {
  QColor skyTop;
  QColor skyBottom;
  QColor material;
  QColor edge;
  QColor cap;
  QColor adding;    ///< Also material that a level lacks.
  QColor removing;  ///< Also material that a level has too much of.
  QColor changed;
  QColor selected;
  QColor enclosing;
};

/// For the palette in use.
const Colours& colours();
QColor colourOfFeature(Index feature);

QColor mixed(const QColor& a, const QColor& b, float shareOfB);
QColor withAlpha(QColor colour, float alpha);

}  // namespace lodestone::gui
