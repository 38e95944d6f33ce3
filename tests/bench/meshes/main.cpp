// Usage: lodestone-bench-meshes [SECTION...] [CORPUS | FILE...]
// docs/decimation.md and docs/collision.md explain the figures.

#include <fmt/ranges.h>

#include "core/base/error.hpp"
#include "core/io/formats.hpp"
#include "tests/bench/meshes/meshes.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::bench {
namespace fs = std::filesystem;

Subject::Subject(fs::path file, std::string only)
    : name(file.stem()), file_(std::move(file)), only_(std::move(only)) {
  usageOf(command("export", {"-o", scratch("full.stl")}), 1);
  if (only_.empty()) {
    for (const Part& part : readDocument(file_).parts) parts.push_back(part.name);
    if (parts.size() == 1) parts.clear();
  } else {
    name += ": " + only_;
  }
  full = test::meshInStl(scratch("full.stl"));
}

std::vector<std::string> Subject::command(const std::string& verb,
                                          std::vector<std::string> options) const {
  options.insert(options.begin(), {LODESTONE_CLI, verb, file_});
  if (extensionOf(file_) == ".step") options.emplace_back("--recognize");
  if (!only_.empty()) options.insert(options.end(), {"--part", only_});
  return options;
}

std::vector<std::string> Subject::peer(const std::string& script, std::size_t count,
                                       const std::string& output) const {
  return {"node", fs::path(LODESTONE_NODE_SCRIPTS) / script, scratch("full.stl"),
          std::to_string(count), output};
}

Table::Table(std::vector<std::string> columns)
    : columns_(std::move(columns)), values_(columns_.size()) {
  fmt::print("\n| Part | {} |\n", fmt::join(columns_, " | "));
}

void Table::add(const std::string& part, const std::vector<double>& values) {
  fmt::print("| {} | {:.4g} |\n", part, fmt::join(values, " | "));
  std::fflush(stdout);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) values_[i].push_back(values[i]);
  }
}

void Table::summarise() const {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (values_[i].empty()) continue;
    fmt::print("{}: median {:.3g}, largest {:.3g}, of {}\n", columns_[i], medianOf(values_[i]),
               std::ranges::max(values_[i]), values_[i].size());
  }
}

namespace {

/// Assemblies are left out: their parts overlap, so one file of them is no solid for a peer.
Files partsIn(const fs::path& corpus) {
  if (fs::is_regular_file(corpus)) return {corpus};
  Files files;
  for (const char* folder : {"openscad", "freecad", "step"}) {
    for (const fs::directory_entry& entry : fs::directory_iterator(corpus / folder)) {
      const fs::path& file = entry.path();
      if (file.extension() != ".tsv" && !file.stem().string().starts_with("asm-")) {
        files.push_back(file);
      }
    }
  }
  std::ranges::sort(files);
  return files;
}

const std::vector<std::pair<std::string, void (*)(const Files&)>> sections{
    {"thinning", measureThinning},
    {"enclosing", measureEnclosing},
    {"tetgen", measureTetrahedra},
    {"times", measureExportTimes},
    {"large", measureLargeMeshes},
    {"convex-8", [](const Files& files) { measureConvexPieces(files, 8); }},
    {"convex-16", [](const Files& files) { measureConvexPieces(files, 16); }}};

}  // namespace
}  // namespace lodestone::bench

int main(int argc, char** argv) try {
  using namespace lodestone::bench;
  Files files;
  std::vector<std::string> wanted;
  for (const std::string& word : std::vector<std::string>(argv + 1, argv + argc)) {
    if (std::ranges::any_of(sections, [&](auto& section) { return section.first == word; })) {
      wanted.push_back(word);
    } else if (!word.empty()) {
      std::ranges::copy(partsIn(word), std::back_inserter(files));
    }
  }
  if (files.empty()) {
    for (const char* name : {"bearing-block.lode", "flange.FCStd", "motor-mount.scad"}) {
      files.push_back(lodestone::test::sourcePath("resources/examples") / name);
    }
  }
  for (const auto& [name, measure] : sections) {
    if (wanted.empty() || std::ranges::count(wanted, name) > 0) measure(files);
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "lodestone-bench-meshes: {}\n", error.what());
  return 1;
}
