#include "core/io/mesh/scanning.hpp"

#include <charconv>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone::mesh {
namespace {

constexpr std::string_view blanks = " \t\r\f\v";

std::string_view cut(std::string_view& text, std::size_t count) {
  const std::string_view head = text.substr(0, count);
  text.remove_prefix(head.size());
  return head;
}

}  // namespace

bool Scanner::nextLine() {
  while (!rest_.empty()) {
    line_ = cut(rest_, rest_.find('\n'));
    line_ = line_.substr(0, line_.find('#'));
    cut(rest_, 1);
    ++lineNumber_;
    cut(line_, line_.find_first_not_of(blanks));
    if (!line_.empty()) return true;
  }
  return false;
}

void Scanner::needLine(std::string_view wanted) {
  if (!nextLine()) fail("line {}: the file ends before {}", std::max(lineNumber_, 1), wanted);
}

bool Scanner::atLineEnd() {
  cut(line_, line_.find_first_not_of(blanks));
  while (line_ == "\\") {
    if (!nextLine()) line_ = {};
  }
  return line_.empty();
}

std::string_view Scanner::word() {
  return atLineEnd() ? "" : cut(line_, line_.find_first_of(blanks));
}

double Scanner::numberIn(std::string_view word) const {
  if (word.empty()) reject("a number is missing");
  const auto value = parseNumber(word);
  if (!value) {
    reject("\"{}\" is not a finite number{}", decodeText(word.substr(0, 40)),
           word.find(',') != std::string_view::npos ? "; decimals take a point, not a comma" : "");
  }
  return here([&] { return checkedNumber(*value); });
}

std::size_t Scanner::count() {
  const double value = number();
  if (value < 0 || value != std::floor(value)) reject("{} is not a count", value);
  return static_cast<std::size_t>(value);
}

double checkedNumber(double value) {
  if (!std::isfinite(value)) fail("{} is not a finite number", value);
  if (std::abs(value) > limits::largestNumber) {
    fail("{:g} is past the limit on numbers, {:g}", value, limits::largestNumber);
  }
  return value;
}

double widened(float value) {
  std::array<char, 32> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  double wide = value;
  std::from_chars(digits.data(), end, wide);
  return wide;
}

void checkFaceCount(std::size_t faces) {
  if (faces > limits::faces) fail("more faces than the limit on faces, {}", limits::faces);
}

void checkVertexCount(std::size_t vertices) {
  if (vertices <= 3 * limits::faces) return;
  fail("more vertices than the limit on faces, {}, allows", limits::faces);
}

void addFace(Polyhedron& surface, const std::vector<double>& corners, std::size_t vertices) {
  checkFaceCount(surface.faces.size() + 1);
  if (corners.size() < 3) fail("a face needs three corners, but this has {}", corners.size());
  std::vector<Index>& face = surface.faces.emplace_back();
  for (const double corner : corners) {
    if (corner < 0 || corner >= static_cast<double>(vertices) || corner != std::floor(corner)) {
      fail("corner {} of this face is not one of the {} vertices", face.size() + 1, vertices);
    }
    face.push_back(static_cast<Index>(corner));
  }
}

}  // namespace lodestone::mesh
