#include "app/gui/commands/insert_menu.hpp"

#include "app/gui/commands/actions.hpp"
#include "app/gui/dialogs/prompts.hpp"
#include "app/gui/style/text.hpp"
#include "core/features/edge_picking.hpp"
#include "core/features/placing.hpp"
#include "core/io/formats.hpp"
#include "core/model/edits.hpp"

namespace lodestone::gui {
namespace {

/// Null unless the shape follows an edge.
EdgeChoice* edgeOf(Step& feature) {
  Shape* shape = feature.shape ? &*feature.shape : nullptr;
  if (auto* fillet = std::get_if<Fillet>(shape)) return &fillet->edge;
  if (auto* chamfer = std::get_if<Chamfer>(shape)) return &chamfer->edge;
  return nullptr;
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
    viewport_.askForPoint(tr("Click beside the edge for the %1").arg(title),
                          [=, this](const Hit& hit, Index) { placeOnEdge(feature, hit.point); });
    return;
  }
  viewport_.askForPoint(tr("Click a face to place the %1").arg(title),
                        [=, this](const Hit& hit, Index part) mutable {
                          standOnFace(feature, hit.point, hit.normal, partSize);
                          append(feature, part);
                        });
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
  workspace_.scrubber.setLevel(workspace_.scrubber.topLevel());
  const bool isDone = workspace_.editor.edit(tr("Insert Feature"), [&](Document& document) {
    // The part may have been undone since it was clicked.
    id = appendStep(document, part < document.parts.size() ? part : 0, feature);
    if (feature.name.empty()) findStep(document, id)->name = titleOfKey(id).toStdString();
  });
  if (isDone) workspace_.selection.select({id});
}

}  // namespace lodestone::gui
