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

bool holdsAll(const std::vector<Index>& sorted, const std::vector<Index>& features) {
  return std::ranges::includes(sorted, features);
}

/// The workspace's choice, less the rules that name these features by id.
OrderChoice choiceWithout(const Workspace& workspace, const std::vector<std::string>& rules) {
  OrderChoice choice = workspace.editor.choice();
  for (const std::string& rule : rules) {
    std::erase(choice.keep, rule);
    std::erase(choice.drop, rule);
  }
  return choice;
}

std::vector<std::string> rulesFor(const Workspace& workspace, const std::vector<Index>& features) {
  std::vector<std::string> rules = workspace.editor.revision()->outline().idsOf(features);
  for (std::string& rule : rules) rule.insert(0, "id:");
  return rules;
}

RuledOrder outcomeOf(const Workspace& workspace, const OrderChoice& choice) {
  const Revision& revision = *workspace.editor.revision();
  return arrange(*revision.document, *revision.model, {.keep = choice.keep, .drop = choice.drop});
}

}  // namespace

void moveFeatures(Workspace& workspace, const std::vector<Index>& features, Index before) {
  Editor& editor = workspace.editor;
  const std::vector<Index> places = placesOf(features, editor.order());
  const Index level = workspace.scrubber.level();
  const bool showsAll = level >= workspace.scrubber.fullestLevel();
  const auto leaving = std::ranges::count_if(places, [&](Index place) { return place <= level; });
  // At the line itself, a row stays on the side that it came from.
  const auto arriving = before <= level ? std::ssize(places) : before == level + 1 ? leaving : 0;

  const Order moved = withRowsMoved(editor.order(), places, before);
  OrderChoice choice = editor.choice();
  editor.reorder(Editor::tr("Reorder"),
                 {editor.revision()->outline().idsOf(moved), choice.keep, choice.drop, {}, true});
  if (editor.order() != moved) {
    emit workspace.notices.remark(
        Editor::tr("Pinned features and what they need stay first, and suppressed ones last"));
  } else if (!showsAll) {
    workspace.scrubber.setLevel(static_cast<Index>(std::max(0L, level - leaving + arriving)));
  }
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
  moveFeatures(workspace, features, before);
}

void orderFeaturesBy(Workspace& workspace, Criterion criterion) {
  const auto work = [&workspace, model = workspace.editor.revision()->model,
                     mode = workspace.scrubber.mode(), criterion](const Task&) -> JobQueue::Finish {
    return [=, &workspace, ids = model->outline.idsOf(orderBy(*model, criterion, mode))] {
      // A merge, or another file, may have been ahead in the queue.
      if (workspace.editor.revision()->model != model) return orderFeaturesBy(workspace, criterion);
      // Those that already look for the least error ask no more than a budget does.
      const bool isFixed = criterion != Criterion::ByError && criterion != Criterion::ByTriangles;
      const OrderChoice& now = workspace.editor.choice();
      workspace.editor.reorder(Editor::tr("Order by %1").arg(titleOfKey(nameOf(criterion))),
                               {ids, now.keep, now.drop, criterion, isFixed});
    };
  };
  workspace.jobs.start({Editor::tr("Ordering the features"), work});
}

void togglePin(Workspace& workspace, const std::vector<Index>& features) {
  const std::vector<std::string> rules = rulesFor(workspace, features);
  const bool unpins = holdsAll(workspace.editor.ruled().kept, features);
  OrderChoice choice = choiceWithout(workspace, rules);
  if (!unpins) choice.keep.insert(choice.keep.end(), rules.begin(), rules.end());
  changeRules(workspace, unpins ? Editor::tr("Unpin") : Editor::tr("Pin"), choice);
  if (unpins && holdsAll(workspace.editor.ruled().kept, features)) {
    emit workspace.notices.remark(Editor::tr("A rule still keeps that; see the Simplify panel"));
  }
}

void toggleSuppression(Workspace& workspace, const std::vector<Index>& features) {
  const std::vector<std::string> rules = rulesFor(workspace, features);
  OrderChoice choice = choiceWithout(workspace, rules);
  if (!holdsAll(workspace.editor.ruled().dropped, features)) {
    choice.drop.insert(choice.drop.end(), rules.begin(), rules.end());
    changeRules(workspace, Editor::tr("Suppress"), choice);
    if (workspace.editor.choice() == choice &&
        !holdsAll(workspace.editor.ruled().dropped, features)) {
      emit workspace.notices.remark(Editor::tr("That stays, since a pinned feature needs it"));
    }
    return;
  }
  // Only a pin makes an exception to a wider rule.
  const std::vector<Index> stillDropped = outcomeOf(workspace, choice).dropped;
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (std::ranges::binary_search(stillDropped, features[i])) choice.keep.push_back(rules[i]);
  }
  changeRules(workspace, Editor::tr("Bring Back"), choice);
}

void changeRules(Workspace& workspace, const QString& label, const OrderChoice& choice) {
  try {
    outcomeOf(workspace, choice).highestLevel();
  } catch (const Error& error) {
    emit workspace.notices.error(toQt(error.what()));
    return;
  }
  workspace.editor.reorder(label, choice);
}

}  // namespace lodestone::gui
