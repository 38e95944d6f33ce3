#include "app/brep/step/invisibility.hpp"

#include <set>

namespace lodestone::brep {
namespace {

/// Follows what an INVISIBILITY lists to the instances that Open CASCADE makes shapes of.
class HiddenItems {
 public:
  explicit HiddenItems(const ExchangeFile& file) : file_(file) {
    const auto noteUsage = [&](InstanceId via, InstanceId shape) {
      const InstanceId usage = file[shape].attributes()[2].id;
      if (!usagesIn(usage).empty()) usageOf_[via] = usage;
    };
    for (const InstanceId id : file.all("SHAPE_DEFINITION_REPRESENTATION")) {
      noteUsage(file[id].attributes()[1].id, file[id].attributes()[0].id);
    }
    for (const InstanceId id : file.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
      noteUsage(file[id].attributes()[0].id, file[id].attributes()[1].id);
    }
  }

  /// The instances that must all be on a body's path.
  InstanceIds conditionOf(InstanceId id) const {
    const Instance& item = file_[id];
    const Parameter& styled = item.attributes();
    if (!styled.text.ends_with("STYLED_ITEM")) return {id};

    for (const InstanceId style : styled[1].ids()) {
      if (!file_[style].is("PRESENTATION_STYLE_BY_CONTEXT")) continue;
      const auto usage = usageOf_.find(file_[style].attributes()[1].id);
      if (usage != usageOf_.end()) return usagesIn(usage->second);
    }
    InstanceIds condition{styled[2].id};
    if (item.is("CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM")) {
      for (const InstanceId context : styled[4].ids()) {
        append(condition, usageOf_.contains(context)         ? usagesIn(usageOf_.at(context))
                          : file_[context].is("MAPPED_ITEM") ? InstanceIds{context}
                                                             : InstanceIds{});
      }
    }
    return condition;
  }

 private:
  /// An instance deep in an assembly is named by the chain of those that lead to it.
  InstanceIds usagesIn(InstanceId usage) const {
    std::set<InstanceId> seen;
    InstanceIds chain;
    while (file_[usage].is("SPECIFIED_HIGHER_USAGE_OCCURRENCE") && seen.insert(usage).second) {
      chain.push_back(file_[usage].attributes()[7].id);
      usage = file_[usage].attributes()[6].id;
    }
    if (!file_[usage].is("NEXT_ASSEMBLY_USAGE_OCCURRENCE")) return {};
    chain.push_back(usage);
    return chain;
  }

  const ExchangeFile& file_;
  /// By the representation, or the relationship, that stands for it.
  std::map<InstanceId, InstanceId> usageOf_;
};

}  // namespace

void Invisibility::addFrom(const ExchangeFile& file, const ShapeOfInstance& shapeOf) {
  InstanceIds listed;
  // Its subtype, which depends on a context, hides things only in one saved view.
  for (const InstanceId id : file.all("INVISIBILITY")) {
    for (const InstanceId item : file[id].attributes()[0].ids()) {
      const bool isLayer = file[item].is("PRESENTATION_LAYER_ASSIGNMENT");
      append(listed, isLayer ? file[item].attributes()[2].ids() : InstanceIds{item});
    }
  }
  if (listed.empty()) return;
  const HiddenItems items(file);
  for (const InstanceId id : listed) {
    Shapes condition;
    for (const InstanceId each : items.conditionOf(id)) condition.push_back(shapeOf(each));
    if (std::ranges::none_of(condition, &TopoDS_Shape::IsNull)) conditions_.push_back(condition);
  }
}

bool Invisibility::hides(const Shapes& path) const {
  const auto isOnPath = [&](const TopoDS_Shape& shape) {
    return std::ranges::any_of(path, [&](const TopoDS_Shape& step) { return step.IsSame(shape); });
  };
  return std::ranges::any_of(conditions_, [&](const Shapes& condition) {
    return std::ranges::all_of(condition, isOnPath);
  });
}

}  // namespace lodestone::brep
