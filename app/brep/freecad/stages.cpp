#include "app/brep/freecad/stages.hpp"

#include <gp_Ax2.hxx>

#include "app/brep/freecad/components.hpp"
#include "app/brep/freecad/kinds.hpp"
#include "app/brep/freecad/repetition.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"

namespace lodestone::brep {
namespace {

/// Booleans are often chained hundreds deep; such a chain is one list, and no nest of groups.
constexpr int longestChain = 2000;

/// What a PartDesign feature does with the tool that it stores; nothing if it stores none.
std::optional<Operation> signOf(const Object& feature) {
  const auto isAnyOf = [&](std::initializer_list<const char*> words) {
    return std::any_of(words.begin(), words.end(), [&](const char* word) {
      return feature.type.find(word) != std::string::npos;
    });
  };
  if (isAnyOf({"::Pad", "::Revolution", "Additive"})) return Operation::Add;
  if (isAnyOf({"::Pocket", "::Groove", "::Hole", "Subtractive"})) return Operation::Subtract;
  return std::nullopt;
}

Operation operationOf(const Object& boolean) {
  if (boolean.type == "Part::Cut") return Operation::Subtract;
  return boolean.type.ends_with("Common") ? Operation::Intersect : Operation::Add;
}

/// Throughout, `frame` maps from the own coordinates of the object at hand to the part's.
class Historian {
 public:
  explicit Historian(const Task& task) : task_(task) {}

  Stages historyOf(const Object& object, const Matrix& frame) {
    if (std::find(path_.begin(), path_.end(), &object) != path_.end()) {
      fail("\"{}\" is made from itself; break the cycle in FreeCAD", object.label);
    }
    if (path_.size() > longestChain) fail("objects nest past the limit of {}", longestChain);
    if (++visits_ > limits::features) {
      fail("there are more features than the limit of {}", limits::features);
    }
    path_.push_back(&object);
    Stages stages = ofAnyKind(object, frame);
    path_.pop_back();
    return stages.empty() ? plainStages(object, storedShape(object, frame)) : stages;
  }

 private:
  Stages ofAnyKind(const Object& object, const Matrix& frame) {
    if (object.isBody()) return ofBody(object, frame);
    if (!object.has("Shape") || object.isContainer()) return ofContainer(object, frame);
    if (object.type == "Part::Mirroring") return ofMirror(object, frame);
    return ofOperands(object, frame);
  }

  /// FreeCAD stores a shape with its object's placement applied.
  Solids storedShape(const Object& object, const Matrix& frame) const {
    return moved(object.solids(), frame * matrixOf(object.placement().Inverted()));
  }

  /// Appends a whole object as one stage: a group, unless it is a single feature.
  void append(Stages& list, const Object& object, const Matrix& frame, Operation op) {
    Stages history = historyOf(object, frame);
    if (history.empty()) return;
    Stage stage = stageNamedAfter(object);
    if (list.empty()) stage.result = history.back().result;
    stage.isCheckable = false;
    if (!object.isBody() && history.size() == 1 && history.front().tools.size() == 1) {
      stage.tools = {{op, history.front().tools.front().solids}};
      stage.isPlain = history.front().isPlain;
    } else {
      stage.members = std::move(history);
      stage.op = op;
    }
    list.push_back(std::move(stage));
  }

  static void finish(Stages& list, Solids result, bool isCheckable = true) {
    if (list.empty()) return;
    list.back().result = std::move(result);
    list.back().isCheckable = isCheckable;
  }

  Stages ofContainer(const Object& container, const Matrix& frame) {
    Stages list;
    for (const Component& inner : contentsOf(container, task_)) {
      if (inner.isShown) append(list, *inner.object, frame * inner.map, Operation::Add);
    }
    return list;
  }

  Stages ofMirror(const Object& object, const Matrix& frame) {
    const Object* source = object.link("Source");
    if (source == nullptr || object.vector("Normal").Modulus() == 0) return {};
    gp_Trsf mirror;
    mirror.SetMirror(gp_Ax2(object.vector("Base"), object.vector("Normal")));
    Stages list;
    append(list, *source, frame * matrixOf(mirror) * matrixOf(source->placement()), Operation::Add);
    finish(list, storedShape(object, frame));
    return list;
  }

  Stages ofOperands(const Object& object, const Matrix& frame) {
    Stages list;
    for (const Object* operand : operandsOf(object)) {
      const Matrix inner = frame * matrixOf(operand->placement());
      if (list.empty() && operand->type == object.type) {
        list = historyOf(*operand, inner);
      } else {
        append(list, *operand, inner, list.empty() ? Operation::Add : operationOf(object));
      }
    }
    const bool isDressUp = object.has("Edges") || object.has("Faces");
    if (isDressUp && !list.empty()) list.push_back(stageNamedAfter(object));
    finish(list, storedShape(object, frame), !object.has("Links"));
    return list;
  }

  /// From the first feature to the tip.
  Objects featuresOf(const Object& body) const {
    const Objects members = body.links(body.has("Group") ? "Group" : "Model");
    Objects chain;
    for (const Object* feature = body.link("Tip"); feature != nullptr;
         feature = feature->link("BaseFeature")) {
      if (std::find(chain.begin(), chain.end(), feature) != chain.end()) {
        fail("\"{}\" is made from itself; break the cycle in FreeCAD", feature->label);
      }
      chain.push_back(feature);
      if (feature->type == "PartDesign::FeatureBase") break;
      if (std::find(members.begin(), members.end(), feature) == members.end()) break;
    }
    return {chain.rbegin(), chain.rend()};
  }

  Stages ofBody(const Object& body, const Matrix& frame) {
    Stages list;
    for (const Object* feature : featuresOf(body)) {
      if (feature->flag("Suppressed")) continue;
      const Matrix inner = frame * matrixOf(feature->placement());
      const Solids result = storedShape(*feature, inner);
      if (const Object* base = baseOf(*feature); list.empty() && base != nullptr) {
        append(list, *base, inner, Operation::Add);
        finish(list, result);
      } else {
        Stage stage = stageNamedAfter(*feature);
        stage.result = result;
        if (feature->has("Originals")) describePattern(stage, *feature, list, frame, task_);
        const std::optional<Operation> sign = signOf(*feature);
        if (sign && !feature->solids("AddSubShape").empty()) {
          stage.tools = {{*sign, moved(feature->solids("AddSubShape"), inner)}};
        }
        list.push_back(std::move(stage));
      }
    }
    if (!list.empty() && list.back().result.empty()) finish(list, storedShape(body, frame));
    return list;
  }

  /// The object with a history of its own that a base feature or a clone stands for, if any.
  const Object* baseOf(const Object& feature) const {
    const Object* base = &feature;
    if (feature.type == "PartDesign::FeatureBase") base = feature.link("BaseFeature");
    return base && (base->isBody() || !operandsOf(*base).empty()) ? base : nullptr;
  }

  const Task& task_;
  Objects path_;
  int visits_ = 0;
};

}  // namespace

Stages stagesOf(const Object& object, const Task& task) {
  return Historian(task).historyOf(object, identityMatrix);
}

Stages plainStages(const Object& object, const Solids& solids) {
  if (solids.empty()) return {};
  Stage stage = stageNamedAfter(object);
  stage.becomePlain(solids);
  return {stage};
}

}  // namespace lodestone::brep
