#include <numbers>

#include "core/base/error.hpp"
#include "core/base/process.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "tests/bench/meshes/meshes.hpp"
#include "tests/support/mesh_oracle.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::bench {
namespace {

constexpr double notMeasured = std::numeric_limits<double>::quiet_NaN();
/// A tenth of fewer triangles than this is hardly a solid.
constexpr std::size_t fewestTriangles = 200;

/// Empty if the budget is refused. A mesh that breaks a guarantee is reported.
Mesh thinnedMesh(const Subject& part, std::vector<std::string> budget) {
  budget.insert(budget.end(), {"--decimate", "-o", part.scratch("thin.stl")});
  try {
    usageOf(part.command("export", budget), 1);
  } catch (const Error& refusal) {
    fmt::print("{}", refusal.what());
    return {};
  }
  Mesh mesh = test::meshInStl(part.scratch("thin.stl"));
  const std::string fault = test::faultOf(mesh);
  if (part.parts.empty() && !fault.empty()) fmt::print("{}, {}: {}\n", part.name, budget[1], fault);
  return mesh;
}

double percentError(const Subject& part, const Mesh& mesh) {
  return 100 * test::sampledDifference(part.full, mesh, 400).error();
}

double tetrahedraOf(const Subject& part, const std::string& name) {
  const Outcome outcome = runProgram({findProgram("tetgen").value(),
                                      {"-pq2NEF", part.scratch(name)},
                                      part.scratch(""),
                                      "/dev/null",
                                      std::chrono::seconds(20)});
  const std::string label = "Mesh tetrahedra:";
  const std::size_t at = outcome.output.find(label);
  if (!outcome.succeeded() || at == std::string::npos) return notMeasured;
  return std::stod(outcome.output.substr(at + label.size()));
}

/// A ring with ripples, as a scan would be: no flat face, and no history.
Mesh rippledRing(Index around) {
  const Index along = 4 * around;
  Mesh mesh;
  for (Index i = 0; i < along; ++i) {
    for (Index j = 0; j < around; ++j) {
      const double u = 2 * std::numbers::pi * i / along, v = 2 * std::numbers::pi * j / around;
      const double tube = 10 + 1.5 * std::sin(9 * u) * std::cos(4 * v + u);
      const double radius = 40 + tube * std::cos(v);
      mesh.vertices.push_back({radius * std::cos(u), radius * std::sin(u), tube * std::sin(v)});
      const auto at = [&](Index di, Index dj) {
        return (i + di) % along * around + (j + dj) % around;
      };
      mesh.triangles.insert(mesh.triangles.end(),
                            {{at(0, 0), at(1, 0), at(1, 1)}, {at(0, 0), at(1, 1), at(0, 1)}});
    }
  }
  return mesh;
}

}  // namespace

void measureThinning(const Files& files) {
  Table table({"Triangles", "Quarter: error, %", "meshoptimizer's", "Ratio", "Tenth: error, %",
               "meshoptimizer's", "Ratio", "meshoptimizer's tenth is unsound"});
  for (const auto& file : files) {
    const Subject part(file);
    const std::size_t count = part.full.triangles.size();
    if (count < fewestTriangles) continue;
    std::vector<double> row{static_cast<double>(count)};
    Mesh theirs;
    for (const std::size_t budget : {count / 4, count / 10}) {
      usageOf(part.peer("thin-meshoptimizer.js", budget, part.scratch("peer.stl")), 1);
      theirs = test::meshInStl(part.scratch("peer.stl"));
      // The peer may stop short of a budget, and we then have as many triangles as it took.
      const std::size_t allowed = std::max(budget, theirs.triangles.size());
      const double own =
          percentError(part, thinnedMesh(part, {"--max-triangles", std::to_string(allowed)}));
      const double peer = percentError(part, theirs);
      row.insert(row.end(), {own, peer, own / peer});
    }
    row.push_back(test::faultOf(theirs).empty() ? 0 : 1);
    table.add(part.name, row);
  }
  table.summarise();
}

void measureEnclosing(const Files& files) {
  Table table({"Enclosing, at a quarter: error, %", "At a tenth", "Fails to contain"});
  for (const auto& file : files) {
    const Subject part(file);
    const std::size_t count = part.full.triangles.size();
    if (count < fewestTriangles) continue;
    std::vector<double> row;
    double failures = 0;
    for (const std::size_t budget : {count / 4, count / 10}) {
      const Mesh mesh =
          thinnedMesh(part, {"--max-triangles", std::to_string(budget), "--enclosing"});
      row.push_back(percentError(part, mesh));
      const bool contains = part.parts.empty()
                                ? test::holdsStrictly(mesh, part.full)
                                : test::sampledDifference(part.full, mesh).missing == 0;
      failures += contains ? 0 : 1;
    }
    row.push_back(failures);
    table.add(part.name, row);
  }
  table.summarise();
}

void measureTetrahedra(const Files& files) {
  Table table({"Triangles", "Within 2%", "Tetrahedra", "Within 2%", "Ratio"});
  const auto measure = [&](const Subject& part) {
    const Mesh thin = thinnedMesh(part, {"--max-error", "2%"});
    // tetgen reads only the text form of STL, and OFF is the plainer of its text formats.
    writeMesh(part.scratch("full.off"), {{"", part.full}}, {});
    writeMesh(part.scratch("thin.off"), {{"", thin}}, {});
    const double before = tetrahedraOf(part, "full.off"), after = tetrahedraOf(part, "thin.off");
    table.add(part.name,
              {static_cast<double>(part.full.triangles.size()),
               static_cast<double>(thin.triangles.size()), before, after, after / before});
  };
  for (const auto& file : files) {
    const Subject whole(file);
    if (whole.parts.empty()) measure(whole);
    for (const std::string& name : whole.parts) measure(Subject(file, name));
  }
  table.summarise();
}

void measureExportTimes(const Files& files) {
  Table table({"Cold levels, s", "A quarter of the triangles / levels", "Within 2% / levels",
               "All levels / levels"});
  for (const auto& file : files) {
    const Subject part(file);
    const std::size_t count = part.full.triangles.size();
    if (count < fewestTriangles) continue;
    const auto cold = [&](std::vector<std::string> options) {
      options.insert(options.end(), {"--no-cache", "-o", part.scratch("out.stl")});
      return usageOf(part.command("export", options), 1).seconds;
    };
    const double levels = usageOf(part.command("levels", {"--no-cache"}), 1).seconds;
    table.add(
        part.name,
        {levels, cold({"--decimate", "--max-triangles", std::to_string(count / 4)}) / levels,
         cold({"--decimate", "--max-error", "2%"}) / levels, cold({"--all-levels"}) / levels});
  }
  table.summarise();
}

void measureLargeMeshes(const Files&) {
  Table table(
      {"To 5000 triangles, s", "MB", "Error, %", "meshoptimizer, s", "Error, %", "Time ratio"});
  for (const Index around : {158, 500}) {
    const TemporaryFolder folder;
    const Mesh ring = rippledRing(around);
    const std::string in = folder.path() / "ring.stl", out = folder.path() / "thin.stl";
    writeMesh(in, {{"", ring}}, {});
    const auto error = [&] {
      return 100 * test::sampledDifference(ring, test::meshInStl(out)).error();
    };
    const Usage own = usageOf({LODESTONE_CLI, "export", in, "--no-cache", "--decimate",
                               "--max-triangles", "5000", "-o", out},
                              1);
    const double ownError = error();
    const std::string script = LODESTONE_NODE_SCRIPTS "/thin-meshoptimizer.js";
    const Usage peer = usageOf({"node", script, in, "5000", out}, 1);
    table.add(
        fmt::format("{} triangles", ring.triangles.size()),
        {own.seconds, own.megabytes, ownError, peer.seconds, error(), own.seconds / peer.seconds});
  }
}

}  // namespace lodestone::bench
