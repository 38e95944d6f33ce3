#pragma once

#include "core/algebra/term.hpp"
#include "core/model/document.hpp"

namespace lodestone::nb {

/// The equation of a history so far. Each change between adding and cutting brackets all that came
/// before: ( + ( & block ( ~ slot ) ) rib ).
class RunningTerm {
 public:
  void apply(Operation op, algebra::Term tool);

  /// How many brackets the steps have opened.
  int depth() const { return depth_; }
  algebra::Term take() && { return std::move(term_); }

 private:
  algebra::Term term_;
  bool started_ = false;
  int depth_ = 0;
};

}  // namespace lodestone::nb
