// An original that is one feature is copied tool by tool. The whole shape, and a feature with its
// dress-ups, are copied by FreeCAD as finished lumps: their cuts must reach only the lump, so each
// becomes a group.

#include "app/brep/freecad/copies.hpp"

#include <fmt/core.h>

#include <set>
#include <span>

#include "app/brep/kernel/change.hpp"
#include "app/brep/kernel/surfaces.hpp"

namespace lodestone::brep {
namespace {

using Places = std::span<const Matrix>;

/// Relative: a tool whose volume is this close to the change that it made was all used.
constexpr double sameVolume = 1e-6;
/// Of a lump's diagonal: boxes that overlap by less only touch.
constexpr double touchingDepth = 1e-6;

/// Whether recognition may find features of other kinds or sizes in it.
bool mayHoldDetails(const Stage& stage) {
  if (stage.isPlain || !stage.members.empty()) return true;
  const auto type = stage.properties.find("kind");
  if (stage.tools.empty() || type == stage.properties.end()) return false;
  const Solids& solids = stage.tools.front().solids;
  if (type->second == "PartDesign::Pad") {
    const TopoDS_Shape all = compoundOf(solids);
    return subshapesOf(all, TopAbs_WIRE).size() > facesOf(all).size();
  }
  if (type->second != "PartDesign::Pocket") return false;
  std::set<std::vector<double>> sizes;
  for (const TopoDS_Shape& solid : solids) sizes.insert(diametersOf(solid));
  return sizes.size() > 1;
}

/// A list that is added to a body, or cut from it, as one solid.
struct Lump {
  Stages stages;
  Operation op = Operation::Add;
};

/// Whether one list can hold all the copies: the cuts of none reach what another adds.
bool standApart(const Lump& lump, Places maps) {
  Bounds added, cut;
  for (const Stage& stage : lump.stages) {
    if (!stage.members.empty()) return false;
    for (const Stage::Tool& tool : stage.tools) {
      if (tool.op == Operation::Intersect) return false;
      (tool.op == Operation::Add ? added : cut).include(boundsOf(tool.solids));
    }
  }
  if (cut.empty()) return true;
  cut = widened(cut, -touchingDepth * length(added.size()));
  for (const Matrix& one : maps) {
    for (const Matrix& other : maps) {
      if (&one != &other && moved(cut, one).touches(moved(added, other))) return false;
    }
  }
  return true;
}

/// A feature and its dress-ups, as the net change that they made. Nothing if that cannot be found.
std::optional<Lump> lumpOf(std::span<const Stage> run, const Stage* previous) {
  Lump lump{{run.begin(), run.end()}};
  Stage& support = lump.stages.front();
  if (support.tools.size() != 1) return std::nullopt;
  Stage::Tool& tool = support.tools.front();
  lump.op = tool.op;
  if (previous != nullptr) {
    const double whole = massOf(tool.solids).volume;
    const double used = std::abs(massOf(support.result).volume - massOf(previous->result).volume);
    if (std::abs(whole - used) > sameVolume * whole) {
      const std::optional<Change> change = changeBetween(previous->result, support.result);
      if (!change) return std::nullopt;
      tool.solids = lump.op == Operation::Add ? change->added : change->removed;
    }
  }
  for (Stage& stage : lump.stages) {
    for (Stage::Tool& each : stage.tools) {
      each.op = each.op == lump.op ? Operation::Add : Operation::Subtract;
    }
  }
  return lump;
}

/// Makes the pieces of one pattern, and names them after it.
class Copier {
 public:
  Copier(const Stage& pattern, bool hasOneOriginal)
      : pattern_(pattern), hasOneOriginal_(hasOneOriginal) {}

  Stages pieces;

  void addFeature(const Stage& original, Places maps) {
    prefix_ = pattern_.id;
    copyOf_.clear();
    append(pieces, copiesOf({&original, 1}, maps));
  }

  void addLump(const Lump& lump, Places maps) {
    const std::size_t together = maps.size() > 1 && standApart(lump, maps) ? maps.size() : 1;
    for (std::size_t first = 0; first < maps.size(); first += together) {
      prefix_ = first == 0 ? pattern_.id : fmt::format("{}-{}", pattern_.id, first + 1);
      copyOf_.clear();
      pieces.push_back({.id = fmt::format("{}-copy-{}", pattern_.id, pieces.size() + 1),
                        .label = pattern_.label,
                        .members = copiesOf(lump.stages, maps.subspan(first, together)),
                        .op = lump.op});
    }
  }

 private:
  Stages copiesOf(std::span<const Stage> originals, Places maps) {
    Stages copies;
    for (const Stage& original : originals) {
      if (original.tools.empty() && original.members.empty()) continue;
      Stage& copy = copies.emplace_back(namesFor(original));
      copy.op = original.op;
      copy.isPlain = original.isPlain;
      copy.members = copiesOf(original.members, maps);
      for (const Stage::Tool& tool : original.tools) {
        Solids& solids = copy.tools.emplace_back(Stage::Tool{tool.op}).solids;
        for (const Matrix& map : maps) append(solids, moved(tool.solids, map));
      }
    }
    return copies;
  }

  Stage namesFor(const Stage& original) {
    const bool isFirstFeature = original.members.empty() && !std::exchange(isIdTaken_, true);
    Stage copy{.id = isFirstFeature ? pattern_.id : prefix_ + '-' + original.id,
               .label = hasOneOriginal_ ? pattern_.label : pattern_.label + ": " + original.label,
               .kind = original.kind == "base" ? "pattern" : original.kind,
               .size = original.size,
               .needs = {original.id},
               .properties = original.properties};
    for (const std::string& id : original.needs) {
      if (copyOf_.contains(id)) copy.needs.push_back(copyOf_[id]);
    }
    copyOf_[original.id] = copy.id;
    return copy;
  }

  const Stage& pattern_;
  bool hasOneOriginal_;
  bool isIdTaken_ = false;
  std::string prefix_;
  std::map<std::string, std::string> copyOf_;  ///< By id, within the piece at hand.
};

/// The stages that can take a pattern's place; none if they cannot be worked out.
Stages piecesOf(const Stage& pattern, const Repetition& repetition, const Stages& before) {
  if (!repetition.copies) return {};
  const Places maps = *repetition.copies;
  if (repetition.isOfWholeShape) {
    Copier copier(pattern, before.size() == 1 && before.front().members.empty());
    copier.addLump({before}, maps);
    return copier.pieces;
  }

  // FreeCAD repeats them in the order of the history, and not of the list.
  std::multimap<const Stage*, std::span<const Stage>> runsByEnd;
  for (const Repetition::Run& ids : repetition.originals) {
    const auto isIntact = [](const Stage& stage, const std::string& id) {
      return stage.id == id && stage.folded.empty();
    };
    const auto first = std::search(before.begin(), before.end(), ids.begin(), ids.end(), isIntact);
    if (first == before.end()) return {};
    const std::span<const Stage> run(first, ids.size());
    runsByEnd.emplace(&run.back(), run);
  }
  Copier copier(pattern, pattern.needs.size() == 1);
  for (const auto& [end, run] : runsByEnd) {
    if (run.size() == 1) {
      copier.addFeature(run.front(), maps);
    } else if (auto lump = lumpOf(run, run.data() == before.data() ? nullptr : run.data() - 1)) {
      copier.addLump(*lump, maps);
    } else {
      return {};
    }
  }
  return copier.pieces;
}

double volumeOfTools(const Stage& stage) {
  double volume = 0;
  for (const Stage::Tool& tool : stage.tools) volume += massOf(tool.solids).volume;
  return volume;
}

/// Whether the stored change is less than the copies. It then ends where they met an earlier cut or
/// addition, and would still end there once that is dropped.
bool isCutShort(const Stage& pattern, const Repetition& repetition, const Stages& before) {
  if (repetition.isOfWholeShape || !repetition.copies) return false;
  const auto original = std::ranges::find(before, pattern.needs.front(), &Stage::id);
  if (original == before.end()) return false;
  const double whole = volumeOfTools(*original) * static_cast<double>(repetition.copies->size());
  return whole - volumeOfTools(pattern) > sameVolume * whole;
}

bool repeatsSeveral(const Stage& pattern, const Repetition& repetition, const Stages& before) {
  if ((repetition.isOfWholeShape ? before.size() : pattern.needs.size()) > 1) return true;
  const auto original = std::ranges::find(before, pattern.needs.front(), &Stage::id);
  return original != before.end() && mayHoldDetails(*original);
}

/// Whether it follows more than a bare base and its original: something that may be dropped.
bool followsOtherDetails(const Stage& pattern, const Stages& before) {
  return std::ranges::any_of(before, [&](const Stage& stage) {
    return stage.id != pattern.needs.front() && (&stage != before.data() || mayHoldDetails(stage));
  });
}

bool isWorthSplitting(const Stage& pattern, const Repetition& repetition, const Stages& before) {
  if (pattern.tools.empty() || pattern.needs.empty()) return false;
  return repeatsSeveral(pattern, repetition, before) ||
         (followsOtherDetails(pattern, before) && isCutShort(pattern, repetition, before));
}

/// Asks `isChosen` about each pattern that is worth splitting, in history order. Returns how many
/// it split.
int splitChosen(Stages& list, const std::function<bool(const Stage&)>& isChosen) {
  int count = 0;
  Stages done;
  for (Stage& stage : list) {
    count += splitChosen(stage.members, isChosen);
    Stages pieces;
    if (stage.repetition && isWorthSplitting(stage, *stage.repetition, done) && isChosen(stage)) {
      pieces = piecesOf(stage, *stage.repetition, done);
    }
    if (pieces.empty()) {
      done.push_back(std::move(stage));
      continue;
    }
    pieces.back().result = stage.result;
    pieces.back().isCheckable = stage.isCheckable;
    append(done, pieces);
    ++count;
  }
  list = std::move(done);
  return count;
}

/// Judging takes long, so patterns are tried one by one only if they fail together.
void splitAccepted(Stages& stages, const Judge& accepts) {
  Stages trial = stages;
  const int count = splitChosen(trial, [](const Stage&) { return true; });
  if (count > 0 && accepts(trial)) {
    stages = std::move(trial);
    return;
  }
  for (int refused = 0; count > 1;) {
    trial = stages;
    int seen = 0;
    const int split = splitChosen(trial, [&](const Stage&) { return seen++ == refused; });
    if (seen <= refused) return;
    if (split > 0 && accepts(trial)) {
      stages = std::move(trial);
    } else {
      ++refused;
    }
  }
}

}  // namespace

std::vector<std::string> splitPatterns(Stages& stages, const Judge& accepts, const Task& task) {
  splitAccepted(stages, accepts);
  std::vector<std::string> unsplit;
  splitChosen(stages, [&](const Stage& pattern) {
    unsplit.push_back(pattern.id);
    task.warn(fmt::format(
        "the copies that \"{}\" makes could not be made features of their own, so a rule takes "
        "all of them or none, and they end at earlier features even when those are dropped",
        pattern.label));
    return false;
  });
  return unsplit;
}

void loosenPatterns(History& history, const std::vector<std::string>& ids) {
  std::map<std::string, const Step*> earlier;
  bool isChosen = false;
  forEachStep(history, [&](Step& step) {
    if (!step.linked) isChosen = std::ranges::count(ids, step.id) > 0;
    std::erase_if(step.needs, [&](const std::string& id) {
      if (!isChosen || !earlier.contains(id)) return false;
      const Step& original = *earlier[id];
      return original.kind != "base" && (original.kind != step.kind || original.size != step.size);
    });
    earlier[step.id] = &step;
  });
}

}  // namespace lodestone::brep
