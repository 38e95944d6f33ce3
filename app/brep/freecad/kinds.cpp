#include "app/brep/freecad/kinds.hpp"

#include <cstring>

#include "app/brep/kernel/surfaces.hpp"

namespace lodestone::brep {
namespace {

/// The Part workbench lists an edge's number and its two sizes, packed.
std::optional<double> largestEdgeSize(const Object& object) {
  constexpr std::size_t record = sizeof(std::int32_t) + 2 * sizeof(double);
  const std::string bytes = object.listBytes("Edges");
  std::optional<double> largest;
  for (std::size_t at = 0; at + record <= bytes.size(); at += record) {
    std::array<double, 2> sizes{};
    std::memcpy(sizes.data(), bytes.data() + at + sizeof(std::int32_t), sizeof sizes);
    largest = std::max({largest.value_or(0), sizes[0], sizes[1]});
  }
  return largest;
}

bool isLettering(const Object& object) {
  for (const char* property : {"Profile", "Base"}) {
    const Object* outline = object.link(property);
    if (outline != nullptr && outline->has("String") && outline->has("FontFile")) return true;
  }
  return false;
}

/// The widest of the solids' narrowest diameters, if all are round: a rule that drops holes below
/// some size then drops no larger one with them.
std::optional<double> diameterOf(const Solids& solids) {
  std::optional<double> widest;
  for (const TopoDS_Shape& solid : solids) {
    const std::vector<double> diameters = diametersOf(solid);
    if (diameters.empty()) return std::nullopt;
    widest = std::max(widest.value_or(0), diameters.front());
  }
  return widest;
}

class Classifier {
 public:
  void visit(Stages& list, bool isCutAway) {
    for (Stage& stage : list) {
      visit(stage.members, isCutAway != (stage.op == Operation::Subtract));
      if (stage.tools.empty()) continue;
      const bool adds = (stage.tools.front().op == Operation::Add) != isCutAway;
      if (stage.tools.front().op != Operation::Intersect) classify(stage, adds);
      hasBase_ = hasBase_ || adds;
      seen_[stage.id] = &stage;
    }
  }

 private:
  void classify(Stage& stage, bool adds) const {
    if (adds && !hasBase_) stage.kind = "base";
    if (stage.kind == "pattern" && stage.repetition && !stage.repetition->isOfWholeShape) {
      inheritKind(stage);
    }
    if (!stage.kind.empty() || !stage.folded.empty() || stage.tools.size() > 1) return;
    const std::string& type = stage.properties["kind"];
    stage.size = diameterOf(stage.tools.front().solids);
    if (stage.size) {
      stage.kind = adds ? "boss" : "hole";
    } else if (type == "PartDesign::Pad") {
      stage.kind = adds ? "boss" : "pocket";
    } else if (!adds && (type == "PartDesign::Pocket" || type.ends_with("Box"))) {
      stage.kind = "pocket";
    } else if (!adds && type == "PartDesign::Groove") {
      stage.kind = "slot";
    }
  }

  void inheritKind(Stage& pattern) const {
    std::optional<std::string> kind;
    std::optional<double> size;
    for (const std::string& id : pattern.needs) {
      const auto original = seen_.find(id);
      if (original == seen_.end()) return;
      const std::string& its = original->second->kind;
      if (its.empty() || its == "base" || kind.value_or(its) != its) return;
      kind = its;
      size = std::max(size, original->second->size);
    }
    pattern.kind = kind.value_or(pattern.kind);
    pattern.size = size;
  }

  std::map<std::string, const Stage*> seen_;
  bool hasBase_ = false;
};

}  // namespace

Stage stageNamedAfter(const Object& object) {
  Stage stage{.id = object.name, .label = object.label};
  if (!object.type.empty()) stage.properties["kind"] = object.type;
  const auto is = [&](const char* kind, std::optional<double> size) {
    stage.kind = kind;
    if (size > 0 && *size < 1e12) stage.size = tidied(*size);
  };
  const auto sizeIn = [&](const char* property) {
    return object.has(property) ? object.number(property) : largestEdgeSize(object);
  };
  if (object.type == "PartDesign::Hole") {
    is("hole", object.number("Diameter"));
  } else if (object.type.ends_with("::Fillet")) {
    is("fillet", sizeIn("Radius"));
  } else if (object.type.ends_with("::Chamfer")) {
    is("chamfer", sizeIn("Size"));
  } else if (object.type.ends_with("Helix")) {
    is("thread", {});
  } else if (isLettering(object)) {
    is("text", {});
  } else if (object.has("Originals")) {
    is("pattern", {});
  }
  return stage;
}

void completeKinds(Stages& stages) {
  Classifier().visit(stages, false);
}

}  // namespace lodestone::brep
