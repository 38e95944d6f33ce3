#pragma once

// All that the window asks of its worker process.

#include <csignal>
#include <tuple>

#include "core/features/combine.hpp"
#include "core/io/read_options.hpp"
#include "core/jobs/export.hpp"
#include "core/jobs/merger.hpp"

namespace lodestone::gui {

/// The argument that makes the executable a worker.
inline constexpr const char* workerArgument = "--geometry-worker";
/// Asks a worker to give up its request.
inline constexpr int interruptSignal = SIGUSR1;

enum class Verb { Read, Merge, Export, Combine, Complement };

/// A request is answered by any number of the first two, and then by one of the rest.
enum class Answer { Progress, Warning, Done, Failed, Interrupted };

struct ReadCall {
  static constexpr Verb verb = Verb::Read;
  using Reply = Document;
  std::filesystem::path path;
  ReadOptions options;
};

struct MergeCall {
  static constexpr Verb verb = Verb::Merge;
  using Reply = MergedSet;
  Document document;
  MergeOptions options;
};

struct ExportCall {
  static constexpr Verb verb = Verb::Export;
  using Reply = std::vector<ExportedLevel>;
  MergeCall part;
  ExportRequest request;
};

struct CombineCall {
  static constexpr Verb verb = Verb::Combine;
  using Reply = Combination;
  Document first;
  std::filesystem::path second;
  CombineOptions options;
};

struct ComplementCall {
  static constexpr Verb verb = Verb::Complement;
  using Reply = Document;
  Document document;
  double margin = 0;
};

inline auto fieldsOf(ReadCall& v) {
  return std::tie(v.path, v.options.defines, v.options.parts, v.options.tolerance);
}
inline auto fieldsOf(MergeCall& v) {
  return std::tie(v.document, v.options);
}
inline auto fieldsOf(ExportCall& v) {
  auto& [path, order, mode, levels, asSeries, text] = v.request;
  return std::tie(v.part, path, order, mode, levels, asSeries, text);
}
inline auto fieldsOf(CombineCall& v) {
  auto& [op, placement, filter, flatten] = v.options;
  return std::tie(v.first, v.second, op, placement.matrices, placement.rotate, placement.at, filter,
                  flatten);
}
inline auto fieldsOf(ComplementCall& v) {
  return std::tie(v.document, v.margin);
}
inline auto fieldsOf(ExportedLevel& v) {
  return std::tie(v.level, v.measures, v.distance, v.file);
}
inline auto fieldsOf(Combination& v) {
  return std::tie(v.document, v.features);
}
inline auto fieldsOf(Combination::Entry& v) {
  return std::tie(v.id, v.ofSecond, v.status, v.isLeftOut, v.label);
}

}  // namespace lodestone::gui
