#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/base/file_set.hpp"
#include "core/geometry/inertia.hpp"
#include "core/geometry/primitive.hpp"

namespace lodestone {

struct Collider {
  Mesh hull;
  std::optional<ConvexPrimitive> primitive;  ///< If there is one, it is written instead.
};

/// One rigid body, in metres and kilograms.
struct RobotLink {
  std::string name;
  std::string colour;  ///< "#rrggbb", or empty.
  Inertia inertia;
  Mesh visual;
  std::vector<Collider> colliders;
};

/// Adds URDF for ".urdf" and otherwise MuJoCo's MJCF, with the links fixed to each other and
/// their meshes beside the file.
void addRobot(FileSet& files, const std::filesystem::path& path, const std::string& name,
              const std::vector<RobotLink>& links);

/// The files that are there now, and have names that addRobot() gives to the meshes of `path`.
std::vector<std::filesystem::path> robotMeshesBeside(const std::filesystem::path& path);

}  // namespace lodestone
