#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/features/combine.hpp"
#include "core/features/tool_maker.hpp"
#include "core/merge/sections_engine.hpp"
#include "core/model/validation.hpp"

namespace lodestone {
namespace {

/// Tools' boxes would not do: the stock of a real part is often far larger than the part.
Bounds boundsOf(const Document& document, const Task& task) {
  const std::vector<Operand> operands = ToolMaker().operandsOf(document, task);
  const Model model(Outline(document),
                    std::make_shared<const MergedSet>(SectionsEngine().merge(operands, task)));
  return model.boundsOf(model.fullPart);
}

/// To nine digits, and outwards, so that the file is easy to read.
Rational tidy(double value, const Rational& unit, int direction) {
  const Rational units = decimal(value) / unit;
  Integer whole;
  (direction < 0 ? mpz_fdiv_q : mpz_cdiv_q)(whole.get_mpz_t(), units.get_num_mpz_t(),
                                            units.get_den_mpz_t());
  return whole * unit;
}

Step stockAround(const Bounds& box, double margin) {
  const double extent = std::max(length(box.min), length(box.max)) + margin;
  const Rational unit =
      decimal(parseNumber(fmt::format("1e{:.0f}", std::ceil(std::log10(extent)) - 9)).value());
  Step stock{.name = "Stock", .shape = Box{}};
  for (int axis = 0; axis < 3; ++axis) {
    const Rational low = tidy(box.min[axis], unit, -1) - decimal(margin);
    const Rational high = tidy(box.max[axis], unit, 1) + decimal(margin);
    stock.placement.at[axis] = nearestDouble(low);
    std::get<Box>(stock.shape.value()).size[axis] = nearestDouble(Rational(high - low));
  }
  return stock;
}

}  // namespace

Document complementOf(const Document& document, double margin, const Task& task) {
  validate(document);
  if (!(margin >= 0 && margin <= limits::largestNumber))
    fail("the margin must be zero or more, not {}", margin);
  const Bounds box = boundsOf(document, task);
  if (box.empty()) fail("the part is empty, so there is nothing to put a stock around");

  IdSource ids(document);
  Step stock = stockAround(box, margin);
  stock.id = ids.unique("stock");
  History history{stock};
  for (const Part& part : document.parts) {
    // Swapping additions and cuts is enough unless a step depends on the solid before it.
    const bool swaps = document.parts.size() == 1 &&
                       std::none_of(part.history.begin(), part.history.end(), [](const Step& step) {
                         return step.adapts() || step.op == Operation::Intersect;
                       });
    if (!swaps) {
      history.push_back({.id = ids.unique("part"),
                         .name = part.name,
                         .op = Operation::Subtract,
                         .steps = part.history});
      continue;
    }
    for (Step step : part.history) {
      step.op = step.op == Operation::Add ? Operation::Subtract : Operation::Add;
      history.push_back(std::move(step));
    }
  }
  // Cutters that stick out of the stock would now add material there.
  if (std::any_of(history.begin() + 1, history.end(),
                  [](const Step& step) { return step.op == Operation::Add; })) {
    history.push_back({.id = ids.unique("stock-limit"),
                       .name = "Stock limit",
                       .op = Operation::Intersect,
                       .shape = stock.shape,
                       .placement = stock.placement});
  }

  Document complement = document;
  complement.parts = {Part{.history = std::move(history)}};
  if (!complement.name.empty()) complement.name = "Complement of " + complement.name;
  if (!complement.order.empty()) complement.order.insert(complement.order.begin(), stock.id);
  return complement;
}

}  // namespace lodestone
