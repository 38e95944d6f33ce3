// Usage: lodestone-bench-solids [CORPUS | export FILE... | recognize FILE... | both FILE... |
//                                blocks FIRST COUNT]
// docs/step.md explains the figures.

#include <fmt/core.h>
#include <sys/resource.h>

#include <fstream>
#include <sstream>

#include "core/base/files.hpp"
#include "core/lod/criteria.hpp"
#include "core/lod/levels.hpp"
#include "tests/bench/solids/solids.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::bench {
namespace {

double processorSeconds() {
  double total = 0;
  for (const auto who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage usage{};
    getrusage(who, &usage);
    for (const timeval& time : {usage.ru_utime, usage.ru_stime}) {
      total += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    }
  }
  return total;
}

Files partsIn(const std::filesystem::path& corpus, std::initializer_list<const char*> folders) {
  Files files;
  for (const char* folder : folders) {
    for (const auto& entry : std::filesystem::directory_iterator(corpus / folder)) {
      if (entry.is_regular_file() && extensionOf(entry) != ".tsv") files.push_back(entry);
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace

Cost costOf(const std::function<void()>& work) {
  const double start = processorSeconds();
  const double wall = seconds(work, 1);
  return {wall, processorSeconds() - start};
}

Order activeWithin(const Model& model, double error) {
  if (error == 0) return model.outline.orderOf({});
  Order order = orderBy(model, Criterion::ByError);
  order.resize(simplestWithin(measureLevels(model, order, Mode::Extended), error).value() + 1);
  return order;
}

std::vector<Row> referencesFor(const std::filesystem::path& file) {
  std::ifstream table(file.parent_path() / "expected.tsv");
  std::string headings;
  std::getline(table, headings);
  std::vector<Row> rows;
  for (std::string line; std::getline(table, line);) {
    if (!line.starts_with(file.filename().string() + '\t')) continue;
    Row& row = rows.emplace_back();
    std::istringstream keys(headings), values(line);
    for (std::string key; std::getline(keys, key, '\t');) std::getline(values, row[key], '\t');
  }
  return rows;
}

}  // namespace lodestone::bench

int main(int argc, char** argv) try {
  using namespace lodestone::bench;
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  // Every file is opened cold once, and its exports then find it in the cache.
  const lodestone::TemporaryFolder cache;
  setenv("XDG_CACHE_HOME", cache.path().c_str(), 1);
  const std::string first = argc > 1 ? argv[1] : "";
  if (first == "blocks" && argc == 4) {
    return checkMachinedBlocks(std::stoi(argv[2]), std::stoi(argv[3])) ? 0 : 1;
  }
  if (first == "export" || first == "recognize" || first == "both") {
    const Files files(argv + 2, argv + argc);
    if (first != "export") measureRecognition(files);
    if (first != "recognize") measureExports(files);
  } else if (first.empty()) {
    const std::filesystem::path examples = lodestone::test::sourcePath("resources/examples");
    measureExports({examples / "bearing-block.lode", examples / "flange.FCStd"});
    measureRecognition({examples / "bracket.step"});
  } else if (std::filesystem::is_directory(first)) {
    measureExports(partsIn(first, {"openscad"}));
    measureExports(partsIn(first, {"freecad", "freecad-more"}));
    measureRecognition(partsIn(first, {"step"}));
    measureExports(partsIn(first, {"step"}));
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "lodestone-bench-solids: {}\n", error.what());
  return 1;
}
