#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/formats.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/criteria.hpp"
#include "core/lod/levels.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {
namespace {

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
  times.newOrder = seconds([&] { measureLevels(*model, order, Mode::Extended); });
  times.scrub = secondsPerScrubStep(document, order);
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

struct Ratio {
  std::string_view work;
  double (*of)(const Times&);
};

constexpr std::array ratios{
    Ratio{"Cold levels / OpenSCAD", [](const Times& t) { return t.levels.seconds / t.openscad; }},
    Ratio{"Merge / manifold", [](const Times& t) { return t.merge / t.manifold.once; }},
    Ratio{"New order / manifold's levels",
          [](const Times& t) { return t.newOrder / t.manifold.everyLevel; }},
    Ratio{"Scrub step / manifold", [](const Times& t) { return t.scrub / t.manifold.once; }},
    Ratio{"By error / merge", [](const Times& t) { return t.byError / t.merge; }},
    Ratio{"Cache / merge", [](const Times& t) { return t.cached / t.merge; }},
    Ratio{"Moved hole / merge", [](const Times& t) { return t.edit / t.merge; }}};

}  // namespace

void measureParts(const std::vector<std::filesystem::path>& files) {
  fmt::print(
      "| Part | Cold levels, s | Peak MB | OpenSCAD, s | Merge, s | manifold, s | manifold's "
      "levels, s | Scrub step, ms |");
  for (const Ratio& ratio : ratios) fmt::print(" {} |", ratio.work);
  fmt::print("\n");

  std::vector<Times> all;
  for (const std::filesystem::path& file : files) {
    const Times& t = all.emplace_back(timesOf(file));
    fmt::print("| {} | {:.2f} | {:.0f} | {:.1f} | {:.3f} | {:.3f} | {}{:.1f} | {:.1f} |",
               file.stem().string(), t.levels.seconds, t.levels.megabytes, t.openscad, t.merge,
               t.manifold.once, t.manifold.wasCutShort ? "over " : "", t.manifold.everyLevel,
               1000 * t.scrub);
    for (const Ratio& ratio : ratios) fmt::print(" {:.2g} |", ratio.of(t));
    fmt::print("\n");
    std::fflush(stdout);
  }

  fmt::print("\n| Ratio | Median | Worst |\n");
  for (const Ratio& ratio : ratios) {
    std::vector<double> values(all.size());
    std::ranges::transform(all, values.begin(), ratio.of);
    fmt::print("| {} | {:.2g} | {:.2g} |\n", ratio.work, medianOf(values),
               std::ranges::max(values));
  }
}

}  // namespace lodestone::bench
