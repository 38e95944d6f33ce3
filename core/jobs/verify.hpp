#pragma once

#include <string>
#include <vector>

#include "core/base/task.hpp"
#include "core/lod/selection.hpp"

namespace lodestone {

struct VerifyOptions {
  std::vector<Engine> engines{Engine::Nef, Engine::Sections};
  std::vector<Mode> modes{Mode::Extended, Mode::Strict, Mode::Naive};
  int randomOrders = 2;  ///< Besides the document's own.
  unsigned seed = 1;
};

struct Verdict {
  std::size_t orders = 0;
  std::size_t levels = 0;  ///< Compared, for each engine.
  std::vector<std::string> differences;
};

/// Compares every level of each engine's merged set, exactly, with the direct evaluator's.
Verdict verify(const Document& document, const VerifyOptions& options = {}, const Task& task = {});

/// The same for a model that is already made, such as one from the cache.
Verdict verifyModels(const Document& document, const std::vector<Model>& models,
                     const VerifyOptions& options = {}, const Task& task = {});

/// The same for one level of one order.
Verdict verifyLevel(const Document& document, const Model& model, const Order& order, Mode mode,
                    Index level, const Task& task = {});

}  // namespace lodestone
