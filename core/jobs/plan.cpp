#include "core/jobs/plan.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/geometry/rational.hpp"
#include "core/io/originals.hpp"
#include "core/jobs/overwriting.hpp"

namespace lodestone {
namespace {

std::vector<Index> levelsFor(const Model& model, const RuledOrder& ruled, const ExportPlan& plan,
                             const Task& task) {
  const Order& order = ruled.order;
  if (order.empty()) fail("there are no features, so there is nothing to export");
  std::vector<Index> chosen =
      levelsNamed(plan.allLevels ? std::vector<std::string>{"0-max"} : plan.levels, order.size());

  std::vector<Level> measures;
  for (const Budget& budget : plan.budgets) {
    if (plan.decimate || (plan.convex > 0 && budget.maxError)) break;
    if (measures.empty()) measures = measureLevels(model, order, plan.ordering.mode);
    chosen.push_back(levelWithin(budget, ruled, measures, task));
  }
  if (chosen.empty()) chosen.push_back(ruled.highestLevel());
  return chosen;
}

std::vector<std::string> allOf(std::vector<std::string> rules,
                               const std::vector<std::string>& more) {
  rules.insert(rules.end(), more.begin(), more.end());
  return rules;
}

/// As a percentage if that reads back as the same number.
std::string shareText(double share) {
  const double percent = nearestDouble(Rational(decimal(share) * 100));
  return percent / 100 == share ? fmt::format("{}%", percent) : fmt::format("{}", share);
}

class Words {
 public:
  void flag(const char* name, bool isSet) {
    if (isSet) all.emplace_back(name);
  }
  void option(const std::string& name, const std::string& value) {
    // Otherwise the value would be taken for the next option.
    if (value.starts_with('-')) return all.push_back(name + (name.size() > 2 ? "=" : "") + value);
    all.insert(all.end(), {name, value});
  }
  void each(const std::string& name, const std::vector<std::string>& values) {
    for (const std::string& value : values) option(name, value);
  }
  void list(const std::string& name, const std::vector<std::string>& values) {
    if (!values.empty()) option(name, join(values, ","));
  }
  template <class Number>
  void number(const std::string& name, const std::optional<Number>& value) {
    if (value) option(name, fmt::format("{}", *value));
  }

  std::vector<std::string> all;
};

}  // namespace

std::vector<Index> levelsNamed(const std::vector<std::string>& names, std::size_t levelCount) {
  std::vector<Index> levels;
  for (const std::string& name : names) {
    const std::optional<Segment> range = levelRangeNamed(name, levelCount);
    if (!range)
      fail("a level is a number from 0 to {}, \"max\" or a range such as 2-4, not \"{}\"",
           levelCount - 1, name);
    for (Index level = range->front(); level <= range->back(); ++level) levels.push_back(level);
  }
  sortUnique(levels);
  return levels;
}

ExportRequest requestFor(const Document& document, const Model& model, const ExportPlan& plan,
                         std::vector<std::filesystem::path> inputs, const Task& task) {
  const RuledOrder ruled = arrange(document, model, plan.ordering, task);
  std::vector<Index> levels = levelsFor(model, ruled, plan, task);
  ExportRequest request{
      .path = plan.output,
      .order = ruled.order,
      .mode = plan.ordering.mode,
      .levels = std::move(levels),
      .asSeries = plan.asSeries || plan.allLevels || plan.levels.size() + plan.budgets.size() > 1,
      .text = plan.text,
      .units = plan.units,
      .up = plan.up,
      .orderIsFixed = plan.ordering.criterion || !plan.ordering.ids.empty(),
      .kept = ruled.kept,
      .required = ruled.required,
      .dropped = ruled.dropped,
      .convex = plan.convex,
      .inputs = originalsOf(document, std::move(inputs)),
      .keepRules = allOf(document.simplification.keep, plan.ordering.keep),
      .dropRules = allOf(document.simplification.drop, plan.ordering.drop)};
  if (plan.decimate) {
    request.budgets = plan.budgets;
  } else if (plan.convex > 0 && !plan.budgets.empty()) {
    request.convexError = plan.budgets.front().maxError;
  }
  if (plan.density) request.density = *plan.density;
  if (!request.path.empty()) checkOverwriting(request);
  return request;
}

std::vector<std::string> argumentsFor(const std::filesystem::path& file, const ReadOptions& reading,
                                      Engine engine, const ExportPlan& plan) {
  Words words{{"export", file.string()}};
  words.each("-D", reading.defines);
  words.each("--part", reading.parts);
  words.number("--tolerance", reading.tolerance);
  words.flag("--hidden", reading.hidden);
  words.flag("--recognize", reading.recognize);
  if (engine != Engine::Auto) words.option("--engine", std::string(nameOf(engine)));

  const Ordering& ordering = plan.ordering;
  words.list("--order", ordering.ids);
  if (ordering.criterion) words.option("--by", std::string(nameOf(*ordering.criterion)));
  if (ordering.mode != Mode::Extended) words.option("--mode", std::string(nameOf(ordering.mode)));
  words.each("--keep", ordering.keep);
  words.each("--drop", ordering.drop);

  words.list(plan.asSeries || plan.levels.size() > 1 ? "--levels" : "--level", plan.levels);
  words.flag("--all-levels", plan.allLevels);
  std::vector<std::string> triangles, errors;
  for (const Budget& budget : plan.budgets) {
    if (budget.maxTriangles) triangles.push_back(std::to_string(*budget.maxTriangles));
    if (budget.maxError) errors.push_back(shareText(*budget.maxError));
  }
  words.list("--max-triangles", triangles);
  words.list("--max-error", errors);
  words.flag("--enclosing", !plan.budgets.empty() && plan.budgets.front().enclosing);
  words.flag("--decimate", plan.decimate);

  if (plan.convex > 0) words.option("--convex", std::to_string(plan.convex));
  words.number("--density", plan.density);
  if (plan.units) words.option("--units", std::string(nameOf(*plan.units)));
  if (plan.up) words.option("--up", std::string(upNames[static_cast<int>(*plan.up)]));
  words.flag("--text", plan.text);
  words.option("-o", plan.output.string());
  return words.all;
}

std::string shellLine(const std::vector<std::string>& words) {
  std::vector<std::string> quoted;
  for (const std::string& word : words) {
    const bool isPlain = !word.empty() && std::all_of(word.begin(), word.end(), [](char c) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
             std::string_view("%+,-./:=@_").find(c) != std::string_view::npos;
    });
    std::string text;
    for (const char c : word) text += c == '\'' ? "'\\''" : std::string(1, c);
    quoted.push_back(isPlain ? text : "'" + text + "'");
  }
  return join(quoted, " ");
}

}  // namespace lodestone
