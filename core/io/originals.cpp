#include "core/io/originals.hpp"

#include "core/base/files.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone {

namespace fs = std::filesystem;

std::vector<fs::path> originalsOf(const Document& document, std::vector<fs::path> inputs) {
  if (document.source) {
    inputs.emplace_back(document.source->file);
    for (const auto& [file, digest] : document.source->digests) inputs.emplace_back(file);
  }
  forEachStep(document, [&](const Step& step) {
    if (const MeshFile* mesh = step.meshFile()) inputs.emplace_back(mesh->file);
  });
  sortUnique(inputs);
  return inputs;
}

std::vector<fs::path> sparedBySaving(const fs::path& path, std::vector<fs::path> inputs,
                                     const ReadOptions& options) {
  // No document uses another, so an input in the format that is saved is the document itself.
  std::erase_if(inputs, [&](const fs::path& input) {
    return options.parts.empty() && extensionOf(input) == extensionOf(path);
  });
  return inputs;
}

}  // namespace lodestone
