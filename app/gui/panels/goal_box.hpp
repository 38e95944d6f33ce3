#pragma once

#include <QWidget>

#include "app/gui/state/optimiser.hpp"

class QCheckBox;
class QDoubleSpinBox;
class QSpinBox;
class QToolButton;

namespace lodestone::gui {

/// Sets the optimiser's goal. The button of the one in force is down, and a click lets it go.
class GoalBox : public QWidget {
  Q_OBJECT

 public:
  explicit GoalBox(Optimiser& optimiser);

 private:
  enum Kind { ByError, ByTriangles, Convex, None };

  Kind kindInForce() const;
  void pursue(Kind kind);
  void followOptimiser();

  Optimiser& optimiser_;
  std::array<QToolButton*, None> buttons_{};
  QDoubleSpinBox* error_;
  QSpinBox* triangles_;
  QSpinBox* pieces_;
  QCheckBox* thins_;
  QCheckBox* encloses_;
};

}  // namespace lodestone::gui
