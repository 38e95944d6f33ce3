#include "app/gui/commands/help_menu.hpp"

#include <QApplication>
#include <QMessageBox>

#include "app/gui/commands/actions.hpp"

namespace lodestone::gui {

HelpMenu::HelpMenu(QWidget* window) : QMenu(tr("&Help"), window) {
  addCommand(*this, {tr("&Mouse and Keys"), QKeySequence::HelpContents},
             [this] { showControls(); });
  addCommand(*this, {tr("&About Lodestone")}, [this] { showAbout(); });
}

void HelpMenu::showControls() {
  QString rows;
  const auto add = [&](const QString& gesture, const QString& effect) {
    rows += QStringLiteral("<tr><td><b>%1</b></td><td>%2</td></tr>").arg(gesture, effect);
  };
  add(tr("Drag in the view"), tr("Orbit"));
  add(tr("Right, middle or Shift drag"), tr("Pan"));
  add(tr("Wheel"), tr("Zoom"));
  add(tr("F, and 0 to 6"), tr("Fit, and the standard views"));
  add(tr("Click a face"), tr("Select its feature; with Ctrl, several"));
  add(tr("P, S"), tr("Pin or suppress the selection; so does a right click"));
  add(tr("M"), tr("Measure"));
  add(tr("Drag rows into the order"), tr("Choose which features come first"));
  add(tr("Alt+Up, Alt+Down"), tr("Move the selection in the order"));
  add(tr("Double-click a row"), tr("Go to its level"));
  add(tr("Ctrl+Left, Ctrl+Right"), tr("Step through the levels"));
  add(tr("Esc"), tr("Cancel what is running"));
  QMessageBox::about(parentWidget(), tr("Mouse and Keys"),
                     "<table cellpadding=3 style='white-space:nowrap'>" + rows + "</table>");
}

void HelpMenu::showAbout() {
  QMessageBox::about(
      parentWidget(), tr("About Lodestone"),
      tr("<h3>Lodestone %1</h3>"
         "<p>Levels of detail for feature-based CAD parts. Put the features in any order, and the "
         "last level is still the same part.</p>"
         "<p>Free software under the GNU GPL, version 3 or later, with no warranty. "
         "Built on CGAL, Qt and VTK.</p>")
          .arg(QApplication::applicationVersion()));
}

}  // namespace lodestone::gui
