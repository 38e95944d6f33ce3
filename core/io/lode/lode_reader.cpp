#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/io/lode/json_input.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/model/catalogue.hpp"

namespace lodestone {
namespace {

/// Converts the value of one key to whatever type is to hold it.
struct Converter {
  std::string_view key;

  void expect(bool holds, const Json& json, std::string_view what) const {
    if (!holds) fail("\"{}\" has {} where {} should be", key, excerptOf(json), what);
  }

  void read(const Json& json, double& value) const {
    expect(json.is_number(), json, "a number");
    value = json.get<double>();
  }
  template <class Value>
  void read(const Json& json, std::optional<Value>& value) const {
    read(json, value.emplace());
  }

  template <std::integral Whole>
  void read(const Json& json, Whole& value) const {
    double number = 0;
    read(json, number);
    expect(number == std::floor(number) && number >= 0, json, "a whole number, not negative,");
    expect(number <= std::numeric_limits<int>::max(), json, "a number within the limits");
    value = static_cast<Whole>(number);
  }

  void read(const Json& json, bool& value) const {
    expect(json.is_boolean(), json, "true or false");
    value = json.get<bool>();
  }
  void read(const Json& json, std::string& value) const {
    expect(json.is_string(), json, "text in quotes");
    value = json.get<std::string>();
  }

  void read(const Json& json, Vec2& value) const {
    expect(json.is_array() && json.size() == 2, json, "[x, y]");
    read(json[0], value.x);
    read(json[1], value.y);
  }
  void read(const Json& json, Vec3& value) const {
    expect(json.is_array() && json.size() == 3, json, "[x, y, z]");
    for (int axis = 0; axis < 3; ++axis) read(json[axis], value[axis]);
  }

  void read(const Json& json, Matrix& value) const {
    expect(json.is_array() && (json.size() == 3 || json.size() == 4), json, "three or four rows");
    expect(json.size() == 3 || json[3] == Json{0, 0, 0, 1}, json.back(),
           "the last row [0, 0, 0, 1]");
    for (int row = 0; row < 3; ++row) {
      expect(json[row].is_array() && json[row].size() == 4, json[row], "a row of four numbers");
      for (int column = 0; column < 4; ++column) read(json[row][column], value[row][column]);
    }
  }

  void read(const Json& json, Properties& value) const {
    expect(json.is_object(), json, "an object, {...},");
    for (const auto& member : json.items()) {
      const Json& fact = member.value();
      expect(fact.is_primitive() && !fact.is_null(), fact, "text or a number");
      value[member.key()] = fact.is_string() ? fact.get<std::string>() : fact.dump();
    }
  }

  void read(const Json& json, Detail& detail) const;

  std::size_t choice(const Json& json, const std::vector<std::string>& names) const {
    std::string name;
    read(json, name);
    const auto found = std::find(names.begin(), names.end(), name);
    if (found != names.end()) return found - names.begin();
    const std::string hint = didYouMean(name, names);
    fail("\"{}\" cannot be \"{}\"{}", key, name,
         hint.empty() ? "; it can be " + join(names) : hint);
  }

  template <class Enum, std::size_t count>
  void readEnum(const Json& json, Enum& value,
                const std::array<std::string_view, count>& names) const {
    value = static_cast<Enum>(choice(json, {names.begin(), names.end()}));
  }
  void read(const Json& json, Operation& value) const { readEnum(json, value, operationNames); }
  void read(const Json& json, Side& value) const { readEnum(json, value, sideNames); }
  void read(const Json& json, Unit& value) const { readEnum(json, value, unitNames); }

  template <class Value>
  void read(const Json& json, std::vector<Value>& values) const {
    expect(json.is_array(), json, "a list, [...],");
    values.assign(json.size(), {});
    for (std::size_t i = 0; i < values.size(); ++i) read(json[i], values[i]);
  }
};

/// Returns whether the key was there.
template <class Value>
bool take(JsonObject& object, std::string_view key, Value& value) {
  const Json* json = object.find(key);
  if (json) Converter{key}.read(*json, value);
  return json != nullptr;
}

void Converter::read(const Json& json, Detail& detail) const {
  within(fmt::format("\"{}\"", key), [&] {
    JsonObject object(json, "a detail");
    const bool hasKind = take(object, "kind", detail.kind);
    const bool hasSize = take(object, "size", detail.size);
    take(object, "points", detail.points);
    take(object, "latent", detail.isLatent);
    object.refuseUnknownKeys();
    if (!hasKind || !hasSize || detail.points.empty()) {
      fail("a detail needs a \"kind\", a \"size\" and some \"points\"");
    }
  });
}

template <class Value>
Value readKind(const Json& json, std::string_view what, const std::vector<Kind<Value>>& kinds) {
  JsonObject object(json, fmt::format("\"{}\"", what));
  std::vector<std::string> types;
  types.reserve(kinds.size());
  for (const Kind<Value>& kind : kinds) types.emplace_back(kind.type);
  const Json* type = object.find("type");
  if (!type) fail("its {} needs a \"type\": one of {}", what, join(types));

  const Kind<Value>& kind = kinds[Converter{"type"}.choice(*type, types)];
  Value value = kind.defaults;
  std::string_view missing;
  for (const Parameter& parameter : parametersOf(value)) {
    const bool found = std::visit(
        [&](auto* target) { return take(object, parameter.key, *target); }, parameter.value);
    if (!found && parameter.required && missing.empty()) missing = parameter.key;
  }
  object.refuseUnknownKeys();
  if (!missing.empty()) fail("a {} of type \"{}\" needs \"{}\"", what, kind.type, missing);
  return value;
}

class HistoryReader {
 public:
  History read(const Json& json) {
    Converter{"features"}.expect(json.is_array(), json, "a list, [...],");
    History history;
    for (const Json& entry : json) {
      if (++steps_ > limits::features)
        fail("there are more steps than the limit of {}", limits::features);
      const Json* members = nullptr;
      Step& step = history.emplace_back(
          within(placeOfEntry(entry), [&] { return readStep(entry, members); }));
      if (members) step.steps = read(*members);
    }
    return history;
  }

 private:
  std::string placeOfEntry(const Json& entry) const {
    const auto id = entry.find("id");
    if (id == entry.end() || !id->is_string()) return fmt::format("step {}", steps_);
    return fmt::format("{} \"{}\"", entry.contains("features") ? "group" : "feature",
                       id->get<std::string>());
  }

  static Step readStep(const Json& json, const Json*& members) {
    JsonObject object(json, "a step");
    Step step;
    const bool hasId = take(object, "id", step.id);
    take(object, "name", step.name);
    const bool hasOp = take(object, "op", step.op);
    const Json* shape = object.find("shape");
    members = object.find("features");
    take(object, "at", step.placement.at);
    take(object, "rotate", step.placement.rotate);
    const bool hasChain = take(object, "matrices", step.placement.matrices);
    if (Matrix matrix{}; take(object, "matrix", matrix)) {
      if (hasChain) fail("it can have \"matrix\" or \"matrices\", not both");
      step.placement.matrices = {matrix};
    }
    const Json* pattern = object.find("pattern");
    take(object, "open", step.open);
    take(object, "linked", step.linked);
    take(object, "properties", step.properties);
    take(object, "kind", step.kind);
    take(object, "size", step.size);
    take(object, "needs", step.needs);
    take(object, "round", step.round);
    take(object, "brep", step.brep);
    take(object, "details", step.details);
    object.refuseUnknownKeys();

    if (!hasId) fail("it needs an \"id\"");
    if (!hasOp) fail("it needs an \"op\": add, subtract or intersect");
    if (!shape == !members) fail("it needs either a \"shape\" or, as a group, \"features\"");
    if (members) Converter{"features"}.expect(members->is_array(), *members, "a list, [...],");
    if (shape) step.shape = readKind(*shape, "shape", shapeKinds());
    if (pattern) step.pattern = readKind(*pattern, "pattern", patternKinds());
    return step;
  }

  int steps_ = 0;
};

void checkVersion(const Json* version) {
  if (!version) fail("this is not a Lodestone document: it has no \"lodestone\": 1");
  int number = 0;
  Converter{"lodestone"}.read(*version, number);
  if (number > lodeVersion) {
    fail(
        "this file has format version {}, and this Lodestone reads up to version {}; update "
        "Lodestone",
        number, lodeVersion);
  }
  if (number < 1) fail("there is no format version {}", number);
}

Part readPart(const Json& json, std::size_t number, HistoryReader& reader) {
  Part part;
  const Json* features = within(fmt::format("part {}", number), [&] {
    JsonObject object(json, "a part");
    take(object, "name", part.name);
    take(object, "properties", part.properties);
    take(object, "colour", part.colour);
    const Json* found = object.find("features");
    object.refuseUnknownKeys();
    if (!found) fail("it needs \"features\"");
    return found;
  });
  part.history = reader.read(*features);
  return part;
}

Simplification readSimplification(const Json& json) {
  JsonObject object(json, "it");
  Simplification wishes;
  take(object, "keep", wishes.keep);
  take(object, "drop", wishes.drop);
  take(object, "by", wishes.criterion);
  take(object, "level", wishes.level);
  Budget budget;
  take(object, "max_triangles", budget.maxTriangles);
  take(object, "max_error", budget.maxError);
  take(object, "enclosing", budget.enclosing);
  take(object, "decimate", wishes.decimate);
  object.refuseUnknownKeys();
  if (budget.maxTriangles && budget.maxError) {
    fail("it can have \"max_triangles\" or \"max_error\", not both");
  }
  if (budget != Budget{}) wishes.budget = budget;
  return wishes;
}

Source readSource(const Json& json) {
  JsonObject object(json, "it");
  Source source;
  const bool hasFile = take(object, "file", source.file);
  take(object, "defines", source.defines);
  take(object, "parts", source.parts);
  take(object, "tolerance", source.tolerance);
  take(object, "hidden", source.hidden);
  take(object, "recognize", source.recognize);
  take(object, "digests", source.digests);
  object.refuseUnknownKeys();
  if (!hasFile) fail("it needs a \"file\"");
  return source;
}

}  // namespace

Document decodeLode(std::string_view text) {
  const Json json = parseJson(text);
  JsonObject object(json, "a Lodestone document");
  checkVersion(object.find("lodestone"));

  Document document;
  take(object, "name", document.name);
  take(object, "units", document.units);
  take(object, "order", document.order);
  take(object, "properties", document.properties);
  if (std::string schema; take(object, "$schema", schema)) document.properties["$schema"] = schema;
  if (const Json* wishes = object.find("simplify")) {
    document.simplification = within("\"simplify\"", [&] { return readSimplification(*wishes); });
  }
  if (const Json* source = object.find("source")) {
    document.source = within("\"source\"", [&] { return readSource(*source); });
  }
  const Json* features = object.find("features");
  const Json* parts = object.find("parts");
  object.refuseUnknownKeys();
  if (!features == !parts) fail("a document needs either \"features\" or \"parts\"");

  HistoryReader reader;
  if (features) {
    document.parts.push_back({.history = reader.read(*features)});
  } else {
    Converter{"parts"}.expect(parts->is_array(), *parts, "a list, [...],");
    for (const Json& part : *parts)
      document.parts.push_back(readPart(part, document.parts.size() + 1, reader));
  }
  return document;
}

}  // namespace lodestone
