#pragma once

#include <fmt/core.h>

#include "tests/app/brep/dropping.hpp"

namespace lodestone::test {

/// A STEP file, changed instance by instance.
class StepText {
 public:
  explicit StepText(std::string_view fixture) : text_(readFile(stepFixture(fixture))) {}

  /// Adds the instance, or replaces it. With an empty definition, removes it.
  StepText& set(int id, const std::string& definition) {
    for (const char* opening : {"\n#{} =", "\n#{}="}) {
      const std::size_t start = text_.find(fmt::format(fmt::runtime(opening), id));
      if (start != std::string::npos) text_.erase(start, text_.find(';', start) + 1 - start);
    }
    if (!definition.empty()) {
      text_.insert(text_.rfind("ENDSEC"), fmt::format("#{} = {};\n", id, definition));
    }
    return *this;
  }

  StepText& replace(std::string_view old, std::string_view fresh) {
    text_.replace(text_.find(old), old.size(), fresh);
    return *this;
  }

  const std::string& text() const { return text_; }

  Reading read() const {
    const Sandbox folder;
    return Reading(folder.write("part.step", text_), recognizing);
  }

 private:
  std::string text_;
};

/// Cubes of 10, "A" from the origin and "B" twice as high from x = 20, in the assembly #10.
/// A is #37 in #36, placed by #193 as #196. B is #206 in #205, placed by #362 as #365.
inline StepText twoBoxes() {
  return StepText("two-boxes-lost-shell.step")
      .set(207, "CLOSED_SHELL('',(#208,#248,#288,#310,#332,#344))");
}

inline void expectExtent(const Document& document, const Vec3& min, const Vec3& max) {
  const Bounds box = extentOf(merged(document));
  EXPECT_LT(length(box.min - min) + length(box.max - max), 1e-6) << fmt::format(
      "{} {} {} to {} {} {}", box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z);
}

}  // namespace lodestone::test
