#pragma once

#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/base/error.hpp"
#include "core/base/task.hpp"
#include "core/geometry/vector.hpp"

namespace lodestone::csg {

struct Value;
using List = std::vector<Value>;

/// A literal. The first alternative is `undef`.
struct Value {
  std::variant<std::monostate, bool, double, std::string, List> content;
};

/// What OpenSCAD 2021 defines for one kind of node.
struct NodeKind {
  std::string_view name;
  int yields = 0;                       ///< 2 or 3 dimensions; 0 for as many as its children have.
  int takes = 0;                        ///< Likewise for its children; `leaf` if it has none.
  std::vector<std::string> parameters;  ///< In the order that unnamed arguments fill them.

  static constexpr int leaf = -1;
};

const std::vector<NodeKind>& nodeKinds();

/// One statement of a .csg file. Its accessors throw an Error that names the line and the argument
/// when a value has the wrong type, and give the fallback when it is missing or `undef`.
struct Node {
  const NodeKind* kind = nullptr;
  int line = 0;
  std::string marks;  ///< Any of % # ! *
  std::map<std::string, Value, std::less<>> arguments;
  std::vector<Node> children;
  int dimension = 0;  ///< 2 or 3 once pruned; 0 if there is no geometry in it.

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
  /// Lists of positions in a list of `count` points.
  std::vector<std::vector<Index>> indices(std::string_view key, std::size_t count) const;

  /// $fa and $fs, with the floor that OpenSCAD puts under them.
  double segmentAngle() const { return std::max(number("$fa", 12), 0.01); }
  double segmentLength() const { return std::max(number("$fs", 2), 0.01); }
  /// The segments that $fn, $fa and $fs give a full circle.
  int fragments(double radius) const;
  /// A count that the arguments led to, checked against the limit on segments.
  int segmentCount(double count) const;

  /// The node and its children as OpenSCAD source.
  std::string source() const;

  /// "line 3: cube".
  std::string place() const { return fmt::format("line {}: {}", line, name()); }
  void warn(const Task& task, std::string_view message) const {
    task.warn(fmt::format("{}: {}", place(), message));
  }
};

}  // namespace lodestone::csg
