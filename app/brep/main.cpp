// lodestone-brep: turns FreeCAD, STEP and BREP files into .lode documents. See protocol.hpp.

#include <Standard_Failure.hxx>
#include <cstdio>

#include "app/brep/freecad/components.hpp"
#include "app/brep/history/recovery.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/brep/protocol.hpp"
#include "core/io/lode/lode_file.hpp"

namespace lodestone::brep {
namespace {

struct Request {
  std::string job;
  std::filesystem::path file;
  std::optional<double> tolerance;
  double scale = 1;
  std::vector<std::string> parts;
};

/// Rounded, so that a quarter turn is exact.
Placement placementOf(const gp_Trsf& map) {
  Matrix matrix;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j)
      matrix[i][j] = std::round(map.Value(i + 1, j + 1) * 1e9) / 1e9 + 0.0;
  }
  return Placement::of({matrix});
}

History historyOf(const Project& project, const Object& object, const Request& request,
                  const Task& task) {
  const Solids finished = moved(project.solids(object), object.placement().Inverted());
  Stages stages = request.job == protocol::shapesJob ? plainStages(object, finished)
                                                     : stagesOf(project, object, task);
  if (stages.empty()) fail("no solid is stored for it; recompute it in FreeCAD, and save");
  return recoverHistory(std::move(stages), finished, request.tolerance, task);
}

Document readProject(const Request& request, const Task& task) {
  const Project project(readFile(request.file));
  Document document{.name = decodeText(request.file.stem().string())};
  std::map<const Object*, History> histories;
  for (const Component& component : partsOf(project, request.parts, task)) {
    const Object* object = component.object;
    if (!histories.contains(object)) {
      const std::string place = fmt::format("part \"{}\"", component.name);
      const Task placed{.onWarning = [&](const std::string& text) {
        task.warn(fmt::format("{}: {}", place, text));
      }};
      histories[object] =
          within(place, [&] { return historyOf(project, *object, request, placed); });
    }
    Part& part = document.parts.emplace_back(Part{component.name, histories.at(object)});
    for (Step& step : part.history) step.placement = placementOf(component.map);
  }
  if (document.parts.empty()) {
    fail(
        "it has no stored solids; open it in FreeCAD, mark the document to recompute, choose "
        "Edit > Refresh, and save it");
  }
  IdSource ids;
  forEachStep(document, [&](Step& step) { step.id = ids.unique(step.id); });
  return document;
}

Document readSolids(const Request& request, const Task& task) {
  const std::string bytes = readFile(request.file);
  const bool isStep = request.job == protocol::stepJob;
  gp_Trsf scale;
  if (isStep && request.scale != 1) scale.SetScale(gp_Pnt(), request.scale);
  const Solids solids = moved(solidsOf(isStep ? decodeStep(bytes) : decodeBrep(bytes)), scale);
  if (solids.empty()) fail("it holds no solid; export the part as a solid, not as surfaces");
  const Stages stages = plainStages({.name = "body"}, solids);
  return {.parts = {Part{.history = recoverHistory(stages, solids, request.tolerance, task)}}};
}

void answer(const Request& request) {
  std::string warnings;
  const Task task{.onWarning = [&](std::string text) {
    std::replace(text.begin(), text.end(), '\n', ' ');
    warnings += text + '\n';
  }};
  try {
    const bool isProject =
        request.job == protocol::historyJob || request.job == protocol::shapesJob;
    const Document document = isProject ? readProject(request, task) : readSolids(request, task);
    writeFile(protocol::documentFile, encodeLode(document));
    writeFile(protocol::warningsFile, warnings);
  } catch (const Error& error) {
    writeFile(protocol::errorFile, error.what());
  } catch (const Standard_Failure& failure) {
    writeFile(protocol::errorFile,
              fmt::format("Open CASCADE failed: {} {}", failure.DynamicType()->Name(),
                          failure.GetMessageString()));
  }
}

}  // namespace
}  // namespace lodestone::brep

int main(int argc, char** argv) {
  using namespace lodestone;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() < 4) {
    std::fputs("lodestone-brep is started by Lodestone; use lodestone-cli convert instead\n",
               stderr);
    return 2;
  }
  brep::Request request{.job = words[0],
                        .file = words[1],
                        .scale = parseNumber(words[3]).value_or(1),
                        .parts = {words.begin() + 4, words.end()}};
  if (words[2] != "0") request.tolerance = parseNumber(words[2]);
  try {
    brep::answer(request);
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
  }
}
