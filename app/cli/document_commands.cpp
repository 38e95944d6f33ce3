#include <map>

#include "app/cli/commands.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/features/flatten.hpp"
#include "core/io/formats.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/io/originals.hpp"
#include "core/jobs/audit/remaining.hpp"
#include "core/jobs/reports.hpp"
#include "core/model/edits.hpp"
#include "core/model/kinds.hpp"

namespace lodestone::cli {
namespace {

using Files = std::vector<std::filesystem::path>;
using Rows = std::vector<std::vector<std::string>>;

std::string propertiesText(const Properties& properties) {
  std::vector<std::string> facts;
  for (const auto& [key, value] : properties) facts.push_back(fmt::format("{}: {}", key, value));
  return join(facts, "; ");
}

/// `factsOf` has the kind and the useful volume of each feature, by its id.
void addSteps(Rows& rows, const History& history, const std::string& indent,
              const std::map<std::string, std::array<std::string, 2>>& factsOf) {
  constexpr std::array signs{"+ ", "- ", "& "};
  for (const Step& step : history) {
    const auto found = factsOf.find(step.id);
    const auto facts = found == factsOf.end() ? std::array<std::string, 2>{} : found->second;
    rows.push_back({indent + signs[static_cast<int>(step.op)] + step.id, step.name, facts[0],
                    facts[1], propertiesText(step.properties)});
    addSteps(rows, step.steps, indent + "  ", factsOf);
  }
}

std::size_t featureCount(const Document& document) {
  return Outline(document).features.size();
}

void saveSelfContained(const Arguments& arguments, Document document, const Files& originals,
                       const Task& task) {
  embedMeshFiles(document);
  if (const std::string loss = lossInSaving(arguments.output, document); !loss.empty())
    task.warn(loss);
  stopIfWarned(arguments);
  writeDocument(arguments.output, document, originals);
}

void printSaved(const std::string& path, const Document& document) {
  print(fmt::format("{}: {} features\n", printable(path), featureCount(document)));
}

}  // namespace

void info(const Arguments& arguments, const Task& task) {
  const Opened opened(arguments, task);
  const Document& document = opened.document;
  const Model& model = opened.model;
  const bool recognizes = arguments.reading.recognize;
  const std::vector<PlacedDetail> unrecognized =
      recognizes ? unrecognizedDetails(document, model, task) : std::vector<PlacedDetail>();
  stopIfWarned(arguments);
  if (arguments.json)
    return print(recognizes ? infoReport(document, model, unrecognized)
                            : infoReport(document, model));

  const std::string_view unit = nameOf(document.units);
  const Vec3 size = model.boundsOf(model.fullPart).size();
  const std::vector<std::string> redundant = model.outline.idsOf(redundantFeatures(model));
  Rows facts{{"Name", document.name.empty() ? arguments.file : document.name},
             {"Parts", std::to_string(document.parts.size())},
             {"Features", std::to_string(model.outline.features.size())},
             {"Size", fmt::format("{} × {} × {} {}", formatNumber(size.x), formatNumber(size.y),
                                  formatNumber(size.z), unit)},
             {"Volume", fmt::format("{} {}³", formatNumber(model.fullVolume, 8), unit)},
             {"Merged set",
              fmt::format("{} cells, {} facets, by the {} engine", model.set->cells.size() - 1,
                          model.set->facets.size(), nameOf(model.set->engine))},
             {"Redundant", redundant.empty() ? "none" : join(redundant)}};
  if (!document.properties.empty())
    facts.push_back({"Properties", propertiesText(document.properties)});
  print(table(facts, "ll") + "\n");

  std::map<std::string, std::array<std::string, 2>> factsOf;
  const std::vector<double> useful = usefulVolumes(model);
  const std::vector<FeatureKind> kinds = featureKinds(document);
  for (Index f = 0; f < useful.size(); ++f) {
    const FeatureKind& kind = kinds[f];
    factsOf[model.outline.features[f].id] = {
        kind.name + (kind.size ? " " + formatNumber(*kind.size) : ""), formatNumber(useful[f])};
  }
  Rows rows{{"History", "Name", "Kind", "Useful volume"}};
  for (const Part& part : document.parts) {
    const bool isNamed = document.parts.size() > 1 || !part.name.empty();
    if (isNamed) rows.push_back({"Part", part.name, "", "", propertiesText(part.properties)});
    addSteps(rows, part.history, isNamed ? "  " : "", factsOf);
  }
  print(table(rows, "lllrl"));
  if (!unrecognized.empty()) print("\nSeen on the faces, but no features:\n");
  for (const PlacedDetail& detail : unrecognized) print("  " + printable(describe(detail)) + "\n");
}

void convert(const Arguments& arguments, const Task& task) {
  Input input(arguments.file, arguments.reading, task);
  Document& document = input.document;
  Ordering ordering = arguments.plan.ordering;
  within(arguments.file, [&] {
    if (!ordering.ids.empty()) document.order = std::exchange(ordering.ids, {});
    Outline(document).orderOf(document.order);
    for (const std::string& id : arguments.explode) explodePattern(document, id);
    if (arguments.prune) {
      const Model model = modelOf(document, arguments.merging, task);
      const std::vector<std::string> redundant = model.outline.idsOf(redundantFeatures(model));
      removeSteps(document, redundant);
      if (!redundant.empty()) print(printable("Pruned: " + join(redundant)) + "\n");
    }
    // Making the tools also refuses a shape that could not be opened again.
    ToolMaker tools;
    tools.operandsOf(document, task);
    if (arguments.flatten) document = flattened(document, tools, task);
    if (ordering == Ordering{}) return;

    const Model model = modelOf(document, arguments.merging, task);
    document.order = model.outline.idsOf(arrange(document, model, ordering, task).order);
    saveRules(document, ordering);
  });
  saveSelfContained(arguments, document,
                    sparedBySaving(arguments.output, input.files, arguments.reading), task);
  printSaved(arguments.output, document);
}

void combineFiles(const Arguments& arguments, const Task& task) {
  Files originals;
  const auto read = [&](const std::string& file, const std::vector<std::string>& parts) {
    ReadOptions options = arguments.reading;
    options.parts = parts;
    Input input(file, options, task);
    std::ranges::copy(originalsOf(input.document, input.files), std::back_inserter(originals));
    Document document = std::move(input.document);
    if (document.name.empty())
      document.name = decodeText(std::filesystem::path(file).stem().string());
    return document;
  };
  const Document first = read(arguments.file, arguments.reading.parts);
  const Document second = read(arguments.secondFile, arguments.secondParts);
  const Combination result =
      within(fmt::format("{} with {}", arguments.file, arguments.secondFile),
             [&] { return combine(first, second, arguments.combining, task); });
  saveSelfContained(arguments, result.document, originals, task);
  if (arguments.json) return print(combinationReport(result));

  Rows rows{{"Feature", "Of", "Status", ""}};
  for (const Combination::Entry& entry : result.features) {
    rows.push_back(
        {entry.id, entry.ofSecond ? "B" : "A",
         arguments.combining.filter ? std::string(statusNames[static_cast<int>(entry.status)]) : "",
         entry.isLeftOut ? "left out" : ""});
  }
  print(table(rows, "llll"));
  printSaved(arguments.output, result.document);
}

void complement(const Arguments& arguments, const Task& task) {
  const Input input(arguments.file, arguments.reading, task);
  const Document result =
      within(arguments.file, [&] { return complementOf(input.document, arguments.margin, task); });
  saveSelfContained(arguments, result, input.files, task);
  printSaved(arguments.output, result);
}

void schema(const Arguments&, const Task&) {
  print(lodeSchema());
}

}  // namespace lodestone::cli
