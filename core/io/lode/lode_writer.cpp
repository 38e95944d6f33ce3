// One line for each feature, as a person would type it, so that files diff well.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/model/catalogue.hpp"

namespace lodestone {
namespace {

using Members = std::vector<std::string>;

template <class Number>
requires std::is_arithmetic_v<Number> std::string text(Number value) {
  return fmt::format("{}", value == 0 ? Number{} : value);
}

template <class Value>
std::string text(const std::optional<Value>& value) {
  return value ? text(*value) : "null";
}

std::string text(std::string_view value) {
  return nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string text(Side side) {
  return text(nameOf(side));
}
std::string text(const Vec2& v) {
  return fmt::format("[{}, {}]", text(v.x), text(v.y));
}
std::string text(const Vec3& v) {
  return fmt::format("[{}, {}, {}]", text(v.x), text(v.y), text(v.z));
}

template <class List>
requires(!std::is_convertible_v<List, std::string_view>) && requires(const List& list) {
  list[0];
  list.size();
}
std::string text(const List& list) {
  std::string items;
  for (const auto& item : list) items += (items.empty() ? "" : ", ") + text(item);
  return "[" + items + "]";
}

std::string member(std::string_view key, const std::string& value) {
  return text(key) + ": " + value;
}

std::string object(const Members& members) {
  return "{" + join(members) + "}";
}

void addProperties(Members& members, const Properties& properties,
                   std::string_view name = "properties") {
  Members facts;
  for (const auto& [key, value] : properties) facts.push_back(member(key, text(value)));
  if (!facts.empty()) members.push_back(member(name, object(facts)));
}

template <class Value>
std::string kindText(Value value) {
  Value defaults = kindOf(value).defaults;
  const std::vector<Parameter> given = parametersOf(value);
  const std::vector<Parameter> unset = parametersOf(defaults);
  const auto valueOf = [](const Parameter& parameter) {
    return std::visit([](const auto* target) { return text(*target); }, parameter.value);
  };
  Members members{member("type", text(kindOf(value).type))};
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::string written = valueOf(given[i]);
    // The number of segments decides the solid, so it is spelt out even when it is the default.
    if (given[i].required || given[i].rule == Rule::Segments || written != valueOf(unset[i])) {
      members.push_back(member(given[i].key, written));
    }
  }
  return object(members);
}

std::string lines(const Members& items, const std::string& indent) {
  if (items.empty()) return "[]";
  return "[\n" + indent + "  " + join(items, ",\n" + indent + "  ") + "\n" + indent + "]";
}

struct Writer {
  std::filesystem::path destination;
  bool keepsSurvey = true;
  int version = 1;  ///< The lowest that holds what was written so far.

  /// Adds a key that version 1 lacks, unless its value is the default.
  template <class Value>
  void addNewKey(Members& members, std::string_view key, const Value& value) {
    if (value == Value{}) return;
    version = std::max(version, 2);
    members.push_back(member(key, text(value)));
  }

  void addDetails(Members& members, const std::vector<Detail>& details) {
    version = 3;
    Members items;
    for (const Detail& detail : details) {
      Members facts{member("kind", text(detail.kind)), member("size", text(detail.size)),
                    member("points", text(detail.points))};
      addNewKey(facts, "latent", detail.isLatent);
      items.push_back(object(facts));
    }
    members.push_back(member("details", "[" + join(items) + "]"));
  }

  std::string pathText(const std::string& file) const {
    return destination.empty() ? file : relativeTo(destination, file);
  }

  void addSource(Members& members, const Source& source) {
    Members facts;
    addNewKey(facts, "file", pathText(source.file));
    addNewKey(facts, "defines", source.defines);
    addNewKey(facts, "parts", source.parts);
    addNewKey(facts, "tolerance", source.tolerance);
    addNewKey(facts, "hidden", source.hidden);
    addNewKey(facts, "recognize", source.recognize);
    Properties digests;
    for (const auto& [file, digest] : source.digests) digests[pathText(file)] = digest;
    addProperties(facts, digests, "digests");
    members.push_back(member("source", object(facts)));
  }

  void addSimplification(Members& members, const Simplification& wishes) {
    const Budget budget = wishes.budget.value_or(Budget{});
    Members facts;
    addNewKey(facts, "keep", wishes.keep);
    addNewKey(facts, "drop", wishes.drop);
    addNewKey(facts, "by", wishes.criterion);
    addNewKey(facts, "level", wishes.level);
    addNewKey(facts, "max_triangles", budget.maxTriangles);
    addNewKey(facts, "max_error", budget.maxError);
    addNewKey(facts, "enclosing", budget.enclosing);
    addNewKey(facts, "decimate", wishes.decimate);
    if (!facts.empty()) members.push_back(member("simplify", object(facts)));
  }

  std::string shapeText(const Shape& shape) const {
    const auto* mesh = std::get_if<MeshFile>(&shape);
    if (!mesh) return kindText(shape);
    return kindText<Shape>(MeshFile{pathText(mesh->file), mesh->tolerance});
  }

  std::string stepText(const Step& step, const std::string& indent) {
    Members members{member("id", text(step.id))};
    if (!step.name.empty()) members.push_back(member("name", text(step.name)));
    members.push_back(member("op", text(nameOf(step.op))));
    if (step.shape) members.push_back(member("shape", shapeText(*step.shape)));
    if (!step.open.empty()) members.push_back(member("open", text(step.open)));

    const auto& [matrices, rotate, at] = step.placement;
    if (matrices.size() == 1) members.push_back(member("matrix", text(matrices.front())));
    if (matrices.size() > 1) members.push_back(member("matrices", text(matrices)));
    if (rotate != Vec3{}) members.push_back(member("rotate", text(rotate)));
    if (at != Vec3{}) members.push_back(member("at", text(at)));
    if (step.pattern) members.push_back(member("pattern", kindText(*step.pattern)));
    if (step.linked) members.push_back(member("linked", "true"));
    addNewKey(members, "kind", step.kind);
    addNewKey(members, "size", step.size);
    addNewKey(members, "needs", step.needs);
    addNewKey(members, "round", step.round);
    addProperties(members, step.properties);
    if (step.details && keepsSurvey) addDetails(members, *step.details);
    addNewKey(members, "brep", step.brep);
    if (step.isGroup()) members.push_back(historyMember(step.steps, indent));
    return object(members);
  }

  std::string historyMember(const History& history, const std::string& indent) {
    Members steps;
    for (const Step& step : history) steps.push_back(stepText(step, indent + "  "));
    return member("features", lines(steps, indent));
  }

  std::string partsMember(const std::vector<Part>& parts) {
    if (parts.size() == 1 && parts.front().name.empty() && parts.front().properties.empty() &&
        parts.front().colour.empty()) {
      return historyMember(parts.front().history, "  ");
    }
    Members items;
    for (const Part& part : parts) {
      Members members{member("name", text(part.name))};
      addNewKey(members, "colour", part.colour);
      addProperties(members, part.properties);
      members.push_back(historyMember(part.history, "    "));
      items.push_back(object(members));
    }
    return member("parts", lines(items, "  "));
  }
};

bool hasDetails(const Document& document) {
  bool isFound = false;
  forEachStep(document,
              [&](const Step& step) { isFound |= step.details && !step.details->empty(); });
  return isFound;
}

}  // namespace

std::string encodeLode(const Document& document, const std::filesystem::path& destination) {
  Properties properties = document.properties;
  const auto schema = properties.extract("$schema");
  // That a survey found nothing can be found again, and is not worth a newer version in a file.
  Writer writer{destination, destination.empty() || hasDetails(document)};
  Members members;
  if (!document.name.empty()) members.push_back(member("name", text(document.name)));
  members.push_back(member("units", text(nameOf(document.units))));
  addProperties(members, properties);
  if (document.source) writer.addSource(members, *document.source);
  writer.addSimplification(members, document.simplification);
  members.push_back(writer.partsMember(document.parts));
  if (!document.order.empty()) {
    Members ids;
    for (const std::string& id : document.order) ids.push_back(text(id));
    members.push_back(member("order", lines(ids, "  ")));
  }
  members.insert(members.begin(), member("lodestone", text(writer.version)));
  if (schema) members.insert(members.begin(), member("$schema", text(schema.mapped())));
  return "{\n  " + join(members, ",\n  ") + "\n}\n";
}

}  // namespace lodestone
