#include <charconv>
#include <numeric>

#include "app/cli/commands.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/io/formats.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/jobs/reports.hpp"

namespace lodestone::cli {
namespace {

std::string percent(double share) {
  return formatNumber(100 * share, 4) + "%";
}

/// "0.5%" or "0.005".
double shareNamed(const std::string& text) {
  const bool isPercent = text.ends_with('%');
  const std::optional<double> number = parseNumber(text.substr(0, text.size() - isPercent));
  if (!number || *number < 0) {
    throw UsageError(
        fmt::format("--max-error takes a share such as 0.5% or 0.005, not \"{}\"", text));
  }
  return isPercent ? *number / 100 : *number;
}

Index levelMeeting(const Arguments& arguments, const Opened& opened) {
  const std::vector<Level> all = measureLevels(opened.model, opened.order, opened.mode);
  const std::string_view kind = arguments.enclosing ? "enclosing level" : "level";
  if (arguments.maxTriangles) {
    if (const auto level = mostAccurateWithin(all, *arguments.maxTriangles, arguments.enclosing))
      return *level;
    std::optional<std::size_t> fewest;
    for (const Level& level : all) {
      if (level.isEmpty || (arguments.enclosing && !level.encloses)) continue;
      fewest = std::min(level.triangles, fewest.value_or(level.triangles));
    }
    fail("no {} has at most {} triangles{}", kind, *arguments.maxTriangles,
         fewest ? fmt::format("; the fewest is {}", *fewest) : "");
  }
  if (!arguments.maxError) {
    if (const auto level = simplestWithin(all, Bounds::infinity, true)) return *level;
    fail("no level encloses the part");
  }
  if (const auto level = simplestWithin(all, shareNamed(*arguments.maxError), arguments.enclosing))
    return *level;
  fail("no {} is within {} of the part", kind, percent(shareNamed(*arguments.maxError)));
}

std::vector<Index> levelsToExport(const Arguments& arguments, const Opened& opened) {
  if (opened.order.empty()) fail("there are no features, so there is nothing to export");
  if (arguments.maxError || arguments.maxTriangles || arguments.enclosing)
    return {levelMeeting(arguments, opened)};
  std::vector<Index> chosen(arguments.allLevels ? opened.order.size() : 0);
  std::iota(chosen.begin(), chosen.end(), 0);
  for (const std::string& name : arguments.levels)
    chosen.push_back(levelNamed(name, opened.order.size()));
  if (chosen.empty()) chosen.push_back(sizeOf(opened.order) - 1);
  return chosen;
}

}  // namespace

Opened::Opened(const Arguments& arguments, const Task& task)
    : document(readDocument(arguments.file, arguments.reading, task)),
      model(within(arguments.file,
                   [&] {
                     // A misspelt id should not have to wait for the merge.
                     Outline(document).orderOf(arguments.order);
                     return modelOf(document, arguments.merging, task);
                   })),
      mode(arguments.mode.value_or(Mode::Extended)),
      order(arguments.criterion ? orderBy(model, *arguments.criterion, mode)
                                : model.outline.orderOf(
                                      arguments.order.empty() ? document.order : arguments.order)) {
}

Index levelNamed(const std::string& name, std::size_t levelCount) {
  if (name == "max") return static_cast<Index>(levelCount - 1);
  Index level = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), level);
  if (error != std::errc() || end != name.data() + name.size()) {
    throw UsageError(fmt::format("a level is a number from 0, or \"max\", not \"{}\"", name));
  }
  if (level >= levelCount) fail("there is no level {}; the top one is {}", level, levelCount - 1);
  return level;
}

void levels(const Arguments& arguments, const Task& task) {
  const auto [document, model, mode, order] = Opened(arguments, task);
  if (arguments.json) return print(levelsReport(document, model, order, mode));

  std::vector<std::vector<std::string>> rows{
      {"Level", "", "Feature", "Volume", "Area", "Triangles", "Error", "Encloses"}};
  for (const Level& level : measureLevels(model, order, mode)) {
    const Outline::Feature& feature = model.outline.features[level.feature];
    rows.push_back({std::to_string(rows.size() - 1),
                    !feature.removes ? "+"
                    : feature.adds   ? "±"
                                     : "-",
                    feature.id, formatNumber(level.volume, 8), formatNumber(level.area, 8),
                    std::to_string(level.triangles), percent(level.error),
                    level.encloses ? "yes" : "no"});
  }
  print(table(rows, "rllrrrrl"));
}

void exportMesh(const Arguments& arguments, const Task& task) {
  // All that can be refused without the part is refused before it is merged.
  meshFormatOf(arguments.output);
  if (arguments.maxError) shareNamed(*arguments.maxError);
  for (const std::string& name : arguments.levels) levelNamed(name, noIndex);
  if (std::error_code ignored;
      std::filesystem::equivalent(arguments.file, arguments.output, ignored)) {
    fail("{}: the export would replace the file that it is made from", arguments.output);
  }

  const Opened opened(arguments, task);
  const ExportRequest request{
      arguments.output,
      opened.order,
      opened.mode,
      within(arguments.file, [&] { return levelsToExport(arguments, opened); }),
      arguments.isSeries || arguments.allLevels,
      arguments.text};
  const std::vector<ExportedLevel> exported =
      exportLevels(opened.document, opened.model, request, task);
  if (arguments.json) return print(exportReport(opened.document, opened.model, request, exported));

  const std::string_view unit = nameOf(opened.document.units);
  for (const auto& [number, level, distance, file] : exported) {
    print(fmt::format(
        "{0}: level {1} of {2}, {3} triangles, volume {4} {7}³, area {8} {7}², error {5}, "
        "largest distance {6} {7}{9}\n",
        printable(file.string()), number, opened.order.size() - 1, level.triangles,
        formatNumber(level.volume, 8), percent(level.error), formatNumber(distance, 3), unit,
        formatNumber(level.area, 8), level.encloses ? ", encloses the part" : ""));
  }
}

void verifyFile(const Arguments& arguments, const Task& task) {
  Document document = readDocument(arguments.file, arguments.reading, task);
  VerifyOptions options = arguments.verifying;
  if (arguments.merging.engine != Engine::Auto) options.engines = {arguments.merging.engine};
  if (arguments.mode) options.modes = {*arguments.mode};

  const Verdict verdict = within(arguments.file, [&] {
    if (!arguments.order.empty()) document.order = arguments.order;
    if (arguments.criterion) {
      const Model model = modelOf(document, arguments.merging, task);
      document.order = model.outline.idsOf(orderBy(model, *arguments.criterion));
    }
    return verify(document, options, task);
  });
  if (!verdict.differences.empty()) {
    std::vector<std::string> first = verdict.differences;
    first.resize(std::min<std::size_t>(first.size(), 5));
    fail("{}: {} levels differ from the direct evaluation, starting with:\n{}", arguments.file,
         verdict.differences.size(), join(first, "\n"));
  }
  std::vector<std::string> engines;
  for (const Engine engine : options.engines) engines.emplace_back(nameOf(engine));
  print(
      fmt::format("{}: all {} levels match the direct evaluation exactly (orders: {}; modes: {}; "
                  "engines: {})\n",
                  printable(arguments.file), verdict.levels, verdict.orders, options.modes.size(),
                  join(engines)));
}

}  // namespace lodestone::cli
