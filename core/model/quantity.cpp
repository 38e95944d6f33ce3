// Worked out in fractions, so that 0.1 + 0.2 is 0.3 and a face that was meant to meet another does.

#include "core/model/quantity.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/geometry/rational.hpp"

namespace lodestone {
namespace {

class Calculator {
 public:
  Calculator(std::string_view text, std::optional<Unit> unit) : rest_(text), unit_(unit) {}

  std::optional<double> result() {
    const Rational value = sum();
    skipSpaces();
    if (!isSound_ || !rest_.empty() || abs(value) > 1e300) return std::nullopt;
    return nearestDouble(value);
  }

 private:
  void skipSpaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size())); }

  bool take(std::string_view word) {
    skipSpaces();
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  Rational sum() {
    Rational value = product();
    while (true) {
      const int sign = take("+") ? 1 : take("-") || take("−") ? -1 : 0;
      if (sign == 0) return value;
      value += sign * product();
    }
  }

  /// A unit applies to the product before it: "1/4 in" is a quarter of an inch.
  Rational product() {
    Rational value = factor();
    while (true) {
      if (take("*") || take("×")) {
        value *= factor();
      } else if (take("/")) {
        const Rational divisor = factor();
        isSound_ = isSound_ && divisor != 0;
        if (isSound_) value /= divisor;
      } else if (const std::optional<Rational> scale = unitSize()) {
        value *= *scale;
      } else {
        return value;
      }
    }
  }

  std::optional<Rational> unitSize() {
    static constexpr std::array<std::pair<std::string_view, Unit>, 9> names{
        {{"mm", Unit::Millimetre},
         {"cm", Unit::Centimetre},
         {"um", Unit::Micrometre},
         {"µm", Unit::Micrometre},
         {"m", Unit::Metre},
         {"inch", Unit::Inch},
         {"in", Unit::Inch},
         {"\"", Unit::Inch},
         {"ft", Unit::Foot}}};
    if (!unit_ || std::exchange(followsUnit_, true)) return std::nullopt;
    for (const auto& [name, unit] : names) {
      if (take(name)) return decimal(millimetresPer(unit)) / decimal(millimetresPer(*unit_));
    }
    return std::nullopt;
  }

  Rational factor() {
    isSound_ = isSound_ && ++factors_ < limits::nesting;
    if (!isSound_) return 0;
    if (take("-") || take("−")) return -factor();
    if (take("+")) return factor();
    if (!take("(")) return number();
    Rational value = sum();
    isSound_ = take(")") && isSound_;
    followsUnit_ = false;
    return value;
  }

  Rational number() {
    std::size_t end = rest_.find_first_not_of("0123456789.,");
    if (end != std::string_view::npos && (rest_[end] == 'e' || rest_[end] == 'E')) {
      end = rest_.find_first_not_of("0123456789", end + 2);
    }
    std::string digits(rest_.substr(0, end));
    rest_.remove_prefix(digits.size());
    std::replace(digits.begin(), digits.end(), ',', '.');
    const std::optional<double> value = parseNumber(digits);
    isSound_ = isSound_ && value;
    followsUnit_ = false;
    return decimal(value.value_or(0));
  }

  std::string_view rest_;
  std::optional<Unit> unit_;
  bool isSound_ = true;
  bool followsUnit_ = false;
  int factors_ = 0;
};

}  // namespace

std::optional<double> parseQuantity(std::string_view text, std::optional<Unit> unit) {
  return Calculator(text, unit).result();
}

std::optional<double> parseShare(std::string_view text) {
  const bool isPercent = text.ends_with('%');
  const std::optional<double> number = parseNumber(text.substr(0, text.size() - isPercent));
  if (!number || *number < 0) return std::nullopt;
  return isPercent ? *number / 100 : *number;
}

}  // namespace lodestone
