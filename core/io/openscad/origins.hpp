#pragma once

// A .csg tree names no module and no line. So OpenSCAD also runs a copy of the sources, in which
// each call stands under a `render(convexity = N)` whose N says which call it is. Only names are
// taken from that second tree: the part is always that of the user's own files.

#include <filesystem>
#include <map>

#include "core/io/openscad/csg_node.hpp"

namespace lodestone::csg {

class MarkedSources {
 public:
  /// Writes into `scratch` marked copies of a program and of all that it includes or uses. Reports
  /// each place where such a file was looked for as an input.
  MarkedSources(const std::filesystem::path& program, std::filesystem::path scratch,
                const Task& task);

  const std::filesystem::path& program() const { return program_; }

  /// Gives the nodes of `tree` their origins, as far as the tree of the copies has the same form.
  void traceOrigins(Node& tree, const Node& marked) const;

 private:
  struct Call {
    std::string callee;
    std::string caller;  ///< The module in whose definition it stands.
    std::string place;
    bool isInLibrary = false;
  };

  std::filesystem::path copyOf(const std::filesystem::path& file, bool isInLibrary);
  std::string reference(const std::string& name, const std::filesystem::path& from,
                        bool isInLibrary);
  std::string marked(const std::filesystem::path& file, bool isInLibrary);
  const Node* unwrapped(const Node& marked, Origin& origin) const;

  std::filesystem::path scratch_;
  const Task& task_;
  std::map<std::filesystem::path, std::filesystem::path> copies_;
  std::vector<Call> calls_;
  std::filesystem::path program_;
};

}  // namespace lodestone::csg
