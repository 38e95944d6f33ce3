#include "app/brep/history/folding.hpp"

#include "app/brep/kernel/change.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

void collectLabels(const Stage& stage, std::vector<std::string>& labels) {
  if (stage.members.empty()) labels.push_back(stage.label);
  labels.insert(labels.end(), stage.folded.begin(), stage.folded.end());
  for (const Stage& member : stage.members) collectLabels(member, labels);
}

/// Replaces the stages from `first` to `last` by one that is named after the first, and is known
/// only by the result of the last.
void fold(Stages& list, Index first, Index last) {
  Stage joint{.id = list[first].id,
              .label = list[first].label,
              .properties = list[first].properties,
              .result = list[last].result,
              .isCheckable = list[last].isCheckable};
  if (first == last && list[first].members.empty()) {
    joint.kind = list[first].kind;
    joint.size = list[first].size;
    joint.needs = list[first].needs;
  }
  for (Index i = first; i <= last; ++i) collectLabels(list[i], joint.folded);
  std::erase(joint.folded, joint.label);
  list.erase(list.begin() + first + 1, list.begin() + last + 1);
  list[first] = std::move(joint);
}

bool retreatWithin(Stages& list, Index at) {
  // A difference needs a stored result on both sides.
  const auto startOf = [&](Index i) {
    while (i > 0 && list[i - 1].result.empty()) --i;
    return i;
  };
  const auto endOf = [&](Index i) {
    while (i < list.size() && list[i].result.empty()) ++i;
    return i;
  };
  const Index first = startOf(at);
  const Index last = endOf(at);
  if (last == list.size()) return false;

  if (first < last || !list[at].isDerived) {
    fold(list, first, last);
  } else if (at > 0) {
    // One neighbour gets a chance; after that, the base takes it.
    fold(list, list[at].folded.empty() ? startOf(at - 1) : 0, at);
  } else if (const Index next = endOf(1); next < list.size()) {
    fold(list, 0, next);
  } else {
    return false;
  }
  return true;
}

}  // namespace

std::optional<Path> deriveTools(Stages& stages) {
  for (Index i = 0; i < stages.size(); ++i) {
    Stage& stage = stages[i];
    if (std::optional<Path> path = deriveTools(stage.members)) {
      path->insert(path->begin(), i);
      return path;
    }
    if (stage.isDerived || !stage.tools.empty() || !stage.members.empty()) continue;
    stage.isDerived = true;
    if (stage.result.empty() || (i > 0 && stages[i - 1].result.empty())) return Path{i};
    if (i == 0) {
      stage.becomePlain(stage.result);
    } else if (const auto change = changeBetween(stages[i - 1].result, stage.result)) {
      stage.tools = {{Operation::Add, change->added}, {Operation::Subtract, change->removed}};
      std::erase_if(stage.tools, [](const Stage::Tool& tool) { return tool.solids.empty(); });
    } else {
      return Path{i};
    }
  }
  return std::nullopt;
}

bool retreatFrom(Stages& stages, Path path) {
  for (; !path.empty(); path.pop_back()) {
    Stages* list = &stages;
    for (Index depth = 0; depth + 1 < path.size(); ++depth) list = &(*list)[path[depth]].members;
    if (retreatWithin(*list, path.back())) return true;
  }
  return false;
}

void foldAll(Stages& stages) {
  fold(stages, 0, sizeOf(stages) - 1);
  deriveTools(stages);
}

}  // namespace lodestone::brep
