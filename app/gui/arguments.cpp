#include "app/gui/arguments.hpp"

#include <QCommandLineParser>
#include <QRegularExpression>

#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"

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
        {"by", tr("Order by history, volume, enclosing or error."), "CRITERION"},
        {"order", tr("Features to put first."), "ID,ID"},
        {"mode", tr("extended, strict or naive."), "MODE"},
        {"engine", tr("auto, nef or sections."), "ENGINE"},
        {"no-cache", tr("Neither read nor write the cache of merges.")},
        {{"D", "define"}, tr("Set a variable of a .scad file."), "NAME=VALUE"},
        {"part", tr("Use this part of the file; may be repeated."), "NAME"},
        {"tolerance", tr("How far facets may stray from curved surfaces."), "LENGTH"},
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
    return {.source = {file(),
                       {texts(parser_.values("D")), texts(parser_.values("part")), tolerance()}},
            .opening = {texts(parser_.value("order").split(',', Qt::SkipEmptyParts)),
                        choice<Criterion>("by", criterionNames), level()},
            .mode = choice<Mode>("mode", modeNames).value_or(Mode::Extended),
            .merging = {choice<Engine>("engine", engineNames).value_or(Engine::Auto),
                        !parser_.isSet("no-cache")},
            .screenshot = screenshot()};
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

  std::optional<Index> level() const {
    if (!parser_.isSet("level") || parser_.value("level") == "max") return std::nullopt;
    bool isNumber = false;
    const Index number = parser_.value("level").toUInt(&isNumber);
    if (!isNumber) refuse("level", tr("a number from 0, or max"));
    return number;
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

QString shellWord(QString word) {
  static const QRegularExpression harmless(R"(^[\w./,=+-]+$)");
  return harmless.match(word).hasMatch() ? word : '\'' + word.replace('\'', R"('\'')") + '\'';
}

}  // namespace

Arguments parseArguments(const QStringList& words) {
  return Parser(words).arguments();
}

QString commandLineEquivalent(const Arguments& arguments) {
  const auto& [order, criterion, level] = arguments.opening;
  const std::filesystem::path& path = arguments.source.path;
  QString part = path.empty() ? "FILE" : shellWord(fromPath(path));
  if (criterion) part += " --by " + toQt(nameOf(*criterion));
  if (!order.empty()) part += " --order " + shellWord(toQt(join(order, ",")));
  if (arguments.mode != Mode::Extended) part += " --mode " + toQt(nameOf(arguments.mode));
  return QStringLiteral(
             "  lodestone-cli levels %1\n  lodestone-cli export %1 --level %2 -o part.stl\n")
      .arg(part, level ? QString::number(*level) : "max");
}

}  // namespace lodestone::gui
