#include "app/cli/commands.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/io/formats.hpp"
#include "core/jobs/export_formats.hpp"
#include "core/jobs/plain_mesh.hpp"
#include "core/jobs/reports.hpp"
#include "core/jobs/results.hpp"

namespace lodestone::cli {
namespace {

std::string percent(double share) {
  return formatNumber(100 * share, 4) + "%";
}

/// What has been done to the level.
std::string treatmentOf(const Document& document, const ExportRequest& request,
                        const ExportedLevel& written) {
  if (written.isThinned)
    return written.order == request.order ? ", thinned" : " in another order, thinned";
  if (!written.convex) return "";
  const std::size_t count = written.convex->pieces.size();
  std::string text = fmt::format(" in {} convex piece{} with an excess of {}", count,
                                 count == 1 ? "" : "s", percent(written.convex->excess));
  const Outline outline(document);
  for (const auto& [feature, share] : written.convex->openings) {
    text += fmt::format(", \"{}\" open to {} of its width", printable(outline.features[feature].id),
                        percent(share));
  }
  return text;
}

std::string summaryOf(const Document& document, const ExportRequest& request,
                      const ExportedLevel& written) {
  Level level = written.measures;
  std::string size = fmt::format("{} triangles", level.triangles);
  if (written.solid) {
    size = fmt::format("{} faces", written.solid->faces);
    level.volume = written.solid->volume;
    level.area = written.solid->area;
  }
  return fmt::format(
      "{0}: level {1} of {2}{10}, {3}, volume {4} {7}³, area {8} {7}², error {5}, "
      "largest distance {6} {7}{9}\n",
      printable(written.file.string()), written.level, request.order.size() - 1, size,
      formatNumber(level.volume, 8), percent(level.error), formatNumber(written.distance, 3),
      nameOf(document.units), formatNumber(level.area, 8),
      level.encloses ? ", encloses the part" : "", treatmentOf(document, request, written));
}

void mentionRecognition(const Arguments& arguments, const Task& task) {
  if (arguments.reading.recognize || !isPlainSolidFile(arguments.file)) return;
  task.warn(arguments.file +
            ": it has no history, and so one level; add --recognize to find its features");
}

}  // namespace

Input::Input(const std::string& file, const ReadOptions& options, const Task& task) {
  Task noting = task;
  noting.onInput = [this](const std::filesystem::path& input) { files.push_back(input); };
  document = readDocument(file, options, noting);
}

Opened::Opened(const Arguments& arguments, const Task& task)
    : Opened(Input(arguments.file, arguments.reading, task), arguments, task) {}

Opened::Opened(Input input, const Arguments& arguments, const Task& task)
    : Input(std::move(input)), model(within(arguments.file, [&] {
        // A misspelt id should not have to wait for the merge.
        Outline(document).orderOf(arguments.plan.ordering.ids);
        return modelOf(document, arguments.merging, task);
      })) {}

void stopIfWarned(const Arguments& arguments) {
  const std::size_t count = warningCount();
  if (!arguments.failsOnWarning || count == 0) return;
  fail("--fail-on-warning: there {}{}",
       count == 1 ? "was a warning" : fmt::format("were {} warnings", count),
       arguments.output.empty() ? "" : ", so nothing was written");
}

RuledOrder arranged(const Document& document, const Arguments& arguments, const Task& task) {
  const Ordering& ordering = arguments.plan.ordering;
  const Simplification& saved = document.simplification;
  if (ordering.criterion || !ordering.keep.empty() || !ordering.drop.empty() ||
      !saved.keep.empty() || !saved.drop.empty()) {
    return arrange(document, modelOf(document, arguments.merging, task), ordering, task);
  }
  return {Outline(document).orderOf(ordering.ids.empty() ? document.order : ordering.ids)};
}

void levels(const Arguments& arguments, const Task& task) {
  mentionRecognition(arguments, task);
  const Opened opened(arguments, task);
  const Model& model = opened.model;
  const Mode mode = arguments.plan.ordering.mode;
  const Order order = within(arguments.file, [&] {
    return arrange(opened.document, model, arguments.plan.ordering, task).order;
  });
  stopIfWarned(arguments);
  if (arguments.json) return print(levelsReport(opened.document, model, order, mode));

  std::vector<std::vector<std::string>> rows{{"Level", "", "Feature", "Volume", "Area", "Triangles",
                                              "Error", "Encloses", "Pieces", "Voids", ""}};
  for (const Level& level : measureLevels(model, order, mode)) {
    const Outline::Feature& feature = model.outline.features[level.feature];
    rows.push_back({std::to_string(rows.size() - 1),
                    !feature.removes ? "+"
                    : feature.adds   ? "±"
                                     : "-",
                    feature.id, formatNumber(level.volume, 8), formatNumber(level.area, 8),
                    std::to_string(level.triangles), percent(level.error),
                    level.encloses ? "yes" : "no", std::to_string(level.pieces),
                    std::to_string(level.voids), level.isBroken ? "broken" : ""});
  }
  print(table(rows, "rllrrrrlrrl"));
}

void exportMesh(const Arguments& arguments, const Task& task) {
  // All that can be refused without the part is refused before it is merged.
  ExportPlan plan = arguments.plan;
  plan.output = arguments.output;
  checkIsNoOriginal(plan.output, {arguments.file});
  exportFormatOf(plan.output);
  const bool choosesByBudget = !plan.budgets.empty() && !plan.decimate && plan.convex == 0;
  if (plan.allLevels || !plan.levels.empty() || choosesByBudget || plan.ordering.criterion) {
    mentionRecognition(arguments, task);
  }

  Input input(arguments.file, arguments.reading, task);
  const auto heedWarnings = [&] { stopIfWarned(arguments); };
  heedWarnings();
  if (arguments.merging.engine == Engine::Auto) {
    if (const auto done = thinPlainMesh(input.document, plan, input.files, task, heedWarnings)) {
      if (arguments.json) return print(done->report);
      for (const ExportedLevel& written : done->exported)
        print(summaryOf(input.document, done->request, written));
      return;
    }
  }

  const Opened opened(std::move(input), arguments, task);
  const ExportRequest request = within(arguments.file, [&] {
    return requestFor(opened.document, opened.model, plan, opened.files, task);
  });
  FileSet files;
  const std::vector<ExportedLevel> exported =
      addExport(files, opened.document, opened.model, request, task);
  heedWarnings();
  files.commit();
  if (arguments.json) return print(exportReport(opened.document, opened.model, request, exported));

  for (const ExportedLevel& written : exported) print(summaryOf(opened.document, request, written));
}

void verifyFile(const Arguments& arguments, const Task& task) {
  Document document = readDocument(arguments.file, arguments.reading, task);
  VerifyOptions options = arguments.verifying;
  if (arguments.merging.engine != Engine::Auto) options.engines = {arguments.merging.engine};
  if (arguments.namesMode) options.modes = {arguments.plan.ordering.mode};

  const Verdict verdict = within(arguments.file, [&] {
    document.order = Outline(document).idsOf(arranged(document, arguments, task).order);
    return verify(document, options, task);
  });
  if (!verdict.differences.empty()) {
    std::vector<std::string> first = verdict.differences;
    first.resize(std::min<std::size_t>(first.size(), 5));
    fail("{}: {} levels differ from the direct evaluation, starting with:\n{}", arguments.file,
         verdict.differences.size(), join(first, "\n"));
  }
  stopIfWarned(arguments);
  std::vector<std::string> engines;
  for (const Engine engine : options.engines) engines.emplace_back(nameOf(engine));
  print(
      fmt::format("{}: all {} levels match the direct evaluation exactly (orders: {}; modes: {}; "
                  "engines: {})\n",
                  printable(arguments.file), verdict.levels, verdict.orders, options.modes.size(),
                  join(engines)));
}

}  // namespace lodestone::cli
