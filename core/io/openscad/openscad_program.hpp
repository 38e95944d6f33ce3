#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/process.hpp"

namespace lodestone::csg {

struct Report {
  std::vector<std::string> warnings;
  std::optional<std::string> failure;
  bool empty = false;  ///< There was no geometry, so no file was written.
};

/// Where OpenSCAD looks for an include that is not beside the file, in its sequence.
std::vector<std::filesystem::path> libraryFolders();

bool isFontFile(const std::filesystem::path& file);

/// Runs OpenSCAD with the arguments, folder and input of `command`; messages call that input
/// `inputName`. If it writes `output`, its errors are only warnings. The environment may name the
/// program (LODESTONE_OPENSCAD) and the seconds that it is given (LODESTONE_OPENSCAD_TIMEOUT).
Report runOpenscad(Command command, const std::filesystem::path& output,
                   const std::string& inputName, const Task& task);

}  // namespace lodestone::csg
