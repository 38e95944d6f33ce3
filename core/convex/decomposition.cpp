// Small cuts are filled, since no piece could be spared for them anyway. What is left is divided
// into chunks (partition.cpp), and each chunk is wrapped in a hull of few vertices. All of that is
// in doubles, so it ends with an exact merge of the pieces and the level, which shows any sliver
// that was missed; the nearest piece then grows over it. Where a chunk's facets stand for a curved
// face, its hull also takes in the blisters that hold the true surface.

#include "core/convex/decomposition.hpp"

#include <map>
#include <utility>

#include "core/base/error.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/convex/cover.hpp"
#include "core/convex/partition.hpp"
#include "core/convex/skin.hpp"
#include "core/convex/wrapping.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/quickhull.hpp"
#include "core/geometry/shells.hpp"
#include "core/io/mesh/manifold.hpp"
#include "core/lod/distance.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

using namespace convex;

constexpr std::string_view stage = "Finding convex pieces";
constexpr double shareOfSmallCuts = 0.004;
/// In steps of a file's numbers. Pieces swell by some of those, and would close anything narrower.
constexpr double narrowestPassage = 4000;
constexpr std::size_t mostNames = 6;

/// The level without its smallest cuts, as far as they hold no more than `allowance` together.
CellMask withSmallCutsFilled(const Model& model, Selection level, double allowance) {
  const auto gainWithout = [&](Index feature) {
    double gain = 0;
    for (const Index cell : level.effectOf(feature)) {
      gain += level.solid()[cell] ? Bounds::infinity : model.set->cells[cell].volume;
    }
    return gain;
  };
  std::vector<std::pair<double, Index>> cuts;
  for (Index feature = 0; feature < model.outline.features.size(); ++feature) {
    if (level.isActive(feature) && !model.outline.features[feature].adds)
      cuts.emplace_back(gainWithout(feature), feature);
  }
  std::ranges::sort(cuts);
  for (const auto& [first, feature] : cuts) {
    if (const double gain = gainWithout(feature); gain <= allowance) {
      allowance -= gain;
      level.toggle(feature);
    }
  }
  return level.solid();
}

/// What a cut takes from the uncut part. Other cuts may take the same, and leave it only slivers of
/// its own. What it overshoots by is left out, since that may join the holes of a pattern.
CellMask airOf(const Model& model, Selection level, Index cut) {
  const CellMask solid = level.solid(), inTool = model.cellsIn(cut);
  level.toggle(cut);
  CellMask air = without(level.solid(), solid);
  for (Index feature = 0; feature < model.outline.features.size(); ++feature) {
    if (level.isActive(feature) && !model.outline.features[feature].adds) level.toggle(feature);
  }
  for (Index cell = 0; cell < air.size(); ++cell) {
    if (inTool[cell] && level.solid()[cell] && !solid[cell]) air[cell] = 1;
  }
  return air;
}

class Decomposer {
 public:
  Decomposer(const Model& model, const Selection& level, const ConvexOptions& options,
             const Task& task)
      : model_(model),
        level_(level.solid()),
        options_(options),
        task_(task),
        file_(inFile(level_), options.isSinglePrecision),
        passages_(passagesOf(level)),
        tariff_(passages_, file_.resolution / 2, 4e-4 * diagonal()),
        blisters_(file_.parts.size()) {
    const double allowance = std::min(shareOfSmallCuts, options.maxExcess.value_or(1) / 10);
    const bool fillsCuts = options.mostPieces > 1 && passages_.empty();
    const std::vector<Mesh> meshes =
        fillsCuts ? inFile(withSmallCutsFilled(model, level, allowance * model.volumeOf(level_)))
                  : file_.parts;
    for (Index part = 0; part < meshes.size(); ++part) {
      if (file_.parts[part].triangles.empty()) continue;
      parts_.push_back(chunkOf(meshes[part], part, file_.resolution / 2, tariff_));
      if (!options.bulges) continue;
      blisters_[part] = options.bulges->blistersOn(meshes[part], options.scale);
    }
    if (parts_.size() > options.mostPieces) {
      fail("each of the {0} parts needs a convex piece of its own, so {1} cannot be enough",
           parts_.size(), options.mostPieces);
    }
  }

  ConvexDecomposition run() const {
    Partition most = partitionOf(parts_, options_.mostPieces, tariff_, task_);
    if (const Passage* blocked = most.blockedPassage()) {
      fail("{} convex pieces are far too few to leave {} open, or none can: \"{}\" stays blocked",
           options_.mostPieces, keptNames(), model_.outline.features[blocked->features.front()].id);
    }
    if (most.size() > options_.mostPieces) {
      fail("too few convex pieces to leave {} open: that takes {}, not {}", keptNames(),
           most.size(), options_.mostPieces);
    }
    task_.progress(stage, 0.7);
    ConvexDecomposition best = finished(most);
    if (!options_.maxExcess) return best;
    if (best.excess > *options_.maxExcess) {
      fail("the convex pieces have an excess of {}%, which is more than {}%; allow more pieces",
           formatNumber(100 * best.excess, 4), formatNumber(100 * *options_.maxExcess, 4));
    }
    for (std::size_t tooFew = parts_.size() - 1; tooFew + 1 < best.pieces.size();) {
      const std::size_t count = (tooFew + best.pieces.size()) / 2;
      const Partition fewer = partitionOf(parts_, count, tariff_, task_);
      ConvexDecomposition result = fewer.size() <= count && !fewer.blockedPassage()
                                       ? finished(fewer)
                                       : ConvexDecomposition();
      if (result.pieces.empty() || result.excess > *options_.maxExcess) {
        tooFew = count;
      } else {
        best = std::move(result);
      }
    }
    return best;
  }

 private:
  std::vector<Mesh> inFile(const CellMask& cells) const {
    std::vector<Mesh> meshes = meshesOf(model_, cells);
    for (Mesh& mesh : meshes) mesh = scaled(std::move(mesh), options_.scale);
    return meshes;
  }

  double diagonal() const { return length(model_.boundsOf(level_).size()) * options_.scale; }

  std::string keptNames() const {
    std::vector<Index> features;
    for (const Passage& passage : passages_)
      features.insert(features.end(), passage.features.begin(), passage.features.end());
    sortUnique(features);
    std::vector<std::string> names(std::min(features.size(), mostNames));
    for (std::size_t i = 0; i < names.size(); ++i)
      names[i] = '"' + model_.outline.features[features[i]].id + '"';
    const std::size_t more = features.size() - names.size();
    return join(names) + (more > 0 ? fmt::format(" and {} more", more) : "");
  }

  std::vector<Passage> passagesOf(const Selection& level) const {
    std::vector<Index> cuts = options_.kept;
    std::erase_if(cuts, [&](Index feature) {
      return !model_.outline.features[feature].removes || !level.isActive(feature);
    });
    if (cuts.empty()) return {};
    std::vector<Polytope> solids;
    for (const Mesh& part : file_.parts) solids.emplace_back(part, file_.resolution / 2);

    std::vector<std::vector<Passage>> found(cuts.size());
    std::vector<int> shut(cuts.size());
    const Task quiet = sharedBetweenThreads(task_);
    parallelFor(cuts.size(), [&](std::size_t i) {
      const Index part = model_.outline.tools[model_.outline.features[cuts[i]].tools.front()].part;
      const Mesh cut = inFile(airOf(model_, level, cuts[i]))[part];
      for (const Mesh& air : Shells(mesh::asManifold(cut)).outerMeshes()) {
        quiet.stopIfCancelled();
        std::optional<Passage> passage = passageThrough(air, solids[part]);
        if (!passage || std::min(passage->width(), passage->to - passage->from) <
                            narrowestPassage * file_.resolution) {
          ++shut[i];
          continue;
        }
        passage->features = {cuts[i]};
        passage->part = part;
        found[i].push_back(std::move(*passage));
      }
    });

    std::vector<Passage> passages;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      task_.stopIfCancelled();
      for (const Passage& passage : found[i]) addPassage(passages, passage, solids[passage.part]);
      if (shut[i] == 0) continue;
      task_.warn(fmt::format("no straight way leads into {}\"{}\", so convex pieces may fill it",
                             found[i].empty() ? "" : "some of ",
                             model_.outline.features[cuts[i]].id));
    }
    return passages;
  }

  /// Gives each point to the piece of its part that is nearest.
  static void share(const std::vector<Vec3>& corners, Index part,
                    const std::vector<ConvexPiece>& pieces,
                    std::vector<std::vector<Vec3>>& points) {
    std::vector<std::vector<Wall>> walls(pieces.size());
    std::ranges::transform(pieces, walls.begin(), [](auto& piece) { return wallsOf(piece.hull); });
    for (const Vec3& corner : corners) {
      std::pair<double, std::size_t> nearest{Bounds::infinity, 0};
      for (std::size_t i = 0; i < pieces.size(); ++i) {
        double height = -Bounds::infinity;
        for (const Wall& wall : walls[i]) height = std::max(height, wall.heightOf(corner));
        if (pieces[i].part == part) nearest = std::min(nearest, {height, i});
      }
      points[nearest.second].push_back(corner);
    }
  }

  ConvexDecomposition finished(const Partition& chunks) const {
    std::vector<ConvexPiece> pieces(chunks.size());
    std::vector<std::vector<Vec3>> points(chunks.size());
    std::vector<Skin> skins(chunks.size());
    for (std::size_t i = 0; i < chunks.size(); ++i) {
      points[i] = chunks[i].solid.points();
      skins[i] = skinAt(points[i], blisters_[chunks[i].part], 2 * file_.resolution);
    }
    for (const double margin : {4, 16, 64, 256}) {
      parallelFor(pieces.size(), [&](std::size_t i) {
        std::vector<Vec3> all = points[i];
        all.insert(all.end(), skins[i].tops.begin(), skins[i].tops.end());
        const double spare = margin * file_.resolution;
        ConvexPiece& piece =
            pieces[i] = {chunks[i].part, file_.asWritten(wrapped(all, spare, file_, passages_))};
        if (options_.findsPrimitives) piece.primitive = primitiveAround(piece.hull);
        if (piece.primitive) fitCylinder(*piece.primitive, points[i], skins[i], spare);
      });
      const Cover cover = coverOf(model_, level_, pieces, options_.scale, task_);
      if (cover.isComplete()) return resultOf(std::move(pieces), cover);
      for (Index part = 0; part < cover.uncovered.size(); ++part)
        share(cover.uncovered[part], part, pieces, points);
    }
    fail("no convex pieces were found that provably contain the part; try another number of them");
  }

  /// The share of a passage's width that these hulls leave open, to within a hundredth.
  double openShare(const Passage& passage, const std::vector<ConvexPiece>& pieces) const {
    std::vector<std::vector<Wall>> hulls;
    for (const ConvexPiece& piece : pieces) {
      if (piece.part == passage.part)
        hulls.push_back(wallsOf(piece.primitive ? meshAround(*piece.primitive) : piece.hull));
    }
    for (int percent = 100; percent > 0; --percent) {
      const Polytope shaft(passage.prism(percent / 100.0), file_.resolution / 2);
      if (std::ranges::all_of(hulls, [&](auto& walls) { return shaft.inside(walls).empty(); }))
        return percent / 100.0;
    }
    return 0;
  }

  ConvexDecomposition resultOf(std::vector<ConvexPiece> pieces, const Cover& cover) const {
    ConvexDecomposition result{{}, cover.excess, {}, cover.measures};
    for (ConvexPiece& piece : pieces) {
      result.measures.triangles += piece.hull.triangles.size();
      const auto primitive = std::exchange(piece.primitive, std::nullopt);
      if (!primitive || tariff_.blockedBy(meshAround(*primitive), piece.part)) continue;
      const double more = std::max(0.0, primitive->volume() - piece.hull.volume()) / file_.volume;
      if (result.excess + more > options_.maxExcess.value_or(Bounds::infinity)) continue;
      result.excess += more;
      piece.primitive = primitive;
    }
    std::map<Index, double> shares;
    for (const Passage& passage : passages_) {
      const double share = openShare(passage, pieces);
      if (share < Passage::leastShare) {
        fail("{} convex pieces were not enough to leave \"{}\" open", pieces.size(),
             model_.outline.features[passage.features.front()].id);
      }
      for (const Index feature : passage.features) {
        double& least = shares.try_emplace(feature, share).first->second;
        least = std::min(least, share);
      }
    }
    for (const auto& [feature, share] : shares) result.openings.push_back({feature, share});

    Mesh full;
    for (const Mesh& part : inFile(model_.fullPart)) full.append(part);
    const double back = 1 / options_.scale;
    result.distance = largestDistance(full, cover.surface) * back;
    result.measures.volume *= back * back * back;
    result.measures.area *= back * back;
    for (ConvexPiece& piece : pieces) {
      piece.hull = scaled(std::move(piece.hull), back);
      if (!piece.primitive) continue;
      piece.primitive->centre = piece.primitive->centre * back;
      piece.primitive->size = piece.primitive->size * back;
    }
    std::ranges::stable_sort(pieces, {}, [](const ConvexPiece& piece) {
      return std::pair(piece.part, -piece.hull.volume());
    });
    result.pieces = std::move(pieces);
    return result;
  }

  const Model& model_;
  CellMask level_;
  const ConvexOptions& options_;
  const Task& task_;
  decimation::Original file_;
  std::vector<Passage> passages_;
  Tariff tariff_;
  std::vector<std::vector<Blister>> blisters_;  ///< Of each part.
  std::vector<Chunk> parts_;
};

}  // namespace

ConvexDecomposition convexPiecesOf(const Model& model, const Order& order, Mode mode, Index level,
                                   const ConvexOptions& options, const Task& task) {
  if (level >= order.size()) fail("there is no level {}", level);
  const Selection selection(model, mode, order, level + 1);
  if (isEmpty(selection.solid())) fail("level {} is empty, so it has no convex pieces", level);
  task.progress(stage, 0);
  ConvexDecomposition result = Decomposer(model, selection, options, task).run();
  result.measures.feature = order[level];
  return result;
}

}  // namespace lodestone
