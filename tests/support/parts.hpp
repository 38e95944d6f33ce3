#pragma once

#include <string>
#include <vector>

#include "core/geometry/mesh.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/levels.hpp"

namespace lodestone::test {

/// A document from the text between the brackets of "features".
Document partOf(const std::string& features);

Step box(const std::string& id, Operation op, const Vec3& from, const Vec3& to);
Step group(const std::string& id, Operation op, History steps);
Document partOf(History history);

/// By the quick engine, and without the cache.
Model merged(const Document& document);

double volumeOf(const Document& document);
std::vector<double> volumesOf(const Model& model, const std::vector<std::string>& order,
                              Mode mode = Mode::Extended);

/// Whether as many triangles run along each edge one way as the other, and none is without area.
bool isClosed(const Mesh& mesh);

/// The area of a regular polygon with its corners on a circle.
double polygonArea(double radius, int sides);

}  // namespace lodestone::test
