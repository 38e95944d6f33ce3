#include "app/gui/style/icons.hpp"

#include <QApplication>
#include <QBuffer>
#include <QFile>
#include <QHash>
#include <QIconEngine>
#include <QImageReader>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>

#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"

namespace lodestone::gui {
namespace {

/// The files use "currentColor" for ink, and the light palette's colours for adding and removing.
class ThemedIcon : public QIconEngine {
 public:
  explicit ThemedIcon(QString name) : name_(std::move(name)) {}

  QIconEngine* clone() const override { return new ThemedIcon(name_); }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
    painter->drawPixmap(rect,
                        pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State) override {
    const QPalette palette = QApplication::palette();
    const QColor ink = mode == QIcon::Disabled   ? palette.color(QPalette::Disabled, QPalette::Text)
                       : mode == QIcon::Selected ? palette.color(QPalette::HighlightedText)
                                                 : palette.color(QPalette::Text);
    const QString key = QStringLiteral("%1 %2 %3").arg(name_, ink.name()).arg(size.height());
    QPixmap drawn;
    if (!QPixmapCache::find(key, &drawn)) {
      drawn = draw(size.height(), ink, mode == QIcon::Normal || mode == QIcon::Active);
      QPixmapCache::insert(key, drawn);
    }
    return drawn;
  }

 private:
  QPixmap draw(int side, const QColor& ink, bool inColour) const {
    QFile file(":/icons/" + name_ + ".svg");
    file.open(QIODevice::ReadOnly);
    QByteArray svg = file.readAll();
    svg.replace("currentColor", ink.name().toLatin1());
    svg.replace("#0072b2", (inColour ? colours().adding : ink).name().toLatin1());
    svg.replace("#d55e00", (inColour ? colours().removing : ink).name().toLatin1());
    QBuffer buffer(&svg);
    QImageReader reader(&buffer, "svg");
    reader.setScaledSize({side, side});
    return QPixmap::fromImage(reader.read());
  }

  QString name_;
};

}  // namespace

QIcon iconNamed(const QString& name) {
  static QHash<QString, QIcon> icons;
  if (!icons.contains(name)) icons.insert(name, QIcon(new ThemedIcon(name)));
  return icons.value(name);
}

QIcon iconOf(Operation op, bool isGroup) {
  return iconNamed((isGroup ? "group-" : "") + toQt(nameOf(op)));
}

QIcon iconOf(const Outline::Node& step) {
  const bool adds = (step.op == Operation::Add) != step.isCutAway;
  return iconOf(adds ? Operation::Add : Operation::Subtract, step.isGroup);
}

QIcon iconOf(const Outline::Feature& feature) {
  return iconNamed(!feature.removes ? "add" : feature.adds ? "add-subtract" : "subtract");
}

}  // namespace lodestone::gui
