#include "core/jobs/reports.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "core/lod/criteria.hpp"
#include "core/model/catalogue.hpp"
#include "core/model/kinds.hpp"

namespace lodestone {
namespace {

using Json = nlohmann::ordered_json;

Json measure(double value) {
  if (!std::isfinite(value)) return nullptr;
  const double rounded = parseNumber(fmt::format("{:.12g}", value)).value_or(value);
  if (rounded == std::floor(rounded) && std::abs(rounded) < 1e15) return static_cast<long>(rounded);
  return rounded;
}

Json point(const Vec3& p) {
  return {measure(p.x), measure(p.y), measure(p.z)};
}

Json entriesOf(const std::vector<PlacedDetail>& details) {
  Json entries = Json::array();
  for (const PlacedDetail& detail : details) {
    entries.push_back({{"kind", detail.kind},
                       {"size", detail.size ? measure(*detail.size) : Json()},
                       {"at", point(detail.at)}});
  }
  return entries;
}

std::string text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json heading(const Document& document, std::string_view engine) {
  return {{"name", document.name}, {"units", nameOf(document.units)}, {"engine", engine}};
}

Json levelsHeading(const Document& document, const Outline& outline, std::string_view engine,
                   const Order& order, Mode mode) {
  Json json = heading(document, engine);
  json["mode"] = nameOf(mode);
  json["order"] = outline.idsOf(order);
  json["levels"] = Json::array();
  return json;
}

Json entryOf(const Outline& outline, Index number, const Level& level) {
  return {{"level", number},
          {"feature", outline.features[level.feature].id},
          {"volume", measure(level.volume)},
          {"area", measure(level.area)},
          {"triangles", level.triangles},
          {"error", measure(level.error)},
          {"encloses", level.encloses},
          {"pieces", level.pieces},
          {"voids", level.voids}};
}

Json entryOf(const Outline& outline, const ConvexDecomposition& convex) {
  Json json{
      {"excess", measure(convex.excess)}, {"pieces", Json::array()}, {"open", Json::object()}};
  for (const auto& [part, hull, primitive] : convex.pieces) {
    const bool isBox = primitive && primitive->kind == ConvexPrimitive::Kind::Box;
    json["pieces"].push_back(
        {{"part", part},
         {"shape", isBox       ? "box"
                   : primitive ? "cylinder"
                               : "hull"},
         {"vertices", hull.vertices.size()},
         {"volume", measure(primitive ? primitive->volume() : hull.volume())}});
  }
  for (const auto& [feature, share] : convex.openings)
    json["open"][outline.features[feature].id] = share;
  return json;
}

std::string reportOf(const Document& document, std::string_view engine,
                     const ExportRequest& request, const std::vector<ExportedLevel>& exported) {
  const Outline outline(document);
  const bool hasOwnOrder = !exported.empty() && !exported.front().order.empty();
  const Order& order = hasOwnOrder ? exported.front().order : request.order;
  Json json = levelsHeading(document, outline, engine, order, request.mode);
  for (const ExportedLevel& level : exported) {
    Json entry = entryOf(outline, level.level, level.measures);
    entry["distance"] = measure(level.distance);
    entry["file"] = level.file.filename().string();
    entry["remaining"] = entriesOf(level.remaining);
    if (level.convex) entry["convex"] = entryOf(outline, *level.convex);
    if (level.solid) {
      entry["faces"] = level.solid->faces;
      entry["solid_volume"] = measure(level.solid->volume);
      entry["flat_features"] = level.solid->flattened;
    }
    if (level.isThinned) entry["decimated"] = true;
    if (!level.order.empty() && level.order != order) entry["order"] = outline.idsOf(level.order);
    json["levels"].push_back(std::move(entry));
  }
  return text(json);
}

Json infoOf(const Document& document, const Model& model) {
  const Outline& outline = model.outline;
  Json json = heading(document, nameOf(model.set->engine));
  json["volume"] = measure(model.fullVolume);
  const Bounds box = model.boundsOf(model.fullPart);
  json["bounds"] = box.empty() ? Json() : Json{{"min", point(box.min)}, {"max", point(box.max)}};
  json["cells"] = model.set->cells.size() - 1;
  json["properties"] = document.properties;
  json["parts"] = Json::array();
  for (const Part& part : document.parts) json["parts"].push_back(part.name);

  std::vector<const Step*> stepOfTool;
  forEachStep(document, [&](const Step& step) {
    if (!step.isGroup()) stepOfTool.push_back(&step);
  });
  const std::vector<double> useful = usefulVolumes(model);
  const std::vector<FeatureKind> kinds = featureKinds(document);
  json["features"] = Json::array();
  for (Index f = 0; f < outline.features.size(); ++f) {
    const Outline::Feature& feature = outline.features[f];
    const Step& step = *stepOfTool[feature.tools.front()];
    json["features"].push_back({{"id", feature.id},
                                {"name", feature.label},
                                {"part", outline.tools[feature.tools.front()].part},
                                {"op", nameOf(step.op)},
                                {"type", kindOf(step.shape.value()).type},
                                {"kind", kinds[f].name},
                                {"size", kinds[f].size ? measure(*kinds[f].size) : Json()},
                                {"adds", feature.adds},
                                {"removes", feature.removes},
                                {"useful_volume", measure(useful[f])},
                                {"properties", step.properties}});
  }
  json["order"] = outline.idsOf(outline.orderOf(document.order));
  json["redundant"] = outline.idsOf(redundantFeatures(model));
  return json;
}

}  // namespace

std::string infoReport(const Document& document, const Model& model) {
  return text(infoOf(document, model));
}

std::string infoReport(const Document& document, const Model& model,
                       const std::vector<PlacedDetail>& unrecognized) {
  Json json = infoOf(document, model);
  json["unrecognized"] = entriesOf(unrecognized);
  return text(json);
}

std::string levelsReport(const Document& document, const Model& model, const Order& order,
                         Mode mode) {
  Json json = levelsHeading(document, model.outline, nameOf(model.set->engine), order, mode);
  Index number = 0;
  for (const Level& level : measureLevels(model, order, mode)) {
    json["levels"].push_back(entryOf(model.outline, number++, level));
  }
  return text(json);
}

std::string exportReport(const Document& document, const Model& model, const ExportRequest& request,
                         const std::vector<ExportedLevel>& exported) {
  return reportOf(document, nameOf(model.set->engine), request, exported);
}

std::string exportReport(const Document& document, const ExportRequest& request,
                         const std::vector<ExportedLevel>& exported) {
  return reportOf(document, "none", request, exported);
}

std::string combinationReport(const Combination& combination) {
  Json features = Json::array();
  for (const Combination::Entry& entry : combination.features) {
    features.push_back({{"id", entry.id},
                        {"operand", entry.ofSecond ? "second" : "first"},
                        {"status", statusNames[static_cast<int>(entry.status)]},
                        {"left_out", entry.isLeftOut}});
  }
  return text({{"features", features}});
}

}  // namespace lodestone
