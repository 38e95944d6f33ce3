#include "core/io/openscad/csg_pruning.hpp"

#include "core/base/files.hpp"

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

void resolveFile(Node& node, const fs::path& folder) {
  const fs::path file = folder / node.text("file");
  std::error_code unreadable;
  if (!fs::is_regular_file(file, unreadable)) {
    fail("{}: there is no file \"{}\"; it is looked for beside the model", node.place(),
         node.text("file"));
  }
  node.arguments["file"] = {file.string()};
  const std::string extension = extensionOf(file);
  node.dimension = node.is("import") && (extension == ".dxf" || extension == ".svg") ? 2 : 3;
}

void prune(Node& node, const fs::path& folder, const Task& task) {
  node.dimension = node.kind->yields;
  if (node.is("import") || node.is("surface")) resolveFile(node, folder);
  std::erase_if(node.children, [](const Node& child) { return isMarked(child, "%*"); });

  int wanted = node.kind->takes;
  for (Node& child : node.children) {
    prune(child, folder, task);
    if (wanted == 0) wanted = child.dimension;
    if (child.dimension == 0 || child.dimension == wanted) continue;
    child.warn(task,
               fmt::format("left out, as it is {}D where {}D is needed", child.dimension, wanted));
    child = Node{.kind = &nodeKinds().front(), .line = child.line};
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
