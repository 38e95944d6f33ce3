#include "app/brep/step/losses.hpp"

#include <fmt/core.h>

#include <set>
#include <unordered_set>

namespace lodestone::brep {
namespace {

/// The name of the product that each representation gives a shape to.
std::map<InstanceId, std::string> productNamesIn(const ExchangeFile& file) {
  std::map<InstanceId, std::string> names;
  for (const InstanceId id : file.all("SHAPE_DEFINITION_REPRESENTATION")) {
    // From the product's shape, by its definition and its version.
    InstanceId product = file[id].attributes()[0].id;
    for (int step = 0; step < 3; ++step) product = file[product].attributes()[2].id;
    if (!file[product].is("PRODUCT")) continue;
    const Parameter& named = file[product].attributes();
    names[file[id].attributes()[1].id] = named[1].text.empty() ? named[0].text : named[1].text;
  }
  for (const InstanceId id : file.all("SHAPE_REPRESENTATION_RELATIONSHIP")) {
    const InstanceId first = file[id].attributes()[2].id, second = file[id].attributes()[3].id;
    if (names.contains(first)) names.try_emplace(second, names[first]);
    if (names.contains(second)) names.try_emplace(first, names[second]);
  }
  return names;
}

bool isBodyType(std::string_view type) {
  if (type.ends_with("REPRESENTATION") || type.ends_with("_UNIT")) return false;
  return type.ends_with("_SOLID") || type.starts_with("SOLID_") || type.ends_with("_BREP") ||
         type == "BREP_WITH_VOIDS" || type.ends_with("_SURFACE_MODEL") ||
         type == "TESSELLATED_SHELL";
}

class LossFinder {
 public:
  LossFinder(const ExchangeFile& file, const ShapeOfInstance& shapeOf)
      : file_(file), shapeOf_(shapeOf) {}

  /// What to say of a body, after its name; empty if it was read whole.
  std::string lossOf(InstanceId body) {
    const std::string gap = gapUnder(body);
    const TopoDS_Shape shape = shapeOf_(body);
    const bool isTessellated =
        file_[body].is("TESSELLATED_SOLID") || file_[body].is("TESSELLATED_SHELL");
    if (shape.IsNull() || (!isTessellated && facesOf(shape).empty())) {
      const std::string& type = file_[body].records.front().text;
      return "is left out: " + (gap.empty() ? "Open CASCADE makes nothing of this " + type : gap);
    }
    // The reader of triangles tells of its own faults.
    if (isTessellated) return {};
    if (!gap.empty()) return "may be incomplete: " + gap;
    if (subshapesOf(shape, TopAbs_SHELL).size() > voidsOf(body)) return {};
    return voidsOf(body) == 0 ? "" : "is incomplete: Open CASCADE cannot read all its voids";
  }

  /// The first reference that leads nowhere, in what no earlier call has reached.
  std::string gapUnder(InstanceId root) {
    std::string gap;
    for (InstanceIds pending{root}; !pending.empty();) {
      const InstanceId id = pending.back();
      pending.pop_back();
      if (!seen_.insert(id).second) continue;
      for (const InstanceId other : file_.referencesOf(id)) {
        if (file_.has(other)) {
          pending.push_back(other);
        } else if (gap.empty()) {
          gap = fmt::format("#{} refers to #{}, which is not in the file", id, other);
        }
      }
    }
    return gap;
  }

 private:
  std::size_t voidsOf(InstanceId body) const {
    if (!file_[body].is("BREP_WITH_VOIDS")) return 0;
    const Parameter& attributes = file_[body].attributes("BREP_WITH_VOIDS");
    return attributes[attributes.items.size() - 1].items.size();
  }

  const ExchangeFile& file_;
  const ShapeOfInstance& shapeOf_;
  std::unordered_set<InstanceId> seen_;
};

}  // namespace

void warnOfLosses(const ExchangeFile& file, const ShapeOfInstance& shapeOf, const Task& task) {
  std::map<InstanceId, std::string> products = productNamesIn(file);
  const auto ofProduct = [&](InstanceId representation) {
    const std::string& name = products[representation];
    return name.empty() ? "" : fmt::format(" of \"{}\"", name);
  };
  const std::vector<Representation> representations = shapeRepresentationsIn(file);
  const InstanceIds bodies = file.allWhere(isBodyType);
  LossFinder finder(file, shapeOf);
  std::set<InstanceId> told;
  for (const Representation& owner : representations) {
    for (const InstanceId item : owner.items) {
      if (!file.has(item) || !std::ranges::binary_search(bodies, item)) continue;
      if (!told.insert(item).second) continue;
      if (const std::string loss = finder.lossOf(item); !loss.empty()) {
        task.warn(fmt::format("the body #{}{} {}", item, ofProduct(owner.id), loss));
      }
    }
  }

  const auto warnOfGap = [&](InstanceId id) {
    const std::string gap = finder.gapUnder(id);
    if (gap.empty()) return;
    task.warn(fmt::format("a body{} may be missing or out of place: {}", ofProduct(id), gap));
  };
  for (const Representation& owner : representations) warnOfGap(owner.id);
  for (const char* type :
       {"SHAPE_DEFINITION_REPRESENTATION", "SHAPE_REPRESENTATION_RELATIONSHIP",
        "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", "NEXT_ASSEMBLY_USAGE_OCCURRENCE"}) {
    for (const InstanceId id : file.all(type)) warnOfGap(id);
  }
}

}  // namespace lodestone::brep
