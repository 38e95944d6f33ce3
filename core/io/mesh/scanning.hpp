#pragma once

// What the decoders share: words from text, numbers from bytes, and the checks on both.

#include <string>
#include <string_view>
#include <vector>

#include "core/base/error.hpp"
#include "core/model/shapes.hpp"

namespace lodestone::mesh {

/// Text line by line and word by word. A "#" starts a comment, and a final "\" joins two lines.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  /// Moves to the next line that has a word. False if there is none.
  bool nextLine();
  /// Likewise, but fails if the text ends before `wanted`.
  void needLine(std::string_view wanted);
  bool atLineEnd();
  int lineNumber() const { return lineNumber_; }

  /// The next word of this line; empty at its end.
  std::string_view word();
  double number() { return numberIn(word()); }
  double numberIn(std::string_view word) const;
  Vec3 point() { return {number(), number(), number()}; }
  /// A whole number that is not negative.
  std::size_t count();

  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> format, Args&&... args) const {
    fail("line {}: {}", lineNumber_, fmt::format(format, std::forward<Args>(args)...));
  }

  /// Runs `action`, putting the line in front of any Error that it throws.
  template <class Action>
  auto here(Action&& action) const {
    try {
      return std::forward<Action>(action)();
    } catch (const Error& error) {
      reject("{}", error.what());
    }
  }

 private:
  std::string_view rest_;
  std::string_view line_;
  int lineNumber_ = 0;
};

/// `value`, if it is finite and within the limit on numbers.
double checkedNumber(double value);

/// The shortest decimal that rounds to `value`, so that 0.1f is 0.1 again.
double widened(float value);

/// Refuses more faces, or vertices, than the limit on faces allows.
void checkFaceCount(std::size_t faces);
void checkVertexCount(std::size_t vertices);

/// Adds a face, given as positions from 0 in a list of `vertices`.
void addFace(Polyhedron& surface, const std::vector<double>& corners, std::size_t vertices);

}  // namespace lodestone::mesh
