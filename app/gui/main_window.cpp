#include "app/gui/main_window.hpp"

#include <QCloseEvent>
#include <QComboBox>
#include <QDockWidget>
#include <QGuiApplication>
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
#include "app/gui/commands/engine_menu.hpp"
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
#include "app/gui/panels/simplify_panel.hpp"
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

/// Raise this when the panels change, so that an older layout is not restored over them.
constexpr int layoutVersion = 2;

QComboBox* modeBox(Scrubber& scrubber) {
  auto* box = new QComboBox;
  box->setAccessibleName(MainWindow::tr("Mode"));
  box->addItems({MainWindow::tr("Levels follow the history"),
                 MainWindow::tr("Later features hold earlier ones back"),
                 MainWindow::tr("Levels as a CAD system would reorder")});
  box->setToolTip(MainWindow::tr(
      "Extended mode: the history, without the features that are not active yet.\n"
      "Strict mode: a feature acts only where no later one reaches.\n"
      "Naive mode: plain Booleans in the new order, which can end at a different part."));
  box->setFrame(false);
  QObject::connect(box, &QComboBox::currentIndexChanged, &scrubber,
                   [&scrubber](int index) { scrubber.setMode(static_cast<Mode>(index)); });
  QObject::connect(&scrubber, &Scrubber::changed, box,
                   [&scrubber, box] { box->setCurrentIndex(static_cast<int>(scrubber.mode())); });
  box->setCurrentIndex(static_cast<int>(scrubber.mode()));
  return box;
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
  connect(edit, &EditMenu::previewChanged, viewport, &Viewport::showGuest);
  connect(&workspace.editor, &Editor::shownChanged, sectionBar, &SectionBar::showPlace);
  auto* levels = new LevelMenu(workspace, this);
  auto* engine = new EngineMenu(workspace, this);
  auto* view = new ViewMenu(*viewport, *sectionBar, this);
  for (QMenu* menu : QList<QMenu*>{fileMenu_, edit, insert, levels, view, new HelpMenu(this)}) {
    menuBar()->addMenu(menu);
  }

  auto* history = new HistoryTree(workspace);
  auto* order = new OrderPanel(workspace, levels->criteria(), levels->moves());
  history->addActions(levels->rules() + levels->moves() + edit->stepActions());
  viewport->addActions(history->actions());
  order->list()->addActions(history->actions());
  addCommand(*levels, {tr("&Filter the Features"), QKeySequence::Find},
             [order] { order->focusFilter(); });

  levels->addMenu(engine);

  // The screen must hold the window's frame too.
  resize(QSize(1440, 900).boundedTo(screen()->availableSize() - QSize(8, 40)));
  addTools({fileMenu_->tools(), edit->tools(), levels->rules(), view->cameraTools(),
            view->analysisTools()});
  addPanels(history, order, new LevelBar(workspace, levels->transport()), *view);
  addStatus(engine->makeButton());
  setAcceptDrops(true);
  viewport->setFocus();
  connect(&workspace.editor, &Editor::documentChanged, this, &MainWindow::showTitle);
  showTitle();
}

QDockWidget* MainWindow::addPanel(const char* name, const QString& title, QWidget* content) {
  auto* dock = new QDockWidget(title);
  dock->setObjectName(name);
  dock->setWidget(content);
  dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
  addDockWidget(Qt::LeftDockWidgetArea, dock, Qt::Vertical);
  return dock;
}

// One column of panels, so that the part has more than half of the window even on a small screen.
void MainWindow::addPanels(QWidget* history, QWidget* order, QWidget* levels, QMenu& viewMenu) {
  setDockNestingEnabled(true);
  setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
  const QList<QDockWidget*> docks{
      addPanel("order", tr("Order: drag rows, or sort by"), order),
      addPanel("simplify", tr("Simplify"), new SimplifyPanel(workspace_)),
      addPanel("properties", tr("Properties"), new PropertyPanel(workspace_)),
      addPanel("history", tr("History"), history),
      addPanel("equation", tr("Equation"), new EquationPanel(workspace_))};
  for (QDockWidget* dock : docks.mid(2)) tabifyDockWidget(docks[1], dock);
  docks.back()->hide();
  docks[1]->raise();
  followSelection(docks[1], docks[2]);

  QDockWidget* strip = addPanel("levels", {}, levels);
  addDockWidget(Qt::BottomDockWidgetArea, strip);
  strip->setTitleBarWidget(new QWidget);
  strip->setFeatures(QDockWidget::NoDockWidgetFeatures);
  strip->toggleViewAction()->setVisible(false);

  layout()->activate();
  resizeDocks(docks.first(1), {std::min(fontMetrics().averageCharWidth() * 72, width() * 28 / 100)},
              Qt::Horizontal);
  resizeDocks(docks.first(2), {height() / 2, height() * 2 / 5}, Qt::Vertical);

  QMenu* menu = viewMenu.addMenu(tr("P&anels"));
  for (QDockWidget* dock : docks) {
    menu->addAction(dock->toggleViewAction());
    connect(dock->toggleViewAction(), &QAction::triggered, dock, &QWidget::raise);
  }
  addCommand(*menu, {tr("&Reset the Layout")},
             [this, first = saveState()] { restoreState(first); });
}

void MainWindow::followSelection(QDockWidget* simplify, QDockWidget* properties) {
  const auto isInFront = [](const QDockWidget* dock) { return !dock->visibleRegion().isEmpty(); };
  const auto giveBack = [=, this] {
    if (std::exchange(coversSimplify_, false) && isInFront(properties)) simplify->raise();
  };
  connect(&workspace_.selection, &StepSelection::changed, this, [=, this] {
    if (workspace_.selection.ids().empty()) return giveBack();
    if (workspace_.selection.onlyStep() == nullptr || !isInFront(simplify)) return;
    properties->raise();
    coversSimplify_ = true;
  });
  // Whoever clicked a face in order to pin it is simplifying, not editing.
  connect(&workspace_.editor, &Editor::documentChanged, this,
          [=, this, before = OrderChoice()]() mutable {
            const OrderChoice& now = workspace_.editor.choice();
            if (now.keep != before.keep || now.drop != before.drop) giveBack();
            before = now;
          });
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

void MainWindow::addStatus(QWidget* engine) {
  auto* status = new JobStatus(workspace_.jobs);
  for (QWidget* widget : QList<QWidget*>{status, modeBox(workspace_.scrubber), engine}) {
    statusBar()->addPermanentWidget(widget);
  }
  // The rest of the window must not jump each time that a job starts.
  statusBar()->setFixedHeight(status->sizeHint().height() + 6);
  connect(&workspace_.notices, &Notices::remark, this,
          [this](const QString& message) { statusBar()->showMessage(message, 10'000); });
  connect(&workspace_.notices, &Notices::outdated, statusBar(), &QStatusBar::clearMessage);
}

void MainWindow::showTitle() {
  setWindowTitle(workspace_.file.name().replace("[*]", "[*][*]") + "[*]");
  setWindowModified(workspace_.editor.isModified());
}

void MainWindow::restoreLayout() {
  // Wayland does not tell how much of a small screen the desktop's panels leave.
  const bool mayNotFit =
      QGuiApplication::platformName().startsWith("wayland") && screen()->size().height() < 1000;
  if (!restoreGeometry(QSettings().value("geometry").toByteArray()) && mayNotFit)
    setWindowState(Qt::WindowMaximized);
  restoreState(QSettings().value("layout").toByteArray(), layoutVersion);
}

void MainWindow::closeEvent(QCloseEvent* event) {
  if (!fileMenu_->confirmClosing()) return event->ignore();
  QSettings().setValue("geometry", saveGeometry());
  QSettings().setValue("layout", saveState(layoutVersion));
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
