#include "app/gui/view/section_bar.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>

#include "app/gui/style/text.hpp"

namespace lodestone::gui {

SectionBar::SectionBar(Viewport& viewport)
    : viewport_(viewport),
      axis_(new QComboBox),
      position_(new QSlider(Qt::Horizontal)),
      place_(new QLabel),
      flip_(new QCheckBox(tr("Keep the other side"))) {
  axis_->addItems({tr("X"), tr("Y"), tr("Z")});
  axis_->setCurrentIndex(SectionPlane().axis);
  axis_->setAccessibleName(tr("Section axis"));
  position_->setRange(0, 400);
  position_->setValue(200);
  position_->setAccessibleName(tr("Section position"));

  place_->setObjectName("section");
  place_->setMinimumWidth(fontMetrics().averageCharWidth() * 16);

  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(8, 4, 8, 4);
  row->addWidget(new QLabel(tr("Section across")));
  row->addWidget(axis_);
  row->addWidget(position_, 1);
  row->addWidget(place_);
  row->addWidget(flip_);

  connect(axis_, &QComboBox::currentIndexChanged, this, &SectionBar::apply);
  connect(position_, &QSlider::valueChanged, this, &SectionBar::apply);
  connect(flip_, &QCheckBox::toggled, this, &SectionBar::apply);
  hide();
}

void SectionBar::setCutting(bool isCutting) {
  setVisible(isCutting);
  apply();
}

void SectionBar::showPlace() {
  const int axis = axis_->currentIndex();
  const Bounds bounds = viewport_.bounds().empty() ? Bounds{{}, {}} : viewport_.bounds();
  const double place = std::lerp(bounds.min[axis], bounds.max[axis],
                                 1.0 * position_->value() / position_->maximum());
  place_->setText(tr("%1 = %2").arg(axis_->currentText(), formatLength(place, viewport_.units())));
}

void SectionBar::apply() {
  showPlace();
  ViewOptions options = viewport_.options();
  options.section = SectionPlane{
      axis_->currentIndex(), 1.0 * position_->value() / position_->maximum(), flip_->isChecked()};
  if (isHidden()) options.section.reset();
  viewport_.setOptions(options);
}

}  // namespace lodestone::gui
