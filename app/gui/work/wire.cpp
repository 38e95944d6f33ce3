#include "app/gui/work/wire.hpp"

#include "core/io/lode/lode_file.hpp"

namespace lodestone::gui {

void WireWriter::put(const std::string& text) {
  put(text.size());
  bytes += text;
}

// The text of a document only names its mesh files, so their content follows it.
void WireWriter::put(const Document& document) {
  put(encodeLode(document));
  forEachStep(document, [this](const Step& step) {
    if (const auto* mesh = step.meshFile()) {
      put(mesh->content.points);
      put(mesh->content.faces);
      put(mesh->content.fractions);
    }
  });
}

void WireReader::get(Document& document) {
  document = decodeLode(nextText());
  forEachStep(document, [this](Step& step) {
    if (auto* mesh = step.meshFile()) {
      get(mesh->content.points);
      get(mesh->content.faces);
      get(mesh->content.fractions);
    }
  });
}

std::string_view WireReader::next(std::size_t size) {
  if (size > rest_.size()) fail("a message from the geometry process was cut short");
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

}  // namespace lodestone::gui
