#pragma once

#include "core/lod/model.hpp"

namespace lodestone {

/// How a solid is connected otherwise than the full part. Counting pieces and voids would miss a
/// split that comes with the loss of another piece.
struct Breaks {
  bool isSplit = false;     ///< Material that is one piece in the full part lies in several.
  bool sealsAVoid = false;  ///< It has a void that shares no space with one of the full part.
};

Breaks breaksIn(const Model& model, const CellMask& solid);

}  // namespace lodestone
