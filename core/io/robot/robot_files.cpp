#include "core/io/robot/robot_files.hpp"

#include <set>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/mesh/codecs.hpp"
#include "core/io/robot/description.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;

bool isUrdf(const fs::path& path) {
  return extensionOf(path) == ".urdf";
}

/// With the format in it, so that "arm.urdf" and "arm.xml" can share a folder.
std::string prefixOf(const fs::path& path, std::string_view role) {
  return fmt::format("{}-{}-{}-", mesh::printableName(path.stem().string(), "part"),
                     isUrdf(path) ? "urdf" : "mjcf", role);
}

std::string rgbaOf(const std::string& colour) {
  const auto [r, g, b] = mesh::channelsOf(colour).value_or(std::array{203, 211, 218});
  return fmt::format("{:.3g} {:.3g} {:.3g} 1", r / 255.0, g / 255.0, b / 255.0);
}

}  // namespace

void addRobot(FileSet& files, const fs::path& path, const std::string& name,
              const std::vector<RobotLink>& links) {
  const auto addMesh = [&](const Mesh& surface, std::string_view role, std::size_t number) {
    const std::string file = fmt::format("{}{}.stl", prefixOf(path, role), number);
    const fs::path beside = path.parent_path() / file;
    files.add(beside, encodeMeshLevels(beside, {{{name, surface}}}, {name, Unit::Metre}).bytes);
    return mesh::escapedForXml(file);
  };

  const std::string title = mesh::printableName(name, "part");
  std::set<std::string> taken{"world"};  // Both formats give that name a meaning.
  std::vector<robot::Body> bodies;
  std::size_t meshColliders = 0;
  for (const RobotLink& link : links) {
    const std::string wanted = mesh::printableName(link.name, title);
    std::string unique = wanted;
    for (int i = 2; !taken.insert(unique).second; ++i) unique = fmt::format("{}-{}", wanted, i);
    robot::Body body{&link, mesh::escapedForXml(unique), rgbaOf(link.colour),
                     addMesh(link.visual, "visual", bodies.size() + 1)};
    for (const Collider& collider : link.colliders) {
      body.colliderFiles.push_back(
          collider.primitive ? "" : addMesh(collider.hull, "collision", ++meshColliders));
    }
    bodies.push_back(std::move(body));
  }
  const auto encode = isUrdf(path) ? robot::encodeUrdf : robot::encodeMjcf;
  files.add(path, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- Lodestone, units: m -->\n" +
                      encode(mesh::escapedForXml(title), bodies));
}

std::vector<fs::path> robotMeshesBeside(const fs::path& path) {
  std::vector<fs::path> found;
  std::error_code unreadable;
  for (const auto& entry : fs::directory_iterator(fs::absolute(path).parent_path(), unreadable)) {
    const std::string stem = entry.path().stem().string();
    const std::string prefix = stem.substr(0, stem.find_last_not_of("0123456789") + 1);
    if (entry.path().extension() == ".stl" && prefix != stem &&
        (prefix == prefixOf(path, "visual") || prefix == prefixOf(path, "collision"))) {
      found.push_back(path.parent_path() / entry.path().filename());
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace lodestone
