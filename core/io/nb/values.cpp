#include "core/io/nb/values.hpp"

#include <concepts>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

namespace lodestone::nb {
namespace {

using algebra::Property;
using Row = Matrix::value_type;

template <class Value>
concept Number = std::is_arithmetic_v<Value>;

class ValueReader {
 public:
  explicit ValueReader(const Property& property)
      : key_(property.key), in_(property.value, property.position) {}

  template <class Value>
  void readAll(Value& value) {
    read(value);
    if (in_.at(')')) in_.expected(forKey("no closing bracket"));
    if (!in_.atEnd()) in_.expected(forKey("no more numbers"));
  }

 private:
  template <Number Value>
  void read(Value& value) {
    constexpr bool whole = std::integral<Value>;
    const std::string_view word = in_.rest().substr(0, in_.rest().find_first_of(" \t\n()"));
    if (word.find(',') != std::string_view::npos) {
      algebra::failAt(in_.position(),
                      forKey("write decimals with a point, and spaces between the numbers"));
    }
    const std::optional<double> number = parseNumber(word);
    if (!number || (whole && (*number != std::floor(*number) || *number < 0))) {
      in_.expected(forKey(whole ? "a whole number that is not negative" : "a number"));
    }
    constexpr double largest = whole ? std::numeric_limits<int>::max() : limits::largestNumber;
    if (std::abs(*number) > largest) {
      algebra::failAt(in_.position(),
                      forKey(fmt::format("{} is past the limit of {}", word, largest)));
    }
    value = static_cast<Value>(*number);
    in_.take(word.size());
    in_.skipBlanks();
  }

  void read(std::optional<double>& value) { read(value.emplace()); }

  void read(Vec2& point) {
    read(point.x);
    read(point.y);
  }

  void read(Vec3& point) {
    for (int axis = 0; axis < 3; ++axis) read(point[axis]);
  }

  void read(Row& row) {
    for (double& number : row) read(number);
  }

  template <class Item>
  void read(std::vector<Item>& items) {
    items.clear();
    while (!in_.atEnd() && !in_.at(')')) {
      if constexpr (!Number<Item>) pass('(');
      read(items.emplace_back());
      if constexpr (!Number<Item>) pass(')');
    }
  }

  void pass(char bracket) {
    if (!in_.accept(bracket)) in_.expected(forKey(fmt::format("\"{}\"", bracket)));
    in_.skipBlanks();
  }

  std::string forKey(std::string_view text) const {
    return fmt::format("{} in \"{}\"", text, key_);
  }

  std::string_view key_;
  algebra::Scanner in_;
};

template <Number Value>
std::string printed(Value number) {
  return fmt::format("{}", number + Value{});  // Adding zero turns -0 into 0.
}

std::string printed(const Vec2& point) {
  return join({printed(point.x), printed(point.y)}, " ");
}

std::string printed(const Vec3& point) {
  return join({printed(point.x), printed(point.y), printed(point.z)}, " ");
}

std::string printed(const Row& row) {
  return join({printed(row[0]), printed(row[1]), printed(row[2]), printed(row[3])}, " ");
}

template <class Item>
std::string printed(const std::vector<Item>& items) {
  std::string text;
  for (const Item& item : items) {
    if (!text.empty()) text += ' ';
    text += Number<Item> ? printed(item) : fmt::format("({})", printed(item));
  }
  return text;
}

}  // namespace

void readValue(const Property& property, const Parameter::Value& target) {
  constexpr std::array<std::string_view, 4> answers{"no", "yes", "false", "true"};
  std::visit(Overloaded{[&](std::string* text) { *text = property.value; },
                        [&](bool* flag) {
                          *flag = readChoice(property, property.value, answers) % 2 == 1;
                        },
                        [&](auto* value) { ValueReader(property).readAll(*value); }},
             target);
}

MatrixChain readMatrices(const Property& property) {
  std::vector<Row> rows;
  ValueReader(property).readAll(rows);
  if (rows.empty() || rows.size() % 3 != 0) {
    algebra::failAt(property.position,
                    fmt::format("a matrix has three rows, but there are {}", rows.size()));
  }
  MatrixChain matrices(rows.size() / 3);
  for (std::size_t i = 0; i < rows.size(); ++i) matrices[i / 3][i % 3] = rows[i];
  return matrices;
}

std::vector<std::string> readNames(const Property& property) {
  algebra::Scanner in(property.value, property.position);
  std::vector<std::string> names;
  for (in.skipBlanks(); !in.atEnd(); in.skipBlanks()) {
    const bool isSigned = in.accept('+');  // As in the side "+z".
    names.push_back((isSigned ? "+" : "") + in.name(fmt::format("a name in \"{}\"", property.key)));
    in.accept(',');
  }
  return names;
}

std::size_t readChoice(const Property& property, std::string_view word,
                       std::span<const std::string_view> choices) {
  const auto found = std::ranges::find(choices, word);
  if (found != choices.end()) return found - choices.begin();
  const std::vector<std::string> known(choices.begin(), choices.end());
  const std::string hint = didYouMean(word, known);
  algebra::failAt(property.position,
                  fmt::format("\"{}\" cannot be \"{}\"{}", property.key, word,
                              hint.empty() ? "; choose from " + join(known) : hint));
}

std::string printValue(const Parameter::Value& source) {
  return std::visit(
      Overloaded{[](std::string* text) { return *text; },
                 [](bool* flag) { return std::string(*flag ? "yes" : "no"); },
                 [](std::optional<double>* size) { return *size ? printed(**size) : ""; },
                 [](auto* value) { return printed(*value); }},
      source);
}

std::string printMatrices(const MatrixChain& matrices) {
  std::vector<Row> rows;
  for (const Matrix& matrix : matrices) rows.insert(rows.end(), matrix.begin(), matrix.end());
  return printed(rows);
}

std::string printNames(const std::vector<std::string>& names) {
  std::vector<std::string> spellings(names.size());
  std::ranges::transform(names, spellings.begin(), algebra::spelled);
  return join(spellings, " ");
}

}  // namespace lodestone::nb
