#include "app/gui/state/optimiser.hpp"

#include <QScopedValueRollback>

#include "app/gui/style/text.hpp"

namespace lodestone::gui {

Optimiser::Optimiser(JobQueue& jobs, Reviser& reviser, const Editor& editor, Scrubber& scrubber)
    : jobs_(jobs), reviser_(reviser), editor_(editor), scrubber_(scrubber) {
  const auto startAgain = [this] {
    mode_ = scrubber_.mode();
    preview_.reset();
    curve_.clear();
    pursue();
  };
  connect(&editor, &Editor::shownChanged, this, startAgain);
  connect(&editor, &Editor::opened, this, &Optimiser::dropGoal);
  connect(&scrubber, &Scrubber::levelsChanged, this, [=, this] {
    if (mode_ != scrubber_.mode()) startAgain();
    chooseLevel();
  });
  connect(&scrubber, &Scrubber::moved, this, [this] {
    if (!isMoving_) goal_.convex > 0 ? pursue() : dropGoal();
  });
}

void Optimiser::setGoal(const Goal& goal) {
  if (goal == goal_) return;
  // The level that a budget left is not one that the user chose to cover.
  if (goal_.budget && !goal.budget && goal.convex > 0) moveTo(scrubber_.fullestLevel());
  goal_ = goal;
  pursue();
}

std::vector<bool> Optimiser::activeFeatures() const {
  if (!preview()) return scrubber_.activeFeatures();
  std::vector<bool> isActive(editor_.order().size());
  for (const Index feature : preview_->active) isActive[feature] = true;
  return isActive;
}

ExportPlan Optimiser::planFor(const Goal& goal) const {
  const OrderChoice& choice = editor_.choice();
  const Outline& outline = editor_.revision()->outline();
  ExportPlan plan{.ordering = {.mode = scrubber_.mode(), .keep = choice.keep, .drop = choice.drop},
                  .decimate = goal.budget && goal.decimate,
                  .convex = goal.convex};
  if (choice.isFixed || !plan.decimate) {
    plan.ordering.ids = outline.idsOf(outline.orderOf(knownIds(choice.ids, outline)));
  }
  if (goal.budget) {
    plan.budgets = {*goal.budget};
  } else {
    plan.levels = {std::to_string(scrubber_.level())};
  }
  return plan;
}

MergeCall Optimiser::part() const {
  MergeCall part{*editor_.revision()->document, reviser_.mergeOptions()};
  part.document.order = knownIds(editor_.savedOrder(), editor_.revision()->outline());
  return part;
}

void Optimiser::pursue() {
  jobs_.withdraw(search_);
  problem_.clear();
  const bool searches =
      !editor_.order().empty() && (goal_.convex > 0 || (goal_.budget && goal_.decimate));
  if (!searches) {
    preview_.reset();
    chooseLevel();
    emit changed();
    return;
  }
  const auto work =
      [this, revision = editor_.revision(),
       call = PreviewCall{part(), planFor(goal_)}](const Task& task) -> JobQueue::Finish {
    try {
      auto reply = std::make_shared<const Previews>(reviser_.worker.ask(call, task));
      return [this, revision, reply] {
        preview_ = {reply, &reply->results.front()};
        previewed_ = revision;
        if (!reply->curve.empty()) curve_ = reply->curve;
        moveTo(sizeOf(preview_->active) - 1);
        emit changed();
      };
    } catch (const Error& error) {
      return [this, cause = asSentence(error.what())] {
        preview_.reset();
        problem_ = cause;
        emit changed();
      };
    }
  };
  search_ = jobs_.start({goal_.convex > 0 ? tr("Finding convex pieces") : tr("Thinning"), work,
                         [this] { dropGoal(); }});
  emit changed();
}

void Optimiser::chooseLevel() {
  if (!goal_.budget || goal_.decimate || scrubber_.levels().size() != editor_.order().size())
    return;
  try {
    problem_.clear();
    moveTo(levelWithin(
        *goal_.budget, editor_.ruled(), scrubber_.levels(),
        {.onWarning = [this](const std::string& text) { problem_ = asSentence(text); }}));
  } catch (const Error& error) {
    problem_ = asSentence(error.what());
  }
  emit changed();
}

void Optimiser::moveTo(Index level) {
  const QScopedValueRollback guard(isMoving_, true);
  scrubber_.setLevel(level);
}

}  // namespace lodestone::gui
