#include "app/gui/state/editor.hpp"

#include "app/gui/style/text.hpp"
#include "core/model/validation.hpp"

namespace lodestone::gui {
namespace {

constexpr std::size_t keptRevisions = 4;

Snapshot snapshotOf(std::shared_ptr<const Document> document, std::vector<std::string> order) {
  return {std::move(document), std::make_shared<std::vector<std::string>>(std::move(order))};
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
  whole.order = knownIds(*history_.current().order, Outline(whole));
  return whole;
}

void Editor::setSaved(bool isSaved) {
  saved_ = isSaved ? std::optional(history_.current()) : std::nullopt;
  emit documentChanged();
}

void Editor::open(RevisionPtr revision, std::vector<std::string> order) {
  history_ = UndoHistory(snapshotOf(revision->document, std::move(order)));
  saved_ = history_.current();
  recent_ = {std::move(revision)};
  catchUp();
  emit opened();
}

void Editor::adopt(const QString& label, RevisionPtr revision, std::vector<std::string> order) {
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
  history_.push(label, snapshotOf(after, after->order));
  catchUp();
  return true;
}

void Editor::reorder(const QString& label, std::vector<std::string> ids) {
  if (ids == revision()->outline().idsOf(order_)) return;
  history_.push(label, snapshotOf(history_.current().document, std::move(ids)));
  show(revision());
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
  order_ = outline.orderOf(knownIds(*history_.current().order, outline));
  std::erase(recent_, revision);
  recent_.push_back(std::move(revision));
  if (recent_.size() > keptRevisions) recent_.erase(recent_.begin());
  if (!isMerging()) shownHistory_ = history_;
  emit shownChanged();
  emit documentChanged();
}

}  // namespace lodestone::gui
