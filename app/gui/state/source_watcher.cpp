#include "app/gui/state/source_watcher.hpp"

#include <QDateTime>
#include <QFileInfo>

#include "app/gui/style/text.hpp"

namespace lodestone::gui {

SourceWatcher::SourceWatcher(const Workspace& workspace, FileList list, QObject* parent)
    : QObject(parent), workspace_(workspace), list_(std::move(list)) {
  settling_.setSingleShot(true);
  settling_.setInterval(200);
  connect(&settling_, &QTimer::timeout, this, &SourceWatcher::check);
  connect(&watcher_, &QFileSystemWatcher::fileChanged, this, [this] { settling_.start(); });
  connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
    if (!settling_.isActive()) settling_.start();
  });
  connect(&workspace.file, &DocumentFile::synchronised, this, &SourceWatcher::followSource);
}

void SourceWatcher::followSource() {
  files_.clear();
  for (const std::filesystem::path& file : list_()) {
    if (!QFileInfo(fromPath(file)).isDir()) files_ << fromPath(file);
  }
  files_.removeDuplicates();
  knownStamps_ = stamps();
  watchFiles();

  const auto changedWhileRead = [this](const QString& file) {
    const QDateTime time = QFileInfo(file).lastModified();
    return workspace_.file.timeOfContent() < time && time <= QDateTime::currentDateTimeUtc();
  };
  if (std::any_of(files_.begin(), files_.end(), changedWhileRead)) {
    knownStamps_.clear();
    settling_.start();
  }
}

// A file that is replaced stops being watched, so its folder is watched too.
void SourceWatcher::watchFiles() {
  for (const QString& path : watcher_.files() + watcher_.directories()) watcher_.removePath(path);
  for (const QString& file : files_) {
    for (const QString& path : {file, QFileInfo(file).absolutePath()}) {
      if (QFileInfo::exists(path)) watcher_.addPath(path);
    }
  }
}

void SourceWatcher::check() {
  watchFiles();
  if (files_.isEmpty() || !QFileInfo::exists(files_.front())) return;
  const QStringList now = stamps();
  if (std::exchange(knownStamps_, now) != now) emit changedOnDisk();
}

QStringList SourceWatcher::stamps() const {
  QStringList all;
  for (const QString& file : files_) {
    const QFileInfo info(file);
    all << QStringLiteral("%1 %2").arg(info.lastModified().toMSecsSinceEpoch()).arg(info.size());
  }
  return all;
}

}  // namespace lodestone::gui
