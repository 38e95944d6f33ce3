#include "app/gui/arguments.hpp"

#include <QCommandLineParser>

#include "app/gui/state/carry_over.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/formats.hpp"
#include "core/jobs/rules.hpp"

namespace lodestone::gui {
namespace {

class Parser {
  Q_DECLARE_TR_FUNCTIONS(Parser)

 public:
  explicit Parser(const QStringList& words) {
    parser_.setApplicationDescription(tr("Levels of detail for feature-based CAD parts."));
    parser_.addPositionalArgument("FILE", tr("The part to open; an example if left out."),
                                  "[FILE]");
    parser_.addOptions({
        {"level", tr("The level to show: a number, or max."), "N"},
        {"by", tr("Order by history, volume, enclosing, error or triangles."), "CRITERION"},
        {"order", tr("Features to put first."), "ID,ID"},
        {"keep", tr("Features to pin, such as id:bore; may be repeated."), "RULE"},
        {"drop", tr("Features to suppress, such as hole<5; may be repeated."), "RULE"},
        {"mode", tr("extended, strict or naive."), "MODE"},
        {"engine", tr("auto, nef or sections."), "ENGINE"},
        {"no-cache", tr("Neither read nor write the cache.")},
        {{"D", "define"}, tr("Set a variable of a .scad file."), "NAME=VALUE"},
        {"part", tr("Use this part of the file; may be repeated."), "NAME"},
        {"tolerance", tr("How far facets may stray from curved surfaces."), "LENGTH"},
        {"hidden", tr("Also read the solids that a FreeCAD document hides.")},
        {"recognize", tr("Find unstated features in a .lode or .nb too.")},
        {"screenshot", tr("Save a picture of the window, and exit."), "OUT.png"},
        {"version", tr("Show the version.")},
        {{"h", "help"}, tr("Show this help.")},
    });
    if (!parser_.parse(words)) throw UsageError(parser_.errorText());
  }

  Arguments arguments() const {
    if (parser_.isSet("help")) return {.answer = parser_.helpText()};
    if (parser_.isSet("version")) return {.answer = QStringLiteral(LODESTONE_VERSION "\n")};
    if (parser_.isSet("by") && parser_.isSet("order")) {
      throw UsageError(tr("--by and --order cannot be used together"));
    }
    Arguments result;
    Ordering& ordering = result.opening.ordering;
    ordering.ids = texts(parser_.value("order").split(',', Qt::SkipEmptyParts));
    ordering.criterion = choice<Criterion>("by", criterionNames);
    ordering.mode = choice<Mode>("mode", modeNames).value_or(Mode::Extended);
    ordering.keep = rules("keep");
    ordering.drop = rules("drop");
    result.opening.level = level();
    result.source.path = file();
    const bool recognises =
        parser_.isSet("recognize") || parser_.isSet("keep") || parser_.isSet("drop");
    const std::optional<double> chosenTolerance = tolerance();
    result.source.options = {texts(parser_.values("D")), texts(parser_.values("part")),
                             chosenTolerance, parser_.isSet("hidden"), recognises};
    result.merging = {choice<Engine>("engine", engineNames).value_or(Engine::Auto),
                      !parser_.isSet("no-cache")};
    result.screenshot = screenshot();
    return result;
  }

 private:
  static std::vector<std::string> texts(const QStringList& values) {
    std::vector<std::string> all;
    for (const QString& value : values) all.push_back(value.toStdString());
    return all;
  }

  [[noreturn]] void refuse(const QString& option, const QString& wanted) const {
    throw UsageError(tr("--%1 must be %2, not \"%3\"").arg(option, wanted, parser_.value(option)));
  }

  template <class Enum, std::size_t count>
  std::optional<Enum> choice(const QString& option,
                             const std::array<std::string_view, count>& names) const {
    if (!parser_.isSet(option)) return std::nullopt;
    const auto found = std::ranges::find(names, parser_.value(option).toStdString());
    if (found != names.end()) return static_cast<Enum>(found - names.begin());
    refuse(option, tr("one of %1").arg(toQt(join({names.begin(), names.end()}))));
  }

  std::filesystem::path file() const {
    const QStringList files = parser_.positionalArguments();
    if (files.size() > 1) throw UsageError(tr("a window opens one file, not %1").arg(files.size()));
    return toPath(files.value(0));
  }

  std::vector<std::string> rules(const QString& option) const try {
    std::vector<std::string> all = texts(parser_.values(option));
    std::ranges::for_each(all, checkRule);
    return all;
  } catch (const Error& error) {
    throw UsageError(toQt(error.what()));
  }

  std::string level() const {
    std::string name = parser_.value("level").toStdString();
    if (parser_.isSet("level") && !levelNamed(name, noIndex))
      refuse("level", tr("a number from 0, or max"));
    return name;
  }

  std::optional<double> tolerance() const {
    if (!parser_.isSet("tolerance")) return std::nullopt;
    const double number = parseNumber(parser_.value("tolerance").toStdString()).value_or(0);
    if (number <= 0) refuse("tolerance", tr("a positive number"));
    return number;
  }

  std::filesystem::path screenshot() const {
    std::filesystem::path path = toPath(parser_.value("screenshot"));
    if (parser_.isSet("screenshot") && extensionOf(path) != ".png") {
      refuse("screenshot", tr("the name of a .png file"));
    }
    return path;
  }

  QCommandLineParser parser_;
};

bool bringsAnOrder(const std::filesystem::path& path) try {
  return extensionOf(path) == ".nb" && !readDocument(path).order.empty();
} catch (const Error&) {
  return false;
}

}  // namespace

Arguments parseArguments(const QStringList& words) {
  return Parser(words).arguments();
}

QString commandLineEquivalent(const Arguments& arguments) {
  const std::filesystem::path path = arguments.source.path.empty() ? "FILE" : arguments.source.path;
  ReadOptions reading = arguments.source.options;
  reading.recognize = reading.recognize || !isOwnFormat(path);
  ExportPlan plan{.output = "part.stl", .ordering = arguments.opening.ordering};
  if (!arguments.opening.level.empty()) plan.levels = {arguments.opening.level};
  if (plan.ordering.ids.empty() && !plan.ordering.criterion && !bringsAnOrder(path)) {
    plan.ordering.criterion = defaultCriterionFor(path);
  }
  return toQt("  lodestone-cli " +
              shellLine(argumentsFor(path, reading, arguments.merging.engine, plan)) + "\n");
}

}  // namespace lodestone::gui
