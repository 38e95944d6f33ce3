#include "core/io/tolerance.hpp"

#include "core/brep/client.hpp"
#include "core/brep/protocol.hpp"
#include "core/curved/faceting.hpp"
#include "core/io/freecad/freecad_reader.hpp"
#include "core/io/lode/lode_file.hpp"

namespace lodestone {

void applyTolerance(Document& document, double tolerance) {
  if (!(tolerance > 0)) fail("the tolerance must be positive, not {}", tolerance);
  for (Part& part : document.parts) {
    forEachPlacedFeature(part.history, [&](Step& feature, const MatrixChain& map) {
      const double own = tolerance / largestStretchOf(map);
      MeshFile* file = feature.meshFile();
      if (file != nullptr && isBrepFile(file->file)) file->tolerance = own;
      within(placeOf(feature), [&] { refacet(feature, own); });
    });
  }
}

void applyToleranceToTrueShapes(Document& document, double tolerance, const Task& task) {
  namespace protocol = brep::protocol;
  bool hasAny = false;
  forEachStep(document, [&](const Step& step) { hasAny = hasAny || !step.brep.empty(); });
  if (!hasAny) return;

  brep::Job job(protocol::facetsJob);
  job.set(protocol::toleranceKey, tolerance);
  writeFile(job / protocol::documentFile, encodeLode(document));
  job.run(job / protocol::documentFile, task);
  const Document fresh = decodeLode(readFile(job / protocol::documentFile));
  std::vector<const Step*> steps;
  forEachStep(fresh, [&](const Step& step) { steps.push_back(&step); });
  std::size_t next = 0;
  forEachStep(document, [&](Step& step) {
    const Step& same = *steps.at(next++);
    if (!step.brep.empty()) step.shape = same.shape;
  });
}

}  // namespace lodestone
