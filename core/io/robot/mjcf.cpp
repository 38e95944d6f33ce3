#include "core/io/robot/description.hpp"

namespace lodestone::robot {
namespace {

/// MuJoCo takes half sizes.
std::string shapeOf(const ConvexPrimitive& p) {
  const Vec3 half = p.size * 0.5;
  const bool isBox = p.kind == ConvexPrimitive::Kind::Box;
  return fmt::format(R"(type="{}" size="{}" pos="{}" xyaxes="{} {}")", isBox ? "box" : "cylinder",
                     isBox ? text(half) : text(half.x) + " " + text(half.z), text(p.centre),
                     text(p.axes[0]), text(p.axes[1]));
}

}  // namespace

/// By custom, group 2 is for the eye and group 3, which viewers hide at first, for collision.
std::string encodeMjcf(const std::string& name, const std::vector<Body>& bodies) {
  std::string assets, world;
  const auto meshIn = [&](const std::string& file) {
    assets += fmt::format("    <mesh name=\"{0}\" file=\"{0}\"/>\n", file);
    return fmt::format(R"(type="mesh" mesh="{}")", file);
  };
  for (const Body& body : bodies) {
    const auto& [mass, centre, tensor] = body.link->inertia;
    world += fmt::format(
        R"(    <body name="{}">
      <inertial pos="{}" mass="{}" fullinertia="{} {}"/>
      <geom {} group="2" contype="0" conaffinity="0" rgba="{}"/>
)",
        body.name, text(centre), text(mass), text({tensor[0].x, tensor[1].y, tensor[2].z}),
        text({tensor[0].y, tensor[0].z, tensor[1].z}), meshIn(body.visualFile), body.rgba);
    for (std::size_t i = 0; i < body.colliderFiles.size(); ++i) {
      const std::optional<ConvexPrimitive>& primitive = body.link->colliders[i].primitive;
      world += fmt::format("      <geom {} group=\"3\"/>\n",
                           primitive ? shapeOf(*primitive) : meshIn(body.colliderFiles[i]));
    }
    world += "    </body>\n";
  }
  return fmt::format(
      "<mujoco model=\"{}\">\n  <asset>\n{}  </asset>\n  <worldbody>\n{}  "
      "</worldbody>\n</mujoco>\n",
      name, assets, world);
}

}  // namespace lodestone::robot
