#pragma once

#include <gmock/gmock.h>

#include <numbers>

#include "core/io/formats.hpp"
#include "core/jobs/solid_export.hpp"
#include "core/model/edits.hpp"
#include "tests/support/gmsh.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {

using std::numbers::pi;

/// A document's top level, or the features named, as a file.
struct Written {
  explicit Written(const Document& document, const std::vector<std::string>& ids = {},
                   Mode mode = Mode::Extended, const char* name = "part.step")
      : path(folder / name) {
    const Model model = merged(document);
    Order active = model.outline.orderOf(ids);
    if (!ids.empty()) active.resize(ids.size());
    measures = writeSolid(path, document, model, active, mode);
  }

  Sandbox folder;
  std::filesystem::path path;
  SolidMeasures measures;
};

/// Gmsh finds this volume to six digits, and no feature lost its curved form.
inline void expectSolid(const Written& written, double volume, std::optional<int> faces = {}) {
  EXPECT_THAT(written.measures.flattened, testing::IsEmpty());
  const GmshView view = readWithGmsh(written.path);
  EXPECT_NEAR(view.volume, volume, 1e-6 * volume);
  EXPECT_EQ(view.faces, faces.value_or(view.faces));
}

inline Document fromCsg(const std::string& text, const ReadOptions& options = {}) {
  const Sandbox folder;
  return readDocument(folder.write("part.csg", text), options);
}

inline Document savedAndRead(const Document& document, const ReadOptions& options = {}) {
  const Sandbox folder;
  writeDocument(folder / "part.lode", document);
  return readDocument(folder / "part.lode", options);
}

inline constexpr const char* drilledPlate = R"(
  {"id": "plate", "op": "add", "shape": {"type": "box", "size": [40, 30, 5]}},
  {"id": "hole", "op": "subtract", "shape": {"type": "hole", "diameter": 10}, "at": [20, 15, 5]})";

}  // namespace lodestone::test
