#pragma once

// From what the user asks to an order, and to a level of it. Both programs choose through this.

#include <optional>
#include <string>
#include <vector>

#include "core/base/task.hpp"
#include "core/lod/criteria.hpp"
#include "core/lod/levels.hpp"

namespace lodestone {

struct Ordering {
  std::vector<std::string> ids;  ///< Features to put first. Without any, the document's order.
  std::optional<Criterion> criterion;  ///< Instead of those.
  Mode mode = Mode::Extended;
  /// Rules, besides the document's own.
  std::vector<std::string> keep;
  std::vector<std::string> drop;
  bool operator==(const Ordering&) const = default;
};

/// An order that starts with the required features and ends with the dropped ones. The lists are
/// in history order.
struct RuledOrder {
  Order order;
  std::vector<Index> kept;      ///< Named by a rule to keep.
  std::vector<Index> required;  ///< Those, and what they need in order to show.
  std::vector<Index> dropped;   ///< Named by a rule to drop, or in need of such a one.

  /// The last level before the dropped features. Throws an Error if there is none.
  Index highestLevel() const;
  bool operator==(const RuledOrder&) const = default;
};

/// Warns of a rule that matches nothing, and throws an Error for one that is misspelt.
RuledOrder arrange(const Document& document, const Model& model, const Ordering& ordering,
                   const Task& task = {});

/// Adds an ordering's rules to the document's own. The level that it was left at no longer holds.
void saveRules(Document& document, const Ordering& ordering);

/// The level that a budget chooses, of those that have all that is required and nothing that is
/// dropped. Throws an Error that says what is possible if there is none.
Index levelWithin(const Budget& budget, const RuledOrder& ruled, std::vector<Level> levels,
                  const Task& task = {});

/// A level's number from "3" or "max". Nothing if it is neither; an Error if there is no such
/// level.
std::optional<Index> levelNamed(std::string_view name, std::size_t levelCount);
/// Likewise for the first and the last level of "2-5", or of one name.
std::optional<Segment> levelRangeNamed(std::string_view name, std::size_t levelCount);

}  // namespace lodestone
