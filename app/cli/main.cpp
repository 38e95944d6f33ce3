// The grammar of the command line. The commands themselves know nothing of CLI11.

#include <CLI/CLI.hpp>

#include "app/cli/commands.hpp"
#include "app/cli/option_types.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/jobs/rules.hpp"
#include "core/model/quantity.hpp"

namespace lodestone::cli {
namespace {

using Command = void (*)(const Arguments&, const Task&);

class Grammar {
 public:
  Grammar() {
    app.set_version_flag("--version", "lodestone-cli " LODESTONE_VERSION);
    app.require_subcommand(1);
    app.footer(
        "FILE is any format that Lodestone reads, such as .lode, .scad, .FCStd or .step.\n"
        "A RULE is a kind (hole, fillet, chamfer, pocket, boss, text, ...), a kind with a bound\n"
        "(hole<5), volume<0.1%, name:GLOB or id:ID.");
    addLevelCommands();
    addDocumentCommands();
    addEquationCommands();
  }

  CLI::App app{"Levels of detail for feature-based CAD parts.", "lodestone-cli"};
  Arguments arguments;
  Command chosen = nullptr;

 private:
  CLI::App& command(CLI::App& parent, const std::string& name, const std::string& help,
                    Command run) {
    return *parent.add_subcommand(name, help)->callback([this, run] { chosen = run; });
  }

  void reads(CLI::App& command, const std::string& name = "FILE") {
    command.add_option(name, arguments.file, "The part")->required()->type_name("");
    ReadOptions& reading = arguments.reading;
    command.add_option("-D", reading.defines, "Set a variable of a .scad file")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
    command.add_option("--part", reading.parts, "Use only this part; may be repeated")
        ->type_name("NAME")
        ->allow_extra_args(false);
    positive(command, "--tolerance", reading.tolerance,
             "How far facets may stray from a curved surface")
        ->type_name("LENGTH");
    command.add_flag("--hidden", reading.hidden,
                     "Also read the solids that a FreeCAD or STEP file hides");
    command.add_flag_callback(
        "--recognize", [&reading] { reading.recognize = true; },
        "Find the features that the file's history does not state");
    command.add_flag_callback(
        "--no-cache", [this] { arguments.merging.useCache = arguments.reading.useCache = false; },
        "Neither read nor write the cache");
    command.add_flag("--fail-on-warning", arguments.failsOnWarning,
                     "After any warning, write nothing and exit with status 1");
  }

  void merges(CLI::App& command) {
    choice<Engine>(command, "--engine", arguments.merging.engine, engineNames,
                   "How to merge the tools");
  }

  void orders(CLI::App& command) {
    reads(command);
    merges(command);
    Ordering& ordering = arguments.plan.ordering;
    auto* order =
        command
            .add_option("--order", ordering.ids, "Features first; the rest follow in history order")
            ->delimiter(',')
            ->type_name("ID,ID")
            ->allow_extra_args(false);
    choice<Criterion>(command, "--by", ordering.criterion, criterionNames, "Order by a criterion")
        ->excludes(order);
    rules(command, "--keep", ordering.keep, "Features that every chosen level has");
    rules(command, "--drop", ordering.drop, "Features that go last, and that no chosen level has");
  }

  void rules(CLI::App& command, const std::string& flag, std::vector<std::string>& target,
             const std::string& help) {
    // Each use of the option by itself, or CLI11 would take "[a]" for a list.
    const auto store = [this, &target](const std::string& rule) {
      try {
        checkRule(rule);
      } catch (const Error& error) {
        throw UsageError(error.what());
      }
      target.push_back(rule);
      arguments.reading.recognize = true;
    };
    command.add_option_function<std::string>(flag, store, help + "; may be repeated")
        ->type_name("RULE")
        ->trigger_on_parse();
  }

  void selects(CLI::App& command) {
    orders(command);
    choice<Mode>(command, "--mode", arguments.plan.ordering.mode, modeNames,
                 "How active features make a solid")
        ->each([this](const std::string&) { arguments.namesMode = true; });
  }

  void writes(CLI::App& command, const std::string& help) {
    command.add_option("-o,--output", arguments.output, help)->required()->type_name("OUT");
  }

  void reports(CLI::App& command) { command.add_flag("--json", arguments.json, "Print JSON"); }

  void addLevel(const std::string& name, bool mayBeRange = false) {
    if (mayBeRange ? !levelRangeNamed(name, noIndex) : !levelNamed(name, noIndex)) {
      throw UsageError(fmt::format("a level is a number from 0, or \"max\", not \"{}\"", name));
    }
    arguments.plan.levels.push_back(name);
  }

  CLI::Option* levelOption(CLI::App& command) {
    const auto store = [this](const std::string& name) { addLevel(name); };
    return command
        .add_option_function<std::string>("--level", store, "The level; the top one by default")
        ->type_name("N|max");
  }

  void addExportCommand() {
    ExportPlan& plan = arguments.plan;
    CLI::App& mesh = command(app, "export", "Write one level or several", exportMesh);
    selects(mesh);
    writes(mesh,
           "A mesh (.stl .obj .ply .off .3mf .glb), solid (.step .brep) or robot (.urdf .xml)");

    const auto series = [this](const std::string& name) {
      addLevel(name, true);
      arguments.plan.asSeries = true;
    };
    const std::vector<CLI::Option*> byNumber{
        levelOption(mesh),
        items(mesh, "--levels", series, "Several levels, as numbered files or one GLB")
            ->type_name("N,N-N,max"),
        mesh.add_flag("--all-levels", plan.allLevels, "Every level, likewise")};

    const auto error = [&plan](const std::string& word) {
      const std::optional<double> share = parseShare(word);
      if (!share) {
        throw UsageError(
            fmt::format("--max-error takes a share such as 0.5% or 0.005, not \"{}\"", word));
      }
      if (*share >= 1 && !word.ends_with('%')) {
        consoleTask().warn(fmt::format("--max-error {0} means {1}%; did you mean {0}%?", word,
                                       formatNumber(100 * *share)));
      }
      plan.budgets.push_back({.maxError = share});
    };
    const auto triangles = [&plan](const std::string& word) {
      plan.budgets.push_back({.maxTriangles = wholeNumber("--max-triangles", word)});
    };
    std::vector<CLI::Option*> ways{
        items(mesh, "--max-error", error,
              "The lowest level within this error; a list makes a series")
            ->type_name("0.5%"),
        items(mesh, "--max-triangles", triangles, "The most accurate level that fits, likewise")
            ->type_name("N")};
    auto* enclosing =
        mesh.add_flag("--enclosing", arguments.enclosing, "Only results that contain the part");
    mesh.add_flag("--decimate", plan.decimate,
                  "With a budget: also choose the order, and thin the mesh");
    auto* convex =
        count(mesh, "--convex", plan.convex, "At most N convex pieces that contain the part");
    for (CLI::Option* option : byNumber) {
      enclosing->excludes(option);
      for (CLI::Option* other : ways) option->excludes(other);
      ways.push_back(option);
    }
    ways[0]->excludes(ways[1]);

    positive(mesh, "--density", plan.density, "For URDF and MJCF; 1000 by default")
        ->type_name("KG/M3");
    choice<Unit>(mesh, "--units", plan.units, unitNames, "Of the exported file");
    choice<Up>(mesh, "--up", plan.up, upNames, "The axis that the part's z becomes");
    mesh.add_flag("--text,--ascii", plan.text, "Write STL or PLY as text");
    reports(mesh);

    mesh.callback([this, &plan, convex] {
      if (plan.decimate && plan.budgets.empty()) {
        throw UsageError("--decimate needs --max-triangles or --max-error");
      }
      if (!convex->empty() && plan.convex == 0) throw UsageError("--convex needs 1 piece or more");
      if (arguments.enclosing && plan.budgets.empty()) plan.budgets.emplace_back();
      for (Budget& budget : plan.budgets) budget.enclosing = arguments.enclosing;
      chosen = exportMesh;
    });
  }

  void addLevelCommands() {
    CLI::App& about =
        command(app, "info", "Describe a part, its history and its redundant features", info);
    reads(about);
    merges(about);
    reports(about);

    CLI::App& list = command(app, "levels", "Measure every level of detail", levels);
    selects(list);
    reports(list);

    addExportCommand();

    CLI::App& check = command(
        app, "verify", "Check every level against Lee's equations on Nef polyhedra", verifyFile);
    selects(check);
    count(check, "--orders", arguments.verifying.randomOrders,
          "Random orders besides the document's; 2 by default");
    count(check, "--seed", arguments.verifying.seed, "Of the random orders");
  }

  void addDocumentCommands() {
    const std::string document = "A .lode or .nb file";
    CLI::App& save = command(app, "convert", "Write a self-contained document", convert);
    orders(save);
    writes(save, document);
    save.add_option("--explode", arguments.explode, "Turn these patterns into their instances")
        ->delimiter(',')
        ->type_name("ID,ID")
        ->allow_extra_args(false);
    save.add_flag("--prune", arguments.prune, "Leave out redundant features");
    save.add_flag("--flatten", arguments.flatten, "Write one flat history, without groups");

    CombineOptions& combining = arguments.combining;
    CLI::App& both =
        command(app, "combine", "A Boolean of two parts that keeps their features", combineFiles);
    reads(both, "A");
    both.add_option("B", arguments.secondFile, "The second part")->required()->type_name("");
    both.add_option("--second-part", arguments.secondParts, "As --part does for A, for B")
        ->type_name("NAME")
        ->allow_extra_args(false);
    choice<Boolean>(both, "--op", combining.op, booleanNames, "The operation")->required();
    writes(both, document);
    vector(both, "--rotate", combining.placement.rotate,
           "Turn B, in degrees about x, then y, then z");
    vector(both, "--at", combining.placement.at, "Then move B, in A's units");
    both.add_flag("--flatten", combining.flatten, "Write one flat history, with cuts trimmed");
    both.add_flag_callback(
        "--no-filter", [&combining] { combining.filter = false; },
        "Keep features that cannot affect the result");
    reports(both);

    CLI::App& mould =
        command(app, "complement", "All that is not the part, within a stock box", complement);
    reads(mould);
    writes(mould, document);
    const auto margin = [this](const std::string& word) {
      arguments.margin = number("--margin", word);
    };
    mould
        .add_option_function<std::string>("--margin", margin,
                                          "How far the stock clears the part; 0 by default")
        ->type_name("LENGTH");

    command(app, "schema", "Print the JSON Schema of .lode files", schema);
  }

  CLI::App& rewrites(CLI::App& parent, const std::string& name, const std::string& help,
                     Command run) {
    CLI::App& rewrite = command(parent, name, help, run);
    rewrite.add_option("EQUATION", arguments.equation, "As in '( & A ( + B C ) )'")
        ->required()
        ->type_name("");
    rewrite
        .add_option("--at", arguments.address, "The term's address; the whole equation by default")
        ->type_name(":0:1:");
    return rewrite;
  }

  void addEquationCommands() {
    CLI::App& equation = *app.add_subcommand("equation", "Work with nested Boolean equations")
                              ->require_subcommand(1);
    CLI::App& simplify = rewrites(equation, "simplify", "Print a normal form", simplifyEquation);
    choice<algebra::Form>(simplify, "--form", arguments.form, algebra::formNames, "dnf by default");
    rewrites(equation, "rationalize", "Remove brackets that say nothing", rationalizeEquation);

    std::vector<std::string_view> laws;
    laws.reserve(algebra::laws.size());
    for (const algebra::LawInfo& law : algebra::laws) laws.push_back(law.name);
    CLI::App& apply = rewrites(equation, "apply", "Apply one law at an address", applyLaw);
    choice<algebra::Law>(apply, "--law", arguments.law, laws, "The law")->required();
    choice<algebra::Direction>(apply, "--direction", arguments.direction, algebra::directionNames,
                               "simplify by default");
    count(apply, "--choice", arguments.choice, "Which application, from 0")
        ->excludes(
            apply.add_flag("--list", arguments.listChoices, "Print the possible applications"));

    CLI::App& show =
        command(equation, "show", "Print the equation of a part at a level", showEquation);
    orders(show);
    levelOption(show);
    choice<algebra::Form>(show, "--form", arguments.form, algebra::formNames,
                          "Simplify it to this form")
        ->each([this](const std::string&) { arguments.simplified = true; });
  }
};

int run(int argc, char** argv) {
  constexpr int failed = 1, wrongUsage = 2, interrupted = 130;
  Grammar grammar;
  try {
    grammar.app.parse(argc, argv);
    grammar.chosen(grammar.arguments, consoleTask());
    stopIfWarned(grammar.arguments);
    return 0;
  } catch (const CLI::Success& request) {
    return grammar.app.exit(request);
  } catch (const CLI::ParseError& error) {
    const bool isUnknown = argc > 1 && grammar.app.get_subcommands().empty();
    printError(
        fmt::format("{}; see --help",
                    isUnknown ? fmt::format("there is no command \"{}\"", argv[1]) : error.what()));
    return wrongUsage;
  } catch (const UsageError& error) {
    printError(error.what());
    return wrongUsage;
  } catch (const Cancelled&) {
    printError("interrupted");
    return interrupted;
  } catch (const std::bad_alloc&) {
    printError("out of memory");
  } catch (const std::exception& error) {
    printError(error.what());
  }
  return failed;
}

}  // namespace
}  // namespace lodestone::cli

int main(int argc, char** argv) {
  return lodestone::cli::run(argc, argv);
}
