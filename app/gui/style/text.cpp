#include "app/gui/style/text.hpp"

#include <QCoreApplication>
#include <QFile>
#include <QLocale>

namespace lodestone::gui {

QString toQt(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString fromPath(const std::filesystem::path& path) {
  return QFile::decodeName(path.c_str());
}

std::filesystem::path toPath(const QString& name) {
  return QFile::encodeName(name).toStdString();
}

QString plainTip(const QString& text) {
  return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

QString plainMenuText(QString text) {
  return text.replace('&', "&&");
}

QString asSentence(std::string_view message) {
  const QString text = toQt(message);
  return text.left(1).toUpper() + text.mid(1) + '.';
}

QString shortLabel(const std::string& label, const Document& document) {
  return toQt(label).replace(" (" + toQt(document.name) + ".scad:",
                             QCoreApplication::translate("Catalogue", " (line "));
}

QString sizeOfKind(const FeatureKind& kind) {
  if (!kind.size) return {};
  const QString sign = kind.name == "hole" || kind.name == "boss" ? "⌀"
                       : kind.name == "fillet"                    ? "R"
                                                                  : "";
  return ' ' + sign + formatAmount(*kind.size);
}

QString titleOf(const FeatureKind& kind) {
  return titleOfKey(kind.name) + sizeOfKind(kind);
}

QString titleOf(Engine engine) {
  return translatedTitle(engine == Engine::Nef        ? "Nef polyhedra"
                         : engine == Engine::Sections ? "Plane sections"
                                                      : "Automatic");
}

QString titleOfKey(std::string_view key) {
  QString title = toQt(key).replace('_', ' ').replace('-', ' ');
  if (!title.isEmpty()) title[0] = title[0].toUpper();
  return translatedTitle(title.toStdString());
}

QString translatedTitle(std::string_view title) {
  return QCoreApplication::translate("Catalogue", std::string(title).c_str());
}

QString formatCount(std::size_t count) {
  return QLocale().toString(static_cast<qulonglong>(count));
}

QString formatAmount(double value) {
  const bool isLarge = std::abs(value) >= 1000 && std::abs(value) < 1e12;
  return isLarge ? QLocale().toString(value, 'f', 0) : QLocale().toString(value, 'g', 4);
}

QString formatLength(double length, Unit unit) {
  return formatAmount(length) + ' ' + toQt(nameOf(unit));
}

QString cubed(Unit unit) {
  return toQt(nameOf(unit)) + "³";
}

QString formatVolume(double volume, Unit unit) {
  return formatAmount(volume) + ' ' + cubed(unit);
}

QString formatPercent(double fraction) {
  const double percent = fraction * 100;
  if (percent > 0 && percent < 0.001) return '<' + QLocale().toString(0.001) + '%';
  return (percent >= 999 ? formatAmount(percent) : QLocale().toString(percent, 'g', 3)) + '%';
}

}  // namespace lodestone::gui
