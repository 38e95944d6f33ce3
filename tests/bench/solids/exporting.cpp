#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/formats.hpp"
#include "core/jobs/merger.hpp"
#include "tests/bench/solids/solids.hpp"
#include "tests/support/gmsh.hpp"

namespace lodestone::bench {
namespace {

struct Export {
  SolidMeasures solid;
  Cost cost;
  std::optional<long> tetrahedra;

  std::string row() const {
    return fmt::format("{:>5} {:>4} {:>7} {:>5.1f} {:>5.1f}", solid.faces, solid.flattened.size(),
                       tetrahedra ? std::to_string(*tetrahedra) : "FAILED", cost.wall,
                       cost.processor);
  }
};

Export exportOf(const Document& document, const Model& model, const Order& active) {
  const TemporaryFolder folder;
  const std::filesystem::path file = folder.path() / "part.step";
  Export result;
  result.cost =
      costOf([&] { result.solid = writeSolid(file, document, model, active, Mode::Extended); });
  const double diagonal = length(model.boundsOf(model.fullPart).size());
  const double edge = diagonal * millimetresPer(document.units) / 15;
  result.tetrahedra = test::tetrahedraOf(file, edge);
  // Coarse triangles on the two sides of a thin wall cross each other.
  if (!result.tetrahedra) result.tetrahedra = test::tetrahedraOf(file, edge / 4, 20);
  return result;
}

struct ExportTotals {
  std::vector<double> wall, processor, ratios;
  int curved = 0;
};

void measureExport(const std::filesystem::path& file, ExportTotals& totals) {
  // The `expected.tsv` beside a file gives the volume of the whole, or of the bodies that it names.
  ReadOptions options{.recognize = isPlainSolidFile(file)};
  double stored = 0;
  for (Row& row : referencesFor(file)) {
    if (row.contains("body")) options.parts.push_back(row["body"]);
    stored += parseNumber(row["volume"] + row["visible_volume"]).value_or(0);
  }
  const Document document = readDocument(file, options);
  const Model model = modelOf(document);
  const Export top = exportOf(document, model, activeWithin(model, 0));
  const Order active = activeWithin(model, 0.02);
  const bool isTop = active.size() == model.outline.features.size();
  const Export simple = isTop ? top : exportOf(document, model, active);
  fmt::print("{:<36} {} | {} | {}\n", file.filename().string(), top.row(), simple.row(),
             stored == 0 ? "" : fmt::format("{:+.4f}%", 100 * (top.solid.volume / stored - 1)));
  totals.wall.insert(totals.wall.end(), {top.cost.wall, simple.cost.wall});
  totals.processor.insert(totals.processor.end(), {top.cost.processor, simple.cost.processor});
  totals.curved += top.solid.flattened.empty() && simple.solid.flattened.empty();
  if (!top.tetrahedra || !simple.tetrahedra) return;
  totals.ratios.push_back(static_cast<double>(*simple.tetrahedra) /
                          static_cast<double>(*top.tetrahedra));
}

}  // namespace

void measureExports(const Files& files) {
  const std::string columns = "Faces Flat    Tets  Wall   CPU";
  fmt::print("{:<36} {:<30} | {:<30} | Volume against\n", "STEP export", "Top level",
             "At 2% error");
  fmt::print("{:<36} {} | {} | the stored one\n", "", columns, columns);
  ExportTotals totals;
  for (const std::filesystem::path& file : files) {
    try {
      measureExport(file, totals);
    } catch (const Error& error) {
      fmt::print("{:<36} FAILED: {}\n", file.filename().string(), error.what());
    }
  }
  const auto& [wall, processor, ratios, curved] = totals;
  if (ratios.empty()) return;
  fmt::print("\nOf {} parts, Gmsh meshes both levels of {}, and {} need no flat faces in either.\n",
             files.size(), ratios.size(), curved);
  fmt::print("Seconds: median {:.1f}, most {:.1f} (processor: {:.1f}, {:.1f}); targets 5 and 60.\n",
             medianOf(wall), std::ranges::max(wall), medianOf(processor),
             std::ranges::max(processor));
  fmt::print("Tetrahedra at 2% error over the full part's: median {:.2f}.\n\n", medianOf(ratios));
}

}  // namespace lodestone::bench
