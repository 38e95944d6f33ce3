#include "app/gui/style/theme.hpp"

#include <QApplication>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QToolTip>

#include "app/gui/style/icons.hpp"

namespace lodestone::gui {
namespace {

bool isDark(const QPalette& palette) {
  return palette.color(QPalette::Window).lightness() < 128;
}

class Style : public QProxyStyle {
 public:
  Style() : QProxyStyle(QStringLiteral("Fusion")) {}

  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                QStyleHintReturn* result) const override {
    // A click anywhere on a slider takes the handle there.
    if (hint == SH_Slider_AbsoluteSetButtons) return Qt::LeftButton;
    // Scrolling a panel must not change what passes under the pointer.
    if (hint == SH_ComboBox_AllowWheelScrolling) return 0;
    if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText) return 0;
    return QProxyStyle::styleHint(hint, option, widget, result);
  }

  void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
    const QColor accent = option->palette.color(QPalette::Highlight);
    if (element == PE_IndicatorItemViewItemDrop) {
      // Across all the columns, and unlike the rule that marks the level.
      if (option->rect.isNull()) return;
      painter->fillRect(0, option->rect.top() - 1, widget->width(), 3, option->palette.text());
    } else if (element == PE_PanelButtonTool && option->state.testFlag(State_On)) {
      drawPlate(*painter, option->rect, accent, withAlpha(accent, 0.22F));
    } else if (element == PE_IndicatorCheckBox || element == PE_IndicatorRadioButton) {
      // Fusion outlines these in a shade of the window, which a dark one swallows.
      QStyleOptionButton outlined;
      outlined.QStyleOption::operator=(*option);
      if (isDark(option->palette)) outlined.palette.setColor(QPalette::Window, Qt::gray);
      QProxyStyle::drawPrimitive(element, &outlined, painter, widget);
    } else {
      QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
  }

  QIcon standardIcon(StandardPixmap icon, const QStyleOption* option,
                     const QWidget* widget) const override {
    const bool closes = icon == SP_TitleBarCloseButton || icon == SP_DockWidgetCloseButton;
    return closes ? iconNamed("close") : QProxyStyle::standardIcon(icon, option, widget);
  }

 private:
  static void drawPlate(QPainter& painter, const QRectF& rect, const QColor& edge,
                        const QColor& fill) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(rect.adjusted(1.5, 1.5, -1.5, -1.5), 3, 3);
    painter.restore();
  }
};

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
  // Neighbours differ in lightness as well as in hue.
  constexpr std::array<QRgb, 7> cycle{0xdddddd, 0x7f8fd6, 0xf0c9a0, 0x44aa88,
                                      0xffc2d1, 0xc9704f, 0xc5d46a};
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
