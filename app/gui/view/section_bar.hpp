#pragma once

#include <QWidget>

#include "app/gui/view/viewport.hpp"

class QCheckBox;
class QComboBox;
class QSlider;

namespace lodestone::gui {

/// The controls of the section plane, which are shown while the part is cut.
class SectionBar : public QWidget {
  Q_OBJECT

 public:
  explicit SectionBar(Viewport& viewport);

  void setCutting(bool isCutting);

 private:
  void apply();

  Viewport& viewport_;
  QComboBox* axis_;
  QSlider* position_;
  QCheckBox* flip_;
};

}  // namespace lodestone::gui
