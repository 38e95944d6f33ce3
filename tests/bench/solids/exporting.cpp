#include "core/base/error.hpp"
#include "core/base/files.hpp"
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
  result.tetrahedra = test::tetrahedraOf(file, diagonal * millimetresPer(document.units) / 15);
  return result;
}

}  // namespace

void measureExports(const Files& files) {
  const std::string columns = "Faces Flat    Tets  Wall   CPU";
  fmt::print("{:<36} {:<30} | {:<30} | Volume against\n", "STEP export", "Top level",
             "At 2% error");
  fmt::print("{:<36} {} | {} | the stored one\n", "", columns, columns);
  std::vector<double> wall, processor, ratios;
  int meshed = 0, curved = 0;
  for (const std::filesystem::path& file : files) try {
      const Document document = readDocument(file);
      const Model model = modelOf(document);
      const Export top = exportOf(document, model, activeWithin(model, 0));
      const Order active = activeWithin(model, 0.02);
      const bool isTop = active.size() == model.outline.features.size();
      const Export simple = isTop ? top : exportOf(document, model, active);
      const std::string stored = referenceFor(file)["visible_volume"];
      fmt::print("{:<36} {} | {} | {}\n", file.filename().string(), top.row(), simple.row(),
                 stored.empty()
                     ? ""
                     : fmt::format("{:+.4f}%", 100 * (top.solid.volume / std::stod(stored) - 1)));
      wall.insert(wall.end(), {top.cost.wall, simple.cost.wall});
      processor.insert(processor.end(), {top.cost.processor, simple.cost.processor});
      curved += top.solid.flattened.empty() && simple.solid.flattened.empty();
      if (!top.tetrahedra || !simple.tetrahedra) continue;
      ++meshed;
      ratios.push_back(static_cast<double>(*simple.tetrahedra) /
                       static_cast<double>(*top.tetrahedra));
    } catch (const Error& error) {
      fmt::print("{:<36} FAILED: {}\n", file.filename().string(), error.what());
    }
  if (ratios.empty()) return;
  fmt::print("\nOf {} parts, Gmsh meshes both levels of {}, and {} need no flat faces in either.\n",
             files.size(), meshed, curved);
  fmt::print("Seconds: median {:.1f}, most {:.1f} (processor: {:.1f}, {:.1f}); targets 5 and 60.\n",
             medianOf(wall), std::ranges::max(wall), medianOf(processor),
             std::ranges::max(processor));
  fmt::print("Tetrahedra at 2% error over the full part's: median {:.2f}.\n\n", medianOf(ratios));
}

}  // namespace lodestone::bench
