#include <gmock/gmock.h>
#include <mujoco/mujoco.h>

#include "core/base/process.hpp"
#include "core/jobs/export.hpp"
#include "core/jobs/overwriting.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

namespace fs = std::filesystem;
using enum Operation;
using testing::HasSubstr;

using Simulation = std::unique_ptr<mjModel, decltype(&mj_deleteModel)>;
using State = std::unique_ptr<mjData, decltype(&mj_deleteData)>;

class Robot : public testing::Test {
 protected:
  ExportedLevel write(const std::string& name, ExportRequest request = {}) const {
    const Model model = merged(document);
    request.path = folder / name;
    request.order = model.outline.orderOf({});
    request.levels = {sizeOf(request.order) - 1};
    checkOverwriting(request);
    return exportLevels(document, model, request).front();
  }

  Simulation load(const std::string& name) const {
    std::array<char, 500> error{};
    mjModel* model = mj_loadXML((folder / name).c_str(), nullptr, error.data(), error.size());
    if (model == nullptr) throw std::runtime_error(error.data());
    return {model, mj_deleteModel};
  }

  static Outcome run(const std::string& program, std::vector<std::string> arguments) {
    return runProgram({findProgram(program).value(), std::move(arguments)});
  }

  std::map<fs::path, std::string> contents() const {
    std::map<fs::path, std::string> all;
    for (const auto& entry : fs::directory_iterator(folder.path())) {
      all[entry.path()] = entry.is_regular_file() ? readFile(entry.path()) : "";
    }
    return all;
  }

  /// 200 × 120 × 20 mm, with a bore of 40 at (60, 60).
  Document document = partOf({box("plate", Add, {0, 0, 0}, {200, 120, 20}),
                              {.id = "bore",
                               .op = Subtract,
                               .shape = Cylinder{20, 22, 48},
                               .placement = {.at = {60, 60, -1}}}});
  Sandbox folder;
};

TEST_F(Robot, ABallFallsThroughAKeptBoreAndRestsOnThePlateBesideIt) {
  folder.write("scene.xml",
               R"(<mujoco><include file="plate.xml"/><option timestep="0.0005"/><worldbody>
      <body name="over the bore" pos="0.06 0.06 0.05"><freejoint/><geom size="0.016"/></body>
      <body name="beside it" pos="0.11 0.06 0.05"><freejoint/><geom size="0.016"/></body>
      </worldbody></mujoco>)");
  const auto heightsAfterASecond = [&](const ExportRequest& request) {
    write("plate.xml", request);
    const Simulation model = load("scene.xml");
    const State state(mj_makeData(model.get()), mj_deleteData);
    while (state->time < 1) mj_step(model.get(), state.get());
    return std::pair(state->qpos[2], state->qpos[7 + 2]);
  };
  const auto [through, beside] = heightsAfterASecond({.kept = {1}, .convex = 8});
  EXPECT_NEAR(through, 0.05 - 9.81 / 2, 0.01);
  EXPECT_NEAR(beside, 0.036, 0.001);
  EXPECT_NEAR(heightsAfterASecond({.convex = 1}).first, 0.036, 0.001);
}

TEST_F(Robot, TheCheckersAcceptAwkwardNames) {
  document.name = "a <robot> & \"its\" \uFFFF";
  document.parts[0].name = "world";
  for (const char* name : {"arm & <hand>", "arm & <hand>", ""}) {
    const std::string id = "ball" + std::to_string(document.parts.size());
    document.parts.push_back({name, {{.id = id, .shape = Sphere{9, 12}}}});
  }
  write("my arm & co.urdf");
  write("my arm & co.xml");
  const Outcome urdf = run("check_urdf", {folder / "my arm & co.urdf"});
  EXPECT_TRUE(urdf.succeeded());
  EXPECT_THAT(urdf.output, HasSubstr("root Link: world-2 has 3 child(ren)"));
  EXPECT_THAT(urdf.output, HasSubstr("arm & <hand>-2"));

  // The files name each other by relative paths, so they can be moved.
  const Sandbox elsewhere;
  fs::rename(folder.path(), elsewhere / "moved");
  for (const std::string name : {"my arm & co.urdf", "my arm & co.xml"}) {
    const fs::path compiled = elsewhere / (name + ".mjb");
    const Outcome outcome = run("mujoco-compile", {elsewhere / "moved" / name, compiled});
    EXPECT_TRUE(fs::exists(compiled)) << outcome.output;
  }
}

TEST_F(Robot, InertiaIsThatOfTheFullPartOnPaper) {
  // Two cubes of 0.1 m and 2 kg, each 0.05 m off the centre along x and y, in a straight line.
  // One alone has m a² / 6 = 1 / 300 about each axis.
  document = partOf(
      {box("a", Add, {0, 0, 0}, {100, 100, 100}), box("b", Add, {100, 100, 0}, {200, 200, 100})});
  write("pair.urdf", {.convex = 1, .density = 2000});
  const std::string urdf = readFile(folder / "pair.urdf");
  const auto number = [&](const std::string& name) {
    return std::stod(urdf.substr(urdf.find(name + "=\"") + name.size() + 2));
  };
  EXPECT_THAT(urdf, HasSubstr(R"(<origin xyz="0.1 0.1 0.05")"));
  EXPECT_NEAR(number("mass value"), 4, 1e-10);
  for (const auto& [name, value] : std::map<std::string, double>{{"ixx", 2.0 / 300 + 0.01},
                                                                 {"iyy", 2.0 / 300 + 0.01},
                                                                 {"izz", 2.0 / 300 + 0.02},
                                                                 {"ixy", -0.01},
                                                                 {"ixz", 0},
                                                                 {"iyz", 0}}) {
    EXPECT_NEAR(number(name), value, 1e-12) << name;
  }

  // The principal moments: along the line, and across it.
  write("pair.xml", {.convex = 1, .density = 2000});
  const Simulation model = load("pair.xml");
  EXPECT_THAT(std::vector<double>(model->body_inertia + 3, model->body_inertia + 6),
              testing::Pointwise(testing::DoubleNear(1e-9),
                                 {2.0 / 300 + 0.02, 2.0 / 300 + 0.02, 2.0 / 300}));
}

TEST_F(Robot, ATiltedBoxAndCylinderAreWrittenAsSuch) {
  document =
      partOf({{.id = "bar", .shape = Box{{10, 20, 60}}, .placement = {.rotate = {30, 90, 15}}},
              {.id = "pin",
               .shape = Cylinder{5, 40, 32},
               .placement = {.rotate = {0, 60, 0}, .at = {200, 0, 0}}}});
  for (const char* name : {"parts.xml", "parts.urdf"}) {
    write(name, {.convex = 2});
    const Simulation model = load(name);
    const State state(mj_makeData(model.get()), mj_deleteData);
    mj_forward(model.get(), state.get());
    const int bar = model->ngeom - 2, pin = model->ngeom - 1;
    ASSERT_EQ(model->geom_type[bar], mjGEOM_BOX);
    ASSERT_EQ(model->geom_type[pin], mjGEOM_CYLINDER);
    const auto vector = [](const mjtNum* first, int step = 1) {
      return Vec3{first[0], first[step], first[2 * step]};
    };
    const Vec3 half = vector(model->geom_size + 3 * bar), axis{std::sqrt(0.75), 0, 0.5};
    EXPECT_NEAR(half.x * half.y * half.z, 1.5e-6, 2e-9);
    const Vec3 along = vector(state->geom_xmat + 9 * bar + dominantAxis(half), 3);
    EXPECT_NEAR(std::abs(along.z), 0, 1e-4);
    EXPECT_NEAR(along.y / along.x, std::tan(-15 * std::numbers::pi / 180), 1e-4);
    EXPECT_NEAR(model->geom_size[3 * pin], 0.005, 1e-5);
    EXPECT_NEAR(model->geom_size[3 * pin + 1], 0.02, 1e-5);
    EXPECT_NEAR(std::abs(dot(vector(state->geom_xmat + 9 * pin + 2, 3), axis)), 1, 1e-8);
    EXPECT_LT(length(vector(state->geom_xpos + 3 * pin) - Vec3{0.2, 0, 0} - axis * 0.02), 1e-5);
  }
}

TEST_F(Robot, AFailureLeavesTheOldSetAsItWas) {
  write("plate.urdf", {.kept = {1}, .convex = 4});
  fs::remove(folder / "plate.urdf");
  fs::create_directory(folder / "plate.urdf");
  const auto before = contents();
  EXPECT_THAT(errorOf([&] { write("plate.urdf", {.kept = {1}, .convex = 8}); }),
              HasSubstr("plate.urdf: cannot write"));
  EXPECT_TRUE(contents() == before);
}

TEST_F(Robot, ReplacesItsOwnMeshesButNobodyElses) {
  write("plate.urdf");
  write("plate.urdf");
  folder.write("plate-urdf-visual-1.stl", "mine");
  EXPECT_THAT(errorOf([&] { write("plate.urdf"); }), HasSubstr("Lodestone did not write it"));
}

}  // namespace
}  // namespace lodestone::test
