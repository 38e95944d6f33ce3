// Uses the installed library: exports the simplest level of a part that is within 10% of it.

#include <iostream>
#include <lodestone/lodestone.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw std::invalid_argument("usage: simplest PART OUT");

  lodestone::Design part(argv[1]);
  part.orderBy("error");
  for (const lodestone::ExportedFile& file :
       part.exportTo(argv[2], {.limits = {{.maxError = 0.1}}})) {
    std::cout << "level " << file.measures.number << ", volume " << file.measures.volume << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
