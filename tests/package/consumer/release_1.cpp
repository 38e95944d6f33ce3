// A program written against release 1, which every later one must build and run unchanged.

#include <iostream>

#include "core/io/formats.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/criteria.hpp"
#include "core/lod/levels.hpp"

int main(int argc, char** argv) try {
  using namespace lodestone;
  if (argc != 2) throw std::invalid_argument("usage: simplest FILE");

  const Model model = modelOf(readDocument(argv[1]));
  const Order order = orderBy(model, Criterion::ByError);
  const std::vector<Level> levels = measureLevels(model, order, Mode::Extended);
  const Index level = simplestWithin(levels, 0.1).value();
  std::cout << "level " << level << ", volume " << levels[level].volume << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
