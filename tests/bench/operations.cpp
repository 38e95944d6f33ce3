#include <fmt/core.h>

#include "core/base/files.hpp"
#include "core/features/combine.hpp"
#include "core/features/generative.hpp"
#include "core/features/tool_maker.hpp"
#include "core/io/formats.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/surface.hpp"
#include "core/merge/nef.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {
namespace {

/// Each hole is a little off the grid, so that no two share a plane.
Document plateWithHoles(int columns, int rows) {
  History history{{.id = "plate", .shape = Box{{10.0 * columns, 10.0 * rows, 4}}}};
  for (int i = 0; i < columns * rows; ++i) {
    const auto [row, column] = std::div(i, columns);
    history.push_back(
        {.id = fmt::format("hole-{}", i),
         .op = Operation::Subtract,
         .shape = Cylinder{2, 6},
         .placement = {.at = {5 + 10 * column + row / 64.0, 5 + 10 * row + column / 64.0, -1}}});
  }
  return {.parts = {Part{.history = history}}};
}

void report(std::string_view work, double ours, double theirs, std::string_view unit = "s") {
  fmt::print("| {} | {:.3g} {} | {:.3g} {} | {:.3g} |\n", work, ours, unit, theirs, unit,
             ours / theirs);
}

void measureScaling() {
  const TemporaryFolder folder;
  const auto usage = [&](int columns, int rows) {
    const std::string file = folder.path() / "plate.lode";
    writeDocument(file, plateWithHoles(columns, rows));
    return usageOf({LODESTONE_CLI, "levels", file, "--no-cache"}, 3);
  };
  const Usage small = usage(10, 10), large = usage(40, 25);
  report("1000 holes / 100 holes, time", large.seconds, small.seconds);
  report("1000 holes / 100 holes, memory", large.megabytes, small.megabytes, "MB");
}

/// An L-slot through a drilled plate, from the carrier's tools to both the useful volume and the
/// result.
void measureInstantiation() {
  const Document plate = plateWithHoles(3, 6);
  const std::vector<Operand> operands = ToolMaker().operandsOf(plate);
  Carrier carrier;
  for (std::size_t i = 0; i < operands.size(); ++i)
    carrier.append(plate.parts[0].history[i], {&operands[i].body, 1});
  const Step slot{.op = Operation::Subtract, .shape = LSlot{{4, 3}, 9, 1}};
  const Solid halfSpace =
      generativeSurfaceOf(slot, Transform(translation({13, 20, 4})), carrier.bounds()).solid;
  const auto overlay = [&](const Solid& tool) {
    return carrier.overlay(std::make_shared<const Body>(Tool{tool}), Carrier::Extent::Whole);
  };

  const double once = seconds([&] {
    const Carrier::Overlay both = overlay(halfSpace);
    exactSolidOf(both.model, both.common);
    exactSolidOf(both.model, both.carrierOnly);
  });
  const double twice = seconds([&] {
    const Carrier::Overlay first = overlay(halfSpace);
    const Carrier::Overlay second = overlay(exactSolidOf(first.model, first.common));
    exactSolidOf(second.model, second.carrierOnly);
  });
  report("Instantiation: one operation / two", once, twice);

  const Model model = carrier.model();
  const Nef solid = Nef::ofTool({exactSolidOf(model, model.fullPart)});
  const Nef tool = Nef::ofTool({halfSpace});
  report("Instantiation: one operation / two Nef Booleans", once,
         seconds([&] { solid - solid* tool; }, 1));
}

/// Two drilled plates that overlap by one column of holes, combined and then merged.
void measureFilter() {
  const Document plate = plateWithHoles(10, 8);
  for (const Boolean op : {Boolean::Union, Boolean::Difference, Boolean::Intersection}) {
    const auto time = [&](bool filter) {
      return seconds([&] {
        modelOf(combine(plate, plate, {op, {.at = {89, 1, 1}}, filter}).document,
                {Engine::Sections, false});
      });
    };
    report(fmt::format("Combine, {}: filtered / not", booleanNames[static_cast<int>(op)]),
           time(true), time(false));
  }
}

}  // namespace

void measureOperations() {
  fmt::print("| Work | This | That | Ratio |\n");
  measureScaling();
  measureInstantiation();
  measureFilter();
}

}  // namespace lodestone::bench
