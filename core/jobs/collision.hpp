#pragma once

// Exports for physics engines: convex pieces, and whole links.

#include <string>

#include "core/convex/decomposition.hpp"
#include "core/jobs/results.hpp"

namespace lodestone {

/// The pieces that exportLevels() writes for one level of a request. With an empty path, they are
/// those of a binary STL file.
ConvexDecomposition convexPiecesFor(TrueForm& trueForm, const Model& model,
                                    const ExportRequest& request, Index level,
                                    const Task& task = {});

/// "#rrggbb" for the piece with this number. Those that follow each other differ widely.
std::string colourOfPiece(std::size_t number);

/// One named and coloured object for each piece.
std::vector<PartMesh> objectsOf(const Document& document, const ConvexDecomposition& convex);

/// What a simulator is to draw for a level: it is thinned, if it can be.
Result visualOf(TrueForm& trueForm, const Model& model, const ExportRequest& request,
                const ExportedLevel& level, const Task& task = {});

/// Adds the request's URDF or MJCF file and its meshes.
void addLinks(FileSet& files, const Document& document, const Model& model,
              const ExportRequest& request, const ExportedLevel& level, const Result& visual,
              const Task& task = {});

}  // namespace lodestone
