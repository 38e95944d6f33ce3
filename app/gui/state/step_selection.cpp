#include "app/gui/state/step_selection.hpp"

namespace lodestone::gui {

StepSelection::StepSelection(const Editor& editor) : editor_(editor) {
  connect(&editor, &Editor::documentChanged, this, &StepSelection::dropMissing);
  connect(&editor, &Editor::opened, this, [this] { select({}); });
  connect(&editor, &Editor::shownChanged, this, [this] { hover({}); });
}

std::vector<Index> StepSelection::features() const {
  return featuresUnder(editor_.revision()->outline(), ids_);
}

const Step* StepSelection::onlyStep() const {
  return ids_.size() == 1 ? findStep(editor_.document(), *ids_.begin()) : nullptr;
}

void StepSelection::select(Ids ids, bool shows) {
  if (ids == ids_) return;
  ids_ = std::move(ids);
  emit changed();
  if (shows) emit wantsShowing();
}

void StepSelection::hover(std::vector<Index> features) {
  if (features == hovered_) return;
  hovered_ = std::move(features);
  emit hoverChanged();
}

void StepSelection::dropMissing() {
  Ids present;
  forEachStep(editor_.document(), [&](const Step& step) {
    if (ids_.contains(step.id)) present.insert(step.id);
  });
  select(std::move(present));
}

std::vector<Index> featuresUnder(const Outline& outline, const StepSelection::Ids& ids) {
  std::vector<Index> features;
  for (const Outline::Node& node : outline.nodes) {
    if (!ids.contains(node.id)) continue;
    for (Index tool = node.firstTool; tool < node.endTool; ++tool) {
      features.push_back(outline.tools[tool].feature);
    }
  }
  sortUnique(features);
  return features;
}

}  // namespace lodestone::gui
