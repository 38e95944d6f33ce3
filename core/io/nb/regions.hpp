#pragma once

// Turns the terms of an .nb file into steps. A history cannot hold an unbounded solid, so each term
// becomes a bounded step and a flag that says whether the term is its inside or its outside.

#include <map>
#include <set>
#include <string>

#include "core/algebra/property_sets.hpp"
#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::nb {

struct Region {
  Step step;             ///< A group without an id is a plain bracket, and may be dissolved.
  bool outside = false;  ///< The region is everything but the step.
  bool present = false;  ///< The step adds material. If not, a history would skip it.
  int depth = 0;         ///< Of the groups among its members.
};

/// Counts one level of recursion for as long as it lives, and refuses to go too deep.
class Descent {
 public:
  Descent(int& depth, const algebra::PropertySet& owner);
  ~Descent() { --depth_; }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;

 private:
  int& depth_;
};

/// `owner` is always the set whose equation is being read, and is where errors point.
class RegionBuilder {
 public:
  /// The definitions must have been checked. Both arguments must outlive the builder.
  RegionBuilder(const algebra::PropertySets& sets, const Task& task);

  Region regionOf(const algebra::Term& term, const algebra::PropertySet& owner);
  /// A new instance of a shape or a definition.
  Region instanceOf(const algebra::PropertySet& set);

  /// What the properties of a set say.
  const Step& stepOf(const algebra::PropertySet& set);
  /// As stepOf, for a set that may only place, name and describe.
  const Step& appendedStepOf(const std::string& name, const algebra::PropertySet& owner);
  /// Moves a region, and gives it the name and the properties of `appended`.
  void append(Region& region, const Step& appended, const algebra::PropertySet& owner);

  /// The history that makes the region's step.
  History historyOf(Region region, const algebra::PropertySet& owner);

 private:
  Region combined(const algebra::Term& term, std::vector<Region> operands,
                  const algebra::PropertySet& owner);
  /// A plain bracket whose history starts with the region.
  Region opened(Region region, const algebra::PropertySet& owner);
  void addMember(Region& group, Region member, Operation op, const algebra::PropertySet& owner);
  void warnOfIgnoredParameters(Shape& shape, const Properties& appended,
                               const algebra::PropertySet& owner);
  std::string idFor(const algebra::PropertySet& set);

  const algebra::PropertySets& sets_;
  const Task& task_;
  std::map<const algebra::PropertySet*, Step> steps_;
  std::set<const algebra::PropertySet*> instanced_;
  std::set<std::string> warnings_;
  IdSource ids_;
  int stepCount_ = 0;
  int depth_ = 0;
};

/// Throws an Error that points at the equation of `owner`, or else at its heading.
[[noreturn]] void failIn(const algebra::PropertySet& owner, std::string_view cause);

}  // namespace lodestone::nb
