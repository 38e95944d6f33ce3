#include "app/gui/state/examples.hpp"

#include <QDir>

#include "app/gui/style/text.hpp"
#include "core/io/formats.hpp"

namespace lodestone::gui {

QStringList Examples::names() {
  QStringList patterns;
  for (const DocumentFormat& format : documentFormats()) patterns << '*' + toQt(format.extension);
  return QDir(":/examples").entryList(patterns, QDir::Files, QDir::Name | QDir::IgnoreCase);
}

OpenFile Examples::sourceOf(const QString& name) {
  if (!folder_) folder_.emplace();
  // All of them, since one may use another.
  for (const QFileInfo& example : QDir(":/examples").entryInfoList(QDir::Files)) {
    QFile::copy(example.filePath(), fromPath(folder_->path() / toPath(example.fileName())));
  }
  return {folder_->path() / toPath(name), {}, OpenFile::Origin::Example};
}

}  // namespace lodestone::gui
