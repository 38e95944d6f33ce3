#include "core/io/robot/description.hpp"

namespace lodestone::robot {
namespace {

/// The roll is worked out after the yaw, so the two agree even where the pitch is a right angle.
Vec3 rollPitchYawOf(const std::array<Vec3, 3>& axes) {
  const auto& [x, y, z] = axes;
  const double yaw = std::atan2(x.y, x.x), sine = std::sin(yaw), cosine = std::cos(yaw);
  return {std::atan2(sine * z.x - cosine * z.y, cosine * y.y - sine * y.x),
          std::atan2(-x.z, std::hypot(x.x, x.y)), yaw};
}

std::string meshIn(const std::string& file) {
  return fmt::format("      <geometry><mesh filename=\"{}\"/></geometry>\n", file);
}

std::string shapeOf(const ConvexPrimitive& p) {
  const std::string shape = p.kind == ConvexPrimitive::Kind::Box
                                ? fmt::format(R"(<box size="{}"/>)", text(p.size))
                                : fmt::format(R"(<cylinder radius="{}" length="{}"/>)",
                                              text(p.size.x / 2), text(p.size.z));
  return fmt::format("      <origin xyz=\"{}\" rpy=\"{}\"/>\n      <geometry>{}</geometry>\n",
                     text(p.centre), text(rollPitchYawOf(p.axes)), shape);
}

std::string linkOf(const Body& body) {
  const auto& [mass, centre, tensor] = body.link->inertia;
  std::string xml = fmt::format(
      R"(  <link name="{0}">
    <inertial>
      <origin xyz="{1}" rpy="0 0 0"/>
      <mass value="{2}"/>
      <inertia ixx="{3}" ixy="{4}" ixz="{5}" iyy="{6}" iyz="{7}" izz="{8}"/>
    </inertial>
    <visual>
{9}      <material name="{0}"><color rgba="{10}"/></material>
    </visual>
)",
      body.name, text(centre), text(mass), text(tensor[0].x), text(tensor[0].y), text(tensor[0].z),
      text(tensor[1].y), text(tensor[1].z), text(tensor[2].z), meshIn(body.visualFile), body.rgba);
  for (std::size_t i = 0; i < body.colliderFiles.size(); ++i) {
    const std::optional<ConvexPrimitive>& primitive = body.link->colliders[i].primitive;
    xml += fmt::format("    <collision>\n{}    </collision>\n",
                       primitive ? shapeOf(*primitive) : meshIn(body.colliderFiles[i]));
  }
  return xml + "  </link>\n";
}

}  // namespace

std::string encodeUrdf(const std::string& name, const std::vector<Body>& bodies) {
  std::string xml = fmt::format("<robot name=\"{}\">\n", name);
  for (const Body& body : bodies) xml += linkOf(body);
  for (std::size_t i = 1; i < bodies.size(); ++i) {
    xml += fmt::format(R"(  <joint name="{1} joint" type="fixed">
    <parent link="{0}"/>
    <child link="{1}"/>
  </joint>
)",
                       bodies.front().name, bodies[i].name);
  }
  return xml + "</robot>\n";
}

}  // namespace lodestone::robot
