#include "app/brep/recognize/undoing.hpp"

#include "app/brep/kernel/analytic.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/kernel/joining.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsToUndo = 3;
constexpr double secondsToJoin = 0.7;

}  // namespace

Undoer::Undoer(const TopoDS_Shape& solid)
    : solid_(solid), gauge_(boundsOf({solid}).center()), size_(length(boundsOf({solid}).size())) {
  gauge_.trust({solid});
}

void Undoer::tidy() {
  const double volume = gauge_.volumeOf({solid_});
  const auto takeIfSame = [&](const Solids& solids) {
    if (solids.size() != 1 || std::abs(gauge_.volumeOf(solids) - volume) > 5e-5 * volume) return;
    if (gauge_.isSound(solids)) solid_ = solids[0];
  };
  survives(secondsToUndo, [&] { takeIfSame(withAnalyticFaces(solid_, 2e-6 * size_)); });
  survives(secondsToUndo, [&] {
    const Solids joined = unified(copyOf({solid_}));
    if (facesOf(compoundOf(joined)).size() < facesOf(solid_).size()) takeIfSame(joined);
  });
}

void Undoer::undo(std::span<const Peel> peels, double deadline, std::vector<Peel>& undone) {
  if (peels.empty()) return;
  std::vector<Method> methods{{0, true}};
  if (peels.size() == 1) methods.push_back({1e-6 * size_, true});
  const double seconds = peels.size() > 1 ? secondsToUndo : secondsToUndo / 2;
  for (const Method& method : methods) {
    const auto simpler = attempt(std::min(seconds, deadline - secondsSpent()),
                                 [&] { return without(peels, method); });
    if (!simpler) continue;
    solid_ = *simpler;
    undone.insert(undone.end(), peels.begin(), peels.end());
    return;
  }
  if (peels.size() == 1) return;
  undo(peels.first(peels.size() / 2), deadline, undone);
  undo(peels.subspan(peels.size() / 2), deadline, undone);
}

std::optional<TopoDS_Shape> Undoer::without(std::span<const Peel> peels, const Method& method) {
  const bool fills = peels.front().volume.op == Operation::Subtract;
  Solids tools;
  double smallest = Bounds::infinity;
  std::size_t mostFaces = facesOf(solid_).size() - 1;
  for (const Peel& peel : peels) {
    append(tools, peel.volume.solids);
    smallest = std::min(smallest, peel.volume.mass.volume);
    // A hole is worth having even if its lids cannot be joined to the faces around them.
    if (peel.kind == "hole") mostFaces += 2 * peel.hosts.size();
  }
  const double before = gauge_.volumeOf({solid_});
  const double expected = before + (fills ? 1 : -1) * gauge_.volumeOf(tools);
  const auto isRight = [&](const Solids& solids) {
    return solids.size() == 1 &&
           std::abs(gauge_.volumeOf(solids) - expected) <= 0.02 * smallest + 3e-6 * before &&
           gauge_.isSound(solids);
  };
  const auto made = combine({solid_}, fills ? Operation::Add : Operation::Subtract, tools, method);
  if (!made || made->solids.size() != 1) return std::nullopt;
  if (!isRight(made->solids)) return std::nullopt;
  Solids joined =
      attempt(secondsToJoin, [&] { return unified(made->solids, 1e-7 * size_, solid_); });
  if (!isRight(joined)) {
    joined = attempt(secondsToJoin, [&] { return Solids{withPlanesJoined(made->solids[0])}; });
  }
  // Faces that cannot be joined are still on one surface, so the solid is simpler all the same.
  if (!isRight(joined)) return made->solids[0];
  return facesOf(joined[0]).size() <= mostFaces ? std::optional(joined[0]) : std::nullopt;
}

Peeling withPeelsLeftOn(const Peeling& peeling, const std::vector<Index>& numbers,
                        double deadline) {
  const auto staysOn = [&](const Peel& peel) {
    return std::ranges::count(numbers, peel.number) > 0;
  };
  const auto first = std::ranges::find_if(peeling.rounds, [&](const Round& round) {
    return std::ranges::any_of(round.peels, staysOn);
  });
  if (first == peeling.rounds.end()) return peeling;

  std::vector<Round> rounds(peeling.rounds.begin(), first);
  Undoer undoer(first->solid);
  for (auto round = first; round != peeling.rounds.end(); ++round) {
    std::vector<Peel> peels = round->peels;
    std::erase_if(peels, staysOn);
    Round again{undoer.solid()};
    undoer.undo(peels, deadline, again.peels);
    if (!again.peels.empty()) rounds.push_back(std::move(again));
  }
  return {rounds, undoer.solid()};
}

}  // namespace lodestone::brep
