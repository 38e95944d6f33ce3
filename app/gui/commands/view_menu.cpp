#include "app/gui/commands/view_menu.hpp"

#include <QActionGroup>
#include <QSettings>

#include "app/gui/commands/actions.hpp"
#include "app/gui/style/theme.hpp"

namespace lodestone::gui {

ViewMenu::ViewMenu(Viewport& viewport, SectionBar& sectionBar, QWidget* window)
    : QMenu(tr("&View"), window), viewport_(viewport) {
  addCamera();
  addSeparator();
  addColouring();
  analysisTools_ << addSwitch(*this, {tr("&Section"), tr("X"), "section", tr("Cut the part open")},
                              false, [&](bool isOn) { sectionBar.setCutting(isOn); });
  QAction* measure =
      addSwitch(*this, {tr("&Measure"), tr("M"), "measure", tr("Measure a distance or a diameter")},
                false, [&](bool isOn) { viewport.setMeasuring(isOn); });
  connect(&viewport, &Viewport::stoppedMeasuring, measure,
          [measure] { measure->setChecked(false); });
  analysisTools_ << measure;
  addSeparator();
  addComparisons();
  addSeparator();
  addThemes();
}

template <class Value>
void ViewMenu::setOption(Value ViewOptions::*option, Value value) {
  ViewOptions options = viewport_.options();
  options.*option = value;
  viewport_.setOptions(options);
}

void ViewMenu::addCamera() {
  cameraTools_ << addCommand(*this, {tr("&Fit"), tr("F"), "fit", tr("Fit the part in the view")},
                             [this] { viewport_.fit(); });
  addCommand(*this, {tr("Zoom &In"), QKeySequence::ZoomIn}, [this] { viewport_.zoomBy(1.25); });
  addCommand(*this, {tr("Zoom &Out"), QKeySequence::ZoomOut}, [this] { viewport_.zoomBy(0.8); });

  QMenu* views = addMenu(iconNamed("part"), tr("Look From"));
  const std::array<std::pair<QString, Heading>, 7> standard{{{tr("Corner"), {}},
                                                             {tr("Front"), {0, 0}},
                                                             {tr("Top"), {0, 90}},
                                                             {tr("Right"), {90, 0}},
                                                             {tr("Back"), {180, 0}},
                                                             {tr("Bottom"), {0, -90}},
                                                             {tr("Left"), {-90, 0}}}};
  for (const auto& [name, heading] : standard) {
    addCommand(*views, {name, QString::number(views->actions().size())},
               [this, to = heading] { viewport_.lookFrom(to); });
  }
  cameraTools_ << views->menuAction();
}

void ViewMenu::addColouring() {
  const auto add = [this](const ActionLook& look, const char* key, bool ViewOptions::*option) {
    setOption(option, QSettings().value(key, viewport_.options().*option).toBool());
    return addSwitch(*this, look, viewport_.options().*option, [=, this](bool isOn) {
      QSettings().setValue(key, isOn);
      setOption(option, isOn);
    });
  };
  QAction* colouring =
      add({tr("&Colour by Feature"), tr("C"), "colours", tr("Give each feature its own colour")},
          "coloursFeatures", &ViewOptions::coloursFeatures);
  colouring->setIconText(tr("Colours"));
  analysisTools_ << colouring;
  add({tr("&Highlight What the Level Changed"), tr("H")}, "highlightsChange",
      &ViewOptions::highlightsChange);
  add({tr("Highlight What Is S&uppressed"), tr("G")}, "showsSuppressed",
      &ViewOptions::showsSuppressed);
  add({tr("Show the Fac&ets of Curved Faces"), tr("E")}, "showsFacets", &ViewOptions::showsFacets);
}

void ViewMenu::addComparisons() {
  QMenu* menu = addMenu(iconNamed("beside"), tr("Compare"));
  analysisTools_ << menu->menuAction();
  auto* group = new QActionGroup(this);
  group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
  const auto add = [&](Comparison comparison, const ActionLook& look) {
    group->addAction(addSwitch(*menu, look, false, [=, this](bool isOn) {
      setOption(&ViewOptions::comparison, isOn ? comparison : Comparison::None);
    }));
  };
  add(Comparison::Difference, {tr("Missing and Extra &Material"), tr("D"), "difference",
                               tr("Show the material that this level lacks, and has too much of")});
  add(Comparison::BesideFullPart, {tr("Beside the Full &Part"), tr("B"), "beside",
                                   tr("Show this level and the full part side by side")});
  add(Comparison::BesideNaive,
      {tr("Beside What a &CAD System Would Make of This Order"), tr("N"), "naive",
       tr("Show beside this level what plain Booleans in this order give")});
}

void ViewMenu::addThemes() {
  QMenu* menu = addMenu(tr("&Theme"));
  auto* group = new QActionGroup(this);
  const auto add = [&](Theme theme, const QString& name) {
    group->addAction(addSwitch(*menu, {name}, theme == chosenTheme(), [=] { chooseTheme(theme); }));
  };
  add(Theme::System, tr("As the &Desktop"));
  add(Theme::Light, tr("&Light"));
  add(Theme::Dark, tr("Dar&k"));
}

}  // namespace lodestone::gui
