#pragma once

#include <QTimer>
#include <QWidget>

#include "app/gui/panels/equation_text.hpp"
#include "app/gui/state/workspace.hpp"

class QLabel;
class QMenu;
class QPlainTextEdit;
class QToolButton;

namespace lodestone::gui {

/// The level's Boolean equation, on which laws can be tried. They never change the document.
class EquationPanel : public QWidget {
  Q_OBJECT

 public:
  explicit EquationPanel(Workspace& workspace);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  QLayout* makeButtons();
  void followLevel();
  void followSelection();
  void chooseTerm();
  void listLaws(QMenu& menu);
  /// Puts what `rewrite` makes of the chosen term in its place.
  void rewriteTerm(const std::function<algebra::Term(const algebra::Term&)>& rewrite);
  void display(algebra::Term equation);
  void highlight();

  Workspace& workspace_;
  algebra::Term equation_;
  EquationText::Names names_;
  EquationText printed_{equation_};
  algebra::Address chosen_;
  bool isChoosing_ = false;
  QPlainTextEdit* text_;
  QLabel* note_;
  QToolButton* reset_;
  QTimer delay_;  ///< Laying out a long equation must not slow scrubbing down.
};

}  // namespace lodestone::gui
