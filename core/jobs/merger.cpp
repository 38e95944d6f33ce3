#include "core/jobs/merger.hpp"

#include "core/base/byte_writer.hpp"
#include "core/base/error.hpp"
#include "core/features/geometry_key.hpp"
#include "core/features/tool_maker.hpp"
#include "core/merge/cache.hpp"
#include "core/merge/nef_engine.hpp"
#include "core/merge/sections_engine.hpp"
#include "core/model/validation.hpp"

namespace lodestone {

struct Merger::Memory {
  ToolMaker tools;
  SectionsEngine sections;

  MergedSet run(Engine engine, const std::vector<Operand>& operands, const Task& task) {
    return engine == Engine::Nef ? mergeWithNef(operands, task) : sections.merge(operands, task);
  }

  MergedSet runEither(const std::vector<Operand>& operands, const Task& task) {
    const bool prefersNef = expectedNefSeconds(operands) <= 1;
    const Engine first = prefersNef ? Engine::Nef : Engine::Sections;
    const Engine second = prefersNef ? Engine::Sections : Engine::Nef;
    try {
      return run(first, operands, task);
    } catch (const Cancelled&) {
      throw;
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& failure) {
      // Both give the same result, so the user need only hear of it if there is a wait to explain.
      if (!prefersNef)
        task.warn(fmt::format(
            "the quick engine failed ({}), so this merge is by Nef polyhedra, and may take minutes",
            failure.what()));
    }
    return run(second, operands, task);
  }
};

Merger::Merger() : memory_(std::make_unique<Memory>()) {}
Merger::~Merger() = default;

MergedSet Merger::merge(const Document& document, const MergeOptions& options, const Task& task) {
  validate(document);
  const MergeCache cache(options.useCache ? MergeCache::userFolder() : "");
  ByteWriter key;
  key.put(geometryKey(document));
  key.put(options.engine);
  if (std::optional<MergedSet> known = cache.find(key.fingerprint())) return std::move(*known);

  const std::vector<Operand> operands = memory_->tools.operandsOf(document, options.engine, task);
  MergedSet set = options.engine == Engine::Auto ? memory_->runEither(operands, task)
                                                 : memory_->run(options.engine, operands, task);
  cache.store(key.fingerprint(), set);
  return set;
}

Model modelOf(const Document& document, const MergeOptions& options, const Task& task) {
  auto set = std::make_shared<const MergedSet>(Merger().merge(document, options, task));
  return {Outline(document), std::move(set)};
}

}  // namespace lodestone
