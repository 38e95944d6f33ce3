#include "app/gui/commands/edit_menu.hpp"

#include "app/gui/commands/actions.hpp"
#include "app/gui/dialogs/combine_dialog.hpp"
#include "app/gui/dialogs/complement_dialog.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/text.hpp"
#include "core/model/edits.hpp"
#include "core/model/profile_holes.hpp"

namespace lodestone::gui {

EditMenu::EditMenu(Workspace& workspace, QWidget* window)
    : QMenu(tr("&Edit"), window), workspace_(workspace) {
  Editor& editor = workspace.editor;
  undo_ = addCommand(*this, {tr("&Undo"), QKeySequence::Undo, "undo"}, [&] { editor.undo(); });
  redo_ = addCommand(*this, {tr("&Redo"), tr("Ctrl+Shift+Z"), "redo"}, [&] { editor.redo(); });
  redo_->setShortcuts({redo_->shortcut(), tr("Ctrl+Y")});
  // The toolbar keeps the short names when the menu says what would be undone.
  for (QAction* action : tools()) action->setIconText(action->iconText());
  addSeparator();
  duplicate_ =
      addCommand(*this, {tr("D&uplicate"), tr("Ctrl+D")}, [this] { duplicateSelection(); });
  explode_ = addCommand(*this, {tr("E&xplode Pattern")}, [this] { explodeSelection(); });
  delete_ = addCommand(*this, {tr("&Delete"), QKeySequence::Delete}, [this] { deleteSelection(); });
  addSeparator();
  prune_ = addCommand(*this, {tr("Remove Features with &No Effect")}, [this] { prune(); });
  needPart_ << addCommand(*this, {tr("Make Features of &Holes in Profiles")},
                          [&] { editor.edit(tr("Make Features of Holes"), separateProfileHoles); });
  needPart_ << addCommand(*this, {tr("&Combine with a Second Part…")}, [this] {
    combineWithPart();
  }) << addCommand(*this, {tr("Co&mplement…")}, [this] { makeComplement(); });

  connect(&editor, &Editor::documentChanged, this, &EditMenu::refresh);
  connect(&workspace.selection, &StepSelection::changed, this, &EditMenu::refresh);
  refresh();
}

void EditMenu::refresh() {
  const Editor& editor = workspace_.editor;
  undo_->setEnabled(editor.history().canUndo());
  redo_->setEnabled(editor.history().canRedo());
  undo_->setText(tr("&Undo %1").arg(editor.history().undoLabel()).trimmed());
  redo_->setText(tr("&Redo %1").arg(editor.history().redoLabel()).trimmed());

  const Step* only = workspace_.selection.onlyStep();
  duplicate_->setEnabled(!workspace_.selection.ids().empty());
  delete_->setEnabled(!workspace_.selection.ids().empty());
  explode_->setEnabled(only != nullptr && (only->pattern || only->properties.contains("pattern")));
  // What was redundant before an edit need not be after it.
  prune_->setEnabled(!editor.isMerging() && !editor.revision()->redundant.empty());
  for (QAction* action : needPart_) action->setEnabled(!editor.order().empty());
}

void EditMenu::duplicateSelection() {
  // The original has already taken all the material that a tool which adapts would find.
  if (const Step* only = workspace_.selection.onlyStep(); only != nullptr && only->adapts()) {
    Step copy = *only;
    copy.name.clear();
    copy.placement = {};
    copy.pattern.reset();
    copy.linked = false;
    emit needsPlace(copy);
    return;
  }
  StepSelection::Ids copies;
  const bool isDone = workspace_.editor.edit(tr("Duplicate"), [&](Document& document) {
    for (const std::string& id : workspace_.selection.ids()) {
      copies.insert(duplicateStep(document, id));
    }
  });
  if (isDone) workspace_.selection.select(std::move(copies));
}

void EditMenu::explodeSelection() {
  workspace_.editor.edit(tr("Explode Pattern"), [&](Document& document) {
    explodePattern(document, *workspace_.selection.ids().begin());
  });
}

void EditMenu::deleteSelection() {
  const StepSelection::Ids& ids = workspace_.selection.ids();
  workspace_.editor.edit(tr("Delete"), [&](Document& document) {
    removeSteps(document, {ids.begin(), ids.end()});
  });
}

void EditMenu::prune() {
  const Revision& revision = *workspace_.editor.revision();
  const std::vector<std::string> ids = revision.outline().idsOf(revision.redundant);
  if (workspace_.editor.edit(tr("Remove Features with No Effect"),
                             [&](Document& document) { removeSteps(document, ids); })) {
    emit workspace_.notices.remark(tr("Features removed: %1").arg(ids.size()));
  }
}

void EditMenu::combineWithPart() {
  const Editor& editor = workspace_.editor;
  CombineDialog dialog(workspace_, parentWidget());
  connect(&dialog, &CombineDialog::previewChanged, this, &EditMenu::previewChanged);
  const bool isAccepted = dialog.exec() == QDialog::Accepted;
  emit previewChanged(nullptr);
  if (!isAccepted) return;
  emit workspace_.notices.outdated();
  const auto work = [this, original = editor.history().current(),
                     call = CombineCall{editor.documentWithOrder(), dialog.second(),
                                        dialog.options()}](const Task& task) -> JobQueue::Finish {
    Combination result = workspace_.reviser.worker.ask(call, task);
    return [this, adopt = adoption(tr("Combine"), original, std::move(result.document), task),
            features = result.features, isFiltered = call.options.filter] {
      adopt();
      if (isFiltered) CombineDialog::showReport(features, parentWidget());
    };
  };
  workspace_.jobs.start({tr("Combining"), work});
}

void EditMenu::makeComplement() {
  const Editor& editor = workspace_.editor;
  const double twentieth = length(editor.revision()->bounds.size()) / 20;
  ComplementDialog dialog(parseNumber(formatNumber(twentieth, 1)).value_or(0),
                          editor.document().units, parentWidget());
  if (dialog.exec() != QDialog::Accepted) return;
  emit workspace_.notices.outdated();
  const auto work = [this, original = editor.history().current(),
                     call = ComplementCall{editor.documentWithOrder(), dialog.margin()}](
                        const Task& task) {
    return adoption(tr("Complement"), original, workspace_.reviser.worker.ask(call, task), task);
  };
  workspace_.jobs.start({tr("Making the complement"), work});
}

JobQueue::Finish EditMenu::adoption(const QString& label, const Snapshot& original, Document made,
                                    const Task& task) {
  made.simplification = {};
  const RevisionPtr revision =
      workspace_.reviser.revise(std::make_shared<Document>(std::move(made)), {}, task);
  return [=, this] {
    if (workspace_.editor.history().current().document != original.document) {
      emit workspace_.notices.error(
          tr("%1 was not applied, since the part changed in the meantime.").arg(label));
      return;
    }
    workspace_.editor.adopt(
        label, revision, {revision->document->order, original.order->keep, original.order->drop});
    workspace_.scrubber.setLevel(workspace_.scrubber.fullestLevel());
    emit partReplaced();
  };
}

}  // namespace lodestone::gui
