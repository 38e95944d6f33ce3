#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/placement.hpp"
#include "core/model/shapes.hpp"
#include "core/model/simplification.hpp"
#include "core/model/source.hpp"

namespace lodestone {

enum class Operation { Add, Subtract, Intersect };
inline constexpr std::array<std::string_view, 3> operationNames{"add", "subtract", "intersect"};

enum class Unit { Micrometre, Millimetre, Centimetre, Metre, Inch, Foot };
inline constexpr std::array<std::string_view, 6> unitNames{"um", "mm", "cm", "m", "in", "ft"};

/// The axis of an exported file that a part's z becomes.
enum class Up { Y, Z };
inline constexpr std::array<std::string_view, 2> upNames{"y", "z"};

inline std::string_view nameOf(Operation op) {
  return operationNames[static_cast<int>(op)];
}
inline std::string_view nameOf(Side side) {
  return sideNames[static_cast<int>(side)];
}
inline std::string_view nameOf(Unit unit) {
  return unitNames[static_cast<int>(unit)];
}
double millimetresPer(Unit unit);

/// Facts that Lodestone keeps and shows but does not interpret, such as a tolerance.
using Properties = std::map<std::string, std::string>;

inline constexpr int fewestRoundSegments = 12;

/// A hole, fillet or chamfer among the true faces of a tool that is something else.
struct Detail {
  std::string kind;
  double size = 0;
  std::vector<Vec3> points;  ///< On its faces, in the tool's own coordinates.
  /// It is one on the tool alone, but not on the full part. A lower level may uncover it.
  bool isLatent = false;
  bool operator==(const Detail&) const = default;
};

struct Step;
using History = std::vector<Step>;

/// A feature, which has a shape, or a group, which has a history of its own.
struct Step {
  std::string id;  ///< Unique in the document.
  std::string name;
  Operation op = Operation::Add;
  std::optional<Shape> shape;
  History steps;
  Placement placement;
  std::optional<Pattern> pattern;
  /// Where the tool is open, and so reaches as far as the steps before it let it.
  std::vector<Side> open;
  /// Shares the previous feature's place in the order, and switches on and off with it.
  bool linked = false;
  Properties properties;
  /// What an engineer would call it, such as "hole". If empty, kinds.hpp tells from the shape.
  std::string kind;
  std::optional<double> size;  ///< With `kind`: a diameter, radius or distance, as placed.
  /// The ids of features that it makes no sense without, such as a pattern's original.
  std::vector<std::string> needs;
  /// Whether its segments stand for a true circle. If unset, they do from `fewestRoundSegments` up.
  std::optional<bool> round;
  /// The tool's true shape, in its own coordinates, as Open CASCADE writes it. May be empty.
  std::string brep;
  /// What a survey of the true shape found. Unset if there has been none.
  std::optional<std::vector<Detail>> details;

  bool isGroup() const { return !shape; }
  /// Whether the tool depends on the steps before it in its list, which are its carrier.
  bool adapts() const { return shape && (!open.empty() || needsCarrier(*shape)); }
  /// A group without a step that adds is absent: it is skipped, whatever its operation.
  bool isPresent() const;
  /// Null unless that is its shape.
  MeshFile* meshFile() { return shape ? std::get_if<MeshFile>(&*shape) : nullptr; }
  const MeshFile* meshFile() const { return shape ? std::get_if<MeshFile>(&*shape) : nullptr; }
  bool isRoundWith(int segments) const { return round.value_or(segments >= fewestRoundSegments); }
  const std::string& label() const { return name.empty() ? id : name; }
  bool operator==(const Step&) const = default;
};

/// Parts coexist and are never united.
struct Part {
  std::string name;
  History history;
  Properties properties;
  std::string colour;  ///< "#rrggbb", or empty.
  bool operator==(const Part&) const = default;
};

struct Document {
  std::string name;
  Unit units = Unit::Millimetre;
  std::vector<Part> parts;
  /// Feature ids; those not named follow in history order.
  std::vector<std::string> order;
  Properties properties;
  Simplification simplification;
  std::optional<Source> source;
  bool operator==(const Document&) const = default;
};

/// Visits every step in history order, a group before its members.
void forEachStep(const History& history, const std::function<void(const Step&)>& visit);
void forEachStep(History& history, const std::function<void(Step&)>& visit);
void forEachStep(const Document& document, const std::function<void(const Step&)>& visit);
void forEachStep(Document& document, const std::function<void(Step&)>& visit);

/// Null if no step has that id.
const Step* findStep(const Document& document, std::string_view id);
Step* findStep(Document& document, std::string_view id);

/// `feature "id"` or `group "id"`, to say where an error is.
std::string placeOf(const Step& step);

/// Hands out ids that differ from each other and from those of a document: "hole", "hole-2", ...
class IdSource {
 public:
  IdSource() = default;
  explicit IdSource(const Document& document);
  std::string unique(const std::string& wanted);

 private:
  std::map<std::string, int, std::less<>> lastSuffix_;
};

}  // namespace lodestone
