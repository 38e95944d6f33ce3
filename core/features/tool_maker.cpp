#include "core/features/tool_maker.hpp"

#include "core/base/byte_writer.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/parallel.hpp"
#include "core/features/generative.hpp"
#include "core/features/geometry_key.hpp"
#include "core/features/transitions.hpp"
#include "core/solids/shape_solids.hpp"

namespace lodestone {
namespace {

constexpr std::string_view stage = "Building tools";

MatrixChain operator+(MatrixChain first, const MatrixChain& then) {
  first.insert(first.end(), then.begin(), then.end());
  return first;
}

/// The map from a feature's own coordinates to those of its list, for each instance.
std::vector<MatrixChain> placementsOf(const Step& feature) {
  std::vector<MatrixChain> maps =
      feature.pattern ? instancesOf(*feature.pattern) : std::vector<MatrixChain>(1);
  for (MatrixChain& map : maps) map = feature.placement.chain() + map;
  return maps;
}

/// Each matrix has been validated, but several together may still scale past what doubles hold.
void checkScale(const MatrixChain& chain) {
  const Transform map(chain);
  for (const Matrix& matrix : {map.rounded(), map.inverse().rounded()}) {
    for (const auto& [x, y, z, shift] : matrix) {
      if (length(Vec3{x, y, z}) <= limits::largestNumber) continue;
      fail("its placement stretches or shrinks it past the limit of {:g} times",
           limits::largestNumber);
    }
  }
}

/// A feature, and the map from its list to the document.
struct Job {
  const Step* feature = nullptr;
  MatrixChain outer;
  Fingerprint key{};
  BodyPtr body;
};

class ToolBuilder {
 public:
  ToolBuilder(const std::map<Fingerprint, BodyPtr>& made, Engine engine, const Task& task)
      : made_(made), engine_(engine), task_(task) {}

  /// Lists the features under a history, and gives each a key for all that its tool depends on.
  void plan(const History& history, const MatrixChain& outer) {
    ByteWriter carrier;
    for (const Step& step : history) {
      const std::size_t first = jobs.size();
      if (step.isGroup()) {
        plan(step.steps, step.placement.chain() + outer);
      } else {
        faces_ += faceCountOf(*step.shape) * (step.pattern ? instanceCount(*step.pattern) : 1);
        within(placeOf(step), [&] { requireFewerFaces(faces_); });
        ByteWriter key;
        key.put(geometryKey(step));
        key.put(outer);
        if (step.adapts()) {
          key.put(step.op);
          key.put(engine_);
          key.put(carrier.fingerprint());
        }
        const auto known = made_.find(key.fingerprint());
        jobs.push_back(
            {&step, outer, key.fingerprint(), known == made_.end() ? nullptr : known->second});
      }
      putStructure(carrier, step);
      for (std::size_t i = first; i < jobs.size(); ++i) carrier.put(jobs[i].key);
    }
  }

  void makeFixedTools() {
    parallelFor(
        jobs.size(),
        [&](std::size_t i) {
          Job& job = jobs[i];
          if (job.body || job.feature->adapts()) return;
          job.body = within(placeOf(*job.feature), [&] { return fixedTool(job); });
        },
        task_, stage);
  }

  /// In history order, since each rests on the tools before it. Returns the job after the last.
  std::size_t makeAdaptingTools(const History& history, std::size_t next) {
    const std::size_t first = next;
    std::vector<std::size_t> ends;
    for (const Step& step : history) {
      if (step.isGroup()) {
        next = makeAdaptingTools(step.steps, next);
      } else if (Job& job = jobs[next++]; !job.body) {
        task_.progress(stage, static_cast<double>(next) / static_cast<double>(jobs.size()));
        const Carrier carrier = carrierOf(history, first, ends, job.outer);
        job.body = within(placeOf(step), [&] { return adaptedTool(job, carrier); });
      }
      ends.push_back(next);
    }
    return next;
  }

  std::vector<Job> jobs;

 private:
  static void putStructure(ByteWriter& out, const Step& step) {
    out.put(step.op);
    out.put(step.steps.size());
    for (const Step& member : step.steps) putStructure(out, member);
  }

  static BodyPtr moved(Tool tool, const Transform& map) {
    for (Solid& solid : tool) solid = solid.transformed(map);
    return std::make_shared<const Body>(std::move(tool));
  }

  static BodyPtr fixedTool(const Job& job) {
    checkScale(job.feature->placement.chain() + job.outer);
    const Solid solid = solidOf(job.feature->shape.value());
    Tool tool;
    for (const MatrixChain& map : placementsOf(*job.feature)) {
      tool.push_back(solid.transformed(Transform(map + job.outer)));
    }
    auto body = std::make_shared<const Body>(std::move(tool));
    const double extent = std::max(length(body->box.min), length(body->box.max));
    if (!(extent < 2 * limits::largestNumber))
      fail("it reaches past the limit of {:g}", limits::largestNumber);
    return body;
  }

  /// The first steps of a history, which end at the jobs `ends`, in that history's coordinates.
  Carrier carrierOf(const History& history, std::size_t next, const std::vector<std::size_t>& ends,
                    const MatrixChain& outer) {
    const Transform back = Transform(outer).inverse();
    Carrier carrier(engine_);
    for (std::size_t i = 0; i < ends.size(); ++i) {
      std::vector<BodyPtr> bodies;
      for (; next < ends[i]; ++next) {
        bodies.push_back(outer.empty() ? jobs[next].body : moved(jobs[next].body->solids, back));
      }
      carrier.append(history[i], bodies);
    }
    return carrier;
  }

  BodyPtr adaptedTool(const Job& job, const Carrier& carrier) {
    const Step& feature = *job.feature;
    checkScale(feature.placement.chain());
    std::optional<Creases> creases;
    if (isTransition(feature.shape.value())) {
      if (!feature.open.empty()) fail("a fillet or chamfer cannot be \"open\"");
      const Model model = carrier.model();
      creases.emplace(model, model.fullPart);
    }
    const auto instanceAt = [&](const Transform& map) {
      return creases ? transitionSolid(feature, map, *creases)
                     : usefulVolume(generativeSurfaceOf(feature, map, carrier.bounds()), feature.op,
                                    carrier);
    };

    const std::vector<MatrixChain> maps = placementsOf(feature);
    Tool tool(maps.size());
    parallelFor(maps.size(),
                [&](std::size_t i) {
                  const auto make = [&] { return instanceAt(Transform(maps[i])); };
                  tool[i] =
                      feature.pattern ? within(fmt::format("instance {}", i + 1), make) : make();
                },
                {.isCancelled = task_.isCancelled});
    return moved(std::move(tool), Transform(job.outer));
  }

  const std::map<Fingerprint, BodyPtr>& made_;
  Engine engine_;
  const Task& task_;
  std::size_t faces_ = 0;
};

}  // namespace

std::vector<Operand> ToolMaker::operandsOf(const Document& document, const Task& task) {
  return operandsOf(document, Engine::Sections, task);
}

std::vector<Operand> ToolMaker::operandsOf(const Document& document, Engine engine,
                                           const Task& task) {
  ToolBuilder builder(made_, engine == Engine::Nef ? engine : Engine::Sections, task);
  for (const Part& part : document.parts) builder.plan(part.history, {});
  builder.makeFixedTools();

  std::vector<Operand> operands;
  for (Index part = 0; part < document.parts.size(); ++part) {
    const std::size_t end =
        builder.makeAdaptingTools(document.parts[part].history, operands.size());
    while (operands.size() < end) operands.push_back({builder.jobs[operands.size()].body, part});
  }

  made_.clear();
  for (Index i = 0; i < operands.size(); ++i) {
    // Equal features share one body, so that the next merge finds each of them unchanged.
    operands[i].body = made_.emplace(builder.jobs[i].key, operands[i].body).first->second;
  }
  return operands;
}

}  // namespace lodestone
