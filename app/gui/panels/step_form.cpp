#include "app/gui/panels/step_form.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>
#include <QToolButton>

#include "app/gui/panels/parameter_field.hpp"
#include "app/gui/style/icons.hpp"
#include "app/gui/style/text.hpp"
#include "core/features/placing.hpp"
#include "core/model/edits.hpp"
#include "core/model/naming.hpp"

namespace lodestone::gui {
namespace {

/// The place of a shape or pattern in the catalogue, counting from 1, or 0 for none.
template <class Variant>
int kindNumber(const std::optional<Variant>& value) {
  return value ? static_cast<int>(value->index()) + 1 : 0;
}

template <class Variant>
std::vector<Parameter> parametersIn(std::optional<Variant>& value) {
  return value ? parametersOf(*value) : std::vector<Parameter>();
}

/// A mesh is read again once its file or its tolerance is another.
void dropStaleMesh(Step& step, const Step& before) {
  auto* mesh = step.meshFile();
  if (mesh != nullptr && step.shape != before.shape) mesh->content = {};
}

}  // namespace

StepForm::StepForm(Editor& editor, const Step& step) : editor_(editor) {
  display(step);
  addHeading(step.shape ? translatedTitle(kindOf(*step.shape).title) : tr("Group"));
  addFact(tr("Id"), toQt(step.id));
  addParameters([](Step& s) { return std::vector<Parameter>{{"name", &s.name}}; });
  addOperation();
  addParameters([](Step& s) { return parametersIn(s.shape); });
  if (step.shape && !isTransition(*step.shape)) addOpenSides();

  addHeading(tr("Placement"));
  addParameters([](Step& s) {
    return std::vector<Parameter>{{"at", &s.placement.at}, {"rotate", &s.placement.rotate}};
  });
  if (!step.placement.matrices.empty()) addNote(tr("These follow a matrix from the file."));
  if (step.shape) addPattern();
  if (!step.properties.empty()) addHeading(tr("Properties"));
  addFacts(step.properties);
  display(step);
}

bool StepForm::suits(const Step& step) const {
  return step.id == step_.id && kindNumber(step.shape) == kindNumber(step_.shape) &&
         kindNumber(step.pattern) == kindNumber(step_.pattern) &&
         step.placement.matrices == step_.placement.matrices && step.properties == step_.properties;
}

void StepForm::display(const Step& step) {
  step_ = step;
  step_.steps.clear();
  for (const auto& displayRow : displays_) displayRow();
}

void StepForm::addParameters(const ParameterList& list) {
  const std::vector<Parameter> parameters = list(step_);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    // Fractions are the digits that a program could not fit into the points.
    if (parameters[i].key == "fractions") continue;
    auto* field = new ParameterField(parameters[i]);
    const QString title = titleOfKey(parameters[i].key);
    addField(title, field);
    displays_.emplace_back([=, this] { field->display(list(step_)[i]); });
    connect(field, &ParameterField::edited, this,
            [=, this] { change(title, [&](Step& step) { field->store(list(step)[i]); }); });
  }
}

void StepForm::addOperation() {
  auto* choice = new QComboBox;
  choice->setAccessibleName(tr("Operation"));
  for (const Operation op : {Operation::Add, Operation::Subtract, Operation::Intersect}) {
    choice->addItem(iconOf(op, false), titleOfKey(nameOf(op)));
  }
  addField(tr("Operation"), choice);
  displays_.emplace_back([=, this] { choice->setCurrentIndex(static_cast<int>(step_.op)); });
  connect(choice, &QComboBox::activated, this, [this](int index) {
    change(tr("Operation"), [=](Step& step) { step.op = static_cast<Operation>(index); });
  });
}

void StepForm::addOpenSides() {
  auto* sides = new QWidget;
  sides->setToolTip(tr("On an open side, the tool reaches as far as the part lets it"));
  auto* row = new QHBoxLayout(sides);
  row->setContentsMargins({});
  row->setSpacing(1);
  for (std::size_t i = 0; i < sideNames.size(); ++i) {
    const auto side = static_cast<Side>(i);
    auto* button = new QToolButton;
    button->setText(toQt(nameOf(side)));
    button->setAccessibleName(tr("Open towards %1").arg(button->text()));
    button->setCheckable(true);
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    row->addWidget(button);
    displays_.emplace_back([=, this] { button->setChecked(std::ranges::count(step_.open, side)); });
    connect(button, &QToolButton::clicked, this, [=, this] {
      change(tr("Open Sides"), [=](Step& step) {
        if (std::erase(step.open, side) == 0) step.open.push_back(side);
      });
    });
  }
  addField(tr("Open"), sides);
}

void StepForm::addPattern() {
  addHeading(tr("Pattern"));
  auto* choice = new QComboBox;
  choice->setAccessibleName(tr("Pattern"));
  choice->addItem(tr("None"));
  for (const Kind<Pattern>& kind : patternKinds()) choice->addItem(translatedTitle(kind.title));
  addField(tr("Kind"), choice);
  displays_.emplace_back([=, this] { choice->setCurrentIndex(kindNumber(step_.pattern)); });
  connect(choice, &QComboBox::activated, this, [this](int number) {
    change(tr("Pattern"), [=](Step& step) {
      if (number == kindNumber(step.pattern)) return;
      step.pattern.reset();
      if (number > 0) step.pattern = newPattern(patternKinds()[number - 1], step);
    });
  });
  addParameters([](Step& s) { return parametersIn(s.pattern); });
  if (!step_.pattern) return;

  auto* explode = new QPushButton(tr("Explode into Instances"));
  addField({}, explode);
  connect(explode, &QPushButton::clicked, this, [this] {
    editor_.edit(tr("Explode Pattern"),
                 [&](Document& document) { explodePattern(document, step_.id); });
  });
}

void StepForm::change(const QString& what, const std::function<void(Step&)>& apply) {
  // A box that loses the focus reports its edit even if the step has just gone.
  const Step* current = findStep(editor_.document(), step_.id);
  if (current == nullptr || !suits(*current)) return;
  const bool isAccepted = editor_.edit(tr("Change %1").arg(what), [&](Document& document) {
    Step& step = *findStep(document, step_.id);
    within(placeOf(step), [&] { apply(step); });
    dropStaleMesh(step, *current);
    if (current->shape) updateSizeInName(step, *current->shape);
  });
  if (!isAccepted) display(*current);
}

}  // namespace lodestone::gui
