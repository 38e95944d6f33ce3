#include "app/brep/freecad/archive.hpp"

#include <zip.h>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"

namespace lodestone::brep {

Archive::Archive(std::string bytes) : bytes_(std::move(bytes)), zip_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!zip_) {
    zip_source_free(source);
    fail("it is not a FreeCAD document: {}",
         bytes_.starts_with("PK") ? "its zip archive is damaged or cut short; try FreeCAD's backup"
                                  : "it is no zip archive");
  }
  std::size_t room = limits::archiveBytes;
  for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
    zip_stat_t entry;
    if (zip_stat_index(zip_.get(), i, 0, &entry) != 0) continue;
    if (entry.size > room) fail("it unpacks past the limit of {} MiB", limits::archiveBytes >> 20);
    room -= entry.size;
  }
}

std::optional<std::string> Archive::read(const std::string& name) const {
  zip_stat_t entry;
  if (zip_stat(zip_.get(), name.c_str(), 0, &entry) != 0) return std::nullopt;
  if (entry.size > limits::fileBytes) {
    fail("{} unpacks past the limit of {} MiB", name, limits::fileBytes >> 20);
  }
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(zip_.get(), entry.index, 0), zip_fclose);
  if (!file) fail("{} cannot be unpacked: {}", name, zip_strerror(zip_.get()));

  // Reading on past the declared size makes libzip compare the checksum.
  std::string content(entry.size, '\0');
  char surplus = 0;
  if (zip_fread(file.get(), content.data(), entry.size) != static_cast<zip_int64_t>(entry.size) ||
      zip_fread(file.get(), &surplus, 1) != 0) {
    fail("{} is damaged; try FreeCAD's backup of the document", name);
  }
  return content;
}

}  // namespace lodestone::brep
