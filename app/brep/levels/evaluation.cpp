#include "app/brep/levels/evaluation.hpp"

#include "app/brep/kernel/attempt.hpp"
#include "app/brep/kernel/flat_solids.hpp"
#include "app/brep/kernel/joining.hpp"
#include "app/brep/levels/adapting.hpp"
#include "app/brep/levels/pieces.hpp"
#include "app/brep/levels/primitives.hpp"
#include "app/brep/levels/stray.hpp"
#include "core/base/error.hpp"
#include "core/features/tool_maker.hpp"
#include "core/lod/surface.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsForABoolean = 8;
constexpr double secondsToFinish = 15;
/// With more, and none curved, the exact level is far quicker to convert than to make again.
constexpr std::size_t mostFlatTools = 50;
/// Of the part's diagonal: the gaps that six-digit rotations leave between faces meant to meet.
constexpr double rounding = 1e-6;
// How far a true shape may be from its facets, as a share of its size. A shape with parameters may
// be a triangle marked as round; a stored or derived one that far off belongs to something else.
constexpr double strayOfPrimitives = 0.3;
constexpr double strayOfOthers = 0.06;

}  // namespace

Evaluation::Evaluation(const Document& document, const Model& model, double seconds)
    : model_(model), deadline_(secondsSpent() + seconds), gauge_({}) {
  for (const Part& part : document.parts) listTools(part.history, {});
  const std::vector<Operand> operands = ToolMaker().operandsOf(document);
  for (Index i = 0; i < tools_.size(); ++i) tools_[i].facets = operands[i].body;

  const MergedSet& set = *model.set;
  toolsAtFacet_ = Lists(set.facets.size(), [&](const auto& add) {
    for (Index facet = 0; facet < set.facets.size(); ++facet) {
      const std::vector<Index>& above = set.cells[set.facets[facet].above].tools;
      const std::vector<Index>& below = set.cells[set.facets[facet].below].tools;
      std::vector<Index> bounded;
      std::set_symmetric_difference(above.begin(), above.end(), below.begin(), below.end(),
                                    std::back_inserter(bounded));
      for (const Index tool : bounded) add(facet, tool);
    }
  });
}

void Evaluation::listTools(const History& history, const MatrixChain& outer) {
  for (const Step& step : history) {
    if (step.isGroup()) {
      MatrixChain inner = step.placement.chain();
      append(inner, outer);
      listTools(step.steps, inner);
    } else {
      tools_.push_back({&step, outer});
    }
  }
}

Solids Evaluation::exactSolids(const CellMask& cells) const {
  const Solid exact = exactSolidOf(model_, cells);
  Solids solids;
  for (const double grain : {1e-8, 0.0, rounding}) {
    survives(secondsToFinish, [&] { solids = flatSolidsOf(exact, grain * size_); });
    if (!solids.empty() && isValid(solids)) break;
  }
  return solids;
}

bool Evaluation::makeCurvedForm(Index index) {
  Tool& tool = tools_[index];
  const Step& step = *tool.step;
  Solids carrier;
  double carrierStray = 0;
  if (step.adapts()) {
    const Value value = valueOf(termOfCarrier(model_.outline, index));
    for (const Index under : value.tools) {
      carrierStray = std::max(carrierStray, tools_[under].stray);
    }
    if (carrierStray == 0 && !isCurved(step)) return false;
    carrier = value.solids;
  } else if (!isCurved(step)) {
    return false;
  }

  const std::vector<MatrixChain> instances =
      step.pattern ? instancesOf(*step.pattern) : std::vector<MatrixChain>(1);
  const bool isPrimitive = step.brep.empty() && !step.adapts();
  tool.isCurved = true;
  tool.isFlattened = true;
  survives(std::min(secondsForABoolean, deadline_ - secondsSpent()), [&] {
    if (step.adapts()) carrier = unified(copyOf(carrier));
    Solids solids;
    for (Index i = 0; i < instances.size(); ++i) {
      MatrixChain chain = step.placement.chain();
      append(chain, instances[i]);
      append(chain, tool.outer);
      const Matrix map = Transform(chain).rounded();
      const Solid& facets = tool.facets->solids[i];
      const Solids own = step.adapts()
                             ? adaptedSolidsOf({step, map, facets, carrier, carrierStray})
                             : within(placeOf(step), [&] { return curvedSolidsOf(step, map); });
      const auto stray = strayBetween(own, facets, isPrimitive ? strayOfPrimitives : strayOfOthers);
      // A stored shape may be flawed where the level does not use it.
      if (!step.brep.empty()) gauge_.trust(own);
      if (!stray || !gauge_.isSound(own)) return;
      tool.stray = std::max(tool.stray, *stray);
      append(solids, own);
    }
    tool.solids = solids;
    tool.isFlattened = false;
  });
  return true;
}

const Solids& Evaluation::formOf(Index index) {
  Tool& tool = tools_[index];
  if (tool.solids.empty() && !tool.isFlattened && !makeCurvedForm(index)) {
    for (const Solid& solid : tool.facets->solids) {
      append(tool.solids, unlessKernelFails([&] { return flatSolidsOf(solid, 0); }));
    }
    if (!gauge_.isSound(tool.solids)) tool.solids.clear();
  }
  if (tool.solids.empty()) tool.solids = exactSolids(cellsOf(model_, {.tool = index}));
  return tool.solids;
}

double Evaluation::slackIn(const CellMask& cells, const CellMask& before,
                           const CellMask& after) const {
  double slack = 0;
  for (Index i = 0; i < model_.set->facets.size(); ++i) {
    const MergedSet::Facet& facet = model_.set->facets[i];
    if (cells[facet.above] == 0 && cells[facet.below] == 0) continue;
    if (model_.facing(i, before) == 0 && model_.facing(i, after) == 0) continue;
    double stray = rounding * size_;
    for (const Index tool : toolsAtFacet_[i]) stray = std::max(stray, tools_[tool].stray);
    slack += 1.25 * stray * facet.area;
  }
  return slack;
}

std::optional<Solids> Evaluation::tryBatch(const Value& before, const Value& after, Operation op,
                                           std::span<const Value> batch) {
  CellMask reach(before.cells.size());
  Solids object = before.solids;
  Solids tools;
  bool isStored = true;
  for (const Value& operand : batch) {
    reach = applied(std::move(reach), Operation::Add, operand.cells);
    append(tools, operand.solids);
    for (const Index tool : operand.tools) isStored &= !tools_[tool].step->brep.empty();
  }
  // A tool that was derived from a solid lies just inside or outside it, and crosses no face.
  const bool onlyTouches = op == Operation::Subtract
                               ? isEmpty(without(reach, before.cells))
                               : isEmpty(applied(reach, Operation::Intersect, before.cells));
  if (op == Operation::Intersect) reach = before.cells;
  if (object.empty()) {
    if (tools.size() <= 1) return tools;
    object = {tools.front()};
    tools.erase(tools.begin());
  }

  const double exactChange = model_.volumeOf(after.cells) - model_.volumeOf(before.cells);
  const double start = gauge_.volumeOf(before.solids);
  const double expected = start + exactChange;
  const double slack = slackIn(reach, before.cells, after.cells) + 1e-3 * std::abs(exactChange) +
                       1e-6 * std::abs(expected);
  const auto addsUp = [&](double volume, const Method& method) {
    const double whole = method.isGlued ? gauge_.volumeOf(tools) : 0;
    return std::abs(volume - expected) <= slack &&
           (!method.isGlued ||
            std::abs(std::abs(volume - start) - whole) <= 1e-3 * whole + 1e-6 * volume);
  };
  // In a batch, the slack of the large tools could hide that a small one was overlooked.
  const auto isAnyMissing = [&](const Combined& result) {
    auto end = result.leftAFace.end();
    for (auto operand = batch.rbegin(); operand != batch.rend() && batch.size() > 1; ++operand) {
      const auto first =
          end - std::min(std::ssize(operand->solids), end - result.leftAFace.begin());
      if (first != end && std::count(first, end, true) == 0 &&
          areaShared(model_, operand->cells, after.cells) >
              0.01 * areaShared(model_, operand->cells, operand->cells)) {
        return true;
      }
      end = first;
    }
    return false;
  };

  const double gap = rounding * size_;
  std::vector<Method> methods{{isStored ? 0 : gap}};
  if (isStored && onlyTouches && !before.solids.empty()) methods.insert(methods.begin(), {0, true});
  if (batch.size() == 1) append(methods, {{isStored ? gap : 0}, {10 * gap}});
  for (const Method& method : methods) {
    auto result = attempt(std::min(secondsForABoolean, deadline_ - secondsSpent()), [&] {
      const std::optional<Combined> made = combine(object, op, tools, method);
      const bool isRight = made && addsUp(gauge_.volumeOf(made->solids), method) &&
                           !isAnyMissing(*made) && gauge_.isSound(made->solids);
      return isRight ? std::optional(made->solids) : std::nullopt;
    });
    if (result) return result;
  }
  return std::nullopt;
}

Evaluation::Value Evaluation::withBatch(Value solid, Operation op, std::span<const Value> batch) {
  Value after = solid;
  for (const Value& operand : batch) {
    after.cells = applied(std::move(after.cells), op, operand.cells);
    append(after.tools, operand.tools);
    after.key += fmt::format("{}({})", nameOf(op).front(), operand.key);
  }
  if (after.cells == solid.cells) return solid;
  const auto [entry, isNew] = known_.try_emplace(solid.key + '|' + after.key);
  if (isNew) entry->second = tryBatch(solid, after, op, batch);
  if (entry->second) {
    after.solids = *entry->second;
    return after;
  }
  if (secondsSpent() >= deadline_) throw Retreat();
  if (batch.size() > 1) {
    const std::size_t half = batch.size() / 2;
    return withBatch(withBatch(std::move(solid), op, batch.first(half)), op, batch.subspan(half));
  }

  const Bounds place = boundsOf(batch.front().solids);
  if (flatten(batch.front().tools) || flatten(nearest(solid.tools, place))) throw Retreat();
  flatten(after.tools);
  after.solids = exactSolids(after.cells);
  entry->second = after.solids;
  return after;
}

std::vector<std::vector<Evaluation::Value>> Evaluation::layersOf(std::vector<Value> operands) {
  std::vector<std::vector<Value>> layers;
  std::vector<CellMask> covered;
  for (Value& operand : operands) {
    std::size_t layer = 0;
    while (layer < layers.size() &&
           !isEmpty(applied(operand.cells, Operation::Intersect, covered[layer]))) {
      ++layer;
    }
    if (layer == layers.size()) {
      layers.emplace_back();
      covered.emplace_back(operand.cells.size());
    }
    covered[layer] = applied(std::move(covered[layer]), Operation::Add, operand.cells);
    layers[layer].push_back(std::move(operand));
  }
  return layers;
}

Evaluation::Value Evaluation::valueOf(const Term& term) {
  if (term.tool != noIndex) {
    const Solids solids = formOf(term.tool);
    return {solids,
            cellsOf(model_, term),
            {term.tool},
            fmt::format("{}{}", term.tool, tools_[term.tool].isFlattened ? "f" : "")};
  }
  Value solid{.cells = cellsOf(model_, Term())};
  CellMask cells = solid.cells;
  std::vector<Value> batch;
  Operation op = Operation::Add;
  const auto flush = [&] {
    for (const std::vector<Value>& layer : layersOf(std::exchange(batch, {}))) {
      solid = withBatch(std::move(solid), op, layer);
    }
  };
  for (const Term& member : term.members) {
    const CellMask before =
        std::exchange(cells, applied(cells, member.op, cellsOf(model_, member)));
    if (cells == before) continue;
    if (member.op != op || op == Operation::Intersect) flush();
    op = member.op;
    if (isEmpty(cells)) {
      batch.clear();
      solid = {.cells = cells};
    } else {
      batch.push_back(valueOf(member));
    }
  }
  flush();
  return solid;
}

std::optional<Solids> Evaluation::finished(const Value& value, const Inspection& inspect,
                                           Bounds& fault) {
  const Solid exact = exactSolidOf(model_, value.cells);
  const double slack = slackIn(value.cells, value.cells, value.cells);
  const double volume = model_.volumeOf(value.cells);
  const std::optional<Solids> pieces = piecesLike(exact, value.solids, slack);
  if (!pieces || std::abs(gauge_.volumeOf(*pieces) - volume) > slack + 1e-4 * volume) return {};

  const double unjoined = gauge_.volumeOf(*pieces);
  const std::array<std::function<Solids()>, 4> ways{
      [&] { return unified(copyOf(*pieces), rounding * size_); },
      [&] { return unified(copyOf(*pieces)); },
      [&] { return withPlanesJoined(compoundOf(copyOf(*pieces))); }, [&] { return *pieces; }};
  for (const auto& join : ways) {
    auto result = attempt(secondsToFinish, [&]() -> std::optional<Solids> {
      const Solids solids = attempt(secondsToFinish / 4, join);
      if (std::abs(gauge_.volumeOf(solids) - unjoined) > 5e-5 * volume) return std::nullopt;
      const std::optional<Bounds> wrong = inspect(solids);
      if (wrong) fault = *wrong;
      return wrong ? std::nullopt : std::optional(solids);
    });
    if (result) return result;
  }
  return std::nullopt;
}

Solids Evaluation::solidsOf(const Term& level, const Inspection& inspect) {
  const CellMask cells = cellsOf(model_, level);
  if (isEmpty(cells)) return {};
  const Bounds box = model_.boundsOf(cells);
  size_ = length(box.size());
  gauge_ = Gauge(box.center());

  const std::vector<Index> tools = level.tools();
  const auto flatLevel = [&] {
    Bounds fault;
    return finished({exactSolids(cells), cells}, inspect, fault);
  };
  const auto hasCurves = [&](Index tool) { return isCurved(*tools_[tool].step); };
  if (tools.size() > mostFlatTools && std::none_of(tools.begin(), tools.end(), hasCurves)) {
    if (const auto solids = flatLevel()) return *solids;
  }
  while (secondsSpent() < deadline_) {
    try {
      const Value value = valueOf(level);
      Bounds fault = box;
      if (const std::optional<Solids> solids = finished(value, inspect, fault)) return *solids;
      if (!flatten(nearest(value.tools, fault))) break;
    } catch (const Retreat&) {
      continue;
    }
  }
  for (const Index tool : tools) tools_[tool].isCurved |= hasCurves(tool);
  flatten(tools);
  if (const auto solids = flatLevel()) return *solids;
  fail("Open CASCADE cannot make a valid solid of it, even with flat faces; export it as a mesh");
}

bool Evaluation::flatten(const std::vector<Index>& tools) {
  bool isAnyCurved = false;
  for (const Index index : tools) {
    Tool& tool = tools_[index];
    if (!tool.isCurved || std::exchange(tool.isFlattened, true)) continue;
    tool.solids.clear();
    isAnyCurved = true;
  }
  return isAnyCurved;
}

std::vector<Index> Evaluation::nearest(const std::vector<Index>& tools, const Bounds& place) const {
  // The better half of the curved tools that have a facet there, by how much of them is there.
  std::vector<std::pair<double, Index>> near;
  for (const Index index : tools) {
    const Tool& tool = tools_[index];
    if (!tool.isCurved || tool.isFlattened) continue;
    double there = 0;
    double all = 0;
    for (const Piece& piece : tool.facets->pieces) {
      all += static_cast<double>(piece.faces.size());
      piece.tree.forEachTouching(widened(place, 2 * tool.stray), [&](Index) { ++there; });
    }
    if (there > 0) near.emplace_back(-there / all, index);
  }
  sortUnique(near);
  std::vector<Index> chosen;
  for (std::size_t i = 0; i < (near.size() + 1) / 2; ++i) chosen.push_back(near[i].second);
  return chosen;
}

std::vector<Index> Evaluation::flattenedFeatures() const {
  std::vector<Index> features;
  for (Index tool = 0; tool < tools_.size(); ++tool) {
    if (tools_[tool].isFlattened) features.push_back(model_.outline.tools[tool].feature);
  }
  sortUnique(features);
  return features;
}

}  // namespace lodestone::brep
