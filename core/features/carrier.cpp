#include "core/features/carrier.hpp"

#include "core/lod/selection.hpp"
#include "core/merge/nef_engine.hpp"
#include "core/merge/sections_engine.hpp"

namespace lodestone {
namespace {

Step skeletonOf(const Step& step) {
  Step bare{.id = step.id, .op = step.op};
  if (!step.isGroup()) bare.shape = Box{};
  for (const Step& member : step.steps) bare.steps.push_back(skeletonOf(member));
  return bare;
}

Model merged(History history, const std::vector<BodyPtr>& bodies, Engine engine) {
  std::vector<Operand> operands;
  operands.reserve(bodies.size());
  for (const BodyPtr& body : bodies) operands.push_back({body});
  return {Outline(Document{.parts = {Part{.history = std::move(history)}}}),
          std::make_shared<const MergedSet>(engine == Engine::Nef
                                                ? mergeWithNef(std::move(operands))
                                                : SectionsEngine().merge(std::move(operands)))};
}

/// The instances of a body that reach a box.
BodyPtr partNear(const BodyPtr& body, const Bounds& box) {
  const auto isNear = [&](const Piece& piece) { return piece.tree.bounds().touches(box); };
  if (std::all_of(body->pieces.begin(), body->pieces.end(), isNear)) return body;
  Tool near;
  for (std::size_t i = 0; i < body->pieces.size(); ++i) {
    if (isNear(body->pieces[i])) near.push_back(body->solids[i]);
  }
  return std::make_shared<const Body>(std::move(near));
}

}  // namespace

void Carrier::append(const Step& step, std::span<const BodyPtr> bodies) {
  history_.push_back(skeletonOf(step));
  for (const BodyPtr& body : bodies) {
    bodies_.push_back(body);
    bounds_.include(body->box);
  }
}

Model Carrier::model() const {
  return merged(history_, bodies_, engine_);
}

Carrier::Overlay Carrier::overlay(const BodyPtr& tool, Extent extent) const {
  History history = history_;
  history.push_back({.shape = Box{}});
  std::vector<BodyPtr> bodies;
  bodies.reserve(bodies_.size() + 1);
  for (const BodyPtr& body : bodies_) {
    bodies.push_back(extent == Extent::Whole ? body : partNear(body, tool->box));
  }
  bodies.push_back(tool);

  Model model = merged(std::move(history), bodies, engine_);
  const Index last = sizeOf(bodies_);
  const CellMask inCarrier =
      Selection(model, Mode::Extended, model.outline.orderOf({}), last).solid();
  const CellMask inTool = model.cellsIn(last);
  CellMask toolOnly = without(inTool, inCarrier);
  return {std::move(model), without(inTool, toolOnly), std::move(toolOnly),
          without(inCarrier, inTool)};
}

}  // namespace lodestone
