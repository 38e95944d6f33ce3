#include "tests/support/gmsh.hpp"

#include <cmath>
#include <iterator>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/process.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {
namespace {

/// The numbers that a script prints after "RESULT"; none if it fails.
std::vector<double> resultIn(const TemporaryFolder& folder, const std::string& script) {
  writeFile(folder.path() / "job.geo", fmt::format("SetFactory(\"OpenCASCADE\");\n{}\n", script));
  const Outcome outcome = runProgram({.program = findProgram("gmsh").value_or("gmsh"),
                                      .arguments = {"job.geo", "-", "-v", "3", "-nt", "1"},
                                      .folder = folder.path(),
                                      .timeout = std::chrono::minutes(2)});
  const std::size_t at = outcome.output.find("RESULT");
  if (!outcome.succeeded() || at == std::string::npos) return {};
  std::istringstream words(outcome.output.substr(at + 6));
  return {std::istream_iterator<double>(words), {}};
}

std::vector<double> resultOf(const std::filesystem::path& file, const std::string& script) {
  const TemporaryFolder folder;
  const std::string name = "part" + extensionOf(file);
  std::filesystem::copy_file(file, folder.path() / name);
  return resultIn(folder, fmt::format("Merge \"{}\";\n{}", name, script));
}

}  // namespace

GmshView readWithGmsh(const std::filesystem::path& file) {
  const std::vector<double> numbers = resultOf(file, R"(
    solids() = Volume{:}; faces() = Surface{:}; volume = 0;
    For i In {0:#solids() - 1}
      volume += Mass Volume{solids(i)};
    EndFor
    Printf("RESULT %g %g %.15g", #solids(), #faces(), volume);)");
  if (numbers.size() != 3) fail("Gmsh cannot read {}", file.string());
  return {static_cast<int>(numbers[0]), static_cast<int>(numbers[1]), numbers[2]};
}

std::optional<long> tetrahedraOf(const std::filesystem::path& file, double longestEdge,
                                 int edgesToACircle) {
  const std::vector<double> numbers =
      resultOf(file, fmt::format(R"(
    Mesh.MeshSizeMax = {}; Mesh.MeshSizeMin = {}; Mesh.MeshSizeFromCurvature = {};
    Mesh.Optimize = 0; Mesh 3;
    Printf("RESULT %.0f", Mesh.NbTetrahedra);)",
                                 longestEdge, longestEdge / 10, edgesToACircle));
  if (numbers.empty() || numbers[0] == 0) return std::nullopt;
  return static_cast<long>(numbers[0]);
}

Mesh surfaceByGmsh(const std::filesystem::path& file) {
  const TemporaryFolder folder;
  const std::filesystem::path stl = folder.path() / "surface.stl";
  if (resultOf(file, fmt::format(R"(
    Mesh.MeshSizeMax = General.BoundingBoxSize / 40; Mesh.MeshSizeMin = General.BoundingBoxSize / 300;
    Mesh.MeshSizeFromCurvature = 40; Mesh.MeshSizeExtendFromBoundary = 0; Mesh.Binary = 1; Mesh 2;
    Save "{}"; Printf("RESULT 1");)",
                                 stl.string()))
          .empty()) {
    fail("Gmsh cannot mesh the surface of {}", file.string());
  }
  return meshInStl(stl);
}

void buildWithGmsh(const std::string& script, const std::filesystem::path& file) {
  const TemporaryFolder folder;
  const std::string name = "part" + extensionOf(file);
  if (resultIn(folder, fmt::format("{}Save \"{}\"; Printf(\"RESULT 1\");", script, name)).empty()) {
    fail("Gmsh cannot build {}", file.string());
  }
  std::filesystem::copy_file(folder.path() / name, file);
}

long eulerNumberByGmsh(const std::string& script) {
  const std::vector<double> numbers = resultIn({}, script + R"(
    Mesh.MeshSizeFromCurvature = 12; Mesh.MeshSizeExtendFromBoundary = 0; Mesh 2;
    Printf("RESULT %.0f", Mesh.NbNodes - Mesh.NbTriangles / 2);)");
  if (numbers.empty()) fail("Gmsh cannot mesh the surface of\n{}", script);
  return std::lround(numbers[0]);
}

}  // namespace lodestone::test
