#include "app/gui/state/scrubber.hpp"

namespace lodestone::gui {

Scrubber::Scrubber(const Editor& editor) : editor_(editor) {
  connect(&editor, &Editor::shownChanged, this, &Scrubber::followEditor);
  connect(&editor, &Editor::opened, this, [this] { setLevel(fullestLevel_); });
  connect(&measuring_, &JobQueue::failed, this, &Scrubber::failed);
}

std::vector<bool> Scrubber::activeFeatures() const {
  const Order& order = editor_.order();
  std::vector<bool> isActive(order.size());
  for (Index place = 0; place < order.size(); ++place) isActive[order[place]] = place <= level_;
  return isActive;
}

void Scrubber::setLevel(Index level) {
  level = std::min(level, topLevel_);
  if (level == level_) return;
  level_ = level;
  emit changed();
  emit moved();
}

void Scrubber::setMode(Mode mode) {
  if (mode == mode_) return;
  mode_ = mode;
  measure();
}

void Scrubber::followEditor() {
  const RuledOrder& ruled = editor_.ruled();
  const auto lastOf = [](std::size_t count) {
    return static_cast<Index>(std::max<std::size_t>(count, 1) - 1);
  };
  const Index top = lastOf(ruled.order.size());
  const Index fullest = lastOf(ruled.order.size() - ruled.dropped.size());
  const bool rulesChanged =
      top - fullest != topLevel_ - fullestLevel_ || ruled.required.size() != required_;
  if (level_ == fullestLevel_) {
    level_ = fullest;
  } else if (rulesChanged) {
    level_ = std::min(std::max(level_, lastOf(ruled.required.size())), fullest);
  } else {
    level_ = level_ == topLevel_ ? top : std::min(level_, top);
  }
  topLevel_ = top;
  fullestLevel_ = fullest;
  required_ = ruled.required.size();
  measure();
}

void Scrubber::measure() {
  measuring_.withdraw(measurement_);
  const auto work = [this, model = editor_.revision()->model, order = editor_.order(),
                     mode = mode_](const Task&) -> JobQueue::Finish {
    return [this, levels = measureLevels(*model, order, mode)] {
      levels_ = levels;
      emit levelsChanged();
    };
  };
  measurement_ = measuring_.start({tr("Measuring"), work});
  levels_.clear();
  emit levelsChanged();
  emit changed();
}

}  // namespace lodestone::gui
