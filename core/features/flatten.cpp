#include "core/features/flatten.hpp"

#include <set>

#include "core/features/filter.hpp"
#include "core/lod/surface.hpp"
#include "core/model/edits.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone {
namespace {

/// A feature in the document's coordinates.
struct PlacedFeature {
  Step step;
  BodyPtr body;
};
using FlatList = std::vector<PlacedFeature>;

/// The same feature with a plain polyhedron for its tool.
PlacedFeature recast(const PlacedFeature& feature, const Solid& solid) {
  const Step& old = feature.step;
  return {{.id = old.id,
           .name = old.name,
           .op = old.op,
           .shape = polyhedronOf(solid),
           .linked = old.linked,
           .properties = old.properties},
          std::make_shared<const Body>(Tool{solid})};
}

/// A tool that adapts would find another carrier outside its group.
PlacedFeature frozen(const PlacedFeature& feature) {
  const Carrier::Overlay alone = Carrier().overlay(feature.body);
  return recast(feature, exactSolidOf(alone.model, alone.toolOnly));
}

/// Appends the part of a feature that is inside, or outside, the carrier.
void appendTrimmed(FlatList& list, const PlacedFeature& feature, const Carrier& carrier,
                   bool keepInside) {
  const Status status = statusOf(feature.body, carrier);
  if (status != Status::Interfering) {
    if ((status == Status::Interior) == keepInside) list.push_back(feature);
    return;
  }
  const Carrier::Overlay overlay = carrier.overlay(feature.body);
  const CellMask& kept = keepInside ? overlay.common : overlay.toolOnly;
  const CellMask& lost = keepInside ? overlay.toolOnly : overlay.common;
  if (isEmpty(kept)) return;
  list.push_back(isEmpty(lost) ? feature : recast(feature, exactSolidOf(overlay.model, kept)));
}

/// Applies `op` with the solid of `inner`, whose first feature adds, to the solid of `list`.
void splice(FlatList& list, Operation op, FlatList inner) {
  Carrier before;
  for (const PlacedFeature& feature : list) before.append(feature.step, {&feature.body, 1});

  if (op == Operation::Intersect) {
    const Carrier::Overlay overlay = before.overlay(inner.front().body, Carrier::Extent::Whole);
    inner.front().step.op = Operation::Subtract;
    if (!isEmpty(overlay.carrierOnly)) {
      list.push_back(recast(inner.front(), exactSolidOf(overlay.model, overlay.carrierOnly)));
    }
    inner.erase(inner.begin());
  }
  for (PlacedFeature& feature : inner) {
    const bool adds = (feature.step.op == Operation::Add) != (op == Operation::Subtract);
    feature.step.op = adds ? Operation::Add : Operation::Subtract;
    // A union may not cut what was there before it, and the other two may not add to it.
    if (adds == (op == Operation::Add)) {
      list.push_back(std::move(feature));
    } else {
      appendTrimmed(list, feature, before, adds);
    }
  }
}

FlatList flatListOf(const History& history, const Placement& outer, const Operand*& next,
                    const Task& task) {
  FlatList list;
  for (const Step& step : history) {
    task.stopIfCancelled();
    FlatList inner;
    if (step.isGroup()) {
      inner = flatListOf(step.steps, step.placement.then(outer), next, task);
      for (PlacedFeature& feature : inner) {
        if (feature.step.adapts()) feature = frozen(feature);
      }
    } else {
      PlacedFeature& feature = inner.emplace_back(PlacedFeature{step, next++->body});
      feature.step.placement = step.placement.then(outer);
      feature.step.op = Operation::Add;
    }

    if (!step.isPresent() || (list.empty() && step.op != Operation::Add)) continue;
    if (inner.empty()) {
      if (step.op == Operation::Intersect) list.clear();
    } else if (!step.isGroup() && step.op != Operation::Intersect) {
      list.emplace_back(std::move(inner.front())).step.op = step.op;
    } else {
      splice(list, step.op, std::move(inner));
    }
  }
  return list;
}

/// A pattern is laid out in its list's coordinates, which are lost with a placed group.
void findMovedPatterns(const History& history, bool isMoved, std::vector<std::string>& ids) {
  for (const Step& step : history) {
    if (isMoved && step.pattern && !step.adapts()) ids.push_back(step.id);
    findMovedPatterns(step.steps, isMoved || step.placement != Placement{}, ids);
  }
}

}  // namespace

Document flattened(Document document, ToolMaker& tools, const Task& task) {
  std::vector<std::string> patterns;
  for (const Part& part : document.parts) findMovedPatterns(part.history, false, patterns);
  for (const std::string& id : patterns) explodePattern(document, id);

  const Outline outline(document);
  std::map<std::string, Index> rowOf;
  for (const Outline::ToolPlace& tool : outline.tools)
    rowOf[outline.nodes[tool.node].id] = tool.feature;

  for (const Outline::Node& node : outline.nodes) {
    if (node.id.empty() || node.children.empty()) continue;
    passOnReferences(document, node.id, outline.idsOf(outline.featuresUnder(node.id)));
  }

  const std::vector<Operand> operands = tools.operandsOf(document, task);
  const Operand* next = operands.data();
  std::set<std::string> kept;
  for (Part& part : document.parts) {
    FlatList list = flatListOf(part.history, {}, next, task);
    part.history.clear();
    for (PlacedFeature& feature : list) {
      feature.step.linked =
          !part.history.empty() && rowOf[part.history.back().id] == rowOf[feature.step.id];
      kept.insert(feature.step.id);
      part.history.push_back(std::move(feature.step));
    }
  }
  std::erase_if(document.order, [&](const std::string& id) { return !kept.contains(id); });
  for (const Outline::ToolPlace& tool : outline.tools) {
    const std::string& id = outline.nodes[tool.node].id;
    if (!kept.contains(id)) passOnReferences(document, id, {});
  }
  return document;
}

}  // namespace lodestone
