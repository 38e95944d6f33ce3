#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/geometry/exact.hpp"

namespace lodestone {

enum class Engine { Auto, Nef, Sections };
inline constexpr std::array<std::string_view, 3> engineNames{"auto", "nef", "sections"};
inline std::string_view nameOf(Engine engine) {
  return engineNames[static_cast<int>(engine)];
}

/// All the tools' boundaries, merged. Any level is a choice of cells, and its surface is the facets
/// between a chosen cell and one that is not.
///
/// The form is canonical: for the same tools every engine gives the same data. Parts share nothing
/// but the outside cell. "Forwards", "left" and "up" are as seen from above a plane, with its
/// points in the order of compareIn().
struct MergedSet {
  /// All of space that is inside exactly these tools. It need not be connected.
  struct Cell {
    std::vector<Index> tools;  ///< Ascending.
    double volume = 0;
    bool operator==(const Cell&) const = default;
  };
  static constexpr Index outside = 0;

  /// All of a plane that lies between two cells.
  struct Facet {
    Index plane = 0;
    Index above = 0;
    Index below = 0;
    Index part = 0;
    double area = 0;
    bool operator==(const Facet&) const = default;
  };

  /// A vertex as one plane sees it, with the facets straight up and down from it, or noIndex.
  struct Star {
    Index vertex = 0;
    Index plane = 0;
    Index up = noIndex;
    Index down = noIndex;
    bool operator==(const Star&) const = default;
  };

  /// Runs forwards between two stars of one plane, with different facets, or noIndex, on its sides.
  struct Edge {
    Index from = 0;
    Index to = 0;
    Index left = noIndex;
    Index right = noIndex;
    Index next = noIndex;  ///< The edge that carries straight on from `to`.
    bool operator==(const Edge&) const = default;
  };

  Engine engine = Engine::Auto;  ///< The one that made it.
  std::vector<Plane> planes;
  /// The nearest doubles. A vertex is exactly where the planes of its stars meet.
  std::vector<Vec3> vertices;
  std::vector<Cell> cells;
  std::vector<Facet> facets;  ///< Sorted by plane, as are the stars and edges.
  std::vector<Star> stars;
  std::vector<Edge> edges;

  bool sameGeometry(const MergedSet& other) const {
    return planes == other.planes && vertices == other.vertices && cells == other.cells &&
           facets == other.facets && stars == other.stars && edges == other.edges;
  }
};

/// Bytes for the cache, or for another process on this machine.
std::string encodeMergedSet(const MergedSet& set);
/// Throws an Error if the bytes are damaged.
MergedSet decodeMergedSet(std::string_view bytes);

}  // namespace lodestone
