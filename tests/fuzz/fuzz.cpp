// A libFuzzer target. LODESTONE_FUZZ names the parser: an extension such as ".csg", or "equation".
// Any input must give a result or an Error. What is read must also merge and save.

#include <cstdlib>
#include <fstream>

#include "core/algebra/notation.hpp"
#include "core/algebra/simplify.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/formats.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/levels.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

void tryEquation(std::string_view text) {
  const algebra::Term term = algebra::parse(text);
  require(algebra::parse(algebra::print(term)) == term);
  algebra::simplify(term);
}

void tryDocument(std::string_view bytes, const std::string& extension) {
  static const TemporaryFolder folder;
  const std::filesystem::path path = folder.path() / ("input" + extension);
  std::ofstream(path, std::ios::binary) << bytes;

  // A valid model may be as slow as it likes; the fuzzer's time is better spent elsewhere.
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
  const Task task{.isCancelled = [&] { return std::chrono::steady_clock::now() > deadline; }};
  const Document document = readDocument(path, {}, task);
  const std::string saved = encodeLode(document);
  require(encodeLode(decodeLode(saved)) == saved);

  const Model model = modelOf(document, {Engine::Sections, false}, task);
  std::size_t triangles = 0;
  for (const Mesh& mesh : meshesOf(model, model.fullPart)) triangles += mesh.triangles.size();
  const std::vector<Level> levels = measureLevels(model, model.outline.orderOf({}), Mode::Extended);
  require(levels.empty() || levels.back().triangles == triangles);
}

}  // namespace
}  // namespace lodestone

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace lodestone;
  const char* const setting = std::getenv("LODESTONE_FUZZ");
  const std::string parser = setting ? setting : ".lode";
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    parser == "equation" ? tryEquation(bytes) : tryDocument(bytes, parser);
  } catch (const Error&) {
    return 0;
  } catch (const Cancelled&) {
    return 0;
  }
  return 0;
}
