#include "app/gui/state/revision.hpp"

#include <unordered_set>

#include "core/features/geometry_key.hpp"
#include "core/lod/criteria.hpp"

namespace lodestone::gui {
namespace {

/// A mesh file that only the worker has read is told apart by its name.
Fingerprint keyOf(const Document& document) {
  std::string bytes = pack(geometryKey(document));
  forEachStep(document, [&](const Step& step) {
    if (const auto* mesh = step.meshFile()) {
      bytes += pack(mesh->file);
    }
  });
  return fingerprintOf(bytes);
}

RevisionPtr revisionOf(std::shared_ptr<const Document> document, const Fingerprint& key,
                       std::shared_ptr<const MergedSet> set,
                       std::shared_ptr<const Display> display) {
  auto revision = std::make_shared<Revision>();
  revision->key = key;
  for (const Vec3& vertex : set->vertices) revision->reach.include(vertex);
  revision->model = std::make_shared<Model>(Outline(*document), std::move(set));
  revision->document = std::move(document);
  revision->display = display ? std::move(display) : std::make_shared<Display>(revision->model);

  const Model& model = *revision->model;
  revision->bounds = model.boundsOf(model.fullPart);
  if (revision->bounds.empty()) revision->bounds = revision->reach;
  revision->usefulVolumes = usefulVolumes(model);
  model.regions();  // Here, so that the window's thread never waits for them.
  revision->redundant = redundantFeatures(model);
  revision->kinds = featureKinds(*revision->document);
  return revision;
}

}  // namespace

RevisionPtr Reviser::revise(std::shared_ptr<const Document> document,
                            const std::vector<RevisionPtr>& known, const Task& task) {
  const Fingerprint key = keyOf(*document);
  for (const RevisionPtr& twin : known) {
    if (twin->key != key) continue;
    return revisionOf(std::move(document), key, twin->model->set, twin->display);
  }
  auto set = std::make_shared<MergedSet>(worker.ask(MergeCall{*document, mergeOptions()}, task));
  task.progress("Preparing the picture", 0);
  return revisionOf(std::move(document), key, std::move(set), nullptr);
}

RevisionPtr emptyRevision() {
  auto set = std::make_shared<MergedSet>();
  set->cells.emplace_back();
  auto document = std::make_shared<Document>();
  const Fingerprint key = keyOf(*document);
  return revisionOf(std::move(document), key, std::move(set), nullptr);
}

std::vector<std::string> knownIds(std::vector<std::string> ids, const Outline& outline) {
  std::unordered_set<std::string_view> known;
  for (const Outline::Feature& feature : outline.features) known.insert(feature.id);
  std::erase_if(ids, [&](const std::string& id) { return !known.contains(id); });
  return ids;
}

}  // namespace lodestone::gui
