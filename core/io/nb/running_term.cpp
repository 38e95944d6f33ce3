#include "core/io/nb/running_term.hpp"

#include <utility>

namespace lodestone::nb {

using algebra::Operator;

void RunningTerm::apply(Operation op, algebra::Term tool) {
  if (!std::exchange(started_, true) && op == Operation::Add) {
    term_ = std::move(tool);
    return;
  }
  const Operator joining = op == Operation::Add ? Operator::Or : Operator::And;
  if (depth_ == 0 || term_.op != joining) {
    algebra::Term before = std::exchange(term_, algebra::bracket(joining));
    term_.operands.push_back(std::move(before));
    ++depth_;
  }
  term_.operands.push_back(op == Operation::Subtract ? algebra::negated(std::move(tool))
                                                     : std::move(tool));
}

}  // namespace lodestone::nb
