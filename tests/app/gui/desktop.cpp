#include "tests/app/gui/desktop.hpp"

#include <sys/prctl.h>

#include <QApplication>
#include <QDeadlineTimer>
#include <QDragMoveEvent>
#include <QProcess>
#include <QTest>
#include <QTimer>
#include <QWidget>
#include <csignal>

#include "app/gui/application.hpp"
#include "core/base/error.hpp"

namespace lodestone::test {
namespace {

/// Remembers where the application has last been told that the pointer is.
class PointerLog : public QObject {
 public:
  QPoint position;
  QPoint dragPosition;
  bool isDown = false;
  int releases = 0;

 protected:
  bool eventFilter(QObject* target, QEvent* event) override {
    const QEvent::Type type = event->type();
    if (type == QEvent::DragMove && target->isWidgetType()) {
      const QPoint local = static_cast<QDragMoveEvent*>(event)->position().toPoint();
      dragPosition = static_cast<QWidget*>(target)->mapToGlobal(local);
    } else if (type == QEvent::MouseMove || type == QEvent::MouseButtonPress) {
      position = static_cast<QMouseEvent*>(event)->globalPosition().toPoint();
      isDown = static_cast<QMouseEvent*>(event)->buttons() != Qt::NoButton;
    } else if (type == QEvent::MouseButtonRelease || type == QEvent::Drop) {
      isDown = false;
      ++releases;
    }
    return false;
  }
};

PointerLog* pointerLog = nullptr;

QList<QTimer*> waitingSteps() {
  return qApp->findChildren<QTimer*>("waiting step");
}

void xdotool(const QStringList& arguments) {
  if (QProcess::execute("xdotool", arguments) != 0) fail("xdotool failed");
}

void movePointer(QPoint to) {
  xdotool({"mousemove", QString::number(to.x()), QString::number(to.y())});
}

void press(QPoint position) {
  movePointer(position);
  xdotool({"mousedown", "1"});
  waitUntil("the press", [] { return pointerLog->isDown; });
}

}  // namespace

void startDesktop() {
  if (qApp != nullptr) return;
  // Neither is ever destroyed: the server ends with this process, and Qt must not outlive it.
  static auto* const server = new QProcess;
  server->setChildProcessModifier([] { ::prctl(PR_SET_PDEATHSIG, SIGTERM); });
  server->start("Xvfb", {"-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"});
  while (!server->canReadLine()) {
    if (!server->waitForReadyRead(120'000)) fail("Xvfb did not start");
  }
  qputenv("DISPLAY", ':' + server->readLine().trimmed());
  qputenv("QT_QPA_PLATFORM", "xcb");
  QLocale::setDefault({QLocale::English, QLocale::UnitedKingdom});
  for (const char* name : {"WAYLAND_DISPLAY", "QT_SCALE_FACTOR", "QT_QPA_PLATFORMTHEME"}) {
    qunsetenv(name);
  }

  static int count = 1;
  static std::string name = "test";
  static char* arguments = name.data();
  QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
  new QApplication(count, &arguments);
  // Two clicks in a row are never meant as a double one.
  QApplication::setDoubleClickInterval(0);
  gui::setUpApplication();
  pointerLog = new PointerLog;
  qApp->installEventFilter(pointerLog);
}

void waitUntil(const char* what, const std::function<bool()>& condition) {
  if (!QTest::qWaitFor(condition, 120'000)) fail("gave up waiting for {}", what);
}

void when(std::function<bool()> condition, std::function<void()> step) {
  auto* timer = new QTimer(qApp);
  timer->setObjectName("waiting step");
  QObject::connect(timer, &QTimer::timeout,
                   [timer, isDue = std::move(condition), act = std::move(step)] {
                     if (!isDue()) return;
                     timer->stop();
                     act();
                   });
  timer->start(5);
}

int dropWaitingSteps() {
  const auto count = std::ranges::count_if(waitingSteps(), &QTimer::isActive);
  qDeleteAll(waitingSteps());
  return static_cast<int>(count);
}

void pointer::click(QPoint position) {
  press(position);
  release();
}

void pointer::rightClick(QPoint position) {
  moveTo(position);
  xdotool({"click", "3"});
  waitUntil("the menu", [] { return QApplication::activePopupWidget() != nullptr; });
}

void pointer::moveTo(QPoint position) {
  movePointer(position);
  waitUntil("the move", [&] { return pointerLog->position == position; });
}

void pointer::pull(QPoint from, QPoint to) {
  press(from);
  moveTo(to);
}

void pointer::release() {
  const int before = pointerLog->releases;
  xdotool({"mouseup", "1"});
  waitUntil("the release", [&] { return pointerLog->releases > before; });
}

void pointer::dragAndDrop(QPoint from, QPoint to, const std::function<bool()>& isReady) {
  press(from);
  pointerLog->dragPosition = {};
  // Qt takes several moves to begin a drag, so the pointer stirs until one is seen at the target.
  int moves = 0;
  when(
      [&] {
        if ((pointerLog->dragPosition - to).manhattanLength() <= 1 && (!isReady || isReady()))
          return true;
        ++moves;
        movePointer((moves < 4 ? from + QPoint(16, 0) : to) + QPoint(moves % 2, 0));
        return false;
      },
      [] {
        xdotool({"mouseup", "1"});
      });
  waitUntil("the drop", [] { return !pointerLog->isDown; });
}

}  // namespace lodestone::test
