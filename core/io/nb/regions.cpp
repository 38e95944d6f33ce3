#include "core/io/nb/regions.hpp"

#include <algorithm>
#include <utility>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/io/nb/values.hpp"
#include "core/io/nb/vocabulary.hpp"

namespace lodestone::nb {
namespace {

using algebra::Operator;
using algebra::PropertySet;
using algebra::Term;

/// Brackets and definitions inside one another.
constexpr int deepestDescent = 2 * limits::nesting;
/// Turns that cannot be multiplied out exactly, one after another.
constexpr std::size_t longestChain = 100;

bool isPlain(const Region& region) {
  return region.step.isGroup() && region.step.id.empty();
}

bool isInlined(const PropertySet& set) {
  bool inlined = false;
  if (const algebra::Property* property = set.find(keys::inlined)) readValue(*property, &inlined);
  if (inlined && (!set.equation || set.properties.size() > 1)) {
    failIn(set, "an inline set has an equation and no other property");
  }
  return inlined;
}

}  // namespace

void failIn(const PropertySet& owner, std::string_view cause) {
  algebra::failAt(owner.equation ? owner.equationPosition : owner.position,
                  fmt::format("set \"{}\": {}", owner.name, cause));
}

Descent::Descent(int& depth, const PropertySet& owner) : depth_(depth) {
  if (depth_ == deepestDescent) {
    failIn(owner,
           fmt::format("brackets and definitions are nested past the limit of {}", deepestDescent));
  }
  ++depth_;
}

RegionBuilder::RegionBuilder(const algebra::PropertySets& sets, const Task& task)
    : sets_(sets), task_(task) {
  // The first instance of a set takes its name, so no other step may.
  for (const PropertySet& set : sets.all()) ids_.unique(set.name);
}

Region RegionBuilder::regionOf(const Term& term, const PropertySet& owner) {
  const Descent descent(depth_, owner);
  task_.stopIfCancelled();

  // A long history nests deeply in its first operands, so these are followed without recursion.
  std::vector<const Term*> firsts{&term};
  while (!firsts.back()->operands.empty()) firsts.push_back(&firsts.back()->operands.front());

  Region region;
  for (; !firsts.empty(); firsts.pop_back()) {
    const Term& current = *firsts.back();
    if (current.isSymbol()) {
      region = instanceOf(sets_.at(current.name));
    } else {
      std::vector<Region> operands;
      if (!current.operands.empty()) operands.push_back(std::exchange(region, {}));
      for (std::size_t i = 1; i < current.operands.size(); ++i) {
        operands.push_back(regionOf(current.operands[i], owner));
      }
      region = combined(current, std::move(operands), owner);
    }
    for (const std::string& set : current.sets) append(region, appendedStepOf(set, owner), owner);
  }
  return region;
}

Region RegionBuilder::instanceOf(const PropertySet& set) {
  const Step& described = stepOf(set);
  if (described.shape.has_value() == set.equation.has_value()) {
    failIn(set, "a set that stands for a solid needs either a shape or an EQUATION");
  }
  const bool inlined = isInlined(set);
  Region region{.present = true};
  if (set.equation) {
    region = regionOf(*set.equation, set);
    if (inlined) return region;
    region = opened(std::move(region), set);
  }
  History members = std::move(region.step.steps);
  region.step = described;
  region.step.id = idFor(set);
  region.step.steps = std::move(members);
  return region;
}

const Step& RegionBuilder::stepOf(const PropertySet& set) {
  const auto known = steps_.find(&set);
  return known != steps_.end() ? known->second : steps_[&set] = readStep(set, task_);
}

const Step& RegionBuilder::appendedStepOf(const std::string& name, const PropertySet& owner) {
  const PropertySet& set = sets_.at(name);
  const Step& step = stepOf(set);
  if (set.equation || step.shape || step.pattern || step.linked || !step.open.empty()) {
    failIn(owner, fmt::format("\"{}\" cannot be appended: an appended set places and describes, "
                              "and has no EQUATION, shape, pattern, open or linked",
                              name));
  }
  return step;
}

void RegionBuilder::append(Region& region, const Step& appended, const PropertySet& owner) {
  if (appended == Step{}) return;
  task_.stopIfCancelled();
  // A step's pattern follows its placement, so only a group around it can move the whole.
  if (region.step.pattern && appended.placement != Placement{}) {
    region = opened(std::move(region), owner);
  }
  Step& step = region.step;
  if (step.id.empty()) step.id = ids_.unique("group");
  if (appended.placement != Placement{} &&
      step.placement.matrices.size() + appended.placement.matrices.size() > longestChain) {
    failIn(owner, fmt::format("a term is turned more often than the limit of {}", longestChain));
  }
  step.placement = step.placement.then(appended.placement);
  if (!appended.name.empty()) step.name = appended.name;
  for (const auto& [key, value] : appended.properties) step.properties[key] = value;
  if (step.shape) warnOfIgnoredParameters(*step.shape, appended.properties, owner);
}

void RegionBuilder::warnOfIgnoredParameters(Shape& shape, const Properties& appended,
                                            const PropertySet& owner) {
  for (const Parameter& parameter : parametersOf(shape)) {
    if (!appended.contains(std::string(parameter.key))) continue;
    const std::string warning =
        fmt::format("{}: an appended \"{}\" is kept, but does not change the shape",
                    algebra::placeOf(owner.equationPosition), parameter.key);
    if (warnings_.insert(warning).second) task_.warn(warning);
  }
}

History RegionBuilder::historyOf(Region region, const PropertySet& owner) {
  if (region.outside) {
    failIn(owner,
           "the solid is unbounded; intersect the complement with something, as in "
           "( & stock ( ~ hole ) )");
  }
  return opened(std::move(region), owner).step.steps;
}

Region RegionBuilder::combined(const Term& term, std::vector<Region> operands,
                               const PropertySet& owner) {
  if (term.op == Operator::Assemble && !operands.empty()) {
    failIn(owner, "an assembly cannot be an operand of &, + or ~, as its parts are never united");
  }
  const bool isAnd = term.op == Operator::And;
  const bool outside = isAnd ? std::ranges::all_of(operands, &Region::outside)
                             : std::ranges::any_of(operands, &Region::outside);
  // De Morgan's law turns an unbounded bracket into the outside of a bounded one.
  const bool intersects = isAnd != outside;
  for (Region& operand : operands) operand.outside = operand.outside != outside;

  Region result;
  const auto base = std::ranges::find(operands, false, &Region::outside);
  if (base != operands.end()) result = std::move(*base);
  if (operands.size() > 1) result = opened(std::move(result), owner);
  for (auto operand = operands.begin(); operand != operands.end(); ++operand) {
    if (operand == base) continue;
    const Operation cut = operand->outside ? Operation::Subtract : Operation::Intersect;
    addMember(result, std::move(*operand), intersects ? cut : Operation::Add, owner);
  }
  result.outside = outside != (term.op == Operator::Not);
  return result;
}

Region RegionBuilder::opened(Region region, const PropertySet& owner) {
  if (isPlain(region)) return region;
  Region group{.outside = region.outside};
  addMember(group, std::move(region), Operation::Add, owner);
  return group;
}

void RegionBuilder::addMember(Region& group, Region member, Operation op,
                              const PropertySet& owner) {
  if (op == Operation::Intersect && !member.present) {
    failIn(owner, "an intersection with a null term leaves nothing");
  }
  if (isPlain(member)) {
    if (member.step.steps.empty()) return;
    member.step.id = ids_.unique("group");
  }
  if (++stepCount_ > limits::features) {
    failIn(owner, fmt::format("the design expands past the limit of {} steps", limits::features));
  }
  if (member.step.isGroup()) group.depth = std::max(group.depth, member.depth + 1);
  if (group.depth > limits::groupNesting) {
    failIn(owner, fmt::format("groups are nested past the limit of {}", limits::groupNesting));
  }
  group.present = group.present || (op == Operation::Add && member.present);
  member.step.op = op;
  group.step.steps.push_back(std::move(member.step));
}

std::string RegionBuilder::idFor(const PropertySet& set) {
  const bool isFirst = instanced_.insert(&set).second;
  return isFirst && !set.name.empty() ? set.name : ids_.unique(set.name);
}

}  // namespace lodestone::nb
