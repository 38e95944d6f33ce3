#include "app/gui/style/theme.hpp"

#include <QApplication>
#include <QPalette>
#include <QProxyStyle>
#include <QSettings>
#include <QToolTip>

namespace lodestone::gui {
namespace {

class Style : public QProxyStyle {
 public:
  Style() : QProxyStyle(QStringLiteral("Fusion")) {}

  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                QStyleHintReturn* result) const override {
    // A click anywhere on a slider takes the handle there.
    if (hint == SH_Slider_AbsoluteSetButtons) return Qt::LeftButton;
    if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText) return 0;
    return QProxyStyle::styleHint(hint, option, widget, result);
  }
};

bool isDark(const QPalette& palette) {
  return palette.color(QPalette::Window).lightness() < 128;
}

QPalette paletteOf(const QColor& window, const QColor& base, const QColor& text) {
  QPalette palette(mixed(window, Qt::white, 0.04F), window);
  palette.setColor(QPalette::Base, base);
  palette.setColor(QPalette::AlternateBase, mixed(base, window, 0.5F));
  palette.setColor(QPalette::ToolTipBase, base);
  palette.setColor(QPalette::Mid, mixed(window, text, 0.18F));
  palette.setColor(QPalette::Highlight, QColor(0x2a6fc9));
  palette.setColor(QPalette::HighlightedText, Qt::white);
  palette.setColor(QPalette::PlaceholderText, mixed(text, base, 0.42F));
  for (const auto role :
       {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
    palette.setColor(role, text);
    palette.setColor(QPalette::Disabled, role, mixed(text, window, 0.55F));
  }
  return palette;
}

}  // namespace

void applyTheme(Theme theme) {
  static const bool desktopIsDark = [] {
    const bool wasDark = isDark(QApplication::palette());
    QApplication::setStyle(new Style);
    return wasDark;
  }();
  const bool dark = theme == Theme::System ? desktopIsDark : theme == Theme::Dark;
  const QPalette palette =
      dark ? paletteOf(0x2e3238, 0x22252a, 0xe4e7eb) : paletteOf(0xf0f1f3, 0xffffff, 0x1f2328);
  QApplication::setPalette(palette);
  QToolTip::setPalette(palette);
}

void chooseTheme(Theme theme) {
  QSettings().setValue("theme", static_cast<int>(theme));
  applyTheme(theme);
}

Theme chosenTheme() {
  return static_cast<Theme>(std::clamp(QSettings().value("theme").toInt(), 0, 2));
}

const Colours& colours() {
  static const Colours light{.skyTop = 0xd9e0ea,
                             .skyBottom = 0xfafbfc,
                             .material = 0xc3cad3,
                             .edge = 0x20262e,
                             .cap = 0xcc79a7,
                             .adding = 0x0072b2,
                             .removing = 0xd55e00,
                             .changed = 0xf5c242,
                             .selected = 0x56b4e9,
                             .enclosing = 0x009e73};
  static const Colours dark{.skyTop = 0x3b424d,
                            .skyBottom = 0x1b1e23,
                            .material = 0xb4bcc7,
                            .edge = 0x0e1114,
                            .cap = 0xcc79a7,
                            .adding = 0x56b4e9,
                            .removing = 0xf08a3c,
                            .changed = 0xf5c242,
                            .selected = 0x56b4e9,
                            .enclosing = 0x2fc79b};
  return isDark(QApplication::palette()) ? dark : light;
}

QColor colourOfFeature(Index feature) {
  // Paul Tol's "light" scheme.
  constexpr std::array<QRgb, 9> cycle{0xdddddd, 0x77aadd, 0xee8866, 0xeedd88, 0x44bb99,
                                      0xffaabb, 0x99ddff, 0xbbcc33, 0xaaaa00};
  return cycle[feature % cycle.size()];
}

QColor mixed(const QColor& a, const QColor& b, float shareOfB) {
  return QColor::fromRgbF(std::lerp(a.redF(), b.redF(), shareOfB),
                          std::lerp(a.greenF(), b.greenF(), shareOfB),
                          std::lerp(a.blueF(), b.blueF(), shareOfB));
}

QColor withAlpha(QColor colour, float alpha) {
  colour.setAlphaF(alpha);
  return colour;
}

}  // namespace lodestone::gui
