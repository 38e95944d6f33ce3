#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/lod/selection.hpp"
#include "core/merge/nef.hpp"

namespace lodestone {

/// Lee's history-based Booleans, carried out one after another on Nef polyhedra. It is slow, and
/// shares no logic with the merged set, which makes it the judge of that.
///
///     A ∪* B = A ∪ (B − ∪Q)      A −* B = A − (B − ∪Q)      (equations 1 and 2)
///
/// Q is the tools that are not among B's affecting primitives. In the strict mode that is every
/// later one of the history. Section 5 extends the affecting primitives by those still to be
/// applied, which leaves in Q only the later ones that were applied before B. In the naive mode Q
/// is empty. A group is a primitive to the list that holds it.
class DirectEvaluator {
 public:
  /// `tools` and `outline` must outlive it.
  DirectEvaluator(const Outline& outline, const std::vector<Nef>& tools, Mode mode);

  /// Applies the next feature of the order.
  void apply(Index feature);

  /// The solid so far, for one part.
  const Nef& solid(std::size_t part) const;

 private:
  struct Group {
    std::vector<Index> applied;  ///< Its steps, in the sequence in which they first came up.
    Nef solid;
    bool isPresent = false;
  };

  void applyTool(Index tool);
  void applyStrictly(Index tool);
  /// The list's solid after applying its step number `turn` to `before`.
  Nef applyStep(const Nef& before, const Group& list, std::size_t turn) const;
  const Nef* primitiveOf(Index node) const;
  Nef plainSolid(Index node) const;

  const Outline& outline_;
  const std::vector<Nef>& tools_;
  Mode mode_;
  std::vector<Group> groups_;       ///< By node.
  std::map<Index, Nef> fullParts_;  ///< Strict mode: by root.
  std::map<Index, Nef> settled_;    ///< Strict mode: where active features have had the last word.
};

/// Whether two closed surfaces bound the same solid, however their faces are divided.
bool sameSolid(const Solid& a, const Solid& b);

}  // namespace lodestone
