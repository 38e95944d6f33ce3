#pragma once

#include <QMenu>

#include "app/gui/state/examples.hpp"
#include "app/gui/state/recovery.hpp"
#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// Opening, saving, reloading and exporting, and every question that keeps work from being lost.
class FileMenu : public QMenu {
  Q_OBJECT

 public:
  FileMenu(Workspace& workspace, QWidget* window);

  const QList<QAction*>& tools() const { return tools_; }

  void openFile(const std::filesystem::path& path);
  void openExample(const QString& name, const Opening& opening = {});
  /// Offers back the unsaved work of a window that died. False if none is taken up.
  bool offerRecovery();
  /// Whether the window may close, after any unsaved work has been saved or given up.
  bool confirmClosing();
  /// For a window that nobody is at: it then neither reloads nor offers to.
  void stopAsking() { isAskingToReload_ = true; }

 private:
  void addOpening();
  void listRecent(QMenu& menu);
  void rememberSource();
  bool mayLoseWork();
  /// Waits for the last edit to merge. False if it did not, and so was taken back.
  bool finishEditing();
  bool save();
  bool saveAs();
  void reload(const QString& question, const ReadOptions& options);
  void watchFiles();
  void offerUpdate();
  void chooseReadOptions();
  void exportMeshes();

  Workspace& workspace_;
  Recovery recovery_;
  Examples examples_;
  QList<QAction*> tools_;
  JobQueue::Ticket export_;
  bool isAskingToReload_ = false;
};

}  // namespace lodestone::gui
