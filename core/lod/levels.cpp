#include "core/lod/levels.hpp"

#include "core/lod/meters.hpp"

namespace lodestone {
namespace {

enum class Thoroughness { Volumes, Pieces, All };

std::vector<Level> measure(const Model& model, const Order& order, Mode mode, Thoroughness wanted) {
  std::optional<PieceMeter> pieces, fullPieces;
  std::optional<SurfaceMeter> surface;
  if (wanted != Thoroughness::Volumes) {
    pieces.emplace(model);
    fullPieces.emplace(model).update(cellsOf(model.fullPart));
  }
  if (wanted == Thoroughness::All) surface.emplace(model);

  Tally volume, missing, extra;
  for (Index cell = 0; cell < model.fullPart.size(); ++cell) {
    if (model.fullPart[cell]) missing.change(model.set->cells[cell].volume, true);
  }

  Selection selection(model, mode, order);
  std::vector<Level> levels;
  levels.reserve(order.size());
  for (const Index feature : order) {
    const std::vector<Index>& changed = selection.toggle(feature);
    for (const Index cell : changed) {
      const double size = model.set->cells[cell].volume;
      const bool isSolid = selection.solid()[cell] != 0;
      volume.change(size, isSolid);
      if (model.fullPart[cell]) {
        missing.change(size, !isSolid);
      } else {
        extra.change(size, isSolid);
      }
    }
    // Beside an empty part, any material at all is wholly wrong.
    const double error = model.fullVolume > 0 ? (missing.sum() + extra.sum()) / model.fullVolume
                                              : static_cast<double>(!extra.empty());
    Level level{feature, volume.sum(), error, missing.empty(), volume.empty()};
    if (pieces && fullPieces) {
      pieces->update(changed);
      level.pieces = pieces->pieces();
      level.voids = pieces->voids();
      level.isBroken = level.pieces > fullPieces->pieces() || level.voids > fullPieces->voids();
    }
    if (surface) {
      surface->update(changed, selection.solid());
      level.area = surface->area();
      level.triangles = surface->triangles();
    }
    levels.push_back(level);
  }
  return levels;
}

bool isEligible(const Level& level, bool enclosingOnly) {
  return !level.isEmpty && !level.isBroken && (level.encloses || !enclosingOnly);
}

}  // namespace

std::vector<Level> measureLevels(const Model& model, const Order& order, Mode mode) {
  return measure(model, order, mode, Thoroughness::All);
}

std::vector<Level> measureVolumes(const Model& model, const Order& order, Mode mode) {
  return measure(model, order, mode, Thoroughness::Volumes);
}

std::vector<Level> measurePieces(const Model& model, const Order& order, Mode mode) {
  return measure(model, order, mode, Thoroughness::Pieces);
}

std::optional<Index> simplestWithin(const std::vector<Level>& levels, double maxError,
                                    bool enclosingOnly) {
  // An error that is the limit on paper may be a last digit over it in doubles.
  const double limit = maxError * (1 + 1e-11);
  for (Index i = 0; i < levels.size(); ++i) {
    if (isEligible(levels[i], enclosingOnly) && levels[i].error <= limit) return i;
  }
  return std::nullopt;
}

std::optional<Index> mostAccurateWithin(const std::vector<Level>& levels, std::size_t maxTriangles,
                                        bool enclosingOnly) {
  std::optional<Index> best;
  for (Index i = 0; i < levels.size(); ++i) {
    if (!isEligible(levels[i], enclosingOnly) || levels[i].triangles > maxTriangles) continue;
    if (!best || levels[i].error < levels[*best].error) best = i;
  }
  return best;
}

}  // namespace lodestone
