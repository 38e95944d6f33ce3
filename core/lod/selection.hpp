#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/lod/model.hpp"

namespace lodestone {

/// How a set of active features becomes a solid.
enum class Mode {
  Extended,  ///< The history in its own sequence, without the inactive features (Lee, section 5).
  Strict,    ///< A feature acts only where no later one reaches (Lee, equations 1 and 2).
  Naive,     ///< Ordinary Booleans in the new order, which can change the part.
};
inline constexpr std::array<std::string_view, 3> modeNames{"extended", "strict", "naive"};
inline std::string_view nameOf(Mode mode) {
  return modeNames[static_cast<int>(mode)];
}

/// The solid cells for a set of active features, kept up to date as features are switched.
/// The model must outlive it.
class Selection {
 public:
  /// Starts with the first `activeCount` features of `order` active.
  Selection(const Model& model, Mode mode, const Order& order, std::size_t activeCount = 0);

  /// Switches a feature on or off. Returns the cells that changed, valid until the next call.
  const std::vector<Index>& toggle(Index feature);
  /// The cells that toggle() would change.
  const std::vector<Index>& effectOf(Index feature);

  bool isActive(Index feature) const {
    return presence_[model_.outline.tools[toolsOf(feature)[0]].node] > 0;
  }
  const CellMask& solid() const { return solid_; }

  /// The cells that a tool changes in its own list, after the active steps before it there.
  std::vector<Index> usefulCells(Index tool) const;
  /// Whether the active steps before a tool, in its own list, leave a cell solid.
  bool isSolidBefore(Index tool, Index cell) const;

 private:
  using Tools = std::span<const Index>;

  const std::vector<Index>& toolsOf(Index feature) const {
    return model_.outline.features[feature].tools;
  }
  void rankByOrder(const Order& order);
  /// Returns the node under which cells may have changed.
  Index switchTool(Index tool);
  bool isSolid(Index cell) const;
  /// Whether the steps of a list that rank below `limit` leave solid a cell inside these tools.
  bool holds(Index node, Tools tools, Index limit = noIndex) const;
  Tools within(Index node, Tools tools) const;

  const Model& model_;
  Mode mode_;
  std::vector<Index> rank_;                   ///< Each node's turn in its list.
  std::vector<std::vector<Index>> limiters_;  ///< Each group's intersecting steps.
  std::vector<int> presence_;  ///< 1 for an active tool; for a group, its adding steps present.
  CellMask solid_;
  std::vector<Index> changed_;
};

/// The cells of the level that has the first `level` + 1 features of `order` active.
inline CellMask cellsAt(const Model& model, const Order& order, Mode mode, Index level) {
  return Selection(model, mode, order, level + 1).solid();
}

}  // namespace lodestone
