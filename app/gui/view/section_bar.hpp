#pragma once

#include <QWidget>

#include "app/gui/view/viewport.hpp"

class QCheckBox;
class QComboBox;
class QLabel;
class QSlider;

namespace lodestone::gui {

/// The controls of the section plane, which are shown while the part is cut.
class SectionBar : public QWidget {
  Q_OBJECT

 public:
  explicit SectionBar(Viewport& viewport);

  void setCutting(bool isCutting);
  /// Says where the plane is, which changes with the part's size too.
  void showPlace();

 private:
  void apply();

  Viewport& viewport_;
  QComboBox* axis_;
  QSlider* position_;
  QLabel* place_;
  QCheckBox* flip_;
};

}  // namespace lodestone::gui
