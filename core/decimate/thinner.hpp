#pragma once

#include <queue>
#include <vector>

#include "core/base/task.hpp"
#include "core/decimate/editable_mesh.hpp"
#include "core/decimate/placement.hpp"

namespace lodestone::decimation {

struct ThinningRules {
  bool enclosing = false;     ///< The solid may only grow.
  bool avoidsContact = true;  ///< Without this it is quicker, and only good for an estimate.
  bool keepsShape = true;     ///< No new slivers or knife edges.
  std::vector<Vec3> frozen;   ///< Sorted. Vertices at these points stay.

  bool freezes(const Vec3& point) const { return std::ranges::binary_search(frozen, point); }
};

/// Collapses a mesh's edges, always the one that sweeps the least volume. The mesh, the rules and
/// the task must outlive it.
class Thinner {
 public:
  Thinner(EditableMesh& mesh, const ThinningRules& rules, const Task& task);

  /// Goes on until there are at most so many triangles, or the next edit would take the volume
  /// swept in this call past `allowance`, or no edit is left.
  void thin(std::size_t triangles, double allowance = Bounds::infinity);
  /// The same, several times as fast, for a mesh that is far from its final size: each pass
  /// collapses the edges that a rough measure ranks cheapest, in no particular sequence.
  void thinRoughly(std::size_t triangles, double allowance = Bounds::infinity);

 private:
  struct Entry {
    float cost = 0;
    Index a = 0;
    Index b = 0;
    Index born = 0;      ///< The number of edits before it was queued.
    Index refusals = 0;  ///< How many of the edge's options have been tried.
    bool operator<(const Entry& other) const { return cost > other.cost; }
  };

  struct Option {
    double cost = 0;
    Vec3 position;
  };

  bool isFrozen(Index vertex) const { return rules_.freezes(mesh_.point(vertex)); }
  void gatherSupports(Index a, Index b, const Vec3& origin);
  void findOptions(Index a, Index b);
  void enqueue(Index a, Index b);
  void enqueueAll();
  /// Fills in `edit_` for an entry, and returns its cost; nothing if it has no option left.
  std::optional<double> plan(const Entry& entry);
  std::optional<double> planChangeOfTopology(const Entry& entry);
  bool isAllowed(const Edit& edit, bool keepsTopology) const;
  /// Takes what `edit_` sweeps from an allowance, and returns whether that was enough.
  bool isWithin(double& allowance) const;
  void applyEdit();
  void enqueueAround(Index vertex);
  void flipFlatEdges();

  EditableMesh& mesh_;
  const ThinningRules& rules_;
  const Task& task_;
  std::priority_queue<Entry> queue_;
  Index edits_ = 0;
  Index editsWhenFilled_ = noIndex;
  std::vector<Index> movedAt_;  ///< For each vertex, the edit that last put it in place.
  /// For each vertex, the far ends of edges that wait for a change next to it.
  std::vector<std::vector<Index>> refused_;
  std::vector<Support> supports_;
  std::vector<Option> options_;
  Edit edit_;
  Edit flip_;
  std::vector<Segment> flipped_;  ///< The edges that the last edit's flips have made.
};

}  // namespace lodestone::decimation
