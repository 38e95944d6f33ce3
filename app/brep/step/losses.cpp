#include "app/brep/step/losses.hpp"

#include <fmt/core.h>

#include <Interface_Check.hxx>
#include <StepData_UndefinedEntity.hxx>
#include <set>
#include <unordered_map>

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

/// The entities that give a product its shape, or a part its place.
constexpr std::array linkTypes{
    "SHAPE_DEFINITION_REPRESENTATION", "SHAPE_REPRESENTATION_RELATIONSHIP",
    "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", "NEXT_ASSEMBLY_USAGE_OCCURRENCE"};

/// A definition that Open CASCADE passes over.
constexpr const char* nothing = "LEFT_OUT()";

std::string typeOf(const Instance& instance) {
  std::string type;
  for (const Parameter& record : instance.records) type += (type.empty() ? "" : " ") + record.text;
  return type;
}

/// The links and representations, except those that describe a property, such as a datum.
InstanceIds rootsOfShapesIn(const ExchangeFile& file) {
  InstanceIds roots;
  for (const Representation& owner : shapeRepresentationsIn(file)) roots.push_back(owner.id);
  for (const char* type : linkTypes) append(roots, file.all(type));
  std::set<InstanceId> ofProperties;
  for (const InstanceId id : file.allWhere(
           [](std::string_view type) { return type.ends_with("_DEFINITION_REPRESENTATION"); })) {
    const Parameter& ends = file[id].attributes();
    if (file[ends[0].id].is("PROPERTY_DEFINITION")) ofProperties.insert({id, ends[1].id});
  }
  std::erase_if(roots, [&](InstanceId id) { return ofProperties.contains(id); });
  return roots;
}

/// Whether it joins a product's shape to a representation or a placement, whatever its type.
bool standsAsLink(const ExchangeFile& file, InstanceId id) {
  const Parameter& ends = file[id].attributes();
  if (ends.items.size() != 2) return false;
  return (file[ends[0].id].is("PRODUCT_DEFINITION_SHAPE") &&
          file[ends[1].id].attributes().text.ends_with("SHAPE_REPRESENTATION")) ||
         (file[ends[1].id].is("PRODUCT_DEFINITION_SHAPE") &&
          file[ends[0].id].is("SHAPE_REPRESENTATION_RELATIONSHIP"));
}

/// Triangles and operators are read here, whatever Open CASCADE makes of them.
bool isReadWithoutKernel(std::string_view type) {
  return type.starts_with("TESSELLATED_") || type.find("TRIANGULATED") != std::string_view::npos ||
         type == "COORDINATES_LIST" || type.starts_with("CARTESIAN_TRANSFORMATION_OPERATOR");
}

std::string missingReference(InstanceId from, InstanceId to) {
  return fmt::format("#{} refers to #{}, which is not in the file", from, to);
}

/// Open CASCADE loads a point or a direction of any length, and crashes when it needs three
/// numbers.
std::string faultOfCoordinates(const ExchangeFile& file, InstanceId user) {
  for (const InstanceId id : file.referencesOf(user)) {
    if (!file[id].is("CARTESIAN_POINT") && !file[id].is("DIRECTION")) continue;
    const std::size_t count = file[id].attributes()[1].items.size();
    if (count != 3 && file[id].records.size() == 1) {
      return fmt::format("#{} needs 3 coordinates, and #{} has {}", user, id, count);
    }
  }
  return {};
}

/// The first that matters. Many writers leave out names, and the dimensions that a unit's type
/// implies; Open CASCADE counts both as failures, and needs neither.
std::string failureIn(const Interface_Check& check) {
  for (int i = 1; i <= check.NbFails(); ++i) {
    const std::string_view failure = check.CFail(i);
    const auto mentions = [&](const char* words) {
      return failure.find(words) != std::string_view::npos;
    };
    if (!mentions("not a quoted String") && !mentions("(dimensions)")) return std::string(failure);
  }
  return {};
}

class LossFinder {
 public:
  LossFinder(const ExchangeFile& file, const Damage& damage, const ShapeOfInstance& shapeOf)
      : file_(file), faults_(damage.faults()), shapeOf_(shapeOf) {}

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

  /// The first fault, or reference that leads nowhere, in what no earlier call has reached.
  std::string gapUnder(InstanceId root) {
    std::string gap;
    for (InstanceIds pending{root}; !pending.empty();) {
      const InstanceId id = pending.back();
      pending.pop_back();
      if (!seen_.insert(id).second) continue;
      if (gap.empty() && faults_.contains(id)) gap = faults_.at(id);
      for (const InstanceId other : file_.referencesOf(id)) {
        if (file_.has(other)) {
          pending.push_back(other);
        } else if (gap.empty()) {
          gap = missingReference(id, other);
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
  const std::map<InstanceId, std::string>& faults_;
  const ShapeOfInstance& shapeOf_;
  std::unordered_set<InstanceId> seen_;
};

}  // namespace

Damage::Damage(ExchangeFile& file) : file_(file) {
  for (const InstanceId root : rootsOfShapesIn(file)) inspectFrom(root);
  for (const InstanceId id : file.allWhere([](std::string_view type) {
         return type == "AXIS2_PLACEMENT_3D" || type == "AXIS1_PLACEMENT" || type == "VERTEX_POINT";
       })) {
    if (!used_.contains(id)) continue;
    const std::string fault = faultOfCoordinates(file, id);
    if (!fault.empty()) faults_.try_emplace(id, fault);
  }
}

void Damage::inspectFrom(InstanceId root) {
  // Without recursion, since a chain of references may be as long as the file.
  std::vector<std::pair<InstanceId, InstanceIds>> path;
  std::unordered_set<InstanceId> onPath;
  const auto enter = [&](InstanceId id) {
    if (!used_.insert(id).second) return;
    if (const std::string_view word = file_.malformedNumberIn(id); !word.empty()) {
      faults_.try_emplace(id, fmt::format("#{} has \"{}\" for a number", id, word));
    }
    path.emplace_back(id, file_.referencesOf(id));
    onPath.insert(id);
  };
  for (enter(root); !path.empty();) {
    auto& [id, pending] = path.back();
    if (pending.empty()) {
      onPath.erase(id);
      path.pop_back();
      continue;
    }
    const InstanceId next = pending.back();
    pending.pop_back();
    if (!file_.has(next)) {
      faults_.try_emplace(id, missingReference(id, next));
    } else if (onPath.contains(next)) {
      faults_[id] = next == id ? fmt::format("#{} refers to itself", id)
                               : fmt::format("#{} refers to itself by way of #{}", id, next);
      file_.replace(id, nothing);
    } else {
      enter(next);
    }
  }
}

void Damage::addFrom(const StepData_StepModel& model) {
  std::set<InstanceId> unknown;
  std::map<InstanceId, std::string> failures;
  for (int i = 1; i <= model.NbEntities(); ++i) {
    if (model.Value(i)->IsKind(STANDARD_TYPE(StepData_UndefinedEntity))) {
      unknown.insert(model.IdentLabel(model.Value(i)));
    } else if (model.IsReportEntity(i)) {
      const std::string failure = failureIn(*model.Check(i, true));
      if (!failure.empty()) failures[model.IdentLabel(model.Value(i))] = failure;
    }
  }
  // No shape depends on who made a product, or in what version or context.
  const InstanceIds excused = file_.allWhere([](std::string_view type) {
    return isReadWithoutKernel(type) || type == "PRODUCT" || type.starts_with("APPLICATION_") ||
           type.starts_with("PRODUCT_DEFINITION_FORMATION") ||
           (type.ends_with("_CONTEXT") &&
            (type.starts_with("PRODUCT_") || type == "DESIGN_CONTEXT" ||
             type == "MECHANICAL_CONTEXT"));
  });
  const auto matters = [&](InstanceId id) {
    return !std::ranges::binary_search(excused, id) &&
           (used_.contains(id) || standsAsLink(file_, id));
  };
  for (const InstanceId id : unknown) {
    if (!matters(id) || file_.isReplaced(id)) continue;
    faults_.try_emplace(id, fmt::format("#{} is of the type {}, which Open CASCADE does not know",
                                        id, typeOf(file_[id])));
  }
  const auto isUnknown = [&](InstanceId id) { return unknown.contains(id); };
  for (const auto& [id, failure] : failures) {
    // What refers to an unknown instance fails too, and only the cause is worth telling.
    if (!matters(id) || std::ranges::any_of(file_.referencesOf(id), isUnknown)) continue;
    faults_.try_emplace(
        id, fmt::format("Open CASCADE cannot read the {} #{}: {}", typeOf(file_[id]), id, failure));
  }
}

void Damage::leaveOut() {
  std::unordered_multimap<InstanceId, InstanceId> usersOf;
  for (const InstanceId id : used_) {
    for (const InstanceId other : file_.referencesOf(id)) usersOf.emplace(other, id);
  }
  InstanceIds pending;
  for (const auto& [id, fault] : faults_) {
    file_.replace(id, nothing);
    pending.push_back(id);
  }
  std::unordered_set<InstanceId> affected;
  while (!pending.empty()) {
    const InstanceId id = pending.back();
    pending.pop_back();
    if (!affected.insert(id).second) continue;
    for (auto [at, end] = usersOf.equal_range(id); at != end; ++at) pending.push_back(at->second);
  }
  // With all that leads from a body to its fault, which Open CASCADE checks even if it is unused.
  for (pending = file_.allWhere(isBodyType); !pending.empty();) {
    const InstanceId id = pending.back();
    pending.pop_back();
    if (affected.erase(id) == 0) continue;
    file_.replace(id, nothing);
    append(pending, file_.referencesOf(id));
  }
}

void warnOfLosses(const ExchangeFile& file, const Damage& damage, const ShapeOfInstance& shapeOf,
                  const Task& task) {
  std::map<InstanceId, std::string> products = productNamesIn(file);
  const auto ofProduct = [&](InstanceId representation) {
    const std::string& name = products[representation];
    return name.empty() ? "" : fmt::format(" of \"{}\"", name);
  };
  const std::vector<Representation> representations = shapeRepresentationsIn(file);
  const InstanceIds bodies = file.allWhere(isBodyType);
  LossFinder finder(file, damage, shapeOf);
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

  const auto warnOfGap = [&](InstanceId id, InstanceId owner) {
    const std::string gap = finder.gapUnder(id);
    if (gap.empty()) return;
    task.warn(fmt::format("a body{} may be missing or out of place: {}", ofProduct(owner), gap));
  };
  for (const Representation& owner : representations) {
    for (const InstanceId item : owner.items) warnOfGap(item, owner.id);
    warnOfGap(owner.id, owner.id);
  }
  for (const char* type : linkTypes) {
    for (const InstanceId id : file.all(type)) warnOfGap(id, id);
  }
  // A link of an unknown type is reached from nothing.
  for (const auto& [id, fault] : damage.faults()) warnOfGap(id, id);
}

}  // namespace lodestone::brep
