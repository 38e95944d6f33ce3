#include "core/io/openscad/csg_node.hpp"

#include <numbers>

#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

namespace lodestone::csg {
namespace {

template <class Type>
const Type& as(const Node& node, std::string_view key, const Value& value, std::string_view what) {
  const Type* typed = std::get_if<Type>(&value.content);
  if (typed == nullptr) fail("{}: \"{}\" must be {}", node.place(), key, what);
  return *typed;
}

/// OpenSCAD lets numbers and truth values stand for each other.
double numberIn(const Node& node, std::string_view key, const Value& value, std::string_view what) {
  if (const bool* truth = std::get_if<bool>(&value.content)) return *truth ? 1 : 0;
  return as<double>(node, key, value, what);
}

std::string quoted(const std::string& text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n' || c == '\t') result += '\\';
    result += c == '\n' ? 'n' : c == '\t' ? 't' : c;
  }
  return result + '"';
}

std::string sourceOf(const Value& value) {
  return std::visit(Overloaded{[](std::monostate) { return std::string("undef"); },
                               [](const std::string& text) { return csg::quoted(text); },
                               [](const List& list) {
                                 std::vector<std::string> items(list.size());
                                 std::ranges::transform(list, items.begin(), sourceOf);
                                 return '[' + join(items) + ']';
                               },
                               [](auto plain) { return fmt::format("{}", plain); }},
                    value.content);
}

}  // namespace

const std::vector<NodeKind>& nodeKinds() {
  constexpr int leaf = NodeKind::leaf;
  static const std::vector<NodeKind> kinds{
      {"group"},
      {"union"},
      {"difference"},
      {"intersection"},
      {"hull"},
      {"minkowski"},
      {"render"},
      {"multmatrix", 0, 0, {"m"}},
      {"color", 0, 0, {"c", "alpha"}},
      {"resize", 0, 0, {"newsize", "auto"}},
      {"cube", 3, leaf, {"size", "center"}},
      {"cylinder", 3, leaf, {"h", "r1", "r2", "center", "r", "d", "d1", "d2"}},
      {"sphere", 3, leaf, {"r", "d"}},
      {"polyhedron", 3, leaf, {"points", "faces", "convexity", "triangles"}},
      {"surface", 3, leaf, {"file", "center", "convexity", "invert"}},
      {"import", 0, leaf, {"file", "layer", "convexity", "origin", "scale", "center", "dpi", "id"}},
      {"square", 2, leaf, {"size", "center"}},
      {"circle", 2, leaf, {"r", "d"}},
      {"polygon", 2, leaf, {"points", "paths"}},
      {"text",
       2,
       leaf,
       {"text", "size", "font", "spacing", "direction", "language", "script", "halign", "valign",
        "em"}},
      {"offset", 2, 2, {"r", "delta", "chamfer"}},
      {"fill", 2, 2},
      {"projection", 2, 3, {"cut"}},
      {"linear_extrude",
       3,
       2,
       {"height", "center", "convexity", "twist", "slices", "scale", "v", "segments", "file",
        "layer", "origin"}},
      {"rotate_extrude", 3, 2, {"angle", "start", "file", "layer", "origin", "scale"}},
      {"roof", 3, 2, {"method"}},
  };
  return kinds;
}

const NodeKind* kindNamed(std::string_view name) {
  const auto found = std::ranges::find(nodeKinds(), name, &NodeKind::name);
  return found == nodeKinds().end() ? nullptr : &*found;
}

bool Node::has(std::string_view key) const {
  const auto found = arguments.find(key);
  return found != arguments.end() && found->second.content.index() != 0;
}

double Node::number(std::string_view key, double fallback) const {
  return has(key) ? numberIn(*this, key, arguments.find(key)->second, "a number") : fallback;
}

bool Node::flag(std::string_view key) const {
  return has(key) && numberIn(*this, key, arguments.find(key)->second, "true or false") != 0;
}

std::string Node::text(std::string_view key) const {
  return has(key) ? as<std::string>(*this, key, arguments.find(key)->second, "a string") : "";
}

Vec3 Node::vector(std::string_view key, const Vec3& fallback) const {
  if (!has(key)) return fallback;
  constexpr std::string_view what = "a number or a list of one for each axis";
  const Value& value = arguments.find(key)->second;
  const List* list = std::get_if<List>(&value.content);
  if (list != nullptr && (list->size() < 2 || list->size() > 4)) {
    fail("{}: \"{}\" must be {}", place(), key, what);
  }
  Vec3 result = fallback;
  for (int axis = 0; axis < 3 && (list == nullptr || axis < std::ssize(*list)); ++axis) {
    result[axis] = numberIn(*this, key, list != nullptr ? (*list)[axis] : value, what);
  }
  return result;
}

std::vector<std::vector<double>> Node::rows(std::string_view key, std::size_t columns) const {
  std::vector<std::vector<double>> table;
  if (!has(key)) return table;
  constexpr std::string_view what = "a list of lists of numbers";
  for (const Value& row : as<List>(*this, key, arguments.find(key)->second, what)) {
    std::vector<double>& numbers = table.emplace_back();
    for (const Value& item : as<List>(*this, key, row, what)) {
      numbers.push_back(as<double>(*this, key, item, what));
    }
    if (numbers.size() < columns) {
      fail("{}: item {} of \"{}\" needs {} numbers", place(), table.size(), key, columns);
    }
  }
  return table;
}

std::vector<std::vector<Index>> Node::indices(std::string_view key, std::size_t count,
                                              const Task& task) const {
  std::vector<std::vector<Index>> lists;
  if (!has(key)) return lists;
  std::optional<std::string> stray;
  for (const Value& row : as<List>(*this, key, arguments.find(key)->second, "a list")) {
    std::vector<Index>& list = lists.emplace_back();
    const List* items = std::get_if<List>(&row.content);
    if (items == nullptr) {
      stray = sourceOf(row) + " where a list should be";
      continue;
    }
    for (const Value& item : *items) {
      const double* index = std::get_if<double>(&item.content);
      if (index != nullptr && *index >= 0 && *index < static_cast<double>(count)) {
        list.push_back(static_cast<Index>(*index));
      } else {
        stray = fmt::format("point {}, but there are {} points, numbered from 0", sourceOf(item),
                            count);
      }
    }
  }
  if (stray) warn(task, fmt::format("\"{}\" uses {}; that is skipped", key, *stray));
  return lists;
}

void Node::set(const std::string& key, const Vec3& vector, int axes) {
  List& items = arguments[key].content.emplace<List>(axes);
  for (int axis = 0; axis < axes; ++axis) items[axis].content = vector[axis];
}

void Node::transformBy(const Matrix& matrix) {
  List rows;
  for (const auto& row : matrix) rows.push_back({List{{row[0]}, {row[1]}, {row[2]}, {row[3]}}});
  rows.push_back({List{{0.0}, {0.0}, {0.0}, {1.0}}});
  Node outer{
      .kind = kindNamed("multmatrix"), .line = line, .dimension = dimension, .origin = origin};
  outer.arguments["m"] = {std::move(rows)};
  outer.children.push_back(std::move(*this));
  *this = std::move(outer);
}

Task Node::placed(const Task& task) const {
  Task inner = task;
  inner.onWarning = [&task, start = place() + ": "](const std::string& message) {
    task.warn(start + message);
  };
  return inner;
}

int Node::fragments(double radius) const {
  // Below this, OpenSCAD makes every circle a triangle.
  constexpr double smallestRadius = 0x1p-20;
  if (radius < smallestRadius) return 3;
  if (const double fixed = number("$fn", 0); fixed > 0) return segmentCount(std::max(fixed, 3.0));
  const double byAngle = 360 / segmentAngle();
  const double byLength = radius * 2 * std::numbers::pi / segmentLength();
  return segmentCount(std::ceil(std::max(std::min(byAngle, byLength), 5.0)));
}

int Node::segmentCount(double count) const {
  if (count > limits::segments) {
    fail("{}: {} segments are more than the limit on segments, {}", place(),
         formatNumber(count, 12), limits::segments);
  }
  return static_cast<int>(count);
}

std::string Node::source() const {
  std::vector<std::string> assignments;
  for (const auto& [key, value] : arguments) {
    if (key != "timestamp") assignments.push_back(key + " = " + sourceOf(value));
  }
  std::string text = fmt::format("{}({})", name(), join(assignments));
  if (children.empty()) return text + ";\n";
  text += " {\n";
  for (const Node& child : children) text += child.source();
  return text + "}\n";
}

}  // namespace lodestone::csg
