#pragma once

// Generative surfaces (Gardan, sections 2 and 3). A tool that is open on some sides bounds a
// half-space. Its pieces inside the carrier, for a cut, or outside it, for an addition, are the
// candidates. Those that are finite and have a face on each face of the surface are the useful
// volume. One merge gives the candidates and the resulting solid alike.

#include "core/features/carrier.hpp"

namespace lodestone {

/// The half-space that it bounds, closed off somewhere beyond its carrier.
struct GenerativeSurface {
  Solid solid;
  std::vector<Index> required;  ///< The surfaces on which a candidate needs a face.
};

/// Faces with this surface only close the half-space off.
inline constexpr Index farSurface = noIndex;

/// The surface of an adapting feature, moved by `map`, reaching past `carrier`.
GenerativeSurface generativeSurfaceOf(const Step& feature, const Transform& map,
                                      const Bounds& carrier);

/// Throws an Error that says why if no candidate is left.
Solid usefulVolume(const GenerativeSurface& surface, Operation op, const Carrier& carrier);

}  // namespace lodestone
