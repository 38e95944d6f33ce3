#include "app/brep/parts.hpp"

#include <fmt/core.h>

namespace lodestone::brep {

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

  std::map<std::string, std::string> renamed;
  forEachStep(part.history, [&](Step& step) {
    // What a step needs comes before it, so the latest step of that id is the one meant.
    for (std::string& id : step.needs) id = renamed.contains(id) ? renamed[id] : id;
    std::string& fresh = renamed[step.id] = ids.unique(step.id);
    step.id = fresh;
  });
  return document.parts.emplace_back(std::move(part));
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
