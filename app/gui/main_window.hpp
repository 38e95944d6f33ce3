#pragma once

#include <QMainWindow>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

class FileMenu;

/// Lays out the panels, menus and view of a workspace, which must outlive it.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  explicit MainWindow(Workspace& workspace);

  FileMenu& fileMenu() const { return *fileMenu_; }
  /// Takes the size and the arrangement that the last window had.
  void restoreLayout();

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  QDockWidget* addPanel(const char* name, const QString& title, QWidget* content);
  void addPanels(QWidget* history, QWidget* order, QWidget* levels, QMenu& viewMenu);
  /// Brings the properties to the front while one step is selected, or until the rules change.
  void followSelection(QDockWidget* simplify, QDockWidget* properties);
  void addTools(const QList<QList<QAction*>>& groups);
  void addStatus(QWidget* engine);
  void showTitle();

  Workspace& workspace_;
  FileMenu* fileMenu_;
  bool coversSimplify_ = false;
};

}  // namespace lodestone::gui
