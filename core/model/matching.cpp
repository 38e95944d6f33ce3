// Features are paired in rounds, each with a looser likeness than the last: the same shape in the
// same place; the same shape, moved; another size in the same place; the same kind from the same
// module. Within a round, the nearest go first.

#include "core/model/matching.hpp"

#include <fmt/core.h>

#include "core/geometry/rational.hpp"
#include "core/model/naming.hpp"

namespace lodestone {
namespace {

struct Traits {
  const Step* step;
  Matrix place;
  std::string family;  ///< Features of different families are never the same one.
  bool isPaired = false;

  Vec3 position() const { return transformed(place, {}); }
};

void collect(const History& history, const Transform& outer, bool isCut, std::vector<Traits>& all) {
  for (const Step& step : history) {
    const Transform placed = Transform(step.placement.chain()).then(outer);
    const bool cuts = isCut != (step.op == Operation::Subtract);
    collect(step.steps, placed, cuts, all);
    if (!step.shape || step.linked) continue;
    all.push_back({&step, placed.rounded(), fmt::format("{} {}", step.shape->index(), cuts)});
  }
}

std::vector<Traits> traitsOf(const Document& document) {
  std::vector<Traits> all;
  for (const Part& part : document.parts) collect(part.history, Transform(), false, all);
  return all;
}

bool shareModules(const Step& a, const Step& b) {
  const auto modulesOf = [](const Step& step) {
    const auto found = step.properties.find(modulesProperty);
    return found == step.properties.end() ? std::string() : found->second;
  };
  return modulesOf(a) == modulesOf(b);
}

bool isAlike(int round, const Traits& a, const Traits& b) {
  switch (round) {
    case 0:
      return a.place == b.place && a.step->shape == b.step->shape;
    case 1:
      return a.step->shape == b.step->shape;
    case 2:
      return a.place == b.place;
    default:
      return shareModules(*a.step, *b.step);
  }
}

}  // namespace

std::map<std::string, std::string> matchFeatures(const Document& before, const Document& after) {
  std::vector<Traits> olds = traitsOf(before), news = traitsOf(after);
  std::map<std::string, std::string> idAfter;
  for (int round = 0; round < 4; ++round) {
    std::multimap<double, std::pair<Traits*, Traits*>> byDistance;
    for (Traits& old : olds) {
      for (Traits& fresh : news) {
        if (old.isPaired) break;
        if (fresh.isPaired || old.family != fresh.family || !isAlike(round, old, fresh)) continue;
        byDistance.emplace(length(old.position() - fresh.position()), std::pair(&old, &fresh));
      }
    }
    for (const auto& [distance, pair] : byDistance) {
      if (pair.first->isPaired || pair.second->isPaired) continue;
      pair.first->isPaired = pair.second->isPaired = true;
      idAfter[pair.first->step->id] = pair.second->step->id;
    }
  }
  return idAfter;
}

}  // namespace lodestone
