#pragma once

// A part's history, while its tools are still curved and not yet known to be right.

#include "app/brep/kernel/solids.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// On the base of a history that was recovered from a plain solid: how much of it was.
inline constexpr const char* recognizedProperty = "recognized";

/// What a stage repeats of those before it in its list, and where.
struct Repetition {
  /// The ids of a feature, and of any dress-ups that are repeated as one with it.
  using Run = std::vector<std::string>;

  std::vector<Run> originals;
  bool isOfWholeShape = false;                ///< Instead of originals.
  std::optional<std::vector<Matrix>> copies;  ///< The map to each, if that is known.
};

struct Stage;
using Stages = std::vector<Stage>;

/// A feature or a group. One with neither tools nor members is known only by its result.
struct Stage {
  struct Tool {
    Operation op = Operation::Add;
    Solids solids;
    Index number = noIndex;  ///< Among the tools of the whole part.
    Index peel = noIndex;    ///< Its number as a peel, if it was peeled.
    /// Of a peeled cut: the cells of it that earlier cuts have emptied already.
    Solids runOut;
  };

  std::string id;
  std::string label;
  std::string kind;  ///< With `size`, `needs` and `properties`, as in a Step.
  std::optional<double> size;
  std::vector<std::string> needs;
  Properties properties;

  /// Two if the feature both adds and removes. With a pattern, one for each instance.
  std::vector<Tool> tools;
  std::optional<Pattern> pattern;
  Stages members;
  Operation op = Operation::Add;  ///< Of a group.

  /// What the source had in this list after this stage; empty where it does not store that.
  Solids result;
  /// False if the result says nothing new, or has solids that may overlap.
  bool isCheckable = true;
  /// Whether the tools were worked out from the result.
  bool isDerived = false;
  /// Whether its tool is a whole solid of unknown history.
  bool isPlain = false;
  std::optional<Repetition> repetition;
  std::vector<std::string> folded;  ///< The labels of other features that this one stands for.

  /// Makes it a solid of unknown history.
  void becomePlain(const Solids& solids) {
    tools = {{Operation::Add, solids}};
    result = solids;
    isCheckable = false;
    isDerived = isPlain = true;
  }
};

/// In history order, a group before its members.
template <class List, class Visit>
void forEachStage(List& stages, const Visit& visit) {
  for (auto& stage : stages) {
    visit(stage);
    forEachStage(stage.members, visit);
  }
}

/// Numbers the tools in history order, and returns them.
inline std::vector<Solids> numberTools(Stages& stages) {
  std::vector<Solids> tools;
  forEachStage(stages, [&](Stage& stage) {
    for (Stage::Tool& tool : stage.tools) {
      tool.number = static_cast<Index>(tools.size());
      tools.push_back(tool.solids);
    }
  });
  return tools;
}

}  // namespace lodestone::brep
