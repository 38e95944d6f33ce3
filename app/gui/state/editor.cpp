#include "app/gui/state/editor.hpp"

#include "app/gui/style/text.hpp"
#include "core/model/validation.hpp"

namespace lodestone::gui {
namespace {

constexpr std::size_t keptRevisions = 4;

Snapshot snapshotOf(std::shared_ptr<const Document> document, OrderChoice order) {
  return {std::move(document), std::make_shared<OrderChoice>(std::move(order))};
}

/// A pin goes with its feature.
void forgetMissingIds(std::vector<std::string>& rules, const Document& document) {
  std::erase_if(rules, [&](const std::string& rule) {
    return rule.starts_with("id:") && findStep(document, rule.substr(3)) == nullptr;
  });
}

}  // namespace

Editor::Editor(JobQueue& jobs, Reviser& reviser)
    : jobs_(jobs),
      reviser_(reviser),
      recent_{emptyRevision()},
      history_(snapshotOf(revision()->document, {})),
      shownHistory_(history_),
      saved_(history_.current()) {}

Document Editor::documentWithOrder() const {
  Document whole = document();
  whole.order = knownIds(choice().ids, Outline(whole));
  whole.simplification = {choice().keep, choice().drop};
  return whole;
}

void Editor::setSaved(bool isSaved) {
  saved_ = isSaved ? std::optional(history_.current()) : std::nullopt;
  emit documentChanged();
}

void Editor::open(RevisionPtr revision, OrderChoice order) {
  history_ = UndoHistory(snapshotOf(revision->document, std::move(order)));
  saved_ = history_.current();
  recent_ = {std::move(revision)};
  catchUp();
  emit opened();
}

void Editor::adopt(const QString& label, RevisionPtr revision, OrderChoice order) {
  jobs_.withdraw(merge_);
  history_.push(label, snapshotOf(revision->document, std::move(order)));
  show(std::move(revision));
}

bool Editor::edit(const QString& label, const std::function<void(Document&)>& change) {
  const Document before = documentWithOrder();
  auto after = std::make_shared<Document>(before);
  try {
    change(*after);
    validate(*after);
  } catch (const Error& error) {
    emit refused(toQt(error.what()));
    return false;
  }
  if (*after == before) return true;
  emit editBegan();
  Simplification rules = std::exchange(after->simplification, {});
  forgetMissingIds(rules.keep, *after);
  forgetMissingIds(rules.drop, *after);
  history_.push(label,
                snapshotOf(after, {after->order, rules.keep, rules.drop, {}, choice().isFixed}));
  catchUp();
  return true;
}

void Editor::reorder(const QString& label, OrderChoice order) {
  const Outline& outline = revision()->outline();
  const auto sequenceOf = [&](const OrderChoice& c) {
    return outline.orderOf(knownIds(c.ids, outline));
  };
  // The same order in other words is no unsaved work.
  if (sequenceOf(order) == sequenceOf(choice())) order.ids = choice().ids;
  if (order == choice() && (!order.criterion || order.criterion == choice().criterion)) return;
  history_.push(label, snapshotOf(history_.current().document, std::move(order)));
  show(revision());
}

void Editor::remerge(std::function<void()> onFailure) {
  const auto work = [this,
                     wanted = history_.current().document](const Task& task) -> JobQueue::Finish {
    return [this, made = reviser_.revise(wanted, {}, task)] {
      if (made->document != history_.current().document) return;
      recent_.clear();
      show(made);
    };
  };
  jobs_.start({tr("Merging"), work, std::move(onFailure)});
}

void Editor::undo() {
  emit editBegan();
  history_.undo();
  catchUp();
}

void Editor::redo() {
  emit editBegan();
  history_.redo();
  catchUp();
}

void Editor::catchUp() {
  jobs_.withdraw(merge_);
  const std::shared_ptr<const Document> wanted = history_.current().document;
  for (const RevisionPtr& known : recent_) {
    if (known->document == wanted) return show(known);
  }
  const std::string failure = tr("The edit was taken back").toStdString();
  const auto work = [this, wanted, known = recent_, failure](const Task& task) -> JobQueue::Finish {
    const RevisionPtr made = within(failure, [&] { return reviser_.revise(wanted, known, task); });
    return [this, made] { show(made); };
  };
  const auto rollBack = [this] {
    history_ = shownHistory_;
    show(revision());
  };
  merge_ = jobs_.start({tr("Merging"), work, rollBack});
  emit documentChanged();
}

void Editor::show(RevisionPtr revision) {
  const Outline& outline = revision->outline();
  Ordering ordering{
      .ids = knownIds(choice().ids, outline), .keep = choice().keep, .drop = choice().drop};
  ordering.ids = outline.idsOf(outline.orderOf(ordering.ids));
  try {
    ruled_ = arrange(*revision->document, *revision->model, ordering);
  } catch (const Error& error) {
    ruled_ = {outline.orderOf(ordering.ids)};
    emit refused(tr("The rules are not followed: %1").arg(toQt(error.what())));
  }
  std::erase(recent_, revision);
  recent_.push_back(std::move(revision));
  if (recent_.size() > keptRevisions) recent_.erase(recent_.begin());
  if (!isMerging()) shownHistory_ = history_;
  emit shownChanged();
  emit documentChanged();
}

}  // namespace lodestone::gui
