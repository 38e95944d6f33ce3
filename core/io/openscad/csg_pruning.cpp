#include "core/io/openscad/csg_pruning.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"

namespace lodestone::csg {
namespace fs = std::filesystem;
namespace {

bool isMarked(const Node& node, std::string_view anyOf) {
  return node.marks.find_first_of(anyOf) != std::string::npos;
}

Node* firstMarkedAsRoot(Node& node) {
  if (isMarked(node, "*")) return nullptr;
  if (isMarked(node, "!")) return &node;
  for (Node& child : node.children) {
    if (Node* found = firstMarkedAsRoot(child)) return found;
  }
  return nullptr;
}

void leaveOut(Node& node, const std::string& reason, const Task& task) {
  node.warn(task, "left out, as " + reason);
  node = Node{.kind = kindNamed("group"), .line = node.line};
}

/// An extrusion of a file is the extrusion of that file's import.
void importAsChild(Node& extrusion) {
  Node child{.kind = kindNamed("import"), .line = extrusion.line, .origin = extrusion.origin};
  // A linear extrusion's scale applies to its file as well as to its top.
  child.arguments["scale"] = {extrusion.vector("scale", {1, 1, 1}).x};
  if (extrusion.is("rotate_extrude")) extrusion.arguments.erase("scale");
  for (const char* key : {"file", "layer", "origin"}) {
    child.arguments.insert(extrusion.arguments.extract(key));
  }
  for (const auto& argument : extrusion.arguments) {
    if (argument.first.starts_with('$')) child.arguments.insert(argument);
  }
  extrusion.children.clear();
  extrusion.children.push_back(std::move(child));
}

/// An extrusion along `v` is an upright one, sheared.
void standUpright(Node& extrusion) {
  const Vec3 v = extrusion.vector("v", {});
  const double height = extrusion.number("height", length(v)) * normalized(v).z;
  extrusion.arguments["height"] = {parseNumber(formatNumber(height)).value_or(0)};
  extrusion.arguments.erase("v");
  if (v.z > 0) extrusion.transformBy({{{1, 0, v.x / v.z, 0}, {0, 1, v.y / v.z, 0}, {0, 0, 1, 0}}});
}

void resolveFile(Node& node, const fs::path& folder, const Task& task) {
  const fs::path file = folder / node.text("file");
  task.uses(file);
  if (std::error_code unreadable; !fs::is_regular_file(file, unreadable)) {
    return leaveOut(
        node, fmt::format("there is no file \"{}\" beside the model", node.text("file")), task);
  }
  node.arguments["file"] = {file.string()};
  const std::string extension = extensionOf(file);
  node.dimension = node.is("import") && (extension == ".dxf" || extension == ".svg") ? 2 : 3;
  if (extension != ".dxf" &&
      (node.number("scale", 1) != 1 || node.vector("origin", {}) != Vec3{})) {
    node.warn(task, "\"scale\" and \"origin\" do nothing, as in OpenSCAD, unless the file is DXF");
  }
}

bool hasUndefinedPoint(const Node& node) {
  const auto isDefined = [](const Value& point) {
    const List* numbers = std::get_if<List>(&point.content);
    return numbers != nullptr && std::ranges::all_of(*numbers, [](const Value& number) {
             return std::holds_alternative<double>(number.content);
           });
  };
  const List* points =
      node.has("points") ? std::get_if<List>(&node.arguments.at("points").content) : nullptr;
  return points != nullptr && !std::ranges::all_of(*points, isDefined);
}

void prune(Node& node, const fs::path& folder, const Task& task) {
  if (!node.isFinite) return leaveOut(node, "a number in it is not finite", task);
  if (hasUndefinedPoint(node))
    return leaveOut(node, "one of its points is not a list of numbers", task);
  if (node.number("$fe", 0) > 0) node.warn(task, "$fe is not followed; $fn, $fa and $fs are");
  if (node.kind->takes == 2 && !node.text("file").empty()) importAsChild(node);
  if (node.has("v")) standUpright(node);

  node.dimension = node.kind->yields;
  if (node.is("import") || node.is("surface")) resolveFile(node, folder, task);
  std::erase_if(node.children, [](const Node& child) { return isMarked(child, "%*"); });

  int wanted = node.kind->takes;
  for (Node& child : node.children) {
    prune(child, folder, task);
    if (wanted == 0) wanted = child.dimension;
    if (child.dimension == 0 || child.dimension == wanted) continue;
    leaveOut(child, fmt::format("it is {}D where {}D is needed", child.dimension, wanted), task);
  }
  if (node.dimension == 0) node.dimension = wanted;
}

}  // namespace

Node pruned(Node root, const fs::path& folder, const Task& task) {
  Node* marked = firstMarkedAsRoot(root);
  if (marked != nullptr) marked->warn(task, "marked with \"!\", so all else is left out");
  Node top = std::move(marked != nullptr ? *marked : root);
  prune(top, folder, task);
  return top;
}

}  // namespace lodestone::csg
