#pragma once

// A FreeCAD object's history, while its tools are still curved and not yet known to be right.

#include "app/brep/freecad/project.hpp"
#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

struct Stage;
using Stages = std::vector<Stage>;

/// A feature or a group. One with neither tools nor members is known only by its result.
struct Stage {
  struct Tool {
    Operation op = Operation::Add;
    Solids solids;
    Index number = noIndex;  ///< Among the tools of the whole part.
  };

  std::string name;
  std::string label;
  std::string kind;
  std::vector<Tool> tools;  ///< Two if the feature both adds and removes.
  Stages members;
  Operation op = Operation::Add;  ///< Of a group.

  /// What FreeCAD had in this list after this stage; empty where it does not store that.
  Solids result;
  /// False if the result says nothing new, or has solids that may overlap.
  bool isCheckable = true;
  /// Whether the tools were worked out from the result.
  bool isDerived = false;
  std::vector<std::string> folded;  ///< The labels of other features that this one stands for.
};

/// The history of an object, in its own coordinates.
Stages stagesOf(const Project& project, const Object& object, const Task& task);

/// A history of one stage that adds these solids.
Stages plainStages(const Object& object, const Solids& solids);

}  // namespace lodestone::brep
