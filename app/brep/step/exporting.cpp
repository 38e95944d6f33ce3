#include "app/brep/step/exporting.hpp"

#include "app/brep/levels/evaluation.hpp"
#include "app/brep/step/step_file.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/geometry/angles.hpp"
#include "core/io/lode/lode_file.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsForCurves = 30;
constexpr const char* trialFile = "trial.step";

template <class Choice, class Names>
Choice choiceNamed(const std::string& name, const Names& names) {
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) fail("lodestone-brep does not know \"{}\"; reinstall Lodestone", name);
  return static_cast<Choice>(found - names.begin());
}

/// Around the first face that is not valid by itself, or else around everything.
std::optional<Bounds> faultIn(const Solids& solids) {
  if (!solids.empty() && isValid(solids)) return std::nullopt;
  for (const TopoDS_Shape& face : facesOf(compoundOf(solids))) {
    if (!isValid({face})) return boundsOf({face});
  }
  return boundsOf(solids);
}

/// What counts is the solid that the next program reads.
std::optional<Bounds> faultAfterStep(const Solids& solids) {
  if (const std::optional<Bounds> fault = faultIn(solids)) return fault;
  writeStep(trialFile, {{.shape = compoundOf(solids)}}, "", Unit::Millimetre);
  Solids again;
  for (const Appearance& one : readStep(trialFile, {})) {
    append(again, moved({one.shape}, one.map));
  }
  if (again.empty()) return boundsOf(solids);
  if (const std::optional<Bounds> fault = faultIn(again)) return fault;
  const double volume = massOf(solids).volume;
  if (std::abs(massOf(again).volume - volume) <= 1e-4 * volume) return std::nullopt;
  return boundsOf(solids);
}

}  // namespace

void exportLevel(const Request& request, const Task& task) {
  const Document document = decodeLode(readFile(request.file));
  const Model model(Outline(document), std::make_shared<const MergedSet>(
                                           decodeMergedSet(readFile(protocol::mergedSetFile))));
  Order active;
  for (const std::string& feature : request.all(protocol::activeKey)) {
    active.push_back(static_cast<Index>(std::stoul(feature)));
  }
  const auto mode = choiceNamed<Mode>(request.text(protocol::modeKey), modeNames);
  const auto unit = choiceNamed<Unit>(request.text(protocol::unitsKey), unitNames);
  const bool isStep = request.text(protocol::formatKey) == "step";
  // Open CASCADE takes millimetres, and converts them itself as it writes STEP.
  const double scale = millimetresPer(document.units) / (isStep ? 1 : millimetresPer(unit));
  const Matrix map = scaling({scale, scale, scale}) *
                     (request.text(protocol::upKey) == "y" ? rotation(0, -90) : identityMatrix);

  Evaluation evaluation(document, model, secondsForCurves * std::sqrt(document.parts.size()));
  std::vector<Appearance> parts;
  Solids all;
  for (Index i = 0; i < document.parts.size(); ++i) {
    task.progress("Building solids", static_cast<double>(i) / sizeOf(document.parts));
    const Part& part = document.parts[i];
    const std::string& name = part.name.empty() ? document.name : part.name;
    const Solids solids = within(fmt::format("part \"{}\"", name), [&] {
      return evaluation.solidsOf(termOfLevel(model, i, active, mode),
                                 isStep ? faultAfterStep : faultIn);
    });
    append(all, solids);
    // Each piece is a named solid of its own.
    for (const TopoDS_Shape& solid : moved(copyOf(solids), map)) {
      parts.push_back({name, part.colour, solid});
    }
  }

  if (isStep) {
    writeStep(protocol::resultFile, parts, document.name, unit);
  } else {
    const Solids solids = moved(all, map);
    writeFile(protocol::resultFile,
              encodeBrep(solids.size() == 1 ? solids[0] : compoundOf(solids)));
  }
  std::string summary = fmt::format("{} {} {}", massOf(all).volume, areaOf(compoundOf(all)),
                                    facesOf(compoundOf(all)).size());
  for (const Index feature : evaluation.flattenedFeatures()) summary += fmt::format(" {}", feature);
  writeFile(protocol::summaryFile, summary);
}

}  // namespace lodestone::brep
