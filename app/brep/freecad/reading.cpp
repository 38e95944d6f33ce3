#include "app/brep/freecad/reading.hpp"

#include "app/brep/freecad/components.hpp"
#include "app/brep/freecad/kinds.hpp"
#include "app/brep/freecad/stages.hpp"
#include "app/brep/history/recovery.hpp"
#include "app/brep/parts.hpp"
#include "core/base/error.hpp"

namespace lodestone::brep {
namespace {

History historyOf(const Object& object, const Request& request, const Task& task) {
  const Solids finished = moved(object.solids(), matrixOf(object.placement().Inverted()));
  Stages stages =
      request.job == protocol::shapesJob ? plainStages(object, finished) : stagesOf(object, task);
  if (stages.empty()) fail("no solid is stored for it; recompute it in FreeCAD, and save");
  return recoverHistory(stages, finished, request.tolerance(), task, completeKinds);
}

}  // namespace

Document readProject(const Request& request, const Task& task) {
  Library library(task);
  const Project& project = library.open(request.file);
  if (project.predatesBodies()) {
    task.warn(
        "it is from FreeCAD 0.16 or earlier, which is too old for its Part Design history to be "
        "read; in a later FreeCAD, choose Part Design > Migrate, and save it");
  }
  const std::vector<Component> components =
      partsOf(project, request.all(protocol::partKey), request.flag(protocol::hiddenKey), task);
  if (components.empty()) {
    fail(
        "it has no stored solids; open it in FreeCAD, mark the document to recompute, choose "
        "Edit > Refresh, and save it");
  }

  Document document{.name = decodeText(request.file.stem().string())};
  IdSource ids;
  std::map<const Object*, History> histories;
  for (const Component& part : components) {
    const Task own = taskForPart(task, part.name, document.parts.size(), components.size());
    if (!histories.contains(part.object)) {
      histories[part.object] = within(fmt::format("part \"{}\"", part.name),
                                      [&] { return historyOf(*part.object, request, own); });
    }
    addPart(document, ids, {part.name, histories.at(part.object)}, part.map);
  }
  return document;
}

}  // namespace lodestone::brep
