#pragma once

#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/base/error.hpp"
#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::csg {

struct Value;
using List = std::vector<Value>;

/// A literal. The first alternative is `undef`.
struct Value {
  std::variant<std::monostate, bool, double, std::string, List> content;
};

/// What OpenSCAD, old or current, defines for one kind of node.
struct NodeKind {
  std::string_view name;
  int yields = 0;                       ///< 2 or 3 dimensions; 0 for as many as its children have.
  int takes = 0;                        ///< Likewise for its children; `leaf` if it has none.
  std::vector<std::string> parameters;  ///< In the order that unnamed arguments fill them.

  static constexpr int leaf = -1;
};

const std::vector<NodeKind>& nodeKinds();
/// Null if there is none.
const NodeKind* kindNamed(std::string_view name);

/// Where in a .scad program a node came from.
struct Origin {
  std::string place;                 ///< "lid.scad:12", or only the file if the line is unknown.
  std::string module;                ///< The one that made it. Empty at the top of a file.
  std::vector<std::string> callers;  ///< The modules that led there, outermost first, and that one.
};

/// One statement of a .csg file. Its accessors throw an Error that names the line and the argument
/// when a value has the wrong type, and give the fallback when it is missing or `undef`.
struct Node {
  const NodeKind* kind = nullptr;
  int line = 0;
  std::string marks;  ///< Any of % # ! *
  std::map<std::string, Value, std::less<>> arguments;
  std::vector<Node> children;
  int dimension = 0;     ///< 2 or 3 once pruned; 0 if there is no geometry in it.
  bool isFinite = true;  ///< If not, an argument held `nan` or `inf`, and has `undef` for it.
  Origin origin;

  std::string_view name() const { return kind->name; }
  bool is(std::string_view other) const { return name() == other; }
  bool has(std::string_view key) const;

  double number(std::string_view key, double fallback) const;
  bool flag(std::string_view key) const;
  std::string text(std::string_view key) const;
  /// A list of two to four numbers, or one number for every axis.
  Vec3 vector(std::string_view key, const Vec3& fallback) const;
  /// A list of lists of numbers, each with at least `columns` of them.
  std::vector<std::vector<double>> rows(std::string_view key, std::size_t columns) const;
  /// Lists of positions in a list of `count` points. Others are skipped, as OpenSCAD skips them.
  std::vector<std::vector<Index>> indices(std::string_view key, std::size_t count,
                                          const Task& task) const;

  void set(const std::string& key, const Vec3& vector, int axes);
  /// Puts a multmatrix in this node's place, with the node as its child.
  void transformBy(const Matrix& matrix);

  /// $fa and $fs, with the floor that OpenSCAD puts under them.
  double segmentAngle() const { return std::max(number("$fa", 12), 0.01); }
  double segmentLength() const { return std::max(number("$fs", 2), 0.01); }
  /// The segments that $fn, $fa and $fs give a full circle.
  int fragments(double radius) const;
  /// Whether those segments stand for a true circle, and not for a polygon.
  bool meansCircles() const {
    return number("$fn", 0) <= 0 || number("$fn", 0) >= fewestRoundSegments;
  }
  /// A count that the arguments led to, checked against the limit on segments.
  int segmentCount(double count) const;

  /// The node and its children as OpenSCAD source.
  std::string source() const;

  /// "line 3: cube" in a .csg file, and "lid.scad:12: cube" in a program.
  std::string place() const {
    return fmt::format("{}: {}", origin.place.empty() ? fmt::format("line {}", line) : origin.place,
                       name());
  }
  /// A task whose warnings start with the place.
  Task placed(const Task& task) const;
  void warn(const Task& task, std::string_view message) const {
    task.warn(fmt::format("{}: {}", place(), message));
  }
};

}  // namespace lodestone::csg
