#include "tests/app/gui/window_fixture.hpp"

#include <QComboBox>
#include <QDir>
#include <QDockWidget>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QSlider>
#include <QTest>

#include "app/gui/commands/file_menu.hpp"
#include "app/gui/panels/level_chart.hpp"
#include "app/gui/panels/message_bar.hpp"
#include "app/gui/panels/order_model.hpp"
#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"

namespace lodestone::test {
namespace {

QByteArray contentOf(const QString& path) {
  QFile file(path);
  return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

int nameColumnOf(const QTreeView& view) {
  return view.model()->columnCount() > 1 ? gui::OrderModel::NameColumn : 0;
}

}  // namespace

std::filesystem::path windowProgram() {
  return LODESTONE_PROGRAM;
}

std::filesystem::path commandLineProgram() {
  return LODESTONE_CLI;
}

void Window::SetUp() {
  for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR", "TMPDIR"}) {
    outerEnvironment_.emplace_back(name, qgetenv(name));
    qputenv(name, sandbox.path().c_str());
  }
  QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, gui::fromPath(sandbox.path()));
  startDesktop();
  gui::applyTheme(gui::Theme::Light);
  start();
}

void Window::TearDown() {
  EXPECT_EQ(dropWaitingSteps(), 0) << "a dialog that was expected never came";
  window.reset();
  workspace.reset();
  for (const auto& [name, value] : outerEnvironment_) {
    value.isEmpty() ? qunsetenv(name) : qputenv(name, value);
  }
}

void Window::start() {
  window.reset();
  workspace = std::make_unique<gui::Workspace>(windowProgram(), MergeOptions{.useCache = false});
  window = std::make_unique<gui::MainWindow>(*workspace);
  window->show();
  ASSERT_TRUE(QTest::qWaitForWindowExposed(window.get(), 120'000));
}

void Window::open(const std::filesystem::path& path) {
  window->fileMenu().openFile(path);
  settle();
}

std::filesystem::path Window::openBlock() {
  std::filesystem::path copy =
      sandbox.write("block.lode", readFile(sourcePath("tests/data/cases/slot-rib-notch.lode")));
  open(copy);
  return copy;
}

void Window::settle() {
  waitUntil("background work", [this] { return !workspace->isBusy(); });
  QApplication::processEvents();
}

QAbstractButton& Window::button(const QString& text, const QWidget* within) const {
  for (auto* found :
       (within != nullptr ? within : window.get())->findChildren<QAbstractButton*>()) {
    if (found->text().remove('&') == text) return *found;
  }
  fail("there is no button \"{}\"", text.toStdString());
}

QAction& Window::command(const QString& text) const {
  for (const QMenu* menu : window->findChildren<QMenu*>()) {
    for (QAction* action : menu->actions()) {
      const QString name = action->text().remove('&');
      if (action->menu() == nullptr && (name == text || name == text + "…")) return *action;
    }
  }
  fail("there is no command \"{}\"", text.toStdString());
}

void Window::choose(const QString& text) {
  QAction& action = command(text);
  if (!action.isEnabled()) fail("\"{}\" is disabled", text.toStdString());
  action.trigger();
  settle();
}

void Window::pressKeys(const QKeySequence& keys) {
  window->activateWindow();
  waitUntil("the focus", [this] { return window->isActiveWindow(); });
  QTest::keySequence(window.get(), keys);
  settle();
}

void Window::type(const QString& box, const QString& text) {
  auto& edit = find<QLineEdit>(box);
  edit.selectAll();
  QTest::keyClick(&edit, Qt::Key_Delete);
  QTest::keyClicks(&edit, text);
  QTest::keyClick(&edit, Qt::Key_Return);
}

void Window::pick(const QString& comboBox, int index) {
  auto& box = find<QComboBox>(comboBox);
  box.setCurrentIndex(index);
  emit box.activated(index);
  settle();
}

void Window::inNextDialog(std::function<void(QDialog&)> use) {
  const auto dialog = []() -> QDialog* {
    auto* open = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    return open != nullptr && open->inherits("QProgressDialog") ? nullptr : open;
  };
  when([dialog, current = dialog()] { return dialog() != nullptr && dialog() != current; },
       [dialog, fill = std::move(use)] { fill(*dialog()); });
}

void Window::answerNext(const QString& buttonText) {
  inNextDialog([=, this](QDialog& dialog) { button(buttonText, &dialog).click(); });
}

void Window::showPanel(const char* name) const {
  auto* dock = window->findChild<QDockWidget*>(name);
  dock->show();
  dock->raise();
  waitUntil(name, [dock] { return !dock->visibleRegion().isEmpty(); });
}

QTreeView& Window::historyTree() const {
  showPanel("history");
  return find<QTreeView>("History");
}

QPoint Window::cellOf(const QString& name, int column) const {
  const QHeaderView& header = *orderList().header();
  const int x = header.sectionViewportPosition(column) + header.sectionSize(column) / 2;
  return {header.mapToGlobal(QPoint(x, 0)).x(), rowOnScreen(orderList(), name).center().y()};
}

std::vector<std::string> Window::rows() const {
  const QAbstractItemModel& model = *orderList().model();
  std::vector<std::string> names(model.rowCount());
  for (int row = 0; row < model.rowCount(); ++row) {
    names[row] = model.index(row, gui::OrderModel::NameColumn).data().toString().toStdString();
  }
  return names;
}

QRect Window::rowOnScreen(QTreeView& view, const QString& name) const {
  const QModelIndexList found =
      view.model()->match(view.model()->index(0, nameColumnOf(view)), Qt::DisplayRole, name, 1,
                          Qt::MatchExactly | Qt::MatchRecursive);
  if (found.isEmpty()) fail("there is no row \"{}\"", name.toStdString());
  view.scrollTo(found.front());
  return view.visualRect(found.front()).translated(view.viewport()->mapToGlobal(QPoint()));
}

QPoint Window::above(const QString& name) const {
  const QRect row = rowOnScreen(orderList(), name);
  return {row.center().x(), row.top() + 3};
}

void Window::select(const QString& name, Qt::KeyboardModifiers keys) {
  QWidget* list = orderList().viewport();
  QTest::mouseClick(list, Qt::LeftButton, keys,
                    list->mapFromGlobal(rowOnScreen(orderList(), name).center()));
}

std::vector<std::string> Window::selectedIn(const QTreeView& view) const {
  std::vector<std::string> names;
  for (const QModelIndex& row : view.selectionModel()->selectedRows(nameColumnOf(view))) {
    names.push_back(row.data().toString().toStdString());
  }
  return names;
}

QPoint Window::sliderAt(Index level) const {
  const auto& chart = find<gui::LevelChart>();
  const int y = find<QSlider>("Level of detail").geometry().center().y();
  return chart.mapToGlobal(QPoint(qRound(chart.xOf(level)), y));
}

std::string Window::figure(const char* name) const {
  return window->findChild<QLabel*>(name)->text().toStdString();
}

std::string Window::messages() const {
  return find<gui::MessageBar>().text().toStdString();
}

QImage Window::picture() const {
  return viewport().grab().toImage();
}

QPoint Window::inView(const Vec3& point, int pane) const {
  const QSizeF size = viewport().paneSize();
  return (viewport().camera().project(point, size) + QPointF(pane * size.width(), 0)).toPoint();
}

bool Window::isCovered(const QImage& image, const Vec3& point, int pane) const {
  // The background changes only from top to bottom.
  const QColor drawn = image.pixelColor(inView(point, pane));
  const QColor sky = image.pixelColor(1, inView(point, pane).y());
  return std::abs(drawn.red() - sky.red()) + std::abs(drawn.blue() - sky.blue()) > 6;
}

void Window::clickInView(const Vec3& point) {
  pointer::click(viewport().mapToGlobal(inView(point)));
  settle();
}

Mesh Window::exported() {
  const std::filesystem::path path = sandbox / "exported.stl";
  std::filesystem::remove(path);
  inNextDialog([&](QDialog&) { type("File", gui::fromPath(path)); });
  choose("Export");
  return meshInStl(path);
}

bool Window::isRunning(int process) {
  return !contentOf(QStringLiteral("/proc/%1/cmdline").arg(process)).isEmpty();
}

int Window::workerId() {
  const QByteArray ofThisProcess = "\nPPid:\t" + QByteArray::number(qApp->applicationPid()) + '\n';
  for (const QString& id : QDir("/proc").entryList({"[1-9]*"}, QDir::Dirs)) {
    if (contentOf("/proc/" + id + "/status").contains(ofThisProcess) &&
        contentOf("/proc/" + id + "/cmdline").contains(gui::workerArgument)) {
      return id.toInt();
    }
  }
  return 0;
}

}  // namespace lodestone::test
