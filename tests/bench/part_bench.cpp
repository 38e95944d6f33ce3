#include <vtkCellArray.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>

#include <cstring>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/formats.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/criteria.hpp"
#include "core/lod/display.hpp"
#include "core/lod/levels.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {
namespace {

template <std::size_t corners>
void fill(vtkCellArray& array, const std::vector<std::array<Index, corners>>& cells) {
  vtkNew<vtkTypeInt32Array> indices;
  const std::size_t count = cells.size() * corners;
  if (count > 0)
    std::memcpy(indices->WritePointer(0, static_cast<vtkIdType>(count)), cells.data(),
                count * sizeof(Index));
  array.SetData(corners, indices);
}

double secondsPerScrubStep(const std::shared_ptr<const Model>& model, const Order& order) {
  const Display display(model);
  const double all = seconds([&] {
    for (Index level = 0; level < order.size(); ++level) {
      const Frame frame = display.frameOf(cellsAt(*model, order, Mode::Extended, level));
      vtkNew<vtkCellArray> triangles, lines;
      fill(*triangles, frame.triangles);
      fill(*lines, frame.creases);
      vtkNew<vtkPolyData> data;
      data->SetPolys(triangles);
      data->SetLines(lines);
    }
  });
  return all / static_cast<double>(order.size());
}

/// The cylindrical cut that removes least, or failing that any cut.
std::string smallHoleOf(const Document& document, const Model& model) {
  const std::vector<double> useful = usefulVolumes(model);
  std::tuple<bool, double, std::string> best{true, Bounds::infinity,
                                             model.outline.features.back().id};
  for (Index f = 0; f < useful.size(); ++f) {
    const Outline::Feature& feature = model.outline.features[f];
    if (!feature.removes || useful[f] == 0) continue;
    const bool isRound =
        std::holds_alternative<Cylinder>(findStep(document, feature.id)->shape.value());
    best = std::min(best, {!isRound, useful[f], feature.id});
  }
  return std::get<std::string>(best);
}

struct Times {
  Usage levels;
  double openscad = 0;
  ManifoldTimes manifold;
  double merge = 0, newOrder = 0, scrub = 0, byError = 0, cached = 0, edit = 0;
};

Times timesOf(const std::filesystem::path& file) {
  constexpr MergeOptions cold{Engine::Auto, false};
  const TemporaryFolder folder;
  Times times;
  times.levels = usageOf({LODESTONE_CLI, "levels", file, "--no-cache"}, 3);
  times.openscad = usageOf({"openscad", "-o", folder.path() / "part.stl", file}, 1).seconds;

  Document document = readDocument(file);
  times.merge = seconds([&] { Merger().merge(document, cold); });
  setenv("XDG_CACHE_HOME", folder.path().c_str(), 1);
  const auto model = std::make_shared<const Model>(modelOf(document));
  times.cached = seconds([&] { modelOf(document); });

  Order order;
  times.byError = seconds([&] { order = orderBy(*model, Criterion::ByError); });
  times.newOrder = seconds([&] { measureVolumes(*model, order, Mode::Extended); });
  times.scrub = secondsPerScrubStep(model, order);
  times.manifold = timeManifold(document, order);
  if (std::abs(times.manifold.volume / model->fullVolume - 1) > 1e-3) {
    fail("{}: manifold-3d's volume is {}, not {}", file.string(), times.manifold.volume,
         model->fullVolume);
  }

  Merger merger;
  merger.merge(document, cold);
  Step& hole = *findStep(document, smallHoleOf(document, *model));
  times.edit = seconds([&] {
    hole.placement.at = hole.placement.at + Vec3{0.25, 0.125, 0};
    merger.merge(document, cold);
  });
  return times;
}

struct Target {
  std::string_view work;
  double limit;
  double (*ratio)(const Times&);
};

constexpr std::array targets{
    Target{"Cold levels / OpenSCAD", 0.15,
           [](const Times& t) { return t.levels.seconds / t.openscad; }},
    Target{"Merge / manifold", 2, [](const Times& t) { return t.merge / t.manifold.once; }},
    Target{"New order / manifold's levels", 0.001,
           [](const Times& t) { return t.newOrder / t.manifold.everyLevel; }},
    Target{"Scrub step / manifold", 0.01, [](const Times& t) { return t.scrub / t.manifold.once; }},
    Target{"By error / merge", 0.5, [](const Times& t) { return t.byError / t.merge; }},
    Target{"Cache / merge", 0.2, [](const Times& t) { return t.cached / t.merge; }},
    Target{"Moved hole / merge", 0.2, [](const Times& t) { return t.edit / t.merge; }}};

}  // namespace

void measureParts(const std::vector<std::filesystem::path>& files) {
  fmt::print(
      "| Part | Cold levels, s | Peak MB | OpenSCAD, s | Merge, s | manifold, s | manifold's "
      "levels, s |");
  for (const Target& target : targets) fmt::print(" {} |", target.work);
  fmt::print("\n");

  std::vector<Times> all;
  for (const std::filesystem::path& file : files) {
    const Times& t = all.emplace_back(timesOf(file));
    fmt::print("| {} | {:.2f} | {:.0f} | {:.1f} | {:.3f} | {:.3f} | {}{:.1f} |",
               file.stem().string(), t.levels.seconds, t.levels.megabytes, t.openscad, t.merge,
               t.manifold.once, t.manifold.wasCutShort ? "over " : "", t.manifold.everyLevel);
    for (const Target& target : targets) fmt::print(" {:.2g} |", target.ratio(t));
    fmt::print("\n");
    std::fflush(stdout);
  }

  fmt::print("\n| Ratio | Target | Geometric mean | Worst |\n");
  for (const Target& target : targets) {
    double logarithms = 0, worst = 0;
    for (const Times& times : all) {
      logarithms += std::log(target.ratio(times));
      worst = std::max(worst, target.ratio(times));
    }
    fmt::print("| {} | {} | {:.2g} | {:.2g} |\n", target.work, target.limit,
               std::exp(logarithms / static_cast<double>(all.size())), worst);
  }
}

}  // namespace lodestone::bench
