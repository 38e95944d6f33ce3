#include "core/jobs/audit/true_form.hpp"

#include <sstream>

#include "core/base/overloaded.hpp"
#include "core/brep/client.hpp"
#include "core/brep/protocol.hpp"
#include "core/curved/faceting.hpp"
#include "core/curved/placed_tools.hpp"
#include "core/curved/sags.hpp"
#include "core/features/tool_maker.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/surface_index.hpp"
#include "core/io/formats.hpp"
#include "core/io/freecad/freecad_reader.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/solids/shape_solids.hpp"

namespace lodestone {
namespace {

namespace protocol = brep::protocol;

bool isCurvedFile(const Step& step) {
  return step.meshFile() != nullptr && isBrepFile(step.meshFile()->file) && step.round != false;
}

bool lacksSurvey(const Step& step) {
  return isCurvedFile(step) || (hasTrueShape(step) && !step.details);
}

bool anyStep(const Document& document, const std::function<bool(const Step&)>& test) {
  bool isFound = false;
  forEachStep(document, [&](const Step& step) { isFound = isFound || test(step); });
  return isFound;
}

/// The file `answer` of a job on the document.
std::string askHelper(const char* name, Document document, const char* answer, const Task& task) {
  embedMeshFiles(document);
  const brep::Job job(name);
  writeFile(job / protocol::documentFile, encodeLode(document));
  job.run(job / protocol::documentFile, task);
  return readFile(job / answer);
}

std::vector<FacetedDetail> detailsOf(const Document& document) {
  const std::vector<PlacedTool> tools = placedToolsOf(document);
  std::vector<FacetedDetail> all;
  for (Index tool = 0; tool < tools.size(); ++tool) {
    const Step& step = *tools[tool].step;
    if (!hasTrueShape(step) || !step.details || step.details->empty()) continue;
    const SurfaceIndex facets(facetsOf(step));
    for (const Matrix& map : tools[tool].instances) {
      for (Detail detail : *step.details) {
        detail.size *= largestStretchOf({map});
        for (Vec3& point : detail.points) {
          const auto foot = facets.footOf(point);
          point = transformed(map, foot ? foot->point : point);
        }
        all.push_back({tool, std::move(detail)});
      }
    }
  }
  return all;
}

/// From a point of a triangle to its border.
double depthIn(const Corners& triangle, const Vec3& point) {
  double least = Bounds::infinity;
  for (int i = 0; i < 3; ++i) {
    const Vec3 along = normalized(triangle[(i + 1) % 3] - triangle[i]);
    least = std::min(least, length(cross(along, point - triangle[i])));
  }
  return least;
}

class BulgeFinder {
 public:
  BulgeFinder(const Document& document, const Task& task)
      : document_(document), task_(task), tools_(placedToolsOf(document)) {}

  void addTrueShapes() {
    std::istringstream lines(askHelper(protocol::sagsJob, document_, protocol::resultFile, task_));
    lines.imbue(std::locale::classic());
    for (Index tool = 0; lines >> tool;) {
      Sag sag;
      for (Vec3& corner : sag.facet) lines >> corner.x >> corner.y >> corner.z;
      for (Sag::Peak* peak : {&sag.below, &sag.above})
        lines >> peak->height >> peak->witness.x >> peak->witness.y >> peak->witness.z;
      for (const Matrix& map : tools_.at(tool).instances) add(sag, map, tools_[tool].removes);
    }
  }

  void addRoundShapes() {
    for (Index tool = 0; tool < tools_.size(); ++tool) {
      task_.stopIfCancelled();
      const auto& [step, outer, instances, removes] = tools_[tool];
      const Shape& shape = step->shape.value();
      // A hole's facets, and those of a fillet in a corner, leave more material than is true.
      if (!isRoundShape(*step) || (removes ? isLibraryCut(shape) : isTransition(shape))) continue;
      const std::vector<Sag> fixed =
          step->adapts() ? std::vector<Sag>() : sagsOf(*step, solidOf(shape));
      for (Index i = 0; i < instances.size(); ++i) {
        const Matrix& map = isTransition(shape) ? outer : instances[i];
        const auto adapted = [&, &feature = *step] {
          return sagsOf(feature, solidsOf(tool).at(i).transformed(Transform(map).inverse()));
        };
        for (const Sag& sag : step->adapts() ? adapted() : fixed) add(sag, map, removes);
      }
    }
  }

  /// A fillet or chamfer on a rim goes round with the wall that it is on, and bulges as that does.
  void addRims() {
    std::vector<Bounds> boxes;
    boxes.reserve(bulges.size());
    for (const Bulge& bulge : bulges) boxes.push_back(boxAround(bulge.facet));
    const BoxTree walls(boxes);
    for (Index tool = 0; tool < tools_.size() && !boxes.empty(); ++tool) {
      const double width =
          std::visit(Overloaded{[](const Fillet& s) { return s.edge.rim ? s.radius : 0; },
                                [](const Chamfer& s) { return s.edge.rim ? s.distance : 0; },
                                [](const auto&) { return 0.0; }},
                     tools_[tool].step->shape.value());
      if (width == 0) continue;
      const Vec3 reach = Vec3{1, 1, 1} * (width * largestStretchOf({tools_[tool].outer}));
      for (const Solid& solid : solidsOf(tool)) {
        for (const Face& face : solid.faces) {
          for (const Corners& facet : facetsOf(solid, face))
            addRimFacet(facet, tools_[tool].removes, walls, reach);
        }
      }
    }
  }

  std::vector<Bulge> bulges;

 private:
  /// Only the side that is away from the material matters.
  void add(const Sag& sag, const Matrix& map, bool removes) {
    const auto& [height, witness] = removes ? sag.below : sag.above;
    if (height == 0) return;
    const Vec3 normal = normalized(areaVector(sag.facet));
    Bulge& bulge = bulges.emplace_back(Bulge{sag.facet});
    for (Vec3& corner : bulge.facet) corner = transformed(map, corner);
    bulge.shift = transformed(map, sag.facet[0] + normal * height) - bulge.facet[0];
    const Vec3 foot = witness - normal * dot(witness - sag.facet[0], normal);
    bulge.foot = transformed(map, foot);
    // Near the border, the next face may have cut the true surface off.
    const bool isSure = depthIn(sag.facet, foot) > 2 * length(witness - foot);
    bulge.witness = isSure ? transformed(map, witness) : bulge.foot;
  }

  void addRimFacet(const Corners& facet, bool removes, const BoxTree& walls, const Vec3& reach) {
    const Vec3 outwards = normalized(areaVector(facet)) * (removes ? -1 : 1);
    const Bounds box = boxAround(facet);
    double ofWall = 0, ofItsOwn = 0;
    walls.forEachTouching({box.min - reach, box.max + reach}, [&](Index i) {
      double& height = bulges[i].facet == facet ? ofItsOwn : ofWall;
      height = std::max(height, dot(bulges[i].shift, outwards));
    });
    // Its own radius may be far less than the wall's, so no point beyond it is sure.
    if (ofWall > 0) bulges.push_back({facet, outwards * (ofWall + ofItsOwn), facet[0], facet[0]});
  }

  /// A tool that adapts is known only once those before it are merged.
  const Tool& solidsOf(Index tool) {
    if (operands_.empty()) operands_ = ToolMaker().operandsOf(document_, task_);
    return operands_[tool].body->solids;
  }

  const Document& document_;
  const Task& task_;
  std::vector<PlacedTool> tools_;
  std::vector<Operand> operands_;
};

}  // namespace

const std::vector<FacetedDetail>& TrueForm::details(const Task& task) {
  if (details_) return *details_;
  if (!anyStep(document_, lacksSurvey)) return details_.emplace(detailsOf(document_));
  std::optional<Document> surveyed;
  try {
    surveyed = decodeLode(askHelper(protocol::surveyJob, document_, protocol::documentFile, task));
    if (anyStep(*surveyed, lacksSurvey)) fail("Open CASCADE failed on some of them");
  } catch (const Error& error) {
    task.warn(
        fmt::format("the true faces could not be searched for holes and blends: {}", error.what()));
  }
  return details_.emplace(detailsOf(surveyed ? *surveyed : document_));
}

std::shared_ptr<const Bulges> TrueForm::bulges(const Task& task) {
  if (bulges_) return bulges_;
  BulgeFinder finder(document_, task);
  try {
    if (anyStep(document_, hasTrueShape) || anyStep(document_, isCurvedFile))
      finder.addTrueShapes();
  } catch (const Error& error) {
    task.warn(fmt::format(
        "the curved faces could not be measured, so only their facets are surely contained: {}",
        error.what()));
  }
  finder.addRoundShapes();
  finder.addRims();
  return bulges_ = std::make_shared<const Bulges>(std::move(finder.bulges));
}

}  // namespace lodestone
