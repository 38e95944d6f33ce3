#pragma once

#include <QFileSystemWatcher>
#include <QObject>
#include <QTimer>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// Notices when another program changes one of some files, of which the first must be there.
class SourceWatcher : public QObject {
  Q_OBJECT

 public:
  /// Asked whenever the document has been read or written.
  using FileList = std::function<std::vector<std::filesystem::path>()>;

  SourceWatcher(const Workspace& workspace, FileList list, QObject* parent);

 signals:
  void changedOnDisk();

 private:
  void followSource();
  void watchFiles();
  void check();
  QStringList stamps() const;

  const Workspace& workspace_;
  FileList list_;
  QStringList files_;
  QStringList knownStamps_;
  QFileSystemWatcher watcher_;
  QTimer settling_;  ///< Editors save in several steps.
};

}  // namespace lodestone::gui
