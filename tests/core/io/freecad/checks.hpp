#pragma once

#include <gmock/gmock.h>
#include <zip.h>

#include "core/io/formats.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/lod/criteria.hpp"
#include "core/lod/surface.hpp"
#include "core/solids/polyhedra.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {

inline std::filesystem::path fixture(std::string_view name) {
  return sourcePath("tests/data/freecad") / name;
}

struct Reading {
  explicit Reading(const std::filesystem::path& path, const ReadOptions& options = {}) {
    const Task task{.onWarning = [&](const std::string& text) { warnings.push_back(text); }};
    document = readDocument(path, options, task);
  }

  Model modelOf(const std::string& part) const {
    Document alone = document;
    keepParts(alone, {part});
    return merged(alone);
  }

  Document document;
  std::vector<std::string> warnings;
};

inline std::vector<std::string> partNames(const Document& document) {
  std::vector<std::string> names;
  names.reserve(document.parts.size());
  for (const Part& part : document.parts) names.push_back(part.name);
  return names;
}

inline Bounds extentOf(const Model& model) {
  return model.boundsOf(model.fullPart);
}

inline std::map<std::string, std::string> entriesOf(const std::filesystem::path& archive) {
  std::map<std::string, std::string> entries;
  zip_t* zip = zip_open(archive.c_str(), ZIP_RDONLY, nullptr);
  zip_stat_t entry;
  for (zip_uint64_t i = 0; zip_stat_index(zip, i, 0, &entry) == 0; ++i) {
    std::string& bytes = entries[entry.name] = std::string(entry.size, '\0');
    zip_file_t* file = zip_fopen_index(zip, i, 0);
    zip_fread(file, bytes.data(), bytes.size());
    zip_fclose(file);
  }
  zip_discard(zip);
  return entries;
}

inline void writeArchive(const std::filesystem::path& path,
                         const std::map<std::string, std::string>& entries) {
  zip_t* zip = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
  for (const auto& [name, bytes] : entries) {
    zip_file_add(zip, name.c_str(), zip_source_buffer(zip, bytes.data(), bytes.size(), 0), 0);
  }
  zip_close(zip);
}

inline std::vector<std::string> rowsOf(const Model& model) {
  return model.outline.idsOf(model.outline.orderOf({}));
}

/// The default tolerance promises half a per cent.
inline testing::Matcher<double> isAbout(double volume) {
  return testing::DoubleNear(volume, 5e-3 * volume);
}

/// Every level of the error order is one shell, and makes a sound STL file.
inline void expectCleanLevels(const Model& model) {
  const Sandbox folder;
  const Order order = orderBy(model, Criterion::ByError);
  for (Index level = 0; level < order.size(); ++level) {
    SCOPED_TRACE(model.outline.features[order[level]].id);
    const CellMask cells = cellsAt(model, order, Mode::Extended, level);
    EXPECT_EQ(shellsOf(exactSolidOf(model, cells)).size(), 1U);
    writeMesh(folder / "level.stl", {{"", meshesOf(model, cells).front()}}, {});
    EXPECT_TRUE(isClosed(meshInStl(folder / "level.stl")));
  }
}

}  // namespace lodestone::test
