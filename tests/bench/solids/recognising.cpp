#include <cstring>
#include <sstream>
#include <utility>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/formats.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/criteria.hpp"
#include "core/lod/surface.hpp"
#include "tests/bench/solids/solids.hpp"

namespace lodestone::bench {
namespace {

/// The diameter of each hole and of each of its counterbores, for every instance.
std::vector<double> holesIn(const Document& document) {
  std::vector<double> diameters;
  forEachStep(document, [&](const Step& step) {
    if (step.kind != "hole") return;
    const auto steps = step.properties.find("counterbores");
    for (long i = 0; i < (step.pattern ? instanceCount(*step.pattern) : 1); ++i) {
      diameters.push_back(step.size.value());
      std::istringstream wider(steps == step.properties.end() ? "" : steps->second);
      for (double diameter = 0; wider >> diameter;) diameters.push_back(diameter);
    }
  });
  return diameters;
}

std::size_t matched(const std::vector<double>& wanted, std::vector<double> found) {
  return std::count_if(wanted.begin(), wanted.end(), [&](double diameter) {
    const auto same = std::find_if(found.begin(), found.end(), [&](double other) {
      return std::abs(other / diameter - 1) < 1e-3;
    });
    if (same == found.end()) return false;
    found.erase(same);
    return true;
  });
}

/// From the bytes of a binary STL: each edge has its opposite, and each triangle an area.
bool isSoundStl(const std::string& bytes) {
  constexpr std::size_t header = 84, record = 50, corner = 12;
  std::vector<std::size_t> forwards, backwards;
  for (std::size_t at = header + corner; at < bytes.size(); at += record) {
    std::array<Vec3, 3> points;
    std::array<std::size_t, 3> keys{};
    for (int i = 0; i < 3; ++i) {
      std::array<float, 3> xyz{};
      std::memcpy(xyz.data(), &bytes[at + i * corner], corner);
      points[i] = {xyz[0], xyz[1], xyz[2]};
      keys[i] = std::hash<std::string_view>()({&bytes[at + i * corner], corner});
    }
    if (cross(points[1] - points[0], points[2] - points[0]) == Vec3{}) return false;
    for (int i = 0; i < 3; ++i) {
      forwards.push_back(keys[i] + 3 * keys[(i + 1) % 3]);
      backwards.push_back(3 * keys[i] + keys[(i + 1) % 3]);
    }
  }
  std::sort(forwards.begin(), forwards.end());
  std::sort(backwards.begin(), backwards.end());
  return forwards == backwards;
}

/// A level changes only one part of an assembly, so only that one is written again.
bool areLevelsSound(const Model& model, const Order& order, const std::filesystem::path& file) {
  for (const Index root : model.outline.roots) {
    const Outline::Node& part = model.outline.nodes[root];
    CellMask last;
    for (Index level = 0; level < order.size(); ++level) {
      const CellMask all = cellsAt(model, order, Mode::Extended, level);
      CellMask own(all.size());
      for (Index tool = part.firstTool; tool < part.endTool; ++tool) {
        for (const Index cell : model.cellsOfTool[tool]) own[cell] = all[cell];
      }
      if (std::exchange(last, own) == own) continue;
      for (Mesh& mesh : meshesOf(model, own)) {
        if (mesh.triangles.empty()) continue;
        writeMesh(file, {{"", std::move(mesh)}}, {});
        if (!isSoundStl(readFile(file))) return false;
      }
    }
  }
  return true;
}

struct Totals {
  std::vector<double> wall, processor, atTenth, atBase;
  std::size_t right = 0, parts = 0, rich = 0, bores = 0, holes = 0;
};

void measure(const std::filesystem::path& file, Totals& totals) {
  Document document;
  std::optional<Model> model;
  const Cost cost = costOf([&] {
    // The cache starts empty, and only hands the helper's merge on to this process.
    document = readDocument(file, {.recognize = true});
    model.emplace(modelOf(document));
  });
  totals.wall.push_back(cost.wall);
  totals.processor.push_back(cost.processor);

  const TemporaryFolder folder;
  const std::vector<Row> rows = referencesFor(file);
  Row reference = rows.empty() ? Row() : rows.front();
  const double excess =
      reference.empty() ? 0 : model->fullVolume / std::stod(reference["volume"]) - 1;
  const Order order = orderBy(*model, Criterion::ByError);
  const bool isSound = areLevelsSound(*model, order, folder.path() / "level.stl");
  totals.right += isSound && std::abs(excess) <= 5e-3;
  fmt::print("{:<28} {:>5.1f} {:>5.1f} {:>+7.2f}% {:>5} {:>8}", file.filename().string(), cost.wall,
             cost.processor, 100 * excess, isSound ? "yes" : "NO",
             order.size() - document.parts.size());
  if (document.parts.size() > 1) return fmt::print("  in {} parts\n", document.parts.size());

  ++totals.parts;
  totals.rich += order.size() > 5;
  const std::vector<double> bores = boresIn(file);
  const std::size_t holes = matched(bores, holesIn(document));
  totals.bores += bores.size();
  totals.holes += holes;
  fmt::print(" {:>4} of {:<3}", holes, bores.size());

  const auto facesOf = [&](const Order& active) {
    return static_cast<double>(
        writeSolid(folder.path() / "part.step", document, *model, active, Mode::Extended).faces);
  };
  const double all = reference.empty() ? facesOf(order) : std::stod(reference["faces"]);
  totals.atTenth.push_back(facesOf(activeWithin(*model, 0.1)) / all);
  totals.atBase.push_back(facesOf({order.front()}) / all);
  fmt::print(" {:>6} {:>6.2f} {:>7.2f}\n", all, totals.atTenth.back(), totals.atBase.back());
}

}  // namespace

void measureRecognition(const Files& files) {
  fmt::print("{:<28}  Wall   CPU   Volume Sound Features       Holes  Faces At 10% Level 0\n",
             "Recognition");
  Totals totals;
  for (const std::filesystem::path& file : files) {
    try {
      measure(file, totals);
    } catch (const Error& error) {
      fmt::print(" FAILED: {}: {}\n", file.filename().string(), error.what());
    }
  }
  if (totals.atBase.empty()) return;
  fmt::print("\nWithin 0.5%, and closed at every level: {} of {} files.\n", totals.right,
             files.size());
  fmt::print("Five or more features: {} of {} parts; target 90%.\n", totals.rich, totals.parts);
  fmt::print(
      "Faces left, median: {:.2f} at 10% error and {:.2f} at level 0; targets 0.5 and 0.25.\n",
      medianOf(totals.atTenth), medianOf(totals.atBase));
  fmt::print("Round holes found: {} of {}; target 95%.\n", totals.holes, totals.bores);
  fmt::print("Seconds: median {:.1f}, most {:.1f} (processor: {:.1f}, {:.1f}); targets 5 and 60.\n",
             medianOf(totals.wall), std::ranges::max(totals.wall), medianOf(totals.processor),
             std::ranges::max(totals.processor));
}

}  // namespace lodestone::bench
