#include "core/jobs/audit/audit.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/decimate/containment.hpp"
#include "core/jobs/audit/remaining.hpp"
#include "core/lod/breaks.hpp"
#include "core/lod/meters.hpp"
#include "core/lod/roofs.hpp"
#include "core/lod/showing.hpp"

namespace lodestone {
namespace {

constexpr std::size_t mostItemsInAMessage = 4;
/// Of the diagonal. Thinning leaves a kept face in place, but for rounding and clearance.
constexpr double keptFaceSlack = 1e-4;
/// Of a kept face's points. Where it is flush with another face, their border may be redrawn.
constexpr double leastShareOfKeptFace = 0.9;
/// Of a feature's surface. A cut that grazed a dropped feature is not taken along with it.
constexpr double leastShareTaken = 0.1;

std::string listOf(std::vector<std::string> items) {
  const std::size_t more = items.size() - std::min(items.size(), mostItemsInAMessage);
  items.resize(items.size() - more);
  return join(items, "; ") + (more > 0 ? fmt::format("; and {} more", more) : "");
}

class Auditor {
 public:
  Auditor(const ExportRequest& request, const Model& model, TrueForm& trueForm, const Task& task)
      : request_(request),
        model_(model),
        trueForm_(trueForm),
        task_(task),
        remaining_(request, model, trueForm, task),
        fullPieces_(model),
        unnamed_(unnamedFeatures()) {
    fullPieces_.update(cellsOf(model.fullPart));
    for (const Index feature : request.kept) kept_.emplace_back(model, feature, model.fullPart);
  }

  Findings findingsOn(const Result& result) {
    Inspection inspection(model_, request_.mode, result);
    Findings findings{remaining_.in(inspection)};
    const auto note = [&](Concern concern, const std::string& fault) {
      if (!fault.empty()) findings.warnings[concern] = inspection.name() + " " + fault;
    };
    if (isEmpty(inspection.solid())) return findings;
    note(Concern::Broken, breaksOf(inspection.solid()));
    note(Concern::KeptFeatures, lostKeptFeatures(inspection));
    if (result.level + request_.dropped.size() < result.order.size())
      note(Concern::UnnamedFeatures, unnamed_);
    note(Concern::Roofs, roofsOn(inspection));
    note(Concern::StaleShells, staleShellsOf(inspection));
    note(Concern::Remaining, summaryOf(findings.remaining));
    note(Concern::Containment, escapeFrom(inspection));
    return findings;
  }

 private:
  std::string nameOf(Index feature) const {
    const Outline::Feature& named = model_.outline.features[feature];
    return named.label == named.id ? fmt::format("\"{}\"", named.id)
                                   : fmt::format("\"{}\" ({})", named.id, named.label);
  }

  std::string breaksOf(const CellMask& solid) const {
    PieceMeter meter(model_);
    meter.update(cellsOf(solid));
    if (meter.pieces() > fullPieces_.pieces() || meter.voids() > fullPieces_.voids()) {
      return fmt::format(
          "has more pieces or sealed voids than the full part (pieces: {}, voids: {})",
          meter.pieces(), meter.voids());
    }
    const Breaks breaks = breaksIn(model_, solid);
    return breaks.isSplit      ? "splits a solid that is one piece in the full part"
           : breaks.sealsAVoid ? "has a sealed void that the full part has not"
                               : "";
  }

  std::string lostKeptFeatures(Inspection& inspection) {
    std::vector<std::string> lost;
    for (std::size_t i = 0; i < kept_.size(); ++i) {
      const Index feature = request_.kept[i];
      const std::vector<Showing::Patch>& patches = kept_[i].patches();
      const auto missing = std::ranges::count_if(patches, [&](const Showing::Patch& patch) {
        return !kept_[i].stands(patch, inspection.solid());
      });
      const bool isCut = !model_.outline.features[feature].adds;
      if (missing > 0 && missing < std::ssize(patches)) {
        lost.push_back(
            fmt::format("{}, in {} of its {} places", nameOf(feature), missing, patches.size()));
      } else if (missing > 0) {
        lost.push_back(nameOf(feature));
      } else if (isCut && !patches.empty() && kept_[i].areaInNewPlanes(inspection.solid()) > 0) {
        lost.push_back(nameOf(feature) + ", which other material covers");
      } else if (isThinnedAway(feature, inspection)) {
        lost.push_back(nameOf(feature) + ", whose faces have moved");
      }
    }
    return lost.empty() ? "" : "lacks what is to be kept: " + listOf(lost);
  }

  /// Convex pieces keep no faces. They leave a kept hole open, and measure that themselves.
  bool isThinnedAway(Index feature, Inspection& inspection) {
    const Result::Form form = inspection.result.form;
    if (form == Result::Form::Exact || form == Result::Form::ConvexPieces) return false;
    double reach = keptFaceSlack * inspection.size;
    if (form == Result::Form::Enclosing) reach += 2 * trueForm_.bulges(task_)->largest();
    const Showing showing(model_, feature, inspection.solid());
    return std::ranges::any_of(showing.patches(), [&](const Showing::Patch& patch) {
      return inspection.shareRetained(showing.pointsOn(patch), reach) < leastShareOfKeptFace;
    });
  }

  /// Those that are dropped because they need a named one, and those that cannot show without it.
  std::string unnamedFeatures() const {
    const std::vector<Index>& dropped = request_.dropped;
    if (dropped.empty() || request_.dropRules.empty()) return {};
    const auto isDropped = [&](Index feature) { return std::ranges::count(dropped, feature) > 0; };
    const CellMask rest =
        Selection(model_, request_.mode, request_.order, request_.order.size() - dropped.size())
            .solid();
    std::vector<std::pair<double, std::string>> taken;
    for (Index feature = 0; feature < model_.outline.features.size(); ++feature) {
      if (remaining_.isNamed(feature)) continue;
      const Showing showing(model_, feature, model_.fullPart);
      double gone = 0;
      for (const Showing::Patch& patch : showing.patches()) {
        if (isDropped(feature) || showing.isGone(patch, rest)) gone += showing.areaOf(patch);
      }
      if (gone <= leastShareTaken * showing.area()) continue;
      const std::vector<Index>& needs = model_.outline.features[feature].needs;
      const auto needed = std::ranges::find_if(needs, isDropped);
      const std::string why = needed != needs.end()
                                  ? fmt::format("needs \"{}\"", model_.outline.features[*needed].id)
                              : isDropped(feature) ? "has lost its edge"
                                                   : "shows only with a dropped one";
      taken.emplace_back(-gone, fmt::format("{}, which {}", nameOf(feature), why));
    }
    for (const auto& [hole, cut] : holesLostWithCuts(request_, model_, trueForm_, task_)) {
      taken.emplace_back(0, fmt::format("{}, which is part of \"{}\"", describe(hole),
                                        model_.outline.features[cut].id));
    }
    if (taken.empty()) return {};
    std::ranges::sort(taken);
    std::vector<std::string> largestFirst;
    largestFirst.reserve(taken.size());
    for (auto& [rank, text] : taken) largestFirst.push_back(std::move(text));
    return fmt::format("also lacks {} that no rule names: {}",
                       taken.size() == 1 ? "a feature" : fmt::format("{} features", taken.size()),
                       listOf(largestFirst));
  }

  std::string roofsOn(const Inspection& inspection) const {
    if (request_.dropped.empty()) return {};
    std::vector<std::string> items;
    for (const auto& [over, inPlaceOf] : roofsIn(model_, inspection.solid())) {
      if (inspection.isActive(over) && std::ranges::count(request_.dropped, inPlaceOf) > 0) {
        items.push_back(fmt::format("{} ends where {} was", nameOf(over), nameOf(inPlaceOf)));
      }
    }
    return items.empty() ? "" : "has a feature that stops short: " + listOf(items);
  }

  /// FreeCAD's Thickness follows all the faces that there are by then, and only its outcome is
  /// stored. So it keeps a tube around a hole that has gone, and no face shows that this is wrong.
  std::string staleShellsOf(const Inspection& inspection) const {
    const Outline& outline = model_.outline;
    std::vector<std::string> items;
    forEachStep(trueForm_.document(), [&](const Step& step) {
      const auto type = step.properties.find("kind");
      if (step.linked || type == step.properties.end() || !type->second.ends_with("::Thickness"))
        return;
      const Index shell = outline.featuresUnder(step.id).front();
      const Index node = outline.tools[outline.features[shell].tools.front()].node;
      const Index firstTool = outline.nodes[outline.nodes[node].parent].firstTool;
      for (const Index feature : request_.dropped) {
        if (feature < shell && outline.features[feature].tools.front() >= firstTool &&
            inspection.isActive(shell) && !inspection.isActive(feature)) {
          items.push_back(fmt::format("{} follows {}", nameOf(shell), nameOf(feature)));
        }
      }
    });
    return items.empty() ? ""
                         : "has a wall that was made around a dropped feature: " + listOf(items);
  }

  static std::string summaryOf(const std::vector<PlacedDetail>& remaining) {
    if (remaining.empty()) return {};
    std::vector<std::string> items(remaining.size());
    std::ranges::transform(remaining, items.begin(), describe);
    return fmt::format("still has {} that a rule would drop: {}",
                       items.size() == 1 ? "a detail" : fmt::format("{} details", items.size()),
                       listOf(items));
  }

  /// That the facets are contained has been proved. This probes the curved faces beyond them.
  std::string escapeFrom(Inspection& inspection) {
    const Result& result = inspection.result;
    const bool isConvex = result.form == Result::Form::ConvexPieces;
    if (!isConvex && result.form != Result::Form::Enclosing) return {};
    const Result top = fullPartOf(model_);
    Inspection full(model_, Mode::Extended, top);
    std::vector<Vec3> witnesses;
    for (const Bulge& bulge : trueForm_.bulges(task_)->all()) {
      const auto foot = (isConvex ? inspection : full).onLevel(bulge.foot);
      if (foot && dot(foot->normal, bulge.witness - bulge.foot) > 0)
        witnesses.push_back(bulge.witness);
    }
    const std::optional<Escape> escape = furthestEscape(witnesses, result.meshes);
    if (!escape) return {};
    return fmt::format(
        "contains the part's facets, but its curved faces stick out by {} at ({}, {}, {}); a "
        "finer tolerance makes that less",
        formatNumber(escape->distance, 2), formatNumber(escape->at.x, 4),
        formatNumber(escape->at.y, 4), formatNumber(escape->at.z, 4));
  }

  const ExportRequest& request_;
  const Model& model_;
  TrueForm& trueForm_;
  const Task& task_;
  RemainingDetails remaining_;
  PieceMeter fullPieces_;
  std::string unnamed_;
  std::vector<Showing> kept_;  ///< In the full part, for each of the request's.
};

}  // namespace

std::vector<std::string> Findings::otherWarnings() const {
  std::vector<std::string> all;
  for (const auto& [concern, message] : warnings) {
    if (concern != Concern::Remaining) all.push_back(message);
  }
  return all;
}

std::vector<Findings> audit(const std::vector<Result>& results, const ExportRequest& request,
                            const Model& model, TrueForm& trueForm, const Task& task) {
  Auditor auditor(request, model, trueForm, task);
  std::vector<Findings> all;
  all.reserve(results.size());
  for (const Result& result : results) {
    task.progress("Checking the result", 1.0 * sizeOf(all) / sizeOf(results));
    all.push_back(auditor.findingsOn(result));
  }
  return all;
}

void warnOf(const std::vector<Findings>& findings, const Task& task) {
  std::map<Concern, std::vector<std::string>> messagesOf;
  for (const Findings& one : findings) {
    for (const auto& [concern, message] : one.warnings) messagesOf[concern].push_back(message);
  }
  for (const auto& [concern, messages] : messagesOf) {
    task.warn(messages.size() == 1 ? messages.front()
                                   : fmt::format("{}, and so do {} more of these levels",
                                                 messages.front(), messages.size() - 1));
  }
}

}  // namespace lodestone
