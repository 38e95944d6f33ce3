#include "core/io/openscad/renderings.hpp"

#include <mutex>
#include <sstream>

#include "core/base/files.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/io/openscad/extrusions.hpp"
#include "core/io/openscad/openscad_program.hpp"
#include "core/io/openscad/primitives.hpp"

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

/// Whether a face is further from flat than six digits explain. How it is split then matters.
bool isWarped(const Node& polyhedron) {
  const Polyhedron surface = surfaceOf(polyhedron, {});
  return std::ranges::any_of(surface.faces, [&](const std::vector<Index>& face) {
    const Vec3& first = surface.points[face.front()];
    Vec3 normal;
    double farthest = 0;
    for (std::size_t i = 2; i < face.size(); ++i) {
      normal = normal + cross(surface.points[face[i - 1]] - first, surface.points[face[i]] - first);
    }
    for (const Index corner : face) farthest = std::max(farthest, length(surface.points[corner]));
    return face.size() > 3 && std::ranges::any_of(face, [&](Index corner) {
             return std::abs(dot(surface.points[corner] - first, normalized(normal))) >
                    3e-5 * farthest;
           });
  });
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
  if (node.is("polyhedron")) return isWarped(node);
  return node.is("roof") || node.is("text") || node.is("surface") || node.is("projection");
}

void collect(const Node& node, bool inHull, std::vector<const Node*>& found) {
  // A hull takes only a polyhedron's points.
  if (!(inHull && node.is("polyhedron")) && needsOpenscad(node)) return found.push_back(&node);
  for (const Node& child : node.children) collect(child, inHull || node.is("hull"), found);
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

/// Links to the fonts, since `use` cannot name every path.
std::string preambleFor(const std::vector<fs::path>& fonts, const fs::path& folder) {
  std::string preamble;
  for (std::size_t i = 0; i < fonts.size(); ++i) {
    const std::string link = fmt::format("font-{}{}", i, extensionOf(fonts[i]));
    fs::create_symlink(fonts[i], folder / link);
    preamble += fmt::format("use <{}>\n", link);
  }
  return preamble;
}

/// Empty if OpenSCAD finds it so.
Rendering render(const Node& node, const std::vector<fs::path>& fonts, const Task& task) {
  const TemporaryFolder scratch;
  const bool flat = node.dimension == 2;
  const fs::path output = scratch.path() / (flat ? "subtree.svg" : "subtree.stl");
  // Binary STL has more digits than any of OpenSCAD's text formats.
  Command command{
      .arguments = {"-o", output.string(), "--export-format", flat ? "svg" : "binstl", "-"},
      .folder = scratch.path(),
      .input = scratch.path() / "subtree.scad"};
  const std::string source = node.source();
  if (source.find("roof(") != std::string::npos) {
    command.arguments.insert(command.arguments.begin(), "--enable=roof");
  }
  writeFile(command.input, preambleFor(fonts, scratch.path()) + source);

  const Report report = runOpenscad(command, output, "this subtree", task);
  const bool isTooOld = std::ranges::any_of(report.warnings, [](const std::string& warning) {
    return warning.find("Ignoring unknown module") != std::string::npos ||
           warning.find("not specified as parameter") != std::string::npos;
  });
  if (isTooOld || (report.failure && report.failure->find("--enable") != std::string::npos) ||
      (report.failure && node.is("roof") &&
       report.failure->find("exit status") != std::string::npos)) {
    fail("needs a newer OpenSCAD than the one installed; set LODESTONE_OPENSCAD to one that can{}",
         isTooOld ? " (" + report.warnings.front() + ")" : "");
  }
  for (const std::string& warning : report.warnings) node.warn(task, warning);
  if (report.failure) fail("{}", *report.failure);
  if (report.empty || (!flat && fs::file_size(output) <= 84)) {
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
  return {guarded(task.onProgress), guarded(task.onWarning), guarded(task.isCancelled),
          guarded(task.onInput), guarded(task.onSetback)};
}

}  // namespace

Renderings::Renderings(const Node& root, const std::vector<fs::path>& fonts, const Task& task) {
  std::vector<const Node*> nodes;
  collect(root, false, nodes);
  std::vector<const Node*> distinct;
  std::map<std::string, std::size_t> slotOfSource;
  for (const Node* node : nodes) {
    const auto [entry, isNew] = slotOfSource.emplace(node->source(), distinct.size());
    if (isNew) distinct.push_back(node);
    slots_[node] = entry->second;
  }
  // A font that is installed later may be the one that a text asks for.
  const fs::path home = setting("HOME", "/");
  for (const fs::path& folder :
       {home / ".fonts", home / ".local/share/fonts", fs::path("/var/cache/fontconfig")}) {
    if (!nodes.empty()) task.uses(folder / "");
  }

  std::mutex turn;
  const Task shared = takingTurns(task, turn);
  results_.resize(distinct.size());
  const auto renderOne = [&](std::size_t i) {
    const Node& node = *distinct[i];
    try {
      results_[i] = within(node.place(), [&] { return render(node, fonts, shared); });
    } catch (const Error&) {
      if (!node.is("polyhedron")) throw;
      node.warn(shared, "its warped faces may not be split as OpenSCAD would, which did not run");
      results_[i].surface = surfaceOf(node, shared);
    }
  };
  parallelFor(distinct.size(), renderOne, shared, "Rendering with OpenSCAD");
}

const Rendering* Renderings::find(const Node& node) const {
  const auto slot = slots_.find(&node);
  return slot == slots_.end() ? nullptr : &results_[slot->second];
}

}  // namespace lodestone::csg
