#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/io/formats.hpp"
#include "core/io/originals.hpp"
#include "core/jobs/plan.hpp"
#include "core/lod/surface.hpp"
#include "core/model/kinds.hpp"
#include "include/lodestone/lodestone.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;

template <class Enum, std::size_t count>
Enum named(std::string_view word, const std::array<std::string_view, count>& names) {
  const auto found = std::ranges::find(names, word);
  if (found == names.end())
    fail("\"{}\" is not one of {}", word, join({names.begin(), names.end()}));
  return static_cast<Enum>(found - names.begin());
}

Budget budgetOf(const Limit& limit) {
  if (limit.maxTriangles && limit.maxError)
    fail("a limit is on triangles or on the error, not both");
  return {limit.maxTriangles, limit.maxError, limit.enclosing};
}

LevelInfo infoOf(std::size_t number, const Level& level) {
  return {number,          level.volume, level.area,  level.error,
          level.triangles, level.pieces, level.voids, level.encloses};
}

}  // namespace

struct Design::State {
  State(const fs::path& file, const OpenOptions& options, Observer observer)
      : task{std::move(observer.onProgress), std::move(observer.onWarning),
             std::move(observer.isCancelled)},
        document(read(file, options)),
        model(within(file.string(),
                     [&] { return modelOf(document, {.useCache = options.useCache}, task); })),
        ruled(arrange(document, model, ordering, task)) {}

  Document read(const fs::path& file, const OpenOptions& options) {
    Task noting = task;
    noting.onInput = [this](const fs::path& input) { inputs.push_back(input); };
    const auto& [defines, parts, tolerance, hidden, recognize, useCache] = options;
    reading = {defines, parts, tolerance, hidden, recognize, useCache};
    return readDocument(file, reading, noting);
  }

  /// Changes nothing if the new ordering is refused.
  void change(const std::function<void(Ordering&)>& edit) {
    Ordering wanted = ordering;
    edit(wanted);
    ruled = arrange(document, model, wanted, task);
    ordering = std::move(wanted);
  }

  Task task;
  std::vector<fs::path> inputs;
  ReadOptions reading;
  Document document;
  Model model;
  Ordering ordering;
  RuledOrder ruled;
};

Design::Design(const fs::path& file, const OpenOptions& options, Observer observer)
    : state_(std::make_unique<State>(file, options, std::move(observer))) {}
Design::~Design() = default;
Design::Design(Design&& other) noexcept = default;
Design& Design::operator=(Design&& other) noexcept = default;

std::string Design::units() const {
  return std::string(nameOf(state_->document.units));
}

std::vector<FeatureInfo> Design::features() const {
  const std::vector<FeatureKind> kinds = featureKinds(state_->document);
  std::vector<FeatureInfo> all;
  for (const Index number : state_->ruled.order) {
    const Outline::Feature& feature = state_->model.outline.features[number];
    all.push_back({feature.id, feature.label, kinds[number].name, kinds[number].size});
  }
  return all;
}

void Design::orderBy(std::string_view criterion) {
  state_->change([&](Ordering& ordering) {
    ordering.criterion = named<Criterion>(criterion, criterionNames);
    ordering.ids.clear();
  });
}

void Design::setOrder(const std::vector<std::string>& ids) {
  state_->change([&](Ordering& ordering) {
    ordering.criterion.reset();
    ordering.ids = state_->model.outline.idsOf(state_->model.outline.orderOf(ids));
  });
}

void Design::keep(const std::string& rule) {
  state_->change([&](Ordering& ordering) { ordering.keep.push_back(rule); });
}

void Design::drop(const std::string& rule) {
  state_->change([&](Ordering& ordering) { ordering.drop.push_back(rule); });
}

std::vector<LevelInfo> Design::levels() const {
  std::vector<LevelInfo> all;
  for (const Level& level : measureLevels(state_->model, state_->ruled.order, Mode::Extended)) {
    all.push_back(infoOf(all.size(), level));
  }
  return all;
}

LevelInfo Design::levelWithin(const Limit& limit) const {
  const std::vector<Level> all = measureLevels(state_->model, state_->ruled.order, Mode::Extended);
  const Index level = lodestone::levelWithin(budgetOf(limit), state_->ruled, all, state_->task);
  return infoOf(level, all[level]);
}

TriangleMesh Design::meshOf(std::size_t level) const {
  const Order& order = state_->ruled.order;
  if (level >= order.size())
    fail("there is no level {}; there are {} features", level, order.size());
  const CellMask solid = cellsAt(state_->model, order, Mode::Extended, static_cast<Index>(level));
  Mesh whole = wholeMeshOf(state_->model, solid);
  TriangleMesh mesh{{}, std::move(whole.triangles)};
  for (const auto& [x, y, z] : whole.vertices) mesh.vertices.push_back({x, y, z});
  return mesh;
}

std::vector<ExportedFile> Design::exportTo(const fs::path& file,
                                           const ExportOptions& options) const {
  if (!options.levels.empty() && !options.limits.empty()) fail("give levels or limits, not both");
  if (options.decimate && options.limits.empty()) fail("thinning needs a limit");
  ExportPlan plan{.output = file,
                  .ordering = state_->ordering,
                  .decimate = options.decimate,
                  .convex = options.convex,
                  .density = options.density};
  for (const std::size_t level : options.levels) plan.levels.push_back(std::to_string(level));
  for (const Limit& limit : options.limits) plan.budgets.push_back(budgetOf(limit));
  if (!options.units.empty()) plan.units = named<Unit>(options.units, unitNames);
  if (!options.up.empty()) plan.up = named<Up>(options.up, upNames);

  const State& state = *state_;
  const ExportRequest request =
      requestFor(state.document, state.model, plan, state.inputs, state.task);
  std::vector<ExportedFile> files;
  for (const ExportedLevel& written :
       exportLevels(state.document, state.model, request, state.task)) {
    files.push_back({written.file, infoOf(written.level, written.measures), written.distance});
    for (const auto& [kind, size, at, normal] : written.remaining)
      files.back().remaining.push_back({kind, size, {at.x, at.y, at.z}});
  }
  return files;
}

void Design::save(const fs::path& file) const {
  Document document = state_->document;
  document.order = state_->model.outline.idsOf(state_->ruled.order);
  saveRules(document, state_->ordering);
  writeDocument(file, document, sparedBySaving(file, state_->inputs, state_->reading));
  if (const std::string loss = lossInSaving(file, document); !loss.empty()) state_->task.warn(loss);
}

}  // namespace lodestone
