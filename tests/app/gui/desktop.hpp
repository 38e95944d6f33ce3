#pragma once

// A desktop of the test's own: an X server and empty user folders. Tests can then move the real
// pointer while others run, and never touch the developer's screen or settings.

#include <QPoint>
#include <QStringList>
#include <functional>

class QWidget;

namespace lodestone::test {

/// Starts the X server and the QApplication, once in each process.
void startDesktop();

/// Handles events until `condition` holds. Throws, naming `what`, if it never does.
void waitUntil(const char* what, const std::function<bool()>& condition);

/// Does `step` once `condition` holds, even if that is inside a dialog's or a drag's event loop.
void when(std::function<bool()> condition, std::function<void()> step);
/// Forgets the steps that are still waiting, and returns how many there were.
int dropWaitingSteps();

/// Real events from the X server, at positions on the screen.
namespace pointer {

void click(QPoint position);
void rightClick(QPoint position);
void moveTo(QPoint position);
/// Presses at `from` and moves to `to`, where the button stays down.
void pull(QPoint from, QPoint to);
void release();
/// Drag and drop, which runs an event loop of its own.
/// The pointer keeps stirring at the target until `isReady`, if that is given.
void dragAndDrop(QPoint from, QPoint to, const std::function<bool()>& isReady = {});

}  // namespace pointer
}  // namespace lodestone::test
