#include "app/brep/freecad/transformations.hpp"

#include <numbers>
#include <set>

#include "app/brep/freecad/references.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"

namespace lodestone::brep {
namespace {

/// One for each instance, the original first.
using Maps = std::vector<gp_Trsf>;

/// The values of a pattern's Mode.
enum class Dimensioning { Extent, Spacing };

void requireFewEnough(double instances) {
  if (instances >= 1 && instances <= limits::instances) return;
  fail("it has {} instances, and the limits are 1 and {}", instances, limits::instances);
}

/// A line or a ring of instances. The properties of a second direction end in "2".
class Row {
 public:
  explicit Row(const Object& pattern, std::string suffix = "")
      : pattern_(pattern), suffix_(std::move(suffix)) {
    const double count = pattern.has(key("Occurrences").c_str()) ? number("Occurrences") : 1;
    requireFewEnough(count);
    count_ = static_cast<std::size_t>(count);
  }

  std::size_t size() const { return count_; }

  std::vector<gp_Vec> shifts() const {
    // FreeCAD leaves the instances in one place until it is given a direction.
    if (count_ == 1 || pattern_.link(key("Direction").c_str()) == nullptr) {
      return std::vector<gp_Vec>(count_);
    }
    const gp_Vec direction(axisOf(pattern_, key("Direction").c_str()).Direction());
    std::vector<gp_Vec> all;
    for (const double distance : positions(number("Length"), count_ - 1)) {
      all.push_back(direction * distance);
    }
    return all;
  }

  Maps turns() const {
    constexpr double fullTurn = 360, sameAngle = 1e-7;
    const gp_Ax1 axis = axisOf(pattern_, "Axis");
    const bool isRing = std::abs(number("Angle") - fullTurn) < sameAngle;
    Maps all;
    for (const double degrees : positions(number("Angle"), isRing ? count_ : count_ - 1)) {
      all.emplace_back().SetRotation(axis, degrees * 2 * std::numbers::pi / fullTurn);
    }
    return all;
  }

 private:
  std::string key(const char* property) const { return property + suffix_; }
  double number(const char* property) const { return pattern_.number(key(property).c_str()); }

  /// Of each instance. If the pattern is given by its `extent`, that holds so many equal `gaps`.
  std::vector<double> positions(double extent, std::size_t gaps) const {
    std::vector<double> all(count_);
    if (number("Mode") == static_cast<int>(Dimensioning::Extent)) {
      for (std::size_t i = 1; i < count_; ++i) {
        all[i] = extent * static_cast<double>(i) / static_cast<double>(gaps);
      }
    } else if (number("Mode") == static_cast<int>(Dimensioning::Spacing)) {
      const std::vector<double> steps = spacings();
      std::partial_sum(steps.begin(), steps.end(), all.begin() + 1);
    } else {
      fail("its {} is number {}, which is not known", key("Mode"), number("Mode"));
    }
    for (double& position : all) {
      if (!(std::abs(position) <= limits::largestNumber)) fail("it has a copy at {}", position);
      if (pattern_.flag(key("Reversed").c_str())) position = -position;
    }
    return all;
  }

  /// A gap's own spacing comes before a repeating list of them, and that before the one offset.
  std::vector<double> spacings() const {
    constexpr double unset = -1;
    std::vector<double> cycle = pattern_.numbers(key("SpacingPattern").c_str());
    if (cycle.size() < 2) cycle = {number("Offset")};
    std::vector<double> all = pattern_.numbers(key("Spacings").c_str());
    all.resize(count_ - 1, unset);
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (all[i] == unset) all[i] = cycle[i % cycle.size()];
    }
    return all;
  }

  const Object& pattern_;
  std::string suffix_;
  std::size_t count_;
};

/// They are listed by number, or by their place in a grid. The versions that have only the second
/// list have it for link arrays, and take no notice of it here.
Maps withoutSuppressed(const Object& pattern, const Maps& all) {
  if (!pattern.has("SuppressedIndices")) return all;
  std::set<std::size_t> suppressed;
  for (const pugi::xml_node& index : pattern.value("SuppressedIndices").children("I")) {
    suppressed.insert(index.attribute("v").as_llong());
  }
  for (const pugi::xml_node& pair : pattern.value("SuppressedPositions").children("Pair")) {
    const std::size_t columns = Row(pattern, "2").size();
    const std::size_t row = pair.attribute("first").as_int(),
                      column = pair.attribute("second").as_int();
    if (column < columns) suppressed.insert(row * columns + column);
  }
  if (suppressed.contains(0)) fail("it suppresses its original");
  Maps kept;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!suppressed.contains(i)) kept.push_back(all[i]);
  }
  return kept;
}

Maps gridOf(const Object& pattern) {
  const std::vector<gp_Vec> first = Row(pattern).shifts(), second = Row(pattern, "2").shifts();
  requireFewEnough(static_cast<double>(first.size() * second.size()));
  Maps maps;
  for (const gp_Vec& along : first) {
    for (const gp_Vec& across : second) maps.emplace_back().SetTranslation(along + across);
  }
  return maps;
}

Maps mirrorOf(const Object& pattern) {
  const gp_Ax1 normal = mirrorNormalOf(pattern, "MirrorPlane");
  Maps maps(2);
  maps.back().SetMirror(gp_Ax2(normal.Location(), normal.Direction()));
  return maps;
}

/// Nothing for the kinds whose layout is not worked out.
std::optional<Maps> mapsOf(const Object& step) {
  static const std::set<std::string> rigid{"PartDesign::CircularPattern", "PartDesign::PathPattern",
                                           "PartDesign::PointPattern"};
  if (step.type == "PartDesign::LinearPattern") return gridOf(step);
  if (step.type == "PartDesign::PolarPattern") return Row(step).turns();
  if (step.type == "PartDesign::Mirrored") return mirrorOf(step);
  if (rigid.contains(step.type)) return std::nullopt;
  if (step.type == "PartDesign::Scaled") fail("it scales its copies");
  fail("{} is not a known kind of pattern", step.type);
}

}  // namespace

std::optional<std::vector<gp_Trsf>> copiesMadeBy(const Object& pattern) {
  const bool isMultiple = pattern.has("Transformations");
  Maps maps(1);
  bool isLaidOut = true;
  for (const Object* step : isMultiple ? pattern.links("Transformations") : Objects{&pattern}) {
    const std::optional<Maps> own = mapsOf(*step);
    isLaidOut = isLaidOut && own;
    if (!own) continue;
    requireFewEnough(static_cast<double>(maps.size() * own->size()));
    Maps product;
    for (const gp_Trsf& outer : withoutSuppressed(*step, *own)) {
      for (const gp_Trsf& inner : maps) product.push_back(outer * inner);
    }
    maps = std::move(product);
  }
  if (!isLaidOut) return std::nullopt;
  if (isMultiple) maps = withoutSuppressed(pattern, maps);
  return Maps(maps.begin() + 1, maps.end());
}

}  // namespace lodestone::brep
