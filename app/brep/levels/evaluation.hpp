#pragma once

// A level on true shapes. Open CASCADE's Booleans fail in silence, but the exact level is known for
// every step on the way. So each Boolean must change the volume as the exact one does, but for what
// the facets near it stray from their true faces. One that does not is tried in smaller batches and
// in other ways. If none works, the tools at that place get their exact flat faces instead.

#include <map>

#include "app/brep/kernel/booleans.hpp"
#include "app/brep/levels/term.hpp"
#include "core/merge/body.hpp"

namespace lodestone::brep {

class Evaluation {
 public:
  /// Where solids are wrong; nothing if they are right.
  using Inspection = std::function<std::optional<Bounds>(const Solids&)>;

  /// Both must outlive it. After `seconds` of processor time, all that is left gets flat faces.
  Evaluation(const Document& document, const Model& model, double seconds);

  /// Valid, with faces on one surface joined, in agreement with the exact level, and passed by
  /// `inspect`. Throws an Error if not even flat faces give that.
  Solids solidsOf(const Term& level, const Inspection& inspect);

  /// The features whose curved faces had to be given up, in history order.
  std::vector<Index> flattenedFeatures() const;

 private:
  struct Tool {
    const Step* step = nullptr;
    MatrixChain outer;  ///< From its list to the part.
    BodyPtr facets;
    Solids solids;  ///< Once made.
    bool isCurved = false;
    bool isFlattened = false;
    double stray = 0;
  };

  /// A term, as solids and as exact cells.
  struct Value {
    Solids solids;
    CellMask cells;
    std::vector<Index> tools;
    std::string key;  ///< Tells how it was made.
  };

  /// Thrown when tools have been flattened or time is up, so that the work starts again.
  struct Retreat {};

  void listTools(const History& history, const MatrixChain& outer);
  const Solids& formOf(Index index);
  bool makeCurvedForm(Index index);
  Solids exactSolids(const CellMask& cells) const;

  Value valueOf(const Term& term);
  /// Sorts operands into batches of ones that do not overlap. In one Boolean they would all be
  /// intersected with each other, mostly where it does not matter.
  static std::vector<std::vector<Value>> layersOf(std::vector<Value> operands);
  Value withBatch(Value solid, Operation op, std::span<const Value> batch);
  std::optional<Solids> tryBatch(const Value& before, const Value& after, Operation op,
                                 std::span<const Value> batch);
  /// How much volume the faceting of two surfaces explains, in and around these cells.
  double slackIn(const CellMask& cells, const CellMask& before, const CellMask& after) const;
  std::optional<Solids> finished(const Value& value, const Inspection& inspect, Bounds& fault);

  /// False if none of them was curved.
  bool flatten(const std::vector<Index>& tools);
  std::vector<Index> nearest(const std::vector<Index>& tools, const Bounds& place) const;

  const Model& model_;
  std::vector<Tool> tools_;
  Lists toolsAtFacet_;
  double size_ = 0;
  double deadline_;
  Gauge gauge_;
  std::map<std::string, std::optional<Solids>> known_;
};

}  // namespace lodestone::brep
