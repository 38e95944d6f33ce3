#include "app/gui/application.hpp"

#include <QApplication>
#include <QBuffer>
#include <cstdio>

#include "app/gui/arguments.hpp"
#include "app/gui/commands/file_menu.hpp"
#include "app/gui/main_window.hpp"
#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"
#include "app/gui/view/canvas.hpp"
#include "app/gui/view/viewport.hpp"
#include "app/gui/work/worker_main.hpp"
#include "core/base/file_set.hpp"
#include "core/io/originals.hpp"

namespace lodestone::gui {
namespace {

enum ExitStatus { Success = 0, Failure = 1, WrongUsage = 2 };

void printError(const QString& message) {
  std::fprintf(stderr, "lodestone: %s\n", qUtf8Printable(message));
}

/// Qt aborts when it finds no display. This turns that into advice, for as long as it lives.
class DisplayGuard {
 public:
  explicit DisplayGuard(const Arguments& arguments) {
    advice = QCoreApplication::translate("Application",
                                         "there is no display to open the window on. The command "
                                         "line does the same job:\n%1"
                                         "For --screenshot without a display, use xvfb-run.")
                 .arg(commandLineEquivalent(arguments));
    previous_ = qInstallMessageHandler(
        [](QtMsgType type, const QMessageLogContext&, const QString& message) {
          if (type == QtWarningMsg && hasDisplayName()) printError(message);
          if (type != QtFatalMsg) return;
          printError(advice);
          std::_Exit(Failure);
        });
  }
  ~DisplayGuard() { qInstallMessageHandler(previous_); }
  DisplayGuard(const DisplayGuard&) = delete;
  DisplayGuard& operator=(const DisplayGuard&) = delete;

 private:
  static bool hasDisplayName() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") ||
           !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
  }

  static inline QString advice;
  QtMessageHandler previous_;
};

Arguments argumentsOf(int argc, char** argv) {
  // The parser's help needs an application, and this kind needs no display.
  const QCoreApplication application(argc, argv);
  return parseArguments(QCoreApplication::arguments());
}

void openFirst(const Arguments& arguments, Workspace& workspace, MainWindow& window) {
  if (arguments.source.path.empty()) {
    window.fileMenu().openExample(Examples::first, arguments.opening);
  } else {
    workspace.file.open(arguments.source, arguments.opening);
  }
}

int takeScreenshot(const Arguments& arguments, Workspace& workspace, MainWindow& window) {
  bool hasFailed = false;
  QObject scope;
  QObject::connect(&workspace.notices, &Notices::error, &scope, [&] { hasFailed = true; });
  QObject::connect(&workspace.notices, &Notices::warning, &scope, printError);
  if (auto* viewport = window.findChild<Viewport*>(); !viewport->canDraw()) {
    throw Error(viewport->excuse().toStdString());
  }
  window.fileMenu().stopAsking();
  window.show();
  openFirst(arguments, workspace, window);
  while (workspace.isBusy()) QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
  if (hasFailed) return Failure;

  // Showing it afresh brings up to date the panels that otherwise follow after a delay.
  window.hide();
  window.show();
  QCoreApplication::processEvents();
  QBuffer png;
  window.grab().save(&png, "PNG");
  FileSet files;
  files.protect(originalsOf(workspace.editor.document(), workspace.file.inputs()));
  files.add(arguments.screenshot, png.data().toStdString());
  files.commit();
  return Success;
}

int runWindow(const Arguments& arguments, char** argv) {
  int argc = 1;
  // Wayland fixes the format when the application starts.
  QSurfaceFormat::setDefaultFormat(Canvas::surfaceFormat());
  std::optional<DisplayGuard> guard(std::in_place, arguments);
  const QApplication application(argc, argv);
  guard.reset();
  setUpApplication();

  Workspace workspace(toPath(QApplication::applicationFilePath()), arguments.merging);
  workspace.scrubber.setMode(arguments.opening.ordering.mode);
  MainWindow window(workspace);
  QObject::connect(&workspace.notices, &Notices::error, printError);
  if (!arguments.screenshot.empty()) return takeScreenshot(arguments, workspace, window);

  // A file that cannot be opened leaves an empty window with the reason in it.
  bool hasFailed = false;
  bool hasOpened = false;
  QObject scope;
  QObject::connect(&workspace.notices, &Notices::error, &scope, [&] { hasFailed = true; });
  QObject::connect(&workspace.editor, &Editor::shownChanged, &scope, [&] { hasOpened = true; });
  window.restoreLayout();
  window.show();
  if (!window.fileMenu().offerRecovery()) openFirst(arguments, workspace, window);
  QApplication::exec();
  return hasFailed && !hasOpened ? Failure : Success;
}

}  // namespace

void setUpApplication() {
  QApplication::setOrganizationName("lodestone");
  QApplication::setApplicationName("lodestone");
  QApplication::setApplicationDisplayName("Lodestone");
  QApplication::setApplicationVersion(LODESTONE_VERSION);
  QApplication::setDesktopFileName("lodestone");
  applyTheme(chosenTheme());
  QApplication::setWindowIcon(QIcon(":/icons/lodestone.svg"));
}

int run(int argc, char** argv) {
  if (argc == 3 && std::string_view(argv[1]) == workerArgument) return workerMain(argv[2]);
  try {
    const Arguments arguments = argumentsOf(argc, argv);
    if (arguments.answer.isEmpty()) return runWindow(arguments, argv);
    std::fputs(qUtf8Printable(arguments.answer), stdout);
    return Success;
  } catch (const UsageError& error) {
    printError(toQt(error.what()) +
               QCoreApplication::translate("Application", "\nSee lodestone --help."));
    return WrongUsage;
  } catch (const Error& error) {
    printError(toQt(error.what()));
    return Failure;
  }
}

}  // namespace lodestone::gui
