#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/base/task.hpp"
#include "core/io/read_options.hpp"
#include "core/model/document.hpp"

namespace lodestone {

struct DocumentFormat {
  std::string extension;  ///< Lower case, with its dot.
  std::string name;
  Document (*read)(const std::filesystem::path&, const ReadOptions&, const Task&);
  /// Null if the format is only read.
  std::string (*encode)(const Document&, const std::filesystem::path& destination);

  /// Whether such a file is one solid with no history, and so can be the tool of a feature.
  bool isTool() const;
};

/// The one table of formats. Lodestone's own comes first.
const std::vector<DocumentFormat>& documentFormats();

/// Whether a file is STEP or BREP: a curved solid whose features have to be recognised.
bool isPlainSolidFile(const std::filesystem::path& path);

/// Reads and validates a document of any format, with the mesh files that it uses. Errors and
/// warnings name the file.
Document readDocument(const std::filesystem::path& path, const ReadOptions& options = {},
                      const Task& task = {});

/// In the format that the extension names. After a failure an old file is intact. Throws an Error
/// rather than replace the document's source, or the file of one of its tools.
void writeDocument(const std::filesystem::path& path, const Document& document);
/// Likewise spares these files.
void writeDocument(const std::filesystem::path& path, const Document& document,
                   const std::vector<std::filesystem::path>& originals);

/// A warning that says what a file of that format would not hold. Empty if it holds everything.
std::string lossInSaving(const std::filesystem::path& path, const Document& document);

/// Reads the content of each MeshFile shape that has none. Relative names start from `folder`.
void loadMeshFiles(Document& document, const std::filesystem::path& folder, const Task& task = {});

/// Turns each MeshFile shape into a polyhedron, so that the document needs no other file.
void embedMeshFiles(Document& document);

/// Keeps only the parts with these names. Throws an Error that lists the parts if one is unknown.
void keepParts(Document& document, const std::vector<std::string>& names);

}  // namespace lodestone
