#pragma once

#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QImage>
#include <QTreeView>
#include <memory>

#include "app/gui/main_window.hpp"
#include "app/gui/view/viewport.hpp"
#include "tests/app/gui/desktop.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {

/// The built `lodestone`.
std::filesystem::path windowProgram();
std::filesystem::path commandLineProgram();

/// The real window, used as a person would use it.
///
/// Most tests open slot-rib-notch.lode: a 60 x 40 x 20 block; a 30 x 40 x 10 slot in its top, along
/// y; a rib 8 thick across the slot; and a 10 x 5 notch in the rib. Its order ends notch, rib.
class Window : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  /// Replaces the window by a new one, as if the program were started again.
  void start();
  void open(const std::filesystem::path& path);
  /// Opens a copy in the sandbox, and returns its path.
  std::filesystem::path openBlock();
  /// Waits for all background work.
  void settle();

  template <class Widget>
  Widget& find(const QString& accessibleName = {}, const QWidget* within = nullptr) const {
    for (Widget* widget : (within != nullptr ? within : window.get())->findChildren<Widget*>()) {
      if (accessibleName.isEmpty() || widget->accessibleName() == accessibleName) return *widget;
    }
    fail("there is no widget \"{}\"", accessibleName.toStdString());
  }
  QAbstractButton& button(const QString& text, const QWidget* within = nullptr) const;

  QAction& command(const QString& text) const;
  /// Runs a command and waits for its work.
  void choose(const QString& text);
  void pressKeys(const QKeySequence& keys);
  /// Replaces the text of a box, and presses Enter.
  void type(const QString& box, const QString& text);
  void pick(const QString& comboBox, int index);

  /// Fills in the next dialog to open. `use` must close it.
  void inNextDialog(std::function<void(QDialog&)> use);
  void answerNext(const QString& buttonText);

  QTreeView& orderList() const { return find<QTreeView>("Order"); }
  /// Brings it to the front first.
  QTreeView& historyTree() const;
  /// Opens a panel, and brings it to the front.
  void showPanel(const char* name) const;
  /// The names in the order list.
  std::vector<std::string> rows() const;
  QRect rowOnScreen(QTreeView& view, const QString& name) const;
  /// Where to drop rows for them to land in front of this one.
  QPoint above(const QString& name) const;
  /// The middle of another column of a row of the order.
  QPoint cellOf(const QString& name, int column) const;
  static QPoint middleOf(const QWidget& widget) {
    return widget.mapToGlobal(widget.rect().center());
  }
  void select(const QString& name, Qt::KeyboardModifiers keys = {});
  std::vector<std::string> selectedIn(const QTreeView& view) const;
  QPoint sliderAt(Index level) const;
  /// "level", "volume", "triangles" or "error", as the window reads.
  std::string figure(const char* name) const;
  std::string messages() const;

  gui::Viewport& viewport() const { return find<gui::Viewport>(); }
  QImage picture() const;
  QPoint inView(const Vec3& point, int pane = 0) const;
  /// Whether anything but the background is drawn over a point.
  bool isCovered(const QImage& image, const Vec3& point, int pane = 0) const;
  void clickInView(const Vec3& point);

  /// Exports the level that is shown, through the dialog.
  Mesh exported();
  /// The id of the window's worker process, or 0 if it has none.
  static int workerId();
  static bool isRunning(int process);

  Sandbox sandbox;
  std::unique_ptr<gui::Workspace> workspace;
  std::unique_ptr<gui::MainWindow> window;

 private:
  std::vector<std::pair<const char*, QByteArray>> outerEnvironment_;
};

}  // namespace lodestone::test
