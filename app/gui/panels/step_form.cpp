#include "app/gui/panels/step_form.hpp"

#include <QBoxLayout>
#include <QCheckBox>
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

/// What was worked out for another shape no longer holds.
void dropWhatIsStale(Step& step, const Step& before) {
  if (step.shape == before.shape) return;
  if (auto* mesh = step.meshFile()) mesh->content = {};
  step.brep.clear();
  step.details.reset();
  step.size.reset();
}

/// The segments that decide whether a shape is round, or 0 if it cannot be. A profile has its own.
int segmentsOf(Step& step) {
  for (const Parameter& parameter : parametersIn(step.shape)) {
    if (parameter.rule == Rule::Segments && !isTransition(step.shape.value()))
      return *std::get<int*>(parameter.value);
  }
  return step.shape && std::holds_alternative<Extrude>(*step.shape) ? fewestRoundSegments : 0;
}

/// Whether the shape is only the facets of something that a reader knew better.
bool isOnlyFacets(const Step& step) {
  return step.shape && std::holds_alternative<Polyhedron>(*step.shape) &&
         (!step.brep.empty() || !step.kind.empty());
}

}  // namespace

StepForm::StepForm(Editor& editor, const Step& step) : editor_(editor) {
  display(step);
  addHeading(!step.shape         ? tr("Group")
             : step.kind.empty() ? translatedTitle(kindOf(*step.shape).title)
                                 : titleOfKey(step.kind));
  addFact(tr("Id"), toQt(step.id));
  addParameters([](Step& s) { return std::vector<Parameter>{{"name", &s.name}}; });
  addOperation();
  if (step.size) {
    const bool isRound = step.kind == "hole" || step.kind == "boss";
    addFact(isRound                 ? tr("Diameter")
            : step.kind == "fillet" ? tr("Radius")
                                    : tr("Size"),
            formatLength(*step.size, editor.document().units));
  }
  if (!isOnlyFacets(step)) addParameters([](Step& s) { return parametersIn(s.shape); });
  if (segmentsOf(step_) > 0) addRoundness();
  if (step.shape && !isTransition(*step.shape) && !isOnlyFacets(step)) addOpenSides();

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
         step.placement.matrices == step_.placement.matrices &&
         step.properties == step_.properties && step.kind == step_.kind && step.size == step_.size;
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
    // What is named by its diameter is edited by it.
    const bool isDiameter =
        parameters[i].key.ends_with("radius") && !sizeInWords(step_.shape.value_or(Hull{})).empty();
    QString title = titleOfKey(parameters[i].key);
    if (isDiameter) title = parameters[i].key == "radius" ? tr("Diameter") : tr("Top diameter");
    auto* field =
        new ParameterField(parameters[i], editor_.document().units, isDiameter ? 2 : 1, title);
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

void StepForm::addRoundness() {
  auto* box = new QCheckBox(tr("Truly round, not a polygon"));
  box->setToolTip(
      tr("Whether the segments stand for a circle: in STEP files, and for the rules on holes"));
  addField({}, box);
  displays_.emplace_back([=, this] { box->setChecked(step_.isRoundWith(segmentsOf(step_))); });
  connect(box, &QCheckBox::clicked, this, [this](bool isRound) {
    change(tr("Roundness"), [=](Step& step) {
      step.round.reset();
      if (step.isRoundWith(segmentsOf(step)) != isRound) step.round = isRound;
    });
  });
}

void StepForm::addOpenSides() {
  auto* sides = new QWidget;
  sides->setToolTip(
      tr("Stretches the feature that way, by its own axes, as far as the part reaches"));
  auto* grid = new QGridLayout(sides);
  grid->setContentsMargins({});
  grid->setSpacing(1);
  const std::array ways{tr("Left"), tr("Right"), tr("Front"), tr("Back"), tr("Down"), tr("Up")};
  for (int i = 0; i < std::ssize(ways); ++i) {
    const auto side = static_cast<Side>(i);
    auto* button = new QToolButton;
    button->setText(ways[i]);
    button->setAccessibleName(tr("Extend: %1").arg(ways[i]));
    button->setCheckable(true);
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    grid->addWidget(button, i % 2, i / 2);
    displays_.emplace_back([=, this] { button->setChecked(std::ranges::count(step_.open, side)); });
    connect(button, &QToolButton::clicked, this, [=, this] {
      change(tr("Extent"), [=](Step& step) {
        if (std::erase(step.open, side) == 0) step.open.push_back(side);
      });
    });
  }
  addField(tr("Extend fully"), sides);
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
    dropWhatIsStale(step, *current);
    if (current->shape) updateSizeInName(step, *current->shape);
  });
  if (!isAccepted) display(*current);
}

}  // namespace lodestone::gui
