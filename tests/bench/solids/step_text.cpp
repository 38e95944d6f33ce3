// A count of round holes that shares nothing with recognition, not even Open CASCADE. A face on a
// CYLINDRICAL_SURFACE is concave if its sense is false. Such faces that share an edge on one
// cylinder are one bore, which is closed unless some straight edge along it has another face
// beyond.

#include <fmt/core.h>

#include <set>

#include "core/base/files.hpp"
#include "core/geometry/lists.hpp"
#include "tests/bench/solids/solids.hpp"

namespace lodestone::bench {
namespace {

class StepText {
 public:
  explicit StepText(std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n' || c == '\r'; });
    for (std::size_t at = text.find(";#"); at != std::string::npos; at = text.find(";#", at + 1)) {
      const std::size_t sign = text.find('=', at);
      entities[std::atol(&text[at + 2])] = text.substr(sign + 1, text.find(';', sign) - sign - 1);
    }
    for (const auto& [id, entity] : entities) {
      if (entity.find("LENGTH_UNIT()") == std::string::npos) continue;
      const auto says = [&text = entity](const char* word) {
        return text.find(word) != std::string::npos;
      };
      const double size = says("INCH") || says("inch") ? 25.4
                          : says(".MILLI.")            ? 1
                          : says(".CENTI.")            ? 10
                                                       : 1000;
      // The unit that counts is the one that a representation's context names.
      if (text.find(fmt::format("GLOBAL_UNIT_ASSIGNED_CONTEXT((#{},", id)) != std::string::npos ||
          millimetres == 0) {
        millimetres = size;
      }
    }
  }

  bool is(long id, const char* type) const { return entities.at(id).starts_with(type); }

  /// After its name, which may hold anything.
  std::string fieldsOf(long id) const {
    return entities.at(id).substr(entities.at(id).rfind('\'') + 1);
  }

  std::vector<long> references(long id) const {
    const std::string fields = fieldsOf(id);
    std::vector<long> ids;
    for (std::size_t at = fields.find('#'); at != std::string::npos;
         at = fields.find('#', at + 1)) {
      ids.push_back(std::atol(&fields[at + 1]));
    }
    return ids;
  }

  double lastNumber(long id) const {
    return std::atof(&entities.at(id)[entities.at(id).rfind(',') + 1]);
  }

  std::vector<long> edgesOf(long face) const {
    std::vector<long> bounds = references(face);
    bounds.pop_back();
    std::vector<long> edges;
    for (const long bound : bounds) {
      const long loop = references(bound).at(0);
      if (!is(loop, "EDGE_LOOP")) continue;
      for (const long use : references(loop)) edges.push_back(references(use).back());
    }
    return edges;
  }

  bool isStraight(long edge) const {
    long curve = references(edge).back();
    if (is(curve, "SURFACE_CURVE") || is(curve, "SEAM_CURVE")) curve = references(curve).at(0);
    return is(curve, "LINE(");
  }

  std::map<long, std::string> entities;
  double millimetres = 0;
};

}  // namespace

std::vector<double> boresIn(const std::filesystem::path& file) {
  const StepText step(readFile(file));
  std::vector<double> radii;
  std::map<long, std::vector<Index>> wallsAt;
  for (const auto& [id, entity] : step.entities) {
    if (!step.is(id, "ADVANCED_FACE") || !entity.ends_with(".F.)")) continue;
    const long surface = step.references(id).back();
    if (!step.is(surface, "CYLINDRICAL_SURFACE")) continue;
    for (const long edge : step.edgesOf(id)) wallsAt[edge].push_back(sizeOf(radii));
    radii.push_back(step.lastNumber(surface));
  }

  DisjointSets bores(radii.size());
  std::vector<Index> open;
  for (const auto& [edge, walls] : wallsAt) {
    if (!step.isStraight(edge)) continue;
    if (walls.size() == 2 && std::abs(radii[walls[0]] / radii[walls[1]] - 1) < 1e-6) {
      bores.unite(walls[0], walls[1]);
    } else {
      open.insert(open.end(), walls.begin(), walls.end());
    }
  }
  std::set<Index> closed;
  for (Index wall = 0; wall < radii.size(); ++wall) closed.insert(bores.find(wall));
  for (const Index wall : open) closed.erase(bores.find(wall));
  std::vector<double> diameters;
  diameters.reserve(closed.size());
  for (const Index bore : closed) diameters.push_back(2 * radii[bore] * step.millimetres);
  return diameters;
}

}  // namespace lodestone::bench
