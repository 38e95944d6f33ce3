// A rule describes features, and details that a survey found on the faces of other features. Either
// remains if the result has surface where its facets are.

#include "core/jobs/audit/remaining.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/lod/showing.hpp"

namespace lodestone {
namespace {

/// Of a detail's size. A mesh that stays this near has it still: a sharp edge in place of a
/// right-angled fillet would be three times as far.
constexpr double nearEnough = 0.1;
/// Of the diagonal, for a feature that has no size.
constexpr double nearEnoughWithoutSize = 1e-3;
/// Of a detail's points. Those along its border stay near when it has gone.
constexpr double leastShareRetained = 0.7;

bool isRetained(Inspection& inspection, const std::vector<Vec3>& points,
                std::optional<double> size) {
  const double reach = size ? nearEnough * *size : nearEnoughWithoutSize * inspection.size;
  return inspection.shareRetained(points, reach) >= leastShareRetained;
}

std::optional<PlacedDetail> sightingOf(const Detail& detail, Inspection& inspection) {
  std::vector<Vec3> shown;
  std::optional<PlacedDetail> sighting;
  for (const Vec3& point : detail.points) {
    const auto foot = inspection.onLevel(point);
    if (!foot) continue;
    shown.push_back(point);
    if (!sighting) sighting = {detail.kind, detail.size, point, foot->normal};
  }
  return sighting && isRetained(inspection, shown, detail.size) ? sighting : std::nullopt;
}

}  // namespace

RemainingDetails::RemainingDetails(const ExportRequest& request, const Model& model,
                                   TrueForm& trueForm, const Task& task)
    : request_(request), model_(model) {
  if (request.dropRules.empty()) return;
  kinds_ = featureKinds(trueForm.document());
  const RuleMatcher matcher(trueForm.document(), model, kinds_);
  for (const std::string& rule : request.dropRules)
    std::ranges::copy(matcher.featuresMatching(rule), std::back_inserter(named_));
  sortUnique(named_);
  if (std::ranges::none_of(request.dropRules, isRuleForDetails)) return;

  const Result top = fullPartOf(model);
  Inspection full(model, Mode::Extended, top);
  for (FacetedDetail found : trueForm.details(task)) {
    Detail& detail = found.detail;
    const auto describes = [&](const std::string& rule) {
      return matcher.describes(rule, {detail.kind, detail.size});
    };
    if (std::ranges::none_of(request.dropRules, describes) ||
        std::ranges::any_of(request.keepRules, describes)) {
      continue;
    }
    // What the full part shows of a latent one was seen to be none. But a whole bore there is the
    // counterbore of another tool's hole, and stays when that goes.
    const auto shows = [&](const Vec3& point) { return full.onLevel(point).has_value(); };
    if (detail.isLatent && !(detail.kind == "hole" && std::ranges::all_of(detail.points, shows)))
      std::erase_if(detail.points, shows);
    described_.push_back(std::move(found));
  }
}

std::vector<PlacedDetail> RemainingDetails::in(Inspection& inspection) const {
  std::vector<PlacedDetail> found;
  const auto isKept = [&](Index feature) { return std::ranges::count(request_.kept, feature) > 0; };
  for (const Index feature : named_) {
    if (!isKept(feature)) addFeature(feature, inspection, found);
  }
  for (const auto& [tool, detail] : described_) {
    const Index feature = model_.outline.tools[tool].feature;
    const bool isDealtWith =
        kinds_[feature].name == detail.kind && (isNamed(feature) || isKept(feature));
    if (isDealtWith || !inspection.isActive(feature)) continue;
    if (auto sighting = sightingOf(detail, inspection)) found.push_back(std::move(*sighting));
  }
  return found;
}

void RemainingDetails::addFeature(Index feature, Inspection& inspection,
                                  std::vector<PlacedDetail>& found) const {
  const bool isActive = inspection.isActive(feature);
  // A cut that is off is still there if another one makes the same walls.
  const bool adds = model_.outline.features[feature].adds;
  if (!isActive && adds) return;
  const CellMask inside = model_.cellsIn(feature);
  // Where a cut has been filled again, its end may be flush with the surface. That is no wall.
  const auto isWall = [&](Index facet) {
    return adds || model_.facing(facet, inspection.solid()) == -model_.facing(facet, inside);
  };
  const Showing showing(model_, feature, isActive ? inspection.solid() : model_.fullPart);
  for (const Showing::Patch& patch : showing.patches()) {
    if (!showing.stands(patch, inspection.solid()) || std::ranges::none_of(patch, isWall)) continue;
    const std::vector<Vec3> points = showing.pointsOn(patch);
    if (!isRetained(inspection, points, kinds_[feature].size)) continue;
    // The one nearest to their middle is the least likely to be on the patch's border.
    Bounds box;
    for (const Vec3& point : points) box.include(point);
    const Vec3 at = std::ranges::min(points, {}, [&](auto& p) { return length(p - box.center()); });
    const auto foot = inspection.onLevel(at);
    found.push_back({kinds_[feature].name, kinds_[feature].size, at, foot ? foot->normal : Vec3{}});
  }
}

std::vector<std::pair<PlacedDetail, Index>> holesLostWithCuts(const ExportRequest& request,
                                                              const Model& model,
                                                              TrueForm& trueForm,
                                                              const Task& task) {
  const std::vector<FeatureKind> kinds = featureKinds(trueForm.document());
  std::vector<Index> cuts = request.dropped;
  std::erase_if(cuts, [&](Index feature) {
    return model.outline.features[feature].adds || kinds[feature].name == "hole";
  });
  if (cuts.empty()) return {};

  const RuleMatcher matcher(trueForm.document(), model, kinds);
  const Result top = fullPartOf(model);
  Inspection full(model, Mode::Extended, top);
  std::vector<std::pair<PlacedDetail, Index>> lost;
  for (const FacetedDetail& found : trueForm.details(task)) {
    const Detail& detail = found.detail;
    const Index feature = model.outline.tools[found.tool].feature;
    const auto describes = [&](const std::string& rule) {
      return matcher.describes(rule, {detail.kind, detail.size});
    };
    if (detail.kind != "hole" || detail.isLatent || std::ranges::count(cuts, feature) == 0 ||
        std::ranges::any_of(request.dropRules, describes)) {
      continue;
    }
    if (auto sighting = sightingOf(detail, full)) lost.emplace_back(std::move(*sighting), feature);
  }
  return lost;
}

std::vector<PlacedDetail> unrecognizedDetails(const Document& document, const Model& model,
                                              const Task& task) {
  if (model.outline.features.empty()) return {};
  const std::vector<FeatureKind> kinds = featureKinds(document);
  const Result top = fullPartOf(model);
  Inspection full(model, Mode::Extended, top);
  TrueForm trueForm(document);
  std::vector<PlacedDetail> found;
  for (const auto& [tool, detail] : trueForm.details(task)) {
    if (detail.isLatent || kinds[model.outline.tools[tool].feature].name == detail.kind) continue;
    if (auto sighting = sightingOf(detail, full)) found.push_back(std::move(*sighting));
  }
  return found;
}

std::string describe(const PlacedDetail& detail) {
  return fmt::format(
      "{}{} at ({}, {}, {})", detail.kind, detail.size ? " " + formatNumber(*detail.size) : "",
      formatNumber(detail.at.x, 4), formatNumber(detail.at.y, 4), formatNumber(detail.at.z, 4));
}

}  // namespace lodestone
