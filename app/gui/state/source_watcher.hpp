#pragma once

#include <QFileSystemWatcher>
#include <QObject>
#include <QTimer>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// Notices when another program changes the open file, or a mesh file that it uses.
class SourceWatcher : public QObject {
  Q_OBJECT

 public:
  SourceWatcher(const Workspace& workspace, QObject* parent);

 signals:
  void changedOnDisk();

 private:
  void followSource();
  void watchFiles();
  void check();
  QStringList stamps() const;

  const Workspace& workspace_;
  QStringList files_;
  QStringList knownStamps_;
  QFileSystemWatcher watcher_;
  QTimer settling_;  ///< Editors save in several steps.
};

}  // namespace lodestone::gui
