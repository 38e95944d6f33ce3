#include "core/io/openscad/renderings.hpp"

#include <mutex>
#include <sstream>

#include "core/base/files.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/io/openscad/extrusions.hpp"
#include "core/io/openscad/openscad_program.hpp"

namespace lodestone::csg {
namespace fs = std::filesystem;
namespace {

/// Whether finding the corners of a solid takes a Boolean.
bool hasCuts(const Node& node) {
  if (node.dimension != 3) return false;
  const bool cuts = (node.is("difference") || node.is("intersection")) && node.children.size() > 1;
  return cuts || std::ranges::any_of(node.children, hasCuts);
}

/// Whether the tree alone shows that a node is convex.
bool isConvex(const Node& node) {
  for (const std::string_view name : {"cube", "cylinder", "sphere", "square", "circle", "hull"}) {
    if (node.is(name)) return true;
  }
  if (node.is("minkowski")) return std::ranges::all_of(node.children, isConvex);
  const bool keepsConvexity =
      node.kind->yields == 0 || (node.is("linear_extrude") && !node.has("twist") &&
                                 node.vector("scale", {}) == Vec3{1, 1, 0});
  return keepsConvexity && node.children.size() == 1 && isConvex(node.children.front());
}

bool needsOpenscad(const Node& node) {
  if (node.dimension == 0) return false;
  if (node.is("import")) {
    const std::string extension = extensionOf(node.text("file"));
    return extension != ".stl" && extension != ".off" && extension != ".obj";
  }
  if (node.is("hull") || node.is("resize")) return hasCuts(node);
  if (node.is("minkowski")) return node.children.size() > 1 && !isConvex(node);
  if (node.is("linear_extrude")) return !canExtrude(node);
  return node.is("text") || node.is("surface") || node.is("projection");
}

void collect(const Node& node, std::vector<const Node*>& found) {
  if (needsOpenscad(node)) return found.push_back(&node);
  for (const Node& child : node.children) collect(child, found);
}

/// OpenSCAD writes paths of nothing but "M x,y", "L x,y" and "z", with y pointing down.
Region regionOfSvg(const std::string& svg) {
  std::vector<Ring> rings;
  std::istringstream words(svg);
  for (std::string command, point; words >> command;) {
    if (command == "M") rings.emplace_back();
    if ((command != "M" && command != "L") || rings.empty() || !(words >> point)) continue;
    const std::size_t comma = point.find(',');
    const auto x = parseNumber(point.substr(0, comma));
    const auto y = parseNumber(point.substr(comma + 1));
    if (!x || !y) fail("OpenSCAD wrote \"{}\" where a point was expected", point);
    rings.back().push_back({*x, -*y});
  }
  return Region::inside(rings);
}

/// OpenSCAD lists the same faces in another sequence each time.
Polyhedron sorted(const Polyhedron& surface) {
  Polyhedron result{surface.points, surface.faces};
  std::ranges::sort(result.points);
  for (std::vector<Index>& face : result.faces) {
    for (Index& corner : face) {
      corner = static_cast<Index>(std::ranges::lower_bound(result.points, surface.points[corner]) -
                                  result.points.begin());
    }
    std::rotate(face.begin(), std::ranges::min_element(face), face.end());
  }
  std::ranges::sort(result.faces);
  return result;
}

Rendering render(const Node& node, const std::string& preamble, const Task& task) {
  const TemporaryFolder scratch;
  const bool flat = node.dimension == 2;
  const fs::path output = scratch.path() / (flat ? "subtree.svg" : "subtree.stl");
  // Binary STL has more digits than any of OpenSCAD's text formats.
  const Command command{
      .arguments = {"-o", output.string(), "--export-format", flat ? "svg" : "binstl", "-"},
      .folder = scratch.path(),
      .input = scratch.path() / "subtree.scad"};
  writeFile(command.input, preamble + node.source());

  const Report report = runOpenscad(command, "this subtree", task);
  for (const std::string& warning : report.warnings) node.warn(task, warning);
  if (report.failure) fail("{}", *report.failure);
  if (report.empty) {
    node.warn(task, "left out, as OpenSCAD finds it empty");
    return {};
  }
  if (flat) return {.region = regionOfSvg(readFile(output))};
  return {.surface = sorted(readMesh(output))};
}

/// A task for several threads, of which `task` hears one at a time.
Task takingTurns(const Task& task, std::mutex& turn) {
  const auto guarded = [&turn]<class Callback>(const Callback& callback) -> Callback {
    if (!callback) return nullptr;
    return [&turn, &callback](const auto&... arguments) {
      const std::scoped_lock lock(turn);
      return callback(arguments...);
    };
  };
  return {guarded(task.onProgress), guarded(task.onWarning), guarded(task.isCancelled)};
}

}  // namespace

Renderings::Renderings(const Node& root, const std::vector<fs::path>& fonts, const Task& task) {
  std::vector<const Node*> nodes;
  collect(root, nodes);
  std::vector<const Node*> distinct;
  std::map<std::string, std::size_t> slotOfSource;
  for (const Node* node : nodes) {
    const auto [entry, isNew] = slotOfSource.emplace(node->source(), distinct.size());
    if (isNew) distinct.push_back(node);
    slots_[node] = entry->second;
  }
  std::string preamble;
  for (const fs::path& font : fonts) preamble += fmt::format("use <{}>\n", font.string());

  std::mutex turn;
  const Task shared = takingTurns(task, turn);
  results_.resize(distinct.size());
  const auto renderOne = [&](std::size_t i) {
    const Node& node = *distinct[i];
    results_[i] = within(node.place(), [&] { return render(node, preamble, shared); });
  };
  parallelFor(distinct.size(), renderOne, shared, "Rendering with OpenSCAD");
}

const Rendering* Renderings::find(const Node& node) const {
  const auto slot = slots_.find(&node);
  return slot == slots_.end() ? nullptr : &results_[slot->second];
}

}  // namespace lodestone::csg
