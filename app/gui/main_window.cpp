#include "app/gui/main_window.hpp"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

#include "app/gui/commands/actions.hpp"
#include "app/gui/commands/edit_menu.hpp"
#include "app/gui/commands/file_menu.hpp"
#include "app/gui/commands/help_menu.hpp"
#include "app/gui/commands/insert_menu.hpp"
#include "app/gui/commands/level_menu.hpp"
#include "app/gui/commands/view_menu.hpp"
#include "app/gui/panels/equation_panel.hpp"
#include "app/gui/panels/history_tree.hpp"
#include "app/gui/panels/job_status.hpp"
#include "app/gui/panels/level_bar.hpp"
#include "app/gui/panels/message_bar.hpp"
#include "app/gui/panels/order_panel.hpp"
#include "app/gui/panels/property_panel.hpp"
#include "app/gui/style/text.hpp"

namespace lodestone::gui {
namespace {

QWidget* stacked(QWidget* above, QWidget* main, QWidget* below) {
  auto* stack = new QWidget;
  auto* column = new QVBoxLayout(stack);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(above);
  column->addWidget(main, 1);
  column->addWidget(below);
  return stack;
}

QString droppedFile(const QMimeData& data) {
  return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

}  // namespace

MainWindow::MainWindow(Workspace& workspace)
    : workspace_(workspace), fileMenu_(new FileMenu(workspace, this)) {
  auto* viewport = new Viewport(workspace);
  auto* sectionBar = new SectionBar(*viewport);
  setCentralWidget(stacked(new MessageBar(workspace.notices), viewport, sectionBar));

  auto* edit = new EditMenu(workspace, this);
  auto* insert = new InsertMenu(workspace, *viewport, this);
  connect(edit, &EditMenu::needsPlace, insert, &InsertMenu::place);
  connect(edit, &EditMenu::partReplaced, viewport, &Viewport::fit);
  auto* levels = new LevelMenu(workspace, this);
  auto* view = new ViewMenu(*viewport, *sectionBar, this);
  for (QMenu* menu : QList<QMenu*>{fileMenu_, edit, insert, levels, view, new HelpMenu(this)}) {
    menuBar()->addMenu(menu);
  }

  auto* history = new HistoryTree(workspace);
  auto* order = new OrderPanel(workspace, levels->criteria(), levels->moves());
  history->addActions(levels->moves() + edit->stepActions());
  order->list()->addActions(history->actions());
  addCommand(*levels, {tr("&Filter the Features"), QKeySequence::Find},
             [order] { order->focusFilter(); });

  resize(QSize(1440, 900).boundedTo(screen()->availableSize()));
  addTools({fileMenu_->tools(), edit->tools(), view->cameraTools(), view->analysisTools()});
  addPanels(history, order, new LevelBar(workspace, levels->transport()), *view);
  addStatus();
  setAcceptDrops(true);
  viewport->setFocus();
  connect(&workspace.editor, &Editor::documentChanged, this, &MainWindow::showTitle);
  showTitle();
}

QDockWidget* MainWindow::addPanel(const char* name, const QString& title, Qt::DockWidgetArea area,
                                  QWidget* content) {
  auto* dock = new QDockWidget(title);
  dock->setObjectName(name);
  dock->setWidget(content);
  dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
  addDockWidget(area, dock, area == Qt::LeftDockWidgetArea ? Qt::Horizontal : Qt::Vertical);
  return dock;
}

void MainWindow::addPanels(QWidget* history, QWidget* order, QWidget* levels, QMenu& viewMenu) {
  setDockNestingEnabled(true);
  const QList<QDockWidget*> docks{
      addPanel("history", tr("History"), Qt::LeftDockWidgetArea, history),
      addPanel("order", tr("Order: drag to change"), Qt::LeftDockWidgetArea, order),
      addPanel("properties", tr("Properties"), Qt::RightDockWidgetArea,
               new PropertyPanel(workspace_)),
      addPanel("equation", tr("Equation"), Qt::RightDockWidgetArea, new EquationPanel(workspace_))};
  const int unit = std::min(fontMetrics().averageCharWidth() * 10, width() / 20);
  resizeDocks(docks.first(3), {7 * unit / 2, 21 * unit / 4, 9 * unit / 2}, Qt::Horizontal);
  resizeDocks(docks.last(2), {height() / 2, height() / 6}, Qt::Vertical);

  QDockWidget* strip = addPanel("levels", {}, Qt::BottomDockWidgetArea, levels);
  strip->setTitleBarWidget(new QWidget);
  strip->setFeatures(QDockWidget::NoDockWidgetFeatures);
  strip->toggleViewAction()->setVisible(false);

  QMenu* menu = viewMenu.addMenu(tr("P&anels"));
  for (QDockWidget* dock : docks) menu->addAction(dock->toggleViewAction());
  addCommand(*menu, {tr("&Reset the Layout")},
             [this, first = saveState()] { restoreState(first); });
}

void MainWindow::addTools(const QList<QList<QAction*>>& groups) {
  QToolBar* bar = addToolBar(tr("Tools"));
  bar->setObjectName("tools");
  bar->setMovable(false);
  bar->setIconSize({20, 20});
  bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  for (const QList<QAction*>& group : groups) {
    if (!bar->actions().isEmpty()) bar->addSeparator();
    bar->addActions(group);
  }
  for (QToolButton* button : bar->findChildren<QToolButton*>()) {
    button->setPopupMode(QToolButton::InstantPopup);
  }
}

void MainWindow::addStatus() {
  auto* status = new JobStatus(workspace_.jobs);
  statusBar()->addPermanentWidget(status);
  // The rest of the window must not jump each time that a job starts.
  statusBar()->setFixedHeight(status->sizeHint().height() + 6);
  connect(&workspace_.notices, &Notices::remark, this,
          [this](const QString& message) { statusBar()->showMessage(message, 10'000); });
}

void MainWindow::showTitle() {
  setWindowTitle(workspace_.file.name().replace("[*]", "[*][*]") + "[*]");
  setWindowModified(workspace_.editor.isModified());
}

void MainWindow::restoreLayout() {
  restoreGeometry(QSettings().value("geometry").toByteArray());
  restoreState(QSettings().value("layout").toByteArray());
}

void MainWindow::closeEvent(QCloseEvent* event) {
  if (!fileMenu_->confirmClosing()) return event->ignore();
  QSettings().setValue("geometry", saveGeometry());
  QSettings().setValue("layout", saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (!droppedFile(*event->mimeData()).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
  event->setDropAction(Qt::CopyAction);
  event->accept();
  // Later, so that a question about unsaved work does not hold up the program that it came from.
  QTimer::singleShot(0, this, [this, path = toPath(droppedFile(*event->mimeData()))] {
    fileMenu_->openFile(path);
  });
}

}  // namespace lodestone::gui
