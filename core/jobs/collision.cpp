#include "core/jobs/collision.hpp"

#include "core/base/error.hpp"
#include "core/io/robot/robot_files.hpp"
#include "core/jobs/export_formats.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

// For a link, unless the request says otherwise.
constexpr std::size_t usualPieces = 16;
constexpr std::size_t usualPiecesForEachPart = 4;
constexpr double usualVisualError = 0.005;

bool isRobot(const ExportRequest& request) {
  return !request.path.empty() && exportFormatOf(request.path).kind == ExportFormat::Kind::Robot;
}

/// A link's meshes are binary STL files in metres.
ExportRequest forMeshes(ExportRequest request) {
  if (isRobot(request)) {
    request.path.clear();
    request.text = false;
    request.units = Unit::Metre;
  }
  return request;
}

}  // namespace

Result visualOf(TrueForm& trueForm, const Model& model, const ExportRequest& request,
                const ExportedLevel& level, const Task& task) {
  DecimateOptions options =
      thinningOptionsOf(trueForm.document(), forMeshes(request), &trueForm, task);
  const auto within = [&](const Budget& budget) {
    return resultOf(Decimator(model, options).within(budget, task), budget);
  };
  if (!request.budgets.empty()) return within(request.budgets[0]);

  // The measures in `level` are those of its convex pieces.
  const Level exact = measureLevels(model, request.order, request.mode)[level.level];
  if (exact.isBroken) return {request.order, level.level};
  options.dropped.assign(request.order.begin() + level.level + 1, request.order.end());
  try {
    return within({.maxError = exact.error + usualVisualError});
  } catch (const Error& refusal) {
    task.warn(fmt::format("the visual mesh is not thinned: {}", refusal.what()));
    return {request.order, level.level};
  }
}

ConvexDecomposition convexPiecesFor(TrueForm& trueForm, const Model& model,
                                    const ExportRequest& request, Index level, const Task& task) {
  const Document& document = trueForm.document();
  const DecimateOptions numbers = thinningOptionsOf(document, forMeshes(request));
  const std::size_t usual = std::max(usualPieces, usualPiecesForEachPart * document.parts.size());
  const ConvexOptions options{request.convex > 0 ? request.convex : usual,
                              request.convexError,
                              request.kept,
                              isRobot(request),
                              numbers.scale,
                              numbers.isSinglePrecision,
                              trueForm.bulges(task)};
  return convexPiecesOf(model, request.order, request.mode, level, options, task);
}

/// Hues a golden angle apart.
std::string colourOfPiece(std::size_t number) {
  const double hue = 0.55 + 0.381966 * static_cast<double>(number);
  const auto channel = [&](double turn) {
    return std::lround(165 + 70 * std::cos(2 * std::numbers::pi * (hue - turn)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(1.0 / 3), channel(2.0 / 3));
}

std::vector<PartMesh> objectsOf(const Document& document, const ConvexDecomposition& convex) {
  std::vector<PartMesh> objects;
  for (const ConvexPiece& piece : convex.pieces) {
    const std::string& name = document.parts[piece.part].name;
    objects.push_back(
        {fmt::format("{} piece {}", name.empty() ? document.name : name, objects.size() + 1),
         piece.hull, colourOfPiece(objects.size())});
  }
  return objects;
}

void addLinks(FileSet& files, const Document& document, const Model& model,
              const ExportRequest& request, const ExportedLevel& level, const Result& visual,
              const Task& task) {
  const double metres = millimetresPer(document.units) / 1000;
  const auto turned = [&](const Vec3& p) {
    return request.up == Up::Y ? Vec3{p.x, p.z, 0 - p.y} : p;
  };
  const auto inFile = [&](Mesh mesh) {
    for (Vec3& vertex : mesh.vertices) vertex = turned(vertex) * metres;
    return mesh;
  };

  const std::vector<Mesh> full = meshesOf(model, model.fullPart);
  const std::vector<Mesh> shown =
      meshesOf(model, cellsAt(model, request.order, request.mode, level.level));
  const std::vector<Mesh>& drawn = visual.meshes.empty() ? shown : visual.meshes;
  std::vector<RobotLink> links;
  for (Index part = 0; part < full.size(); ++part) {
    const Part& source = document.parts[part];
    if (shown[part].triangles.empty()) {
      if (!full[part].triangles.empty())
        task.warn(fmt::format("part \"{}\" is empty at this level, and has no link", source.name));
      continue;
    }
    const auto orShown = [&](const Mesh& mesh) {
      return inFile(mesh.triangles.empty() ? shown[part] : mesh);
    };
    RobotLink link{source.name, source.colour, inertiaOf(orShown(full[part]), request.density),
                   orShown(drawn[part])};
    for (const ConvexPiece& piece : level.convex.value().pieces) {
      if (piece.part != part) continue;
      Collider collider{inFile(piece.hull), piece.primitive};
      if (auto& primitive = collider.primitive) {
        primitive->centre = turned(primitive->centre) * metres;
        primitive->size = primitive->size * metres;
        for (Vec3& axis : primitive->axes) axis = turned(axis);
      }
      link.colliders.push_back(std::move(collider));
    }
    links.push_back(std::move(link));
  }
  addRobot(files, request.path, document.name, links);
}

}  // namespace lodestone
