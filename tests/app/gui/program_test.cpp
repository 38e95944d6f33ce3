#include <QDir>
#include <QProcess>
#include <nlohmann/json.hpp>

#include "app/gui/commands/file_menu.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/process.hpp"
#include "tests/app/gui/window_fixture.hpp"

namespace lodestone::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Program : public Window {
 protected:
  /// `setting` is given to env(1).
  Outcome run(std::vector<std::string> arguments, const std::vector<std::string>& setting = {}) {
    arguments.insert(arguments.begin(), windowProgram());
    arguments.insert(arguments.begin(), setting.begin(), setting.end());
    return runProgram({"/usr/bin/env", arguments, sandbox.path()});
  }

  QImage screenshot(std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {"--screenshot", "shot.png"});
    const Outcome outcome = run(arguments);
    EXPECT_TRUE(outcome.succeeded()) << outcome.output;
    return QImage(gui::fromPath(sandbox / "shot.png"));
  }

  const std::string block = sourcePath("tests/data/cases/slot-rib-notch.lode");
};

TEST_F(Program, AScreenshotShowsTheLevelAndOrderThatWereAskedFor) {
  // The program's window is laid out as this one is. Here, one looks through the slot at the sky.
  open(block);
  const QRect view(viewport().mapTo(window.get(), QPoint()), viewport().size());
  const Vec3 overSlot{30, 39, 20};
  EXPECT_FALSE(isCovered(screenshot({block, "--level", "1"}).copy(view), overSlot));
  EXPECT_TRUE(
      isCovered(screenshot({block, "--level", "1", "--by", "enclosing"}).copy(view), overSlot));
}

TEST_F(Program, WithNoFileItShowsTheExampleFromAnyFolder) {
  const QImage image = screenshot({});
  window->fileMenu().openExample("bearing-block.lode");
  settle();
  const QRect view(viewport().mapTo(window.get(), QPoint()), viewport().size());
  EXPECT_TRUE(isCovered(image.copy(view), {0, 0, 70}));
}

TEST_F(Program, WrongUsageExitsWithTwo) {
  for (const std::vector<std::string>& arguments : {std::vector<std::string>{"--by", "colour"},
                                                    {"--level", "-1"},
                                                    {"--frobnicate"},
                                                    {"a.lode", "b.lode"},
                                                    {"--by", "error", "--order", "a"},
                                                    {"--screenshot"}}) {
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.code, 2) << arguments.front();
    EXPECT_THAT(outcome.output, HasSubstr("--help"));
  }
}

TEST_F(Program, BadInputExitsWithOneAndWritesNothing) {
  const auto complaint = [this](std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {"--screenshot", "shot.png"});
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.code, 1);
    EXPECT_FALSE(std::filesystem::exists(sandbox / "shot.png"));
    return outcome.output;
  };
  EXPECT_THAT(complaint({"missing.lode"}), HasSubstr("missing.lode"));
  EXPECT_THAT(complaint({block, "--level", "4"}), HasSubstr("the top one is 3"));
  EXPECT_THAT(complaint({block, "--order", "ribb"}), HasSubstr("\"ribb\""));
}

TEST_F(Program, WithNoDisplayItNamesTheCommandLine) {
  const std::vector<std::string> noDisplay{"-u", "DISPLAY", "-u", "QT_QPA_PLATFORM"};
  const Outcome outcome = run({"my part.lode", "--level", "3"}, noDisplay);
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.output, AllOf(HasSubstr("no display"),
                                    HasSubstr("lodestone-cli export 'my part.lode' --level 3")));
  EXPECT_THAT(
      run({"a.scad", "-D", "w=2", "--part", "Lid", "--tolerance", "0.1"}, noDisplay).output,
      HasSubstr("export a.scad -D w=2 --part Lid --tolerance 0.1 --recognize --by error -o"));
  EXPECT_THAT(run({"--help"}, noDisplay).output, HasSubstr("--screenshot"));
}

TEST_F(Program, WithoutOpenGlItSaysSo) {
  const Outcome outcome = run({"--screenshot", "shot.png"}, {"QT_XCB_GL_INTEGRATION=none"});
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.output, HasSubstr("needs OpenGL 3.2"));
}

TEST_F(Program, DrawsThePartOnWayland) {
  const std::string socket = "wayland-test", runtime = "XDG_RUNTIME_DIR=" + sandbox.path().string();
  QProcess compositor;
  compositor.start("env", {gui::toQt(runtime), "weston", "--backend=headless-backend.so",
                           "--no-config", "--socket=" + gui::toQt(socket)});
  waitUntil("the compositor", [&] { return std::filesystem::exists(sandbox / socket); });
  const Outcome outcome =
      run({block, "--level", "0", "--screenshot", "shot.png"},
          {"-u", "DISPLAY", runtime, "WAYLAND_DISPLAY=" + socket, "QT_QPA_PLATFORM=wayland"});
  compositor.terminate();
  compositor.waitForFinished();
  ASSERT_TRUE(outcome.succeeded()) << outcome.output;
  EXPECT_THAT(outcome.output, testing::Not(HasSubstr("vtk")));

  // The block fills the middle of the view, and is darker than the sky.
  const QImage image(gui::fromPath(sandbox / "shot.png"));
  EXPECT_LT(image.pixelColor(image.width() * 2 / 3, image.height() / 2).blue(), 215);
}

TEST_F(Program, WorkIsOfferedBackAfterTheWindowIsKilled) {
  const auto path = openBlock();
  const QPoint enclosing = button("Enclosing").mapToGlobal(QPoint(8, 8));
  window->hide();
  QProcess other;
  // By a name that means another file in the folder that the next window starts in.
  other.setWorkingDirectory(gui::fromPath(sandbox.path()));
  other.start(gui::fromPath(windowProgram()), {"block.lode"});
  const QDir backups(gui::fromPath(sandbox / "lodestone/recovery"));
  waitUntil("a reorder to be backed up", [&] {
    QProcess::execute("xdotool", {"mousemove", QString::number(enclosing.x()),
                                  QString::number(enclosing.y()), "click", "1"});
    return !backups.entryList({"*.lode"}).isEmpty();
  });
  EXPECT_FALSE(window->fileMenu().offerRecovery()) << "its window is still alive";
  other.kill();
  other.waitForFinished(-1);

  start();
  answerNext("Recover");
  ASSERT_TRUE(window->fileMenu().offerRecovery());
  settle();
  EXPECT_THAT(rows(), ElementsAre("block", "rib", "slot", "notch"));
  EXPECT_TRUE(window->isWindowModified());

  choose("Save");
  EXPECT_EQ(nlohmann::json::parse(readFile(path))["order"][1], "rib");
  EXPECT_TRUE(window->close());
  EXPECT_THAT(backups.entryList(QDir::Files), testing::IsEmpty());
}

}  // namespace
}  // namespace lodestone::test
