#include "app/brep/recognize/peeling.hpp"

#include <TopTools_DataMapOfShapeInteger.hxx>

#include "app/brep/kernel/attempt.hpp"
#include "app/brep/recognize/lettering.hpp"
#include "app/brep/recognize/undoing.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsToClose = 1;
/// Free-form surfaces are slow to intersect, and the likeliest to give trouble later. So they wait
/// until all else has been done, and can be given up without losing any of that.
constexpr double secondsForFreeForms = 4;

struct Search {
  Candidates (*find)(const FaceGraph&);
  /// Its candidates are rival readings of the same faces, of which the smallest volume is best.
  bool areRivals = false;
};

Candidates cappedHolesIn(const FaceGraph& graph) {
  Candidates holes = holesIn(graph);
  std::erase_if(holes, [&](const Candidate& hole) {
    const std::vector<const FaceGraph::Link*> border = graph.borderOf(hole.faces);
    return std::any_of(border.begin(), border.end(),
                       [](auto* link) { return !link->isInnerThere; });
  });
  return holes;
}

/// What a candidate and its surroundings look like, so that it is not closed twice.
using Signature = std::array<long long, 6>;

Signature signatureOf(const FaceGraph& graph, const Candidate& candidate) {
  const auto coarse = [](double value) { return std::llround(value * 1e4); };
  Vec3 sum;
  for (const Index face : candidate.faces) sum = sum + graph.faces[face].center;
  FaceSet around;
  for (const FaceGraph::Link* link : graph.borderOf(candidate.faces)) around.push_back(link->to);
  sortUnique(around);
  return {coarse(sum.x),      coarse(sum.y),
          coarse(sum.z),      coarse(graph.areaOf(candidate.faces)),
          std::ssize(around), candidate.op ? static_cast<int>(*candidate.op) : -1};
}

int loopsOf(const std::vector<const FaceGraph::Link*>& border) {
  DisjointSets loops(border.size());
  TopTools_DataMapOfShapeInteger linkAt;
  for (Index i = 0; i < border.size(); ++i) {
    for (const TopoDS_Shape& vertex : subshapesOf(border[i]->edge, TopAbs_VERTEX)) {
      if (const int* other = linkAt.Seek(vertex)) loops.unite(i, *other);
      linkAt.Bind(vertex, static_cast<int>(i));
    }
  }
  int count = 0;
  for (Index i = 0; i < border.size(); ++i) count += loops.find(i) == i;
  return count;
}

/// Whether closing it means intersecting a free-form surface.
bool isSlow(const FaceGraph& graph, const Candidate& candidate) {
  const auto isFree = [&](Index face) {
    return graph.faces[face].surface.type == Surface::Type::Free;
  };
  bool isCapped = true;
  bool hasFreeForm = std::any_of(candidate.faces.begin(), candidate.faces.end(), isFree);
  for (const FaceGraph::Link* link : graph.borderOf(candidate.faces)) {
    isCapped = isCapped && link->isInnerThere;
    hasFreeForm = hasFreeForm || isFree(link->to);
  }
  return hasFreeForm && !isCapped && candidate.kind != "text";
}

struct Option {
  Candidate candidate;
  Signature signature;
  Peel peel;
};

class Peeler {
 public:
  Peeler(const TopoDS_Shape& solid, double seconds, const Task& task)
      : undoer_(solid),
        deadline_(secondsSpent() + seconds),
        task_(task),
        size_(length(boundsOf({solid}).size())) {
    undoer_.tidy();
    for (const TopoDS_Shape& face : facesOf(undoer_.solid())) {
      const Surface surface(face);
      if (surface.type == Surface::Type::Cylinder && surface.turn > widestBlend) {
        roundEnds_.emplace_back(surface, boundsOf({face}));
      }
    }
  }

  Peeling run(const std::vector<Search>& searches) {
    const auto faceCount = static_cast<double>(facesOf(undoer_.solid()).size());
    const double reserve = std::min(secondsForFreeForms, timeLeft() / 4);
    deadline_ -= reserve;
    simplify(searches, faceCount);
    deadline_ += reserve;
    takesFreeForms_ = true;
    freeFormSeconds_ = secondsForFreeForms;
    simplify(searches, faceCount);
    return {rounds_, undoer_.solid()};
  }

 private:
  void simplify(const std::vector<Search>& searches, double faceCount) {
    for (bool isSimpler = true; isSimpler && !isOutOfTime(timeLeft());) {
      const auto graph =
          unlessKernelFails([&] { return std::optional(FaceGraph(undoer_.solid(), book_)); });
      if (!graph) break;
      task_.progress("Recognising features", std::max(0.0, 1 - sizeOf(graph->faces) / faceCount));
      isSimpler = std::any_of(searches.begin(), searches.end(),
                              [&](const Search& search) { return peelRound(*graph, search); });
    }
  }

  double timeLeft(double atMost = Bounds::infinity) const {
    return std::min(atMost, deadline_ - secondsSpent());
  }

  bool peelRound(const FaceGraph& graph, const Search& search) {
    std::vector<Option> options;
    std::vector<bool> isBusy(graph.faces.size());
    const auto isFree = [&](const Candidate& candidate) {
      return std::none_of(candidate.faces.begin(), candidate.faces.end(),
                          [&](Index face) { return isBusy[face]; });
    };
    // Two features that touch would each be closed by the other's faces.
    const auto occupy = [&](const Candidate& candidate) {
      for (const Index face : candidate.faces) isBusy[face] = true;
      for (const FaceGraph::Link* link : graph.borderOf(candidate.faces)) isBusy[link->to] = true;
    };
    Candidates candidates = unlessKernelFails([&] { return search.find(graph); });
    std::stable_sort(candidates.begin(), candidates.end(), [&](const auto& a, const auto& b) {
      return search.areRivals && graph.areaOf(a.faces) < graph.areaOf(b.faces);
    });
    // Closing more volumes than there is time to undo would be in vain.
    const double timeToUndo = timeLeft() / 2;
    for (const Candidate& candidate : candidates) {
      if (!options.empty() && isOutOfTime(timeLeft() - timeToUndo)) break;
      // A far larger rival would lose anyway, and is quicker to close once the other is gone.
      const auto beatsIt = [&](const Option& rival) {
        return 3 * graph.areaOf(rival.candidate.faces) < graph.areaOf(candidate.faces) &&
               graph.boxOf(rival.candidate.faces).touches(graph.boxOf(candidate.faces));
      };
      if (search.areRivals ? std::any_of(options.begin(), options.end(), beatsIt)
                           : !isFree(candidate)) {
        continue;
      }
      const Signature signature = signatureOf(graph, candidate);
      std::optional<Peel> peel = peelOf(graph, candidate, signature);
      if (!peel) continue;
      options.push_back({candidate, signature, std::move(*peel)});
      if (!search.areRivals) occupy(candidate);
    }

    if (search.areRivals) {
      const auto cost = [](const Option& option) {
        return option.peel.volume.mass.volume / sizeOf(option.candidate.faces);
      };
      std::stable_sort(options.begin(), options.end(),
                       [&](const Option& a, const Option& b) { return cost(a) < cost(b); });
      std::vector<Bounds> taken;
      std::erase_if(options, [&](const Option& option) {
        const Bounds box = widened(boundsOf(option.peel.volume.solids), -1e-4 * size_);
        const auto overlaps = [&](const Bounds& other) { return box.touches(other); };
        if (!isFree(option.candidate) || std::any_of(taken.begin(), taken.end(), overlaps)) {
          return true;
        }
        occupy(option.candidate);
        taken.push_back(box);
        return false;
      });
    }
    if (options.empty()) return false;

    for (const Operation op : {Operation::Subtract, Operation::Add}) undoAll(graph, options, op);
    // Even if none came off, the candidates that gave way to them get their turn now.
    return true;
  }

  std::optional<Peel> peelOf(const FaceGraph& graph, const Candidate& candidate,
                             const Signature& signature) {
    if (isOutOfTime(timeLeft()) || !staysInOnePiece(graph, candidate)) return std::nullopt;
    const bool takesLong = isSlow(graph, candidate);
    if (takesLong && (!takesFreeForms_ || isOutOfTime(freeFormSeconds_))) return std::nullopt;
    const double start = secondsSpent();
    const auto [known, isNew] = volumes_.try_emplace(signature);
    std::optional<Volume>& volume = known->second;
    if (!isNew && !volume) return std::nullopt;
    volume = attempt(timeLeft(secondsToClose), [&, earlier = volume] {
      const std::optional<Volume> closed = earlier ? earlier : volumeOf(graph, candidate);
      return closed && isClear(graph, candidate, *closed) ? closed : std::nullopt;
    });
    if (takesLong) freeFormSeconds_ -= secondsSpent() - start;
    if (!volume) return std::nullopt;

    Peel peel{*volume, candidate.kind, candidate.size};
    peel.isRestOfRoundEnd = candidate.kind == "fillet" && isRestOfRoundEnd(graph, candidate);
    if (!(peel.volume.mass.volume > 1e-6 * size_ * graph.areaOf(candidate.faces))) {
      return std::nullopt;
    }
    for (const Index face : candidate.faces) peel.faces.push_back(graph.faces[face]);
    const std::vector<const FaceGraph::Link*> border = graph.borderOf(candidate.faces);
    FaceSet hosts;
    for (const FaceGraph::Link* link : border) {
      const auto isSame = [&](Index host) {
        return host == link->to ||
               graph.faces[host].surface.isSameAs(graph.faces[link->to].surface);
      };
      if (std::none_of(hosts.begin(), hosts.end(), isSame)) hosts.push_back(link->to);
    }
    for (const Index host : hosts) peel.hosts.push_back(graph.faces[host].surface);
    peel.mouths = loopsOf(border);
    peel.share = peel.volume.mass.volume / undoer_.gauge().volumeOf({undoer_.solid()});
    return peel;
  }

  /// Once a slot beside it is filled, what is left of a semicircle looks like a fillet.
  bool isRestOfRoundEnd(const FaceGraph& graph, const Candidate& candidate) const {
    return std::ranges::all_of(candidate.faces, [&](Index index) {
      const FaceGraph::Face& face = graph.faces[index];
      return std::ranges::any_of(roundEnds_, [&](const auto& end) {
        return end.first.isSameAs(face.surface) && end.second.touches({face.center, face.center});
      });
    });
  }

  std::optional<Volume> volumeOf(const FaceGraph& graph, const Candidate& candidate) {
    std::optional<Volume> closed = closedByCaps(graph, candidate);
    if (!closed) closed = closedByNeighbours(graph, candidate, 1e-7 * size_);
    if (!closed || closed->solids.empty() || !undoer_.gauge().isSound(closed->solids))
      return std::nullopt;
    closed->mass = massOf(closed->solids);
    return closed;
  }

  /// A post between two plates is no feature: without it, they would fall apart.
  static bool staysInOnePiece(const FaceGraph& graph, const Candidate& candidate) {
    const std::vector<const FaceGraph::Link*> border = graph.borderOf(candidate.faces);
    if (border.empty() || candidate.op) return true;
    const FaceSet rest = graph.reach(border.front()->to, [&](Index, const FaceGraph::Link& link) {
      return !holds(candidate.faces, link.to);
    });
    return std::all_of(border.begin(), border.end(),
                       [&](auto* link) { return holds(rest, link->to); });
  }

  void undoAll(const FaceGraph& graph, const std::vector<Option>& options, Operation op) {
    Round round{undoer_.solid()};
    std::vector<Option> quick, slow;
    for (const Option& option : options) {
      if (option.peel.volume.op == op) {
        (isSlow(graph, option.candidate) ? slow : quick).push_back(option);
      }
    }
    undo(quick, round);
    for (const Option& option : slow) {
      const double start = secondsSpent();
      undo({&option, 1}, round);
      freeFormSeconds_ -= secondsSpent() - start;
    }
    if (!round.peels.empty()) rounds_.push_back(std::move(round));
  }

  void undo(std::span<const Option> options, Round& round) {
    std::vector<Peel> peels;
    for (const Option& option : options) peels.emplace_back(option.peel).number = peelCount_++;
    undoer_.undo(peels, deadline_, round.peels);
    for (Index i = 0; i < options.size(); ++i) {
      if (std::ranges::count(round.peels, peels[i].number, &Peel::number) > 0) continue;
      volumes_[options[i].signature].reset();
    }
  }

  Undoer undoer_;
  double deadline_;
  bool takesFreeForms_ = false;
  double freeFormSeconds_ = 0;
  const Task& task_;
  double size_;
  FactBook book_;
  std::vector<std::pair<Surface, Bounds>> roundEnds_;   ///< Of the solid as it was at first.
  std::map<Signature, std::optional<Volume>> volumes_;  ///< Nothing where it is known not to work.
  std::vector<Round> rounds_;
  Index peelCount_ = 0;
};

}  // namespace

Peeling peel(const TopoDS_Shape& solid, Wanted wanted, double seconds, const Task& task) {
  Peeler peeler(solid, seconds, task);
  if (wanted == Wanted::Openings) return peeler.run({{letteringIn}, {cappedHolesIn}, {islandsIn}});
  return peeler.run({{letteringIn},
                     {holesIn},
                     {filletsIn},
                     {chamfersIn},
                     {islandsIn},
                     {hollowsAndLumpsIn, true},
                     {leftoversIn, true}});
}

}  // namespace lodestone::brep
