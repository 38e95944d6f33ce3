#include "core/model/edits.hpp"

#include <set>

#include "core/base/error.hpp"

namespace lodestone {
namespace {

struct Position {
  History* list;
  History::iterator step;
};

Position positionOf(Document& document, const std::string& id) {
  std::optional<Position> found;
  const auto lookIn = [&](History& list) {
    const auto step = std::find_if(list.begin(), list.end(), [&](Step& s) { return s.id == id; });
    if (step != list.end()) found = {&list, step};
  };
  for (Part& part : document.parts) lookIn(part.history);
  forEachStep(document, [&](Step& step) { lookIn(step.steps); });
  if (!found) fail("there is no feature or group \"{}\"", id);
  return *found;
}

void giveFreshIds(const Document& document, History& steps) {
  IdSource ids(document);
  std::map<std::string, std::string> renamed;
  forEachStep(steps, [&](Step& step) {
    std::string& fresh = renamed[step.id] = ids.unique(step.id);
    step.id = fresh;
  });
  forEachStep(steps, [&](Step& step) {
    for (std::string& id : step.needs) id = renamed.contains(id) ? renamed[id] : id;
  });
}

void removeFrom(History& list, const std::set<std::string>& doomed) {
  std::erase_if(list, [&](const Step& step) { return doomed.contains(step.id); });
  for (Step& step : list) removeFrom(step.steps, doomed);
  std::erase_if(list, [](const Step& step) { return step.isGroup() && step.steps.empty(); });
}

}  // namespace

std::string appendStep(Document& document, std::size_t part, Step step) {
  History added{std::move(step)};
  giveFreshIds(document, added);
  if (document.parts.empty()) document.parts.emplace_back();
  return document.parts.at(part).history.emplace_back(std::move(added.front())).id;
}

std::string duplicateStep(Document& document, const std::string& id) {
  const auto [list, first] = positionOf(document, id);
  const auto last = std::find_if(first + 1, list->end(), [](Step& step) { return !step.linked; });
  History copies(first, last);
  giveFreshIds(document, copies);
  return list->insert(last, copies.begin(), copies.end())->id;
}

void removeSteps(Document& document, const std::vector<std::string>& ids) {
  std::set<std::string> doomed(ids.begin(), ids.end());
  std::set<std::string> unknown = doomed;
  for (const Part& part : document.parts) {
    bool previousGoes = false;
    forEachStep(part.history, [&](const Step& step) {
      unknown.erase(step.id);
      if (step.linked && previousGoes) doomed.insert(step.id);
      const bool goes = doomed.contains(step.id);
      if (!step.isGroup() && !step.linked) previousGoes = goes;
      if (!goes) return;
      for (const Step& member : step.steps) doomed.insert(member.id);
    });
  }
  if (!unknown.empty()) fail("there is no feature or group \"{}\"", *unknown.begin());

  for (Part& part : document.parts) removeFrom(part.history, doomed);
  std::erase_if(document.order, [&](const std::string& id) { return doomed.contains(id); });
  forEachStep(document, [&](Step& step) {
    std::erase_if(step.needs, [&](const std::string& id) { return doomed.contains(id); });
  });
}

void passOnReferences(Document& document, const std::string& id,
                      const std::vector<std::string>& heirs) {
  const auto passOn = [&](std::vector<std::string>& list, const std::string& prefix) {
    if (std::erase(list, prefix + id) == 0) return;
    for (const std::string& heir : heirs) list.push_back(prefix + heir);
  };
  passOn(document.simplification.keep, "id:");
  passOn(document.simplification.drop, "id:");
  forEachStep(document, [&](Step& step) { passOn(step.needs, ""); });
}

std::vector<std::string> explodePattern(Document& document, const std::string& id) {
  const auto [list, position] = positionOf(document, id);
  const Step original = *position;
  std::vector<std::string> ids;
  const auto takeOver = [&] {
    passOnReferences(document, id, ids);
    const auto place = std::find(document.order.begin(), document.order.end(), id);
    if (place != document.order.end()) document.order.insert(place + 1, ids.begin() + 1, ids.end());
    return ids;
  };
  if (!original.pattern && !original.linked &&
      original.properties.contains(linkedPatternProperty)) {
    for (auto at = position; at != list->end() && (ids.empty() || at->linked); ++at) {
      at->linked = false;
      at->properties.erase(linkedPatternProperty);
      ids.push_back(at->id);
      if (!at->name.empty()) at->name += fmt::format(" {}", ids.size());
    }
    return takeOver();
  }
  if (!original.pattern) fail("{} has no pattern", placeOf(original));

  IdSource fresh(document);
  History instances;
  for (const MatrixChain& map : instancesOf(*original.pattern)) {
    Step& instance = instances.emplace_back(original);
    instance.pattern.reset();
    instance.placement = original.placement.then(Placement::of(map));
    if (!ids.empty()) instance.id = fresh.unique(id);
    ids.push_back(instance.id);
    if (!original.name.empty()) instance.name = fmt::format("{} {}", original.name, ids.size());
  }

  if (original.op == Operation::Intersect) {
    // The part is limited to all the instances together, not to each in turn.
    for (Step& instance : instances) instance.op = Operation::Add;
    *position =
        Step{fresh.unique(id), original.name, Operation::Intersect, {}, std::move(instances)};
  } else {
    list->insert(list->erase(position), instances.begin(), instances.end());
  }
  return takeOver();
}

}  // namespace lodestone
