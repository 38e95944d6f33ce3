#pragma once

// A level as a Boolean expression of tools, whatever the mode. Each part of it also stands for a
// choice of the merged set's cells, which is what every curved result is checked against.

#include "core/lod/selection.hpp"

namespace lodestone::brep {

/// A tool, or a list whose members apply in turn.
struct Term {
  Operation op = Operation::Add;
  Index tool = noIndex;
  std::vector<Term> members;

  std::vector<Index> tools() const;
};

/// One part, with the features of `active` on. Their sequence matters only in the naive mode.
Term termOfLevel(const Model& model, Index part, const Order& active, Mode mode);

/// The steps before a tool in its own list, all active.
Term termOfCarrier(const Outline& outline, Index tool);

CellMask cellsOf(const Model& model, const Term& term);
CellMask applied(CellMask solid, Operation op, const CellMask& operand);

}  // namespace lodestone::brep
