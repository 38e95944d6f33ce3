#include "app/gui/view/picture.hpp"

#include <QCoreApplication>

#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"
#include "app/gui/view/shading.hpp"
#include "core/jobs/collision.hpp"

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
        workspace_(workspace),
        preview_(workspace.optimiser.preview()),
        vertices_(model_.set, &model_.set->vertices),
        picture_{workspace.editor.revision()} {
    if (options.section && !revision_.bounds.empty()) {
      picture_.kept = keptBy(*options.section, revision_.bounds);
    }
  }

  Picture compose() && {
    const Mode mode = scrubber_.mode();
    switch (options_.comparison) {
      case Comparison::None:
        addShown(mode, {});
        break;
      case Comparison::Difference:
        addDifference(cellsAt(model_, order_, mode, scrubber_.level()));
        break;
      case Comparison::BesideFullPart:
        addShown(mode, preview_ ? tr("Simplified") : tr("Level %1").arg(scrubber_.level()));
        addPane(model_.fullPart, std::vector(order_.size(), true)).caption = tr("Full part");
        break;
      case Comparison::BesideNaive:
        addLevel(mode == Mode::Naive ? Mode::Extended : mode, tr("In Lodestone"));
        addLevel(Mode::Naive, tr("As a CAD system would reorder it"));
        break;
    }
    // In the difference view, blue already means missing material.
    const QColor marker =
        options_.comparison == Comparison::Difference ? colours().changed : colours().selected;
    if (mark(workspace_.selection.features(), marker, true)) {
      picture_.legend.push_back({marker, tr("Selected, with its tool")});
    }
    mark(workspace_.selection.hovered(), colours().enclosing, false);
    if (options_.guest) picture_.panes.front().ghosts.push_back(*options_.guest);
    return std::move(picture_);
  }

 private:
  Pane& addPane(const CellMask& solid, const std::vector<bool>& isActive) {
    Pane& pane = picture_.panes.emplace_back();
    pane.vertices = vertices_;
    pane.surface = revision_.display->frameOf(solid);
    pane.showsFacets = options_.showsFacets;
    const std::vector<QRgb> materials = partColours();
    std::vector<double> areas;
    for (const Index facet : pane.surface.facets) {
      const Index owner = ownerOf(model_, facet, isActive);
      pane.owners.push_back(owner);
      pane.colours.push_back(options_.coloursFeatures ? colourOfFeature(owner).rgb()
                                                      : materials[model_.set->facets[facet].part]);
      areas.push_back(model_.set->facets[facet].area);
    }
    pane.normals = cornerNormals(*vertices_, pane.surface.triangles, areas);
    if (picture_.kept) pane.cap = capOf(*vertices_, pane.surface.triangles, *picture_.kept);
    return pane;
  }

  std::vector<QRgb> partColours() const {
    std::vector<QRgb> all;
    for (const Part& part : revision_.document->parts) {
      const QColor own(toQt(part.colour));
      // A little of the usual grey keeps black and white parts from losing their shading.
      all.push_back(
          (own.isValid() ? mixed(own, colours().material, 0.3F) : colours().material).rgb());
    }
    return all;
  }

  void addShown(Mode mode, const QString& caption) {
    preview_ ? addPreview(caption) : addLevel(mode, caption);
    if (options_.showsSuppressed && !preview_) addSuppressed(mode);
  }

  void addPreview(const QString& caption) {
    Pane& pane = picture_.panes.emplace_back(Pane{.caption = caption, .showsFacets = true});
    const bool arePieces = preview_->form == Preview::Form::ConvexPieces;
    const std::vector<QRgb> materials = partColours();
    Mesh whole;
    for (Index i = 0; i < preview_->meshes.size(); ++i) {
      const Mesh& mesh = preview_->meshes[i];
      whole.append(mesh);
      pane.colours.resize(whole.triangles.size(),
                          arePieces ? QColor(toQt(colourOfPiece(i))).rgb() : materials[i]);
      if (!picture_.kept) continue;
      const Cap cap = capOf(mesh.vertices, mesh.triangles, *picture_.kept);
      pane.cap.face.append(cap.face);
      pane.cap.border.insert(pane.cap.border.end(), cap.border.begin(), cap.border.end());
    }
    std::vector<double> areas;
    for (const Triangle& triangle : whole.triangles)
      areas.push_back(length(areaVector(whole.cornersOf(triangle))));
    pane.surface = frameOfMesh(whole);
    pane.normals = cornerNormals(whole.vertices, whole.triangles, areas);
    pane.vertices = std::make_shared<std::vector<Vec3>>(std::move(whole.vertices));
  }

  void addSuppressed(Mode mode) {
    const std::vector<Index>& dropped = workspace_.editor.ruled().dropped;
    if (dropped.empty() || scrubber_.level() != scrubber_.fullestLevel()) return;
    CellMask changed = cellsAt(model_, order_, mode, scrubber_.level());
    for (Index cell = 0; cell < changed.size(); ++cell) changed[cell] ^= model_.fullPart[cell];
    picture_.suppressed = revision_.display->frameOf(changed);
    for (const Index facet : picture_.suppressed.facets) {
      const MergedSet::Facet& sides = model_.set->facets[facet];
      Index owner = noIndex;
      for (const Index tool :
           model_.set->cells[changed[sides.above] ? sides.above : sides.below].tools) {
        const Index feature = model_.outline.tools[tool].feature;
        if (std::ranges::binary_search(dropped, feature)) owner = feature;
      }
      picture_.suppressedOwners.push_back(owner);
    }
    picture_.panes.front().ghosts.push_back(
        {picture_.suppressed, withAlpha(colours().removing, 0.2F), vertices_});
    picture_.legend.push_back({colours().removing, tr("Suppressed")});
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
      pane.ghosts.push_back(
          {revision_.display->frameOf(cells), withAlpha(colour, 0.5F), vertices_});
      const QString volume = formatVolume(model_.volumeOf(cells), revision_.document->units);
      picture_.legend.push_back({colour, text.arg(volume)});
    };
    addGhost(without(model_.fullPart, solid), colours().adding, tr("Missing material: %1"));
    addGhost(without(solid, model_.fullPart), colours().removing, tr("Extra material: %1"));
  }

  /// Shows the tools of some features, and perhaps colours their faces. False if there are none.
  bool mark(const std::vector<Index>& features, const QColor& colour, bool paintsFaces) {
    if (features.empty()) return false;
    CellMask inTools(model_.set->cells.size());
    std::vector<bool> isMarked(order_.size());
    for (const Index feature : features) {
      isMarked[feature] = true;
      for (const Index tool : model_.outline.features[feature].tools) {
        for (const Index cell : model_.cellsOfTool[tool]) inTools[cell] = 1;
      }
    }
    const Ghost tools{revision_.display->frameOf(inTools), withAlpha(colour, 0.25F), vertices_};
    for (Pane& pane : picture_.panes) {
      if (paintsFaces && !pane.owners.empty()) {
        paint(pane, colour, [&](std::size_t i) { return isMarked[pane.owners[i]]; });
      }
      pane.ghosts.push_back(tools);
    }
    return true;
  }

  const ViewOptions& options_;
  const Revision& revision_;
  const Model& model_;
  const Order& order_;
  const Scrubber& scrubber_;
  const Workspace& workspace_;
  std::shared_ptr<const Preview> preview_;
  Vertices vertices_;
  Picture picture_;
};

}  // namespace

Ghost ghostOf(const Mesh& mesh, const QColor& colour) {
  return {frameOfMesh(mesh), withAlpha(colour, 0.35F),
          std::make_shared<std::vector<Vec3>>(mesh.vertices)};
}

Picture composePicture(const Workspace& workspace, const ViewOptions& options) {
  return Composer(workspace, options).compose();
}

}  // namespace lodestone::gui
