#include "app/gui/panels/property_panel.hpp"

#include "app/gui/panels/step_form.hpp"
#include "app/gui/style/text.hpp"

namespace lodestone::gui {

PropertyPanel::PropertyPanel(Workspace& workspace) : workspace_(workspace) {
  setAccessibleName(tr("Properties"));
  setFrameShape(QFrame::NoFrame);
  setWidgetResizable(true);
  connect(&workspace.selection, &StepSelection::changed, this, &PropertyPanel::refresh);
  connect(&workspace.editor, &Editor::documentChanged, this, &PropertyPanel::refresh);
  refresh();
}

void PropertyPanel::refresh() {
  const Step* step = workspace_.selection.onlyStep();
  if (step == nullptr) return replaceForm(makeSummary());
  // A form that still fits is kept, and with it the place where the user is typing.
  auto* form = qobject_cast<StepForm*>(widget());
  if (form != nullptr && form->suits(*step)) return form->display(*step);
  replaceForm(new StepForm(workspace_.editor, *step));
}

QWidget* PropertyPanel::makeSummary() const {
  const Revision& revision = *workspace_.editor.revision();
  const Document& document = *revision.document;
  auto* form = new Form;
  if (workspace_.selection.ids().size() > 1) {
    const std::vector<Index> features = workspace_.selection.features();
    double volume = 0;
    for (const Index feature : features) volume += revision.usefulVolumes[feature];
    form->addHeading(tr("Selection"));
    form->addFact(tr("Features"), formatCount(features.size()));
    form->addFact(tr("Useful volume"), formatVolume(volume, document.units));
    return form;
  }

  form->addHeading(document.name.empty() ? workspace_.file.name() : toQt(document.name));
  const Vec3 size = revision.model->fullVolume > 0 ? revision.bounds.size() : Vec3();
  form->addFact(tr("Size"), tr("%1 × %2 × %3 %4")
                                .arg(formatAmount(size.x), formatAmount(size.y),
                                     formatAmount(size.z), toQt(nameOf(document.units))));
  form->addFact(tr("Volume"), formatVolume(revision.model->fullVolume, document.units));
  form->addFact(tr("Features"), formatCount(revision.outline().features.size()));
  if (!revision.redundant.empty()) {
    form->addFact(tr("With no effect"), formatCount(revision.redundant.size()));
  }
  if (!revision.outline().features.empty())
    form->addFact(tr("Made by"), titleOf(revision.model->set->engine));
  if (const Source* source = workspace_.file.linkedSource())
    form->addFact(tr("Source"), fromPath(std::filesystem::path(source->file).filename()));
  form->addFacts(document.properties);
  for (const Part& part : document.parts) {
    if (!part.properties.empty() && !part.name.empty()) form->addHeading(toQt(part.name));
    form->addFacts(part.properties);
  }
  form->addHeading(tr("How it works"));
  form->addNote(
      tr("Each level brings in one more feature of the order. Drag the slider to see "
         "them, and drag rows of the order to choose which come first."));
  form->addNote(tr("Click a face or a row to edit its feature."));
  return form;
}

void PropertyPanel::replaceForm(QWidget* form) {
  // The old form may be the one whose signal led here.
  if (QWidget* old = takeWidget()) old->deleteLater();
  setWidget(form);
}

}  // namespace lodestone::gui
