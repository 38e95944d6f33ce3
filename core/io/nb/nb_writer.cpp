#include <algorithm>
#include <utility>

#include "core/base/files.hpp"
#include "core/base/limits.hpp"
#include "core/io/nb/nb_file.hpp"
#include "core/io/nb/running_term.hpp"
#include "core/io/nb/values.hpp"
#include "core/io/nb/vocabulary.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;
using algebra::PropertySet;
using algebra::Term;

/// Leaves room for the bracket of a complement.
constexpr int deepestEquation = limits::nesting - 2;

/// Writes a set for each step, named after its id, below the definition that uses it.
class SetWriter {
 public:
  SetWriter(const Document& document, const fs::path& destination)
      : names_(document), destination_(destination) {}

  std::string write(const Document& document) {
    PropertySet design =
        nb::writeStep({.id = names_.unique(document.name.empty() ? "design" : document.name),
                       .properties = document.properties});
    if (design.name != document.name) design.set(nb::keys::name, document.name);
    design.set(nb::keys::units, std::string(nameOf(document.units)));
    if (!document.order.empty()) design.set(nb::keys::order, nb::printNames(document.order));
    sets_.add(design);
    design.equation = equationOf(document.parts);
    sets_.update(std::move(design));
    return algebra::printSets(sets_);
  }

 private:
  Term equationOf(const std::vector<Part>& parts) {
    if (parts.size() == 1 && parts.front().name.empty() && parts.front().properties.empty()) {
      return equationOf(parts.front().history);
    }
    Term assembly = algebra::bracket(algebra::Operator::Assemble);
    for (const Part& part : parts) {
      const std::string id = names_.unique(part.name.empty() ? "part" : part.name);
      const Step group{
          .id = id, .name = id == part.name ? "" : part.name, .properties = part.properties};
      assembly.operands.push_back(define(nb::writeStep(group), part.history));
    }
    return assembly;
  }

  Term equationOf(const History& history) {
    nb::RunningTerm running;
    for (const Step& step : history) {
      if (running.depth() == deepestEquation) {
        Term earlier = defineInline(std::exchange(running, {}).take());
        running.apply(Operation::Add, std::move(earlier));
      }
      // A history skips a group that adds nothing. An equation would intersect with it.
      const bool isSkipped = step.op == Operation::Intersect && !step.isPresent();
      running.apply(isSkipped ? Operation::Subtract : step.op, symbolOf(step));
    }
    return std::move(running).take();
  }

  Term symbolOf(const Step& step) {
    if (step.isGroup()) return define(nb::writeStep(step), step.steps);
    sets_.add(nb::writeStep(withRelativePath(step)));
    return algebra::symbol(step.id);
  }

  Step withRelativePath(Step step) const {
    if (auto* mesh = step.meshFile()) {
      mesh->file = relativeTo(destination_, mesh->file);
    }
    return step;
  }

  Term define(PropertySet set, const History& history) {
    sets_.add(set);
    set.equation = equationOf(history);
    sets_.update(set);
    return algebra::symbol(set.name);
  }

  Term defineInline(Term equation) {
    const std::string name = names_.unique("earlier-steps");
    sets_.add({name, std::move(equation), {{std::string(nb::keys::inlined), "yes"}}});
    return algebra::symbol(name);
  }

  IdSource names_;
  fs::path destination_;
  algebra::PropertySets sets_;
};

}  // namespace

std::string encodeNb(const Document& document, const fs::path& destination) {
  return SetWriter(document, destination).write(document);
}

}  // namespace lodestone
