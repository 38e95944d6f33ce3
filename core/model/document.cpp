#include "core/model/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lodestone {

double millimetresPer(Unit unit) {
  constexpr std::array<double, unitNames.size()> sizes{0.001, 1, 10, 1000, 25.4, 304.8};
  return sizes[static_cast<int>(unit)];
}

bool Step::isPresent() const {
  return !isGroup() || std::any_of(steps.begin(), steps.end(), [](const Step& member) {
    return member.op == Operation::Add && member.isPresent();
  });
}

void forEachStep(const History& history, const std::function<void(const Step&)>& visit) {
  for (const Step& step : history) {
    visit(step);
    forEachStep(step.steps, visit);
  }
}

void forEachStep(History& history, const std::function<void(Step&)>& visit) {
  for (Step& step : history) {
    visit(step);
    forEachStep(step.steps, visit);
  }
}

void forEachStep(const Document& document, const std::function<void(const Step&)>& visit) {
  for (const Part& part : document.parts) forEachStep(part.history, visit);
}

void forEachStep(Document& document, const std::function<void(Step&)>& visit) {
  for (Part& part : document.parts) forEachStep(part.history, visit);
}

const Step* findStep(const Document& document, std::string_view id) {
  const Step* found = nullptr;
  forEachStep(document, [&](const Step& step) {
    if (step.id == id) found = &step;
  });
  return found;
}

Step* findStep(Document& document, std::string_view id) {
  return const_cast<Step*>(findStep(std::as_const(document), id));
}

std::string placeOf(const Step& step) {
  return fmt::format("{} \"{}\"", step.isGroup() ? "group" : "feature", step.id);
}

IdSource::IdSource(const Document& document) {
  forEachStep(document, [&](const Step& step) { lastSuffix_.emplace(step.id, 1); });
}

std::string IdSource::unique(const std::string& wanted) {
  const auto [entry, isNew] = lastSuffix_.emplace(wanted, 1);
  if (isNew) return wanted;
  while (true) {
    std::string id = fmt::format("{}-{}", wanted, ++entry->second);
    if (lastSuffix_.emplace(id, 1).second) return id;
  }
}

}  // namespace lodestone
