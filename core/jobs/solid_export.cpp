#include "core/jobs/solid_export.hpp"

#include <sstream>

#include "core/base/text.hpp"
#include "core/brep/client.hpp"
#include "core/brep/protocol.hpp"
#include "core/io/formats.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/io/originals.hpp"
#include "core/jobs/results.hpp"

namespace lodestone {

SolidMeasures writeSolid(const std::filesystem::path& path, const Document& document,
                         const Model& model, const Order& active, Mode mode,
                         std::optional<Unit> units, std::optional<Up> up, const Task& task) {
  FileSet files;
  files.protect(originalsOf(document));
  SolidMeasures measures = addSolid(files, path, document, model, active, mode, units, up, task);
  files.commit();
  return measures;
}

SolidMeasures addSolid(FileSet& files, const std::filesystem::path& path, const Document& document,
                       const Model& model, const Order& active, Mode mode,
                       std::optional<Unit> units, std::optional<Up> up, const Task& task) {
  namespace protocol = brep::protocol;
  task.progress("Building solids", 0);
  Document whole = document;
  embedMeshFiles(whole);
  if (whole.name.empty()) whole.name = decodeText(path.stem().string());

  brep::Job job(protocol::exportJob);
  writeFile(job / protocol::documentFile, encodeLode(whole));
  writeFile(job / protocol::mergedSetFile, encodeMergedSet(*model.set));
  // One setting each, since the system limits the length of a word.
  for (const Index feature : active) job.set(protocol::activeKey, feature);
  job.set(protocol::modeKey, nameOf(mode));
  job.set(protocol::formatKey, extensionOf(path) == ".brep" ? "brep" : "step");
  job.set(protocol::unitsKey, nameOf(units.value_or(document.units)));
  job.set(protocol::upKey, upNames[static_cast<int>(up.value_or(Up::Z))]);
  within(path.string(), [&] { job.run(job / protocol::documentFile, task); });

  SolidMeasures measures;
  std::istringstream summary(readFile(job / protocol::summaryFile));
  summary.imbue(std::locale::classic());
  summary >> measures.volume >> measures.area >> measures.faces;
  for (Index feature = 0; summary >> feature;) {
    measures.flattened.push_back(model.outline.features.at(feature).id);
  }
  task.stopIfCancelled();
  files.add(path, readFile(job / protocol::resultFile));
  if (!measures.flattened.empty()) {
    task.warn(fmt::format(
        "{}: the curved form of \"{}\" gave no solid like this level, so flat faces stand in",
        path.string(), join(measures.flattened, "\", \"")));
  }
  return measures;
}

}  // namespace lodestone
