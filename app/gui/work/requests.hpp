#pragma once

// All that the window asks of its worker process.

#include <csignal>
#include <tuple>

#include "core/features/combine.hpp"
#include "core/jobs/plan.hpp"
#include "core/jobs/preview.hpp"

namespace lodestone::gui {

/// The argument that makes the executable a worker.
inline constexpr const char* workerArgument = "--geometry-worker";
/// Asks a worker to give up its request.
inline constexpr int interruptSignal = SIGUSR1;

enum class Verb { Read, Merge, Preview, Export, Verify, Combine, Complement };

/// A request is answered by any number of the first two, and then by one of the rest.
enum class Answer { Progress, Warning, Done, Failed, Interrupted };

struct Reading {
  Document document;
  std::vector<std::filesystem::path> inputs;
};

struct ReadCall {
  static constexpr Verb verb = Verb::Read;
  using Reply = Reading;
  std::filesystem::path path;
  ReadOptions options;
};

struct MergeCall {
  static constexpr Verb verb = Verb::Merge;
  using Reply = MergedSet;
  Document document;
  MergeOptions options;
};

struct Previews {
  std::vector<Preview> results;
  std::vector<CurvePoint> curve;
};

struct PreviewCall {
  static constexpr Verb verb = Verb::Preview;
  using Reply = Previews;
  MergeCall part;
  ExportPlan plan;
};

struct ExportCall {
  static constexpr Verb verb = Verb::Export;
  using Reply = std::vector<ExportedLevel>;
  MergeCall part;
  ExportPlan plan;
  std::vector<std::filesystem::path> inputs;
};

struct VerifyCall {
  static constexpr Verb verb = Verb::Verify;
  using Reply = std::vector<std::string>;  ///< The differences.
  MergeCall part;
  Order order;
  Mode mode = Mode::Extended;
  Index level = 0;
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
  auto& [defines, parts, tolerance, hidden, recognize, useCache] = v.options;
  return std::tie(v.path, defines, parts, tolerance, hidden, recognize, useCache);
}
inline auto fieldsOf(Reading& v) {
  return std::tie(v.document, v.inputs);
}
inline auto fieldsOf(MergeCall& v) {
  return std::tie(v.document, v.options);
}
inline auto fieldsOf(ExportPlan& v) {
  auto& [output, ordering, levels, allLevels, asSeries, budgets, decimate, convex, density, units,
         up, text] = v;
  auto& [ids, criterion, mode, keep, drop] = ordering;
  return std::tie(output, ids, criterion, mode, keep, drop, levels, allLevels, asSeries, budgets,
                  decimate, convex, density, units, up, text);
}
inline auto fieldsOf(PreviewCall& v) {
  return std::tie(v.part, v.plan);
}
inline auto fieldsOf(Previews& v) {
  return std::tie(v.results, v.curve);
}
inline auto fieldsOf(Preview& v) {
  return std::tie(v.form, v.active, v.measures, v.distance, v.meshes, v.remaining, v.warnings);
}
inline auto fieldsOf(PlacedDetail& v) {
  return std::tie(v.kind, v.size, v.at, v.normal);
}
inline auto fieldsOf(Mesh& v) {
  return std::tie(v.vertices, v.triangles);
}
inline auto fieldsOf(ExportCall& v) {
  return std::tie(v.part, v.plan, v.inputs);
}
inline auto fieldsOf(VerifyCall& v) {
  return std::tie(v.part, v.order, v.mode, v.level);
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
  return std::tie(v.level, v.measures, v.distance, v.file, v.isThinned);
}
inline auto fieldsOf(Combination& v) {
  return std::tie(v.document, v.features);
}
inline auto fieldsOf(Combination::Entry& v) {
  return std::tie(v.id, v.ofSecond, v.status, v.isLeftOut, v.label);
}

}  // namespace lodestone::gui
