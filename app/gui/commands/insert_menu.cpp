#include "app/gui/commands/insert_menu.hpp"

#include "app/gui/commands/actions.hpp"
#include "app/gui/dialogs/prompts.hpp"
#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"
#include "core/features/edge_picking.hpp"
#include "core/features/placing.hpp"
#include "core/io/formats.hpp"
#include "core/model/edits.hpp"
#include "core/solids/polyhedra.hpp"
#include "core/solids/shape_solids.hpp"

namespace lodestone::gui {
namespace {

/// Null unless the shape follows an edge.
EdgeChoice* edgeOf(Step& feature) {
  Shape* shape = feature.shape ? &*feature.shape : nullptr;
  if (auto* fillet = std::get_if<Fillet>(shape)) return &fillet->edge;
  if (auto* chamfer = std::get_if<Chamfer>(shape)) return &chamfer->edge;
  return nullptr;
}

/// A feature's tool in its own coordinates, with lengths that suit the part where it has none.
Mesh sketchOf(Shape shape, double partSize) {
  for (const Parameter& parameter : parametersOf(shape)) {
    auto* const* open = std::get_if<std::optional<double>*>(&parameter.value);
    if (open != nullptr && !**open) **open = partSize / 3;
  }
  const Solid solid = solidOf(shape);
  Mesh mesh;
  for (const RationalVec3& point : solid.points) mesh.vertices.push_back(nearestDouble(point));
  for (const Face& face : solid.faces) {
    for (const Face& triangle : trianglesOf(solid, face)) {
      mesh.triangles.push_back({triangle.loops[0][0], triangle.loops[0][1], triangle.loops[0][2]});
    }
  }
  return mesh;
}

/// A thin bar along the sharp edge of a pane that is nearest to a point.
Mesh barOnEdge(const Pane& pane, const Vec3& point, double partSize) {
  Mesh bar;
  double nearest = Bounds::infinity;
  for (const auto& [from, to] : pane.surface.creases) {
    const Vec3 &a = (*pane.vertices)[from], way = (*pane.vertices)[to] - a;
    const double distance =
        length(a + way * std::clamp(dot(point - a, way) / dot(way, way), 0.0, 1.0) - point);
    if (distance >= nearest) continue;
    nearest = distance;
    const Vec3 u = normalized(cross(way, dominantAxis(way) == 0 ? Vec3{0, 1, 0} : Vec3{1, 0, 0})) *
                   (partSize / 200);
    const Vec3 v = cross(normalized(way), u);
    bar.vertices = {a + u, a + v, a - u, a - v, a + way + u, a + way + v, a + way - u, a + way - v};
  }
  for (Index i = 0; i < bar.vertices.size() / 2; ++i) {
    const Index next = (i + 1) % 4;
    bar.triangles.insert(bar.triangles.end(), {{i, next, next + 4}, {i, next + 4, i + 4}});
  }
  return bar;
}

}  // namespace

InsertMenu::InsertMenu(Workspace& workspace, Viewport& viewport, QWidget* window)
    : QMenu(tr("&Insert"), window), workspace_(workspace), viewport_(viewport) {
  QString previousIcon;
  for (const Kind<Shape>& kind : shapeKinds()) {
    // These are nothing but a list of points, which is for a file to give.
    if (kind.type == "polyhedron" || kind.type == "hull") continue;
    Step sample = newFeature(kind, 0);
    const QString icon = edgeOf(sample) != nullptr ? "add-subtract" : toQt(nameOf(sample.op));
    if (std::exchange(previousIcon, icon) != icon) addSeparator();
    const QString title = translatedTitle(kind.title) + (sample.meshFile() != nullptr ? "…" : "");
    addCommand(*this, {title, {}, icon}, [this, &kind] { begin(kind); });
  }
}

void InsertMenu::begin(const Kind<Shape>& kind) {
  Step feature = newFeature(kind, length(workspace_.editor.revision()->bounds.size()));
  MeshFile* mesh = feature.meshFile();
  if (mesh == nullptr) return place(feature);
  if (chooseMesh(*mesh)) append(feature, 0);
}

void InsertMenu::place(Step feature) {
  const double partSize = length(workspace_.editor.revision()->bounds.size());
  const QString title = translatedTitle(kindOf(feature.shape.value()).title).toLower();
  const bool hasFaces = viewport_.canDraw() && viewport_.excuse().isEmpty();
  if (!hasFaces) return append(feature, 0);

  if (edgeOf(feature) != nullptr) {
    // The edges that can be chosen are the full part's.
    workspace_.scrubber.setLevel(workspace_.scrubber.topLevel());
    viewport_.askForPoint(
        tr("Click beside the edge for the %1").arg(title),
        [=, this](const Hit& hit, Index) { placeOnEdge(feature, hit.point); },
        [=, this](const Hit& hit) {
          return ghostOf(barOnEdge(viewport_.picture()->panes.front(), hit.point, partSize),
                         colours().changed);
        });
    return;
  }
  const auto sketch = [=, tool = sketchOf(feature.shape.value(), partSize)](const Hit& hit) {
    Step trial = feature;
    standOnFace(trial, hit.point, hit.normal, partSize);
    Mesh placed = tool;
    const Matrix map = Transform(trial.placement.chain()).rounded();
    for (Vec3& vertex : placed.vertices) vertex = transformed(map, vertex);
    return ghostOf(placed, feature.op == Operation::Add ? colours().adding : colours().removing);
  };
  viewport_.askForPoint(
      tr("Click a face to place the %1").arg(title),
      [=, this](const Hit& hit, Index part) mutable {
        standOnFace(feature, hit.point, hit.normal, partSize);
        append(feature, part);
      },
      sketch);
}

void InsertMenu::placeOnEdge(Step feature, const Vec3& near) {
  const auto work = [=, this, model = workspace_.editor.revision()->model](
                        const Task&) mutable -> JobQueue::Finish {
    const PickedEdge picked = pickEdge(*model, near);
    *edgeOf(feature) = picked.edge;
    feature.op = picked.op;
    return [this, feature, part = picked.part] { append(feature, part); };
  };
  workspace_.jobs.start({tr("Finding the edge"), work});
}

bool InsertMenu::chooseMesh(MeshFile& mesh) {
  std::vector<FileKind> kinds;
  for (const DocumentFormat& format : documentFormats()) {
    if (format.isTool()) kinds.push_back({format.name, format.extension});
  }
  const auto path = chooseFileToRead(parentWidget(), tr("Insert a Mesh"),
                                     workspace_.file.suggestedPath("").parent_path(), kinds);
  if (path) mesh.file = path->string();
  return path.has_value();
}

void InsertMenu::append(const Step& feature, std::size_t part) {
  std::string id;
  workspace_.scrubber.setLevel(workspace_.scrubber.fullestLevel());
  const bool isDone = workspace_.editor.edit(tr("Insert Feature"), [&](Document& document) {
    // The part may have been undone since it was clicked.
    id = appendStep(document, part < document.parts.size() ? part : 0, feature);
    if (feature.name.empty()) findStep(document, id)->name = titleOfKey(id).toStdString();
  });
  if (isDone) workspace_.selection.select({id});
}

}  // namespace lodestone::gui
