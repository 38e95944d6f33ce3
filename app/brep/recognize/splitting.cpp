#include "app/brep/recognize/splitting.hpp"

#include <fmt/core.h>

#include "app/brep/kernel/attempt.hpp"
#include "app/brep/recognize/recognition.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

/// The stages that take one's place, or none. It is given the stages before it too.
using Splitter = std::function<Stages(const Stage&, const Stages& before)>;

/// What a cut is made of is left alone: a hole in it would be a boss of the part.
bool splitEach(Stages& list, const Splitter& split) {
  bool isAnySplit = false;
  Stages done;
  for (Stage& stage : list) {
    if (stage.op == Operation::Add) isAnySplit |= splitEach(stage.members, split);
    Stages pieces = stage.tools.empty() ? Stages() : split(stage, done);
    if (pieces.empty()) {
      done.push_back(std::move(stage));
      continue;
    }
    for (Stage& piece : pieces) piece.result.clear();
    pieces.back().result = stage.result;
    pieces.back().isCheckable = stage.isCheckable || done.empty();
    append(done, pieces);
    isAnySplit = true;
  }
  list = std::move(done);
  return isAnySplit;
}

bool isOfType(const Stage& stage, const char* type) {
  const auto found = stage.properties.find("kind");
  return found != stage.properties.end() && found->second == type && stage.folded.empty();
}

bool isPad(const Stage& stage) {
  return isOfType(stage, "PartDesign::Pad") || isOfType(stage, "Part::Extrusion");
}

/// An addition as a base and what is peeled from it. Its cuts reach only itself, so after other
/// stages it becomes a group.
Stages peeled(const Stage& stage, bool isFirst, Wanted wanted, double deadline) {
  if (stage.tools.size() != 1 || stage.tools.front().op != Operation::Add) return {};
  Stages pieces{stage};
  Solids& bases = pieces.front().tools.front().solids;
  Stages features;
  for (TopoDS_Shape& solid : bases) {
    const Stages own = stagesOf(peel(solid, wanted, deadline - secondsSpent(), {}), stage);
    solid = own.front().tools.front().solids.front();
    features.insert(features.end(), own.begin() + 1, own.end());
  }
  if (features.empty()) return {};
  for (Stage& feature : features) feature.result.clear();
  pieces.front().result.clear();
  append(pieces, features);
  if (isFirst) return pieces;
  return {{.id = stage.id + "-whole", .label = stage.label, .members = std::move(pieces)}};
}

/// A pocket's profile may hold circles of several sizes, and other outlines besides.
Stages byDiameter(const Stage& pocket) {
  if (pocket.tools.size() != 1 || pocket.tools.front().op != Operation::Subtract) return {};
  std::map<double, Solids> solidsOfSize;
  for (const TopoDS_Shape& solid : pocket.tools.front().solids) {
    const std::vector<double> diameters = diametersOf(solid);
    solidsOfSize[diameters.empty() ? Bounds::infinity : diameters.front()].push_back(solid);
  }
  if (solidsOfSize.size() < 2) return {};
  // The widest keeps the pocket's name and size.
  Stages pieces{pocket};
  pieces.front().tools.front().solids = solidsOfSize.rbegin()->second;
  solidsOfSize.erase(solidsOfSize.rbegin()->first);
  for (const auto& [diameter, solids] : solidsOfSize) {
    pieces.push_back({.id = fmt::format("{}-{}", pocket.id, formatNumber(diameter)),
                      .label = fmt::format("Hole ⌀{}", formatNumber(diameter)),
                      .kind = "hole",
                      .size = diameter,
                      .needs = pocket.needs,
                      .tools = {{Operation::Subtract, solids}}});
  }
  return pieces;
}

}  // namespace

bool splitProfiles(Stages& stages) {
  constexpr double secondsForAPad = 5;
  return splitEach(stages, [](const Stage& stage, const Stages& before) {
    if (isOfType(stage, "PartDesign::Pocket")) return byDiameter(stage);
    if (!isPad(stage) || stage.kind == "text") return Stages();
    return peeled(stage, before.empty(), Wanted::Openings, secondsSpent() + secondsForAPad);
  });
}

bool splitPlainSolids(Stages& stages, double seconds) {
  const double deadline = secondsSpent() + seconds;
  return splitEach(stages, [&](const Stage& stage, const Stages& before) {
    if (!stage.isPlain || stage.kind == "text") return Stages();
    return peeled(stage, before.empty(), Wanted::Everything, deadline);
  });
}

}  // namespace lodestone::brep
