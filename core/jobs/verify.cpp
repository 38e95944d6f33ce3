#include "core/jobs/verify.hpp"

#include <random>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/features/tool_maker.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/direct.hpp"
#include "core/lod/surface.hpp"
#include "core/model/validation.hpp"

namespace lodestone {
namespace {

std::vector<Order> ordersToTry(const Document& document, const Outline& outline,
                               const VerifyOptions& options) {
  std::vector<Order> orders{outline.orderOf(document.order)};
  // std::shuffle differs between standard libraries, and a seed should mean the same everywhere.
  std::mt19937 random(options.seed);
  for (int i = 0; i < options.randomOrders; ++i) {
    Order order = orders.back();
    for (std::size_t n = order.size(); n > 1; --n) std::swap(order[n - 1], order[random() % n]);
    orders.push_back(std::move(order));
  }
  return orders;
}

std::vector<Nef> nefTools(const Document& document, const Task& task) {
  const Outline outline(document);
  std::vector<Nef> tools;
  for (const Operand& operand : ToolMaker().operandsOf(document, Engine::Nef, task)) {
    task.stopIfCancelled();
    const std::string& id = outline.nodes[outline.tools[tools.size()].node].id;
    tools.push_back(within(fmt::format("feature \"{}\" cannot be verified", id),
                           [&] { return Nef::ofTool(operand.body->solids); }));
  }
  return tools;
}

Solid surfaceOf(const DirectEvaluator& direct, const Outline& outline) {
  Solid all;
  for (std::size_t part = 0; part < outline.roots.size(); ++part)
    all.append(direct.solid(part).surface());
  return all;
}

void compareLevel(const Model& model, const Order& order, Mode mode, Index level,
                  const Solid& expected, Verdict& verdict) {
  const Solid actual = exactSolidOf(model, cellsAt(model, order, mode, level));
  if (sameSolid(actual, expected)) return;
  verdict.differences.push_back(fmt::format(
      "{} engine, {} mode, level {} of the order {}: the volume is {}, and Lee's equations give {}",
      nameOf(model.set->engine), nameOf(mode), level, join(model.outline.idsOf(order), ","),
      nearestDouble(actual.volume()), nearestDouble(expected.volume())));
}

Verdict compare(const Document& document, const std::vector<Nef>& tools,
                const std::vector<Model>& models, const VerifyOptions& options, const Task& task) {
  const Outline outline(document);
  const std::vector<Order> orders = ordersToTry(document, outline, options);
  const auto total =
      static_cast<double>(orders.size() * options.modes.size() * outline.features.size());

  Verdict verdict{orders.size()};
  for (const Mode mode : options.modes) {
    for (const Order& order : orders) {
      DirectEvaluator direct(outline, tools, mode);
      for (Index level = 0; level < order.size(); ++level) {
        task.progress("Verifying", static_cast<double>(verdict.levels++) / total);
        direct.apply(order[level]);
        const Solid expected = surfaceOf(direct, outline);
        for (const Model& model : models)
          compareLevel(model, order, mode, level, expected, verdict);
      }
    }
  }
  return verdict;
}

}  // namespace

Verdict verify(const Document& document, const VerifyOptions& options, const Task& task) {
  validate(document);
  // First, so that a tool which Nef polyhedra refuse is named.
  const std::vector<Nef> tools = nefTools(document, task);
  std::vector<Model> models;
  models.reserve(options.engines.size());
  for (const Engine engine : options.engines)
    models.push_back(modelOf(document, {engine, false}, task));
  return compare(document, tools, models, options, task);
}

Verdict verifyLevel(const Document& document, const Model& model, const Order& order, Mode mode,
                    Index level, const Task& task) {
  if (level >= order.size()) fail("there is no level {}", level);
  const std::vector<Nef> tools = nefTools(document, task);
  DirectEvaluator direct(model.outline, tools, mode);
  // In the extended mode a level is the same in any sequence, and the history's own is the
  // quickest.
  Order active(order.begin(), order.begin() + level + 1);
  if (mode == Mode::Extended) std::ranges::sort(active);
  for (Index i = 0; i <= level; ++i) {
    task.progress("Verifying", i / (level + 1.0));
    direct.apply(active[i]);
  }
  Verdict verdict{1, 1};
  compareLevel(model, order, mode, level, surfaceOf(direct, model.outline), verdict);
  return verdict;
}

Verdict verifyModels(const Document& document, const std::vector<Model>& models,
                     const VerifyOptions& options, const Task& task) {
  return compare(document, nefTools(document, task), models, options, task);
}

}  // namespace lodestone
