#include "app/gui/state/ordering.hpp"

#include "app/gui/style/text.hpp"

namespace lodestone::gui {
namespace {

std::vector<Index> placesOf(const std::vector<Index>& features, const Order& order) {
  std::vector<Index> places;
  for (Index place = 0; place < order.size(); ++place) {
    if (std::ranges::binary_search(features, order[place])) places.push_back(place);
  }
  return places;
}

}  // namespace

void moveFeatures(Editor& editor, const std::vector<Index>& features, Index before) {
  const Order moved = withRowsMoved(editor.order(), placesOf(features, editor.order()), before);
  editor.reorder(Editor::tr("Reorder"), editor.revision()->outline().idsOf(moved));
}

void moveSelection(Workspace& workspace, Move move) {
  const std::vector<Index> features = workspace.selection.features();
  const std::vector<Index> places = placesOf(features, workspace.editor.order());
  if (places.empty()) return;
  const Index end = sizeOf(workspace.editor.order());
  const Index before = move == Move::ToTop  ? 0
                       : move == Move::Up   ? std::max<Index>(places.front(), 1) - 1
                       : move == Move::Down ? std::min(places.back() + 2, end)
                                            : end;
  moveFeatures(workspace.editor, features, before);
}

void orderFeaturesBy(Workspace& workspace, Criterion criterion) {
  const auto work = [&workspace, model = workspace.editor.revision()->model,
                     mode = workspace.scrubber.mode(), criterion](const Task&) -> JobQueue::Finish {
    return [=, &workspace, ids = model->outline.idsOf(orderBy(*model, criterion, mode))] {
      // A merge, or another file, may have been ahead in the queue.
      if (workspace.editor.revision()->model != model) return orderFeaturesBy(workspace, criterion);
      workspace.editor.reorder(Editor::tr("Order by %1").arg(titleOfKey(nameOf(criterion))), ids);
    };
  };
  workspace.jobs.start({Editor::tr("Ordering the features"), work});
}

}  // namespace lodestone::gui
