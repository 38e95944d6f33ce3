// Usage: lodestone-bench [CORPUS | FILE.csg]. docs/performance.md explains the figures.

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/formats.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> largePartsOf(const fs::path& corpus) {
  constexpr std::size_t fewestSolids = 50;
  if (fs::is_regular_file(corpus)) return {corpus};
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(corpus / "openscad")) {
    const fs::path& file = entry.path();
    if (file.extension() == ".csg" && Outline(readDocument(file)).tools.size() >= fewestSolids)
      files.push_back(file);
  }
  std::sort(files.begin(), files.end());
  return files;
}

/// A plate with rows of bosses, each drilled straight down and at a slant.
fs::path generatedPart(const fs::path& folder, int rows) {
  const fs::path program = folder / fmt::format("bosses-{}.scad", 6 * rows);
  writeFile(program, fmt::format(R"($fn = 32;
    module each() for (x = [0:5], y = [1:{0}]) translate([10 + 14 * x, 14 * y - 4, 0]) children();
    difference() {{
      union() {{ cube([90, 14 * {0} + 6, 4]); each() cylinder(r = 6, h = 12); }}
      each() translate([0, 0, -1]) cylinder(r = 2.1, h = 20);
      each() translate([0, 0, 7]) rotate([70, 0, 25]) cylinder(r = 1.6, h = 14, center = true);
    }})",
                                 rows));
  fs::path tree = fs::path(program).replace_extension(".csg");
  usageOf({"openscad", "-o", tree, program}, 1);
  return tree;
}

}  // namespace
}  // namespace lodestone::bench

int main(int argc, char** argv) try {
  using namespace lodestone::bench;
  const lodestone::TemporaryFolder folder;
  measureOperations();
  fmt::print("\n");
  measureParts(argc > 1 && *argv[1] != 0
                   ? largePartsOf(argv[1])
                   : std::vector{generatedPart(folder.path(), 3), generatedPart(folder.path(), 6)});
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "lodestone-bench: {}\n", error.what());
  return 1;
}
