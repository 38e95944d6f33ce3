#include "app/cli/commands.hpp"
#include "core/algebra/notation.hpp"
#include "core/base/error.hpp"
#include "core/io/formats.hpp"
#include "core/io/nb/equation_of.hpp"

namespace lodestone::cli {
namespace {

void printTerm(const algebra::Term& term) {
  print(algebra::print(term) + "\n");
}

/// Prints the equation with the term at the address replaced by what `rewrite` makes of it.
template <class Rewrite>
void printRewritten(const Arguments& arguments, const Rewrite& rewrite) {
  const algebra::Term equation = algebra::parse(arguments.equation);
  const algebra::Address address = algebra::parseAddress(arguments.address);
  printTerm(algebra::replaceTerm(equation, address, rewrite(algebra::termAt(equation, address))));
}

}  // namespace

void simplifyEquation(const Arguments& arguments, const Task&) {
  printRewritten(arguments, [&](const algebra::Term& term) {
    return algebra::simplify(term, arguments.form);
  });
}

void rationalizeEquation(const Arguments& arguments, const Task&) {
  printRewritten(arguments, algebra::rationalize);
}

void applyLaw(const Arguments& arguments, const Task&) {
  const algebra::Term equation = algebra::parse(arguments.equation);
  const algebra::Address address = algebra::parseAddress(arguments.address);
  if (!arguments.listChoices) {
    return printTerm(
        algebra::applyLaw(equation, address, arguments.law, arguments.direction, arguments.choice));
  }
  const algebra::Term& term = algebra::termAt(equation, address);
  std::size_t choice = 0;
  for (const algebra::Term& result :
       algebra::applications(term, arguments.law, arguments.direction)) {
    print(fmt::format("{}  {}\n", choice++,
                      algebra::print(algebra::replaceTerm(equation, address, result))));
  }
  const std::size_t all = algebra::countApplications(term, arguments.law, arguments.direction);
  if (all > choice) print(fmt::format("and {} more\n", all - choice));
}

void showEquation(const Arguments& arguments, const Task& task) {
  const Document document = readDocument(arguments.file, arguments.reading, task);
  printTerm(within(arguments.file, [&] {
    const RuledOrder ruled = arranged(document, arguments, task);
    Order order = ruled.order;
    const std::vector<std::string>& named = arguments.plan.levels;
    if (!order.empty()) {
      order.resize(1 + (named.empty() ? ruled.highestLevel()
                                      : levelNamed(named.front(), order.size()).value()));
    }
    const std::vector<std::string> active = Outline(document).idsOf(order);
    const algebra::Term equation = equationOf(document, {active.begin(), active.end()});
    return arguments.simplified ? algebra::simplify(equation, arguments.form) : equation;
  }));
}

}  // namespace lodestone::cli
