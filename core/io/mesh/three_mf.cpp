#include <zip.h>

#include <memory>

#include "core/base/error.hpp"
#include "core/io/mesh/codecs.hpp"

namespace lodestone::mesh {
namespace {

constexpr std::string_view contentTypes = R"(<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
)";

constexpr std::string_view relationships = R"(<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model"
 Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
)";

constexpr std::string_view modelStart = R"(<?xml version="1.0" encoding="UTF-8"?>
<model unit="{}" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Title">{}</metadata>
<metadata name="Application">Lodestone</metadata>
<resources>
)";

/// In the order of Unit.
constexpr std::array<std::string_view, unitNames.size()> unitWords{
    "micron", "millimeter", "centimeter", "meter", "inch", "foot"};

std::string modelOf(const Parts& parts, const MeshOptions& options) {
  std::string xml = fmt::format(modelStart, unitWords[static_cast<int>(options.units)],
                                escapedForXml(printableName(options.name, "part")));
  // Objects are numbered from 1, and the list of colours after them.
  std::string bases, items;
  for (const PartMesh& part : parts) {
    if (!channelsOf(part.colour)) continue;
    bases += fmt::format("<base name=\"{}\" displaycolor=\"{}\"/>\n", escapedForXml(part.name),
                         part.colour);
  }
  if (!bases.empty()) {
    xml += fmt::format("<basematerials id=\"{}\">\n{}</basematerials>\n", parts.size() + 1, bases);
  }
  int id = 0, coloured = 0;
  for (const auto& [name, mesh, colour] : parts) {
    const std::string material =
        channelsOf(colour) ? fmt::format(R"( pid="{}" pindex="{}")", parts.size() + 1, coloured++)
                           : "";
    xml += fmt::format("<object id=\"{}\" name=\"{}\" type=\"model\"{}>\n<mesh>\n<vertices>\n",
                       ++id, escapedForXml(name), material);
    for (const auto& [x, y, z] : mesh.vertices) {
      xml += fmt::format("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", x, y, z);
    }
    xml += "</vertices>\n<triangles>\n";
    for (const auto& [a, b, c] : mesh.triangles) {
      xml += fmt::format("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>\n", a, b, c);
    }
    xml += "</triangles>\n</mesh>\n</object>\n";
    items += fmt::format("<item objectid=\"{}\"/>\n", id);
  }
  return xml + "</resources>\n<build>\n" + items + "</build>\n</model>\n";
}

using Source = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;
using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

void check(bool succeeded) {
  if (!succeeded) fail("cannot pack the 3MF archive: out of memory");
}

/// `content` must live until the archive is closed.
void add(zip_t* archive, const char* name, std::string_view content) {
  zip_source_t* source = zip_source_buffer(archive, content.data(), content.size(), 0);
  const zip_int64_t index = zip_file_add(archive, name, source, 0);
  if (index < 0) zip_source_free(source);
  // The earliest date that a zip can hold, so that the bytes do not depend on the clock.
  constexpr zip_uint16_t firstOfJanuary1980 = 1 << 5 | 1;
  check(index >= 0 && zip_file_set_dostime(archive, index, 0, firstOfJanuary1980, 0) == 0);
}

std::string contentOf(zip_source_t* source) {
  zip_stat_t status{};
  check(zip_source_stat(source, &status) == 0 && zip_source_open(source) == 0);
  std::string bytes(status.size, '\0');
  const zip_int64_t count = zip_source_read(source, bytes.data(), bytes.size());
  zip_source_close(source);
  check(count == std::ssize(bytes));
  return bytes;
}

}  // namespace

std::string encodeThreeMf(const Parts& parts, const MeshOptions& options) {
  const std::string model = modelOf(parts, options);
  const Source memory(zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  Archive archive(zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  check(archive != nullptr);
  zip_source_keep(memory.get());
  add(archive.get(), "[Content_Types].xml", contentTypes);
  add(archive.get(), "_rels/.rels", relationships);
  add(archive.get(), "3D/3dmodel.model", model);
  zip_t* closing = archive.release();
  const bool closed = zip_close(closing) == 0;
  if (!closed) zip_discard(closing);
  check(closed);
  return contentOf(memory.get());
}

}  // namespace lodestone::mesh
