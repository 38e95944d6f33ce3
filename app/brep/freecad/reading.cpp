#include "app/brep/freecad/reading.hpp"

#include <set>

#include "app/brep/freecad/components.hpp"
#include "app/brep/freecad/copies.hpp"
#include "app/brep/freecad/kinds.hpp"
#include "app/brep/freecad/repetition.hpp"
#include "app/brep/freecad/stages.hpp"
#include "app/brep/history/recovery.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/parts.hpp"
#include "app/brep/recognize/recognition.hpp"
#include "app/brep/recognize/splitting.hpp"
#include "app/brep/survey/details.hpp"
#include "core/base/error.hpp"

namespace lodestone::brep {
namespace {

bool isOnePlainSolid(const Stages& stages) {
  return stages.size() == 1 && stages.front().isPlain && stages.front().result.size() == 1;
}

Solids finishedShapeOf(const Object& object) {
  // A body's shape is a copy of its tip's, which FreeCAD 0.19 could spoil in moving it.
  const Object* tip = object.isBody() ? object.link("Tip") : nullptr;
  const auto isSound = [](const Object& owner) {
    return unlessKernelFails([&] { return isValid(owner.solids()); });
  };
  if (tip != nullptr && !isSound(object) && !tip->solids().empty() && isSound(*tip)) {
    return tip->solids();
  }
  return moved(object.solids(), matrixOf(object.placement().Inverted()));
}

/// `options.seconds` bounds only recognition.
History historyOf(Stages stages, const Solids& finished, bool recognizes,
                  const RecognitionOptions& options, const Task& task) {
  if (stages.empty()) fail("no solid is stored for it; recompute it in FreeCAD, and save");
  if (recognizes && isOnePlainSolid(stages)) {
    completeKinds(stages);
    return recognizedHistory(stages.front(), options, task);
  }

  History history = recoverHistory(stages, finished, options.facets, task, [&](Stages& settled) {
    checkPatterns(settled, task);
    completeKinds(settled);
  });
  if (!recognizes) return history;
  if (isOnePlainSolid(stages)) {
    stages.front().folded.clear();  // That has been told.
    return recognizedHistory(stages.front(), options, task);
  }
  const Judge accepts = [&](const Stages& changed) {
    auto finer = attempt(2 * options.seconds,
                         [&] { return historyAsGiven(changed, finished, options.facets, {}); });
    if (finer) history = std::move(*finer);
    return finer.has_value();
  };
  const auto detail = [&](const char* what, const std::function<bool(Stages&)>& change) {
    Stages detailed = stages;
    if (!change(detailed)) return;
    if (accepts(detailed)) {
      stages = std::move(detailed);
    } else {
      task.warn(fmt::format("{} could not be made features of their own", what));
    }
  };
  const std::vector<std::string> unsplit = splitPatterns(stages, accepts, task);
  detail("the holes in its profiles", splitProfiles);
  detail("the details of its imported or folded solids",
         [&](Stages& list) { return splitPlainSolids(list, options.seconds / 2); });
  loosenPatterns(history, unsplit);
  return history;
}

/// A history that crashes the kernel, or takes a third of the job's time, costs only its own part.
History historyOf(const Object& object, const Request& request, const RecognitionOptions& options,
                  const Task& task) {
  const Solids finished = finishedShapeOf(object);
  const bool recognizes = request.flag(protocol::recognizeKey);
  if (request.job == protocol::historyJob) {
    const double seconds = request.number(protocol::secondsKey).value_or(INFINITY) / 3;
    History history = attempt(seconds, [&] {
      return historyOf(stagesOf(object, task), finished, recognizes, options, task);
    });
    if (!history.empty()) return history;
    task.warn("Open CASCADE failed or ran out of time on its history, so it is its finished shape");
  }
  return historyOf(plainStages(object, finished), finished, recognizes, options, task);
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
  std::set<const Object*> distinct;
  for (const Component& part : components) distinct.insert(part.object);
  TimeShares shares(static_cast<double>(distinct.size()));
  const FacetOptions facets{request.tolerance(),
                            components.size() == 1 && request.flag(protocol::cacheKey)};
  IdSource ids;
  std::map<const Object*, History> histories;
  for (const Component& part : components) {
    const Task own = taskForPart(task, part.name, document.parts.size(), components.size());
    if (!histories.contains(part.object)) {
      histories[part.object] = within(fmt::format("part \"{}\"", part.name), [&] {
        return historyOf(*part.object, request, {facets, shares.next(1)}, own);
      });
      if (request.flag(protocol::recognizeKey)) {
        shares.pauseFor(
            [&] { surveyDetails(histories[part.object], finishedShapeOf(*part.object)); });
      }
    }
    addPart(document, ids, {part.name, histories.at(part.object)}, part.map);
  }
  return document;
}

}  // namespace lodestone::brep
