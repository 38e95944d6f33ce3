#include "app/brep/parts.hpp"

#include <fmt/core.h>

#include "app/brep/kernel/surfaces.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

/// Along the axis that it stretches most: 1 for a map that keeps sizes.
double scaleFactorOf(const Matrix& map) {
  double largest = 0;
  for (int j = 0; j < 3; ++j)
    largest = std::max(largest, length({map[0][j], map[1][j], map[2][j]}));
  return tidied(largest);
}

}  // namespace

Part& addPart(Document& document, IdSource& ids, Part part, const Matrix& map) {
  // Rounded, so that a quarter turn is exact.
  Matrix rounded = map;
  for (auto& row : rounded) {
    for (double& value : row) value = std::round(value * 1e9) / 1e9 + 0.0;
  }
  const Placement placement = Placement::of({rounded});
  // A pattern is laid out in the coordinates of its list, so a group must carry the placement.
  const auto isRepeated = [](const Step& step) { return step.pattern.has_value(); };
  if (placement != Placement{} &&
      std::any_of(part.history.begin(), part.history.end(), isRepeated)) {
    part.history = {Step{.id = "placed", .name = part.name, .steps = std::move(part.history)}};
  }
  for (Step& step : part.history) step.placement = placement;

  const double scale = scaleFactorOf(map);
  std::map<std::string, std::string> renamed;
  forEachStep(part.history, [&](Step& step) {
    if (step.size && scale != 1) step.size = tidied(*step.size * scale);
    // What a step needs comes before it, so the latest step of that id is the one meant.
    for (std::string& id : step.needs) id = renamed.contains(id) ? renamed[id] : id;
    std::string& fresh = renamed[step.id] = ids.unique(step.id);
    step.id = fresh;
  });
  return document.parts.emplace_back(std::move(part));
}

std::string quotedNames(std::vector<std::string> names) {
  constexpr std::size_t mostNamed = 12;
  const bool isLong = names.size() > mostNamed;
  if (isLong) names.resize(mostNamed);
  return "\"" + join(names, "\", \"") + (isLong ? "\", ..." : "\"");
}

Task taskForPart(const Task& task, const std::string& name, std::size_t index, std::size_t count) {
  Task own = task;
  own.onWarning = [=](const std::string& text) {
    task.warn(name.empty() ? text : fmt::format("part \"{}\": {}", name, text));
  };
  own.onProgress = [=](std::string_view stage, double fraction) {
    task.progress(stage, (static_cast<double>(index) + fraction) / static_cast<double>(count));
  };
  own.progress("Reading shapes", 0);
  return own;
}

}  // namespace lodestone::brep
