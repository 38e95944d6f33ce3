#pragma once

// What URDF and MJCF both say, ready to be written. All names are unique, and escaped for XML.

#include <fmt/core.h>

#include "core/io/robot/robot_files.hpp"

namespace lodestone::robot {

struct Body {
  const RobotLink* link = nullptr;
  std::string name;
  std::string rgba;
  std::string visualFile;
  std::vector<std::string> colliderFiles;  ///< Empty for a primitive.
};

std::string encodeUrdf(const std::string& name, const std::vector<Body>& bodies);
std::string encodeMjcf(const std::string& name, const std::vector<Body>& bodies);

/// Twelve digits are far finer than the margin around a piece.
inline std::string text(double number) {
  return fmt::format("{:.12g}", number + 0.0);
}

inline std::string text(const Vec3& v) {
  return fmt::format("{} {} {}", text(v.x), text(v.y), text(v.z));
}

}  // namespace lodestone::robot
