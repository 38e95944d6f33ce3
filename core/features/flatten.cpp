#include "core/features/flatten.hpp"

#include <set>

#include "core/features/filter.hpp"
#include "core/lod/surface.hpp"
#include "core/model/edits.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone {
namespace {

/// A feature in the document's coordinates.
struct Tooth {
  Step step;
  BodyPtr body;
};
using Comb = std::vector<Tooth>;

/// The same feature with a plain polyhedron for its tool.
Tooth recast(const Tooth& tooth, const Solid& solid) {
  const Step& old = tooth.step;
  return {{.id = old.id,
           .name = old.name,
           .op = old.op,
           .shape = polyhedronOf(solid),
           .linked = old.linked,
           .properties = old.properties},
          std::make_shared<const Body>(Tool{solid})};
}

/// A tool that adapts would find another carrier outside its group.
Tooth frozen(const Tooth& tooth) {
  const Carrier::Overlay alone = Carrier().overlay(tooth.body);
  return recast(tooth, exactSolidOf(alone.model, alone.toolOnly));
}

/// Appends the part of a tooth that is inside, or outside, the carrier.
void appendTrimmed(Comb& comb, const Tooth& tooth, const Carrier& carrier, bool keepInside) {
  const Status status = statusOf(tooth.body, carrier);
  if (status != Status::Interfering) {
    if ((status == Status::Interior) == keepInside) comb.push_back(tooth);
    return;
  }
  const Carrier::Overlay overlay = carrier.overlay(tooth.body);
  const CellMask& kept = keepInside ? overlay.common : overlay.toolOnly;
  const CellMask& lost = keepInside ? overlay.toolOnly : overlay.common;
  if (isEmpty(kept)) return;
  comb.push_back(isEmpty(lost) ? tooth : recast(tooth, exactSolidOf(overlay.model, kept)));
}

/// Applies `op` with the solid of `inner`, whose first tooth adds, to the solid of `comb`.
void splice(Comb& comb, Operation op, Comb inner) {
  Carrier before;
  for (const Tooth& tooth : comb) before.append(tooth.step, {&tooth.body, 1});

  if (op == Operation::Intersect) {
    const Carrier::Overlay overlay = before.overlay(inner.front().body, Carrier::Extent::Whole);
    inner.front().step.op = Operation::Subtract;
    if (!isEmpty(overlay.carrierOnly)) {
      comb.push_back(recast(inner.front(), exactSolidOf(overlay.model, overlay.carrierOnly)));
    }
    inner.erase(inner.begin());
  }
  for (Tooth& tooth : inner) {
    const bool adds = (tooth.step.op == Operation::Add) != (op == Operation::Subtract);
    tooth.step.op = adds ? Operation::Add : Operation::Subtract;
    // A union may not cut what was there before it, and the other two may not add to it.
    if (adds == (op == Operation::Add)) {
      comb.push_back(std::move(tooth));
    } else {
      appendTrimmed(comb, tooth, before, adds);
    }
  }
}

Comb combOf(const History& history, const Placement& outer, const Operand*& next,
            const Task& task) {
  Comb comb;
  for (const Step& step : history) {
    task.stopIfCancelled();
    Comb inner;
    if (step.isGroup()) {
      inner = combOf(step.steps, step.placement.then(outer), next, task);
      for (Tooth& tooth : inner) {
        if (tooth.step.adapts()) tooth = frozen(tooth);
      }
    } else {
      Tooth& tooth = inner.emplace_back(Tooth{step, next++->body});
      tooth.step.placement = step.placement.then(outer);
      tooth.step.op = Operation::Add;
    }

    if (!step.isPresent() || (comb.empty() && step.op != Operation::Add)) continue;
    if (inner.empty()) {
      if (step.op == Operation::Intersect) comb.clear();
    } else if (!step.isGroup() && step.op != Operation::Intersect) {
      comb.emplace_back(std::move(inner.front())).step.op = step.op;
    } else {
      splice(comb, step.op, std::move(inner));
    }
  }
  return comb;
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

  const std::vector<Operand> operands = tools.operandsOf(document, task);
  const Operand* next = operands.data();
  std::set<std::string> kept;
  for (Part& part : document.parts) {
    Comb comb = combOf(part.history, {}, next, task);
    part.history.clear();
    for (Tooth& tooth : comb) {
      tooth.step.linked =
          !part.history.empty() && rowOf[part.history.back().id] == rowOf[tooth.step.id];
      kept.insert(tooth.step.id);
      part.history.push_back(std::move(tooth.step));
    }
  }
  std::erase_if(document.order, [&](const std::string& id) { return !kept.contains(id); });
  return document;
}

}  // namespace lodestone
