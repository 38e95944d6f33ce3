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

std::string text(const std::optional<double>& value) {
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

void addProperties(Members& members, const Properties& properties) {
  Members facts;
  for (const auto& [key, value] : properties) facts.push_back(member(key, text(value)));
  if (!facts.empty()) members.push_back(member("properties", object(facts)));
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

  std::string shapeText(const Shape& shape) const {
    const auto* mesh = std::get_if<MeshFile>(&shape);
    if (!mesh) return kindText(shape);
    const std::string file = destination.empty() ? mesh->file : relativeTo(destination, mesh->file);
    return kindText<Shape>(MeshFile{file, mesh->tolerance});
  }

  std::string stepText(const Step& step, const std::string& indent) const {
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
    addProperties(members, step.properties);
    if (step.isGroup()) members.push_back(historyMember(step.steps, indent));
    return object(members);
  }

  std::string historyMember(const History& history, const std::string& indent) const {
    Members steps;
    for (const Step& step : history) steps.push_back(stepText(step, indent + "  "));
    return member("features", lines(steps, indent));
  }

  std::string partsMember(const std::vector<Part>& parts) const {
    if (parts.size() == 1 && parts.front().name.empty() && parts.front().properties.empty()) {
      return historyMember(parts.front().history, "  ");
    }
    Members items;
    for (const Part& part : parts) {
      Members members{member("name", text(part.name))};
      addProperties(members, part.properties);
      members.push_back(historyMember(part.history, "    "));
      items.push_back(object(members));
    }
    return member("parts", lines(items, "  "));
  }
};

}  // namespace

std::string encodeLode(const Document& document, const std::filesystem::path& destination) {
  Properties properties = document.properties;
  Members members;
  if (const auto schema = properties.extract("$schema"))
    members.push_back(member("$schema", text(schema.mapped())));
  members.push_back(member("lodestone", text(lodeVersion)));
  if (!document.name.empty()) members.push_back(member("name", text(document.name)));
  members.push_back(member("units", text(nameOf(document.units))));
  addProperties(members, properties);
  members.push_back(Writer{destination}.partsMember(document.parts));
  if (!document.order.empty()) {
    Members ids;
    for (const std::string& id : document.order) ids.push_back(text(id));
    members.push_back(member("order", lines(ids, "  ")));
  }
  return "{\n  " + join(members, ",\n  ") + "\n}\n";
}

}  // namespace lodestone
