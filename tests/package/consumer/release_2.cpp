// A program written against release 2, which every later one must build and run unchanged.

#include <cmath>
#include <iostream>
#include <lodestone/lodestone.hpp>

#include "core/io/formats.hpp"
#include "core/jobs/export.hpp"
#include "core/jobs/merger.hpp"

int main(int argc, char** argv) try {
  using namespace lodestone;
  if (argc != 2) throw std::invalid_argument("usage: release_2 FILE");

  const Design design(argv[1]);
  std::cout << "volume " << design.exportTo("whole.stl").at(0).measures.volume << '\n';

  const Document document = readDocument(argv[1]);
  const Model model = modelOf(document);
  const ExportRequest request{.path = "thinned.stl",
                              .order = model.outline.orderOf({}),
                              .budgets = {{.maxTriangles = 12, .enclosing = true}}};
  const Level thinned = exportLevels(document, model, request).at(0).measures;
  std::cout << "volume " << std::lround(thinned.volume / 100) * 100 << " in " << thinned.triangles
            << " triangles\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
