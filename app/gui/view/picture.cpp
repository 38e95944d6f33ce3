#include "app/gui/view/picture.hpp"

#include <QCoreApplication>

#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"

namespace lodestone::gui {
namespace {

HalfSpace keptBy(const SectionPlane& section, const Bounds& bounds) {
  // Round positions are where faces lie, and a face in the plane would flicker.
  const double share = std::lerp(-1.3e-4, 1.0007, section.position);
  const double offset = std::lerp(bounds.min[section.axis], bounds.max[section.axis], share);
  // The half that goes is the one that the standard view looks at first.
  return {section.axis, offset, (section.axis == 1) != section.isFlipped};
}

class Composer {
  Q_DECLARE_TR_FUNCTIONS(Composer)

 public:
  Composer(const Workspace& workspace, const ViewOptions& options)
      : options_(options),
        revision_(*workspace.editor.revision()),
        model_(*revision_.model),
        order_(workspace.editor.order()),
        scrubber_(workspace.scrubber),
        isSelected_(order_.size()),
        picture_{workspace.editor.revision()} {
    for (const Index feature : workspace.selection.features()) isSelected_[feature] = true;
    if (options.section && !revision_.bounds.empty()) {
      picture_.kept = keptBy(*options.section, revision_.bounds);
    }
  }

  Picture compose() && {
    const Mode mode = scrubber_.mode();
    switch (options_.comparison) {
      case Comparison::None:
        addLevel(mode, {});
        break;
      case Comparison::Difference:
        addDifference(cellsAt(model_, order_, mode, scrubber_.level()));
        break;
      case Comparison::BesideFullPart:
        addLevel(mode, tr("Level %1").arg(scrubber_.level()));
        addPane(model_.fullPart, std::vector(order_.size(), true)).caption = tr("Full part");
        break;
      case Comparison::BesideNaive:
        addLevel(mode == Mode::Naive ? Mode::Extended : mode, tr("History-based"));
        addLevel(Mode::Naive, tr("Naive Booleans"));
        break;
    }
    addSelection();
    return std::move(picture_);
  }

 private:
  Pane& addPane(const CellMask& solid, const std::vector<bool>& isActive) {
    Pane& pane = picture_.panes.emplace_back();
    pane.surface = revision_.display->frameOf(solid);
    const QRgb material = colours().material.rgb();
    for (const Index facet : pane.surface.facets) {
      const Index owner = ownerOf(model_, facet, isActive);
      pane.owners.push_back(owner);
      pane.colours.push_back(options_.coloursFeatures ? colourOfFeature(owner).rgb() : material);
    }
    if (picture_.kept)
      pane.cap = capOf(picture_.vertices(), pane.surface.triangles, *picture_.kept);
    return pane;
  }

  /// Returns whether any triangle passed the test, which is given the triangle's number.
  template <class Test>
  static bool paint(Pane& pane, const QColor& colour, const Test& test) {
    bool any = false;
    for (std::size_t i = 0; i < pane.colours.size(); ++i) {
      if (!test(i)) continue;
      pane.colours[i] = colour.rgb();
      any = true;
    }
    return any;
  }

  void addLevel(Mode mode, const QString& caption) {
    const Index level = scrubber_.level();
    Selection selection(model_, mode, order_, level + 1);
    Pane& pane = addPane(selection.solid(), scrubber_.activeFeatures());
    pane.caption = caption;
    if (!options_.highlightsChange || level == 0) return;

    selection.toggle(order_[level]);
    const bool isVisible = paint(pane, colours().changed, [&](std::size_t i) {
      return model_.facing(pane.surface.facets[i], selection.solid()) == 0;
    });
    if (isVisible && picture_.legend.empty()) {
      picture_.legend.push_back({colours().changed, tr("New at this level")});
    }
  }

  void addDifference(const CellMask& solid) {
    Pane& pane = addPane(solid, scrubber_.activeFeatures());
    const auto addGhost = [&](const CellMask& cells, const QColor& colour, const QString& text) {
      pane.ghosts.push_back({revision_.display->frameOf(cells), withAlpha(colour, 0.5F)});
      const QString volume = formatVolume(model_.volumeOf(cells), revision_.document->units);
      picture_.legend.push_back({colour, text.arg(volume)});
    };
    addGhost(without(model_.fullPart, solid), colours().adding, tr("Missing material: %1"));
    addGhost(without(solid, model_.fullPart), colours().removing, tr("Extra material: %1"));
  }

  void addSelection() {
    if (std::ranges::count(isSelected_, true) == 0) return;
    CellMask inTools(model_.set->cells.size());
    for (Index tool = 0; tool < model_.outline.tools.size(); ++tool) {
      if (!isSelected_[model_.outline.tools[tool].feature]) continue;
      for (const Index cell : model_.cellsOfTool[tool]) inTools[cell] = 1;
    }
    // In the difference view, blue already means missing material.
    const QColor colour =
        options_.comparison == Comparison::Difference ? colours().changed : colours().selected;
    const Ghost tools{revision_.display->frameOf(inTools), withAlpha(colour, 0.25F)};
    for (Pane& pane : picture_.panes) {
      paint(pane, colour, [&](std::size_t i) { return isSelected_[pane.owners[i]]; });
      pane.ghosts.push_back(tools);
    }
    picture_.legend.push_back({colour, tr("Selected, with its tool")});
  }

  const ViewOptions& options_;
  const Revision& revision_;
  const Model& model_;
  const Order& order_;
  const Scrubber& scrubber_;
  std::vector<bool> isSelected_;
  Picture picture_;
};

}  // namespace

Picture composePicture(const Workspace& workspace, const ViewOptions& options) {
  return Composer(workspace, options).compose();
}

}  // namespace lodestone::gui
