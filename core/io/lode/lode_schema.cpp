#include <nlohmann/json.hpp>

#include "core/base/limits.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/model/catalogue.hpp"

namespace lodestone {
namespace {

using Json = nlohmann::ordered_json;

Json typed(std::string_view type) {
  return {{"type", type}};
}

Json listOf(Json items) {
  return {{"type", "array"}, {"items", std::move(items)}};
}

Json listOf(Json items, int fewest, int most) {
  Json list = listOf(std::move(items));
  list["minItems"] = fewest;
  list["maxItems"] = most;
  return list;
}

Json closedObject(Json members, Json required) {
  return {{"type", "object"},
          {"properties", std::move(members)},
          {"required", std::move(required)},
          {"additionalProperties", false}};
}

Json reference(const std::string& name) {
  return {{"$ref", "#/definitions/" + name}};
}

Json eitherKey(std::string_view a, std::string_view b) {
  return Json::array({{{"required", Json::array({a})}}, {{"required", Json::array({b})}}});
}

struct Describer {
  Rule rule = Rule::Any;

  Json of(const double*) const {
    const double most = rule == Rule::Angle ? 360 : limits::largestNumber;
    const double least = rule == Rule::Positive      ? limits::smallestSize
                         : rule == Rule::NonNegative ? 0
                                                     : -most;
    return {{"type", "number"}, {"minimum", least}, {"maximum", most}};
  }
  Json of(const int*) const {
    return {{"type", "integer"},
            {"minimum", 1},
            {"maximum", rule == Rule::Segments ? limits::segments : limits::instances}};
  }
  Json of(const Index*) const { return {{"type", "integer"}, {"minimum", 0}}; }
  Json of(const std::optional<double>*) const { return of<double>(); }
  Json of(const bool*) const { return typed("boolean"); }
  Json of(const std::string*) const { return typed("string"); }
  Json of(const Vec2*) const { return listOf(of<double>(), 2, 2); }
  Json of(const Vec3*) const { return listOf(of<double>(), 3, 3); }
  template <class Value>
  Json of(const std::vector<Value>*) const {
    return listOf(of<Value>());
  }

  template <class Value>
  Json of() const {
    return of(static_cast<const Value*>(nullptr));
  }
};

template <class Value>
Json oneOf(const std::vector<Kind<Value>>& kinds) {
  Json choices = Json::array();
  for (Kind<Value> kind : kinds) {
    Json members = {{"type", {{"const", kind.type}}}};
    Json required = Json::array({"type"});
    for (const Parameter& parameter : parametersOf(kind.defaults)) {
      members[std::string(parameter.key)] = std::visit(
          [&](const auto* value) { return Describer{parameter.rule}.of(value); }, parameter.value);
      if (parameter.required) required.push_back(parameter.key);
    }
    choices.push_back(closedObject(members, required));
    choices.back()["title"] = kind.title;
  }
  return {{"oneOf", choices}};
}

Json detailSchema() {
  return closedObject({{"kind", typed("string")},
                       {"size", Describer{Rule::NonNegative}.of<double>()},
                       {"points", listOf(Describer().of<Vec3>())},
                       {"latent", typed("boolean")}},
                      Json::array({"kind", "size", "points"}));
}

Json stepSchema() {
  const Json vector = Describer().of<Vec3>();
  const Json matrix = listOf(listOf(Describer().of<double>(), 4, 4), 3, 4);
  Json step = closedObject({{"id", typed("string")},
                            {"name", typed("string")},
                            {"op", {{"enum", operationNames}}},
                            {"shape", reference("shape")},
                            {"features", reference("history")},
                            {"open", listOf({{"enum", sideNames}})},
                            {"matrix", matrix},
                            {"matrices", listOf(matrix)},
                            {"rotate", vector},
                            {"at", vector},
                            {"pattern", reference("pattern")},
                            {"linked", typed("boolean")},
                            {"kind", typed("string")},
                            {"size", Describer{Rule::NonNegative}.of<double>()},
                            {"needs", listOf(typed("string"))},
                            {"round", typed("boolean")},
                            {"brep", typed("string")},
                            {"details", listOf(detailSchema())},
                            {"properties", reference("properties")}},
                           Json::array({"id", "op"}));
  step["oneOf"] = eitherKey("shape", "features");
  return step;
}

Json simplificationSchema() {
  return closedObject({{"keep", listOf(typed("string"))},
                       {"drop", listOf(typed("string"))},
                       {"by", typed("string")},
                       {"level", Describer().of<Index>()},
                       {"max_triangles", Describer().of<Index>()},
                       {"max_error", Describer{Rule::NonNegative}.of<double>()},
                       {"enclosing", typed("boolean")},
                       {"decimate", typed("boolean")}},
                      Json::array());
}

Json sourceSchema() {
  return closedObject({{"file", typed("string")},
                       {"defines", listOf(typed("string"))},
                       {"parts", listOf(typed("string"))},
                       {"tolerance", Describer{Rule::Positive}.of<double>()},
                       {"hidden", typed("boolean")},
                       {"recognize", typed("boolean")},
                       {"digests", reference("properties")}},
                      Json::array({"file"}));
}

}  // namespace

std::string lodeSchema() {
  const Json part = closedObject({{"name", typed("string")},
                                  {"colour", typed("string")},
                                  {"properties", reference("properties")},
                                  {"features", reference("history")}},
                                 Json::array({"features"}));
  Json schema = {{"$schema", "http://json-schema.org/draft-07/schema#"},
                 {"title", "Lodestone document"}};
  schema.update(
      closedObject({{"$schema", typed("string")},
                    {"lodestone", {{"type", "integer"}, {"minimum", 1}, {"maximum", lodeVersion}}},
                    {"name", typed("string")},
                    {"units", {{"enum", unitNames}}},
                    {"properties", reference("properties")},
                    {"features", reference("history")},
                    {"parts", listOf(part)},
                    {"source", sourceSchema()},
                    {"simplify", simplificationSchema()},
                    {"order", listOf(typed("string"))}},
                   Json::array({"lodestone"})));
  schema["oneOf"] = eitherKey("features", "parts");
  schema["definitions"] = {
      {"history", listOf(stepSchema())},
      {"shape", oneOf(shapeKinds())},
      {"pattern", oneOf(patternKinds())},
      {"properties",
       {{"type", "object"},
        {"additionalProperties", {{"type", {"string", "number", "boolean"}}}}}}};
  return schema.dump(2) + "\n";
}

}  // namespace lodestone
