#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "core/base/files.hpp"
#include "core/geometry/mesh.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {

/// A part, with its full mesh in a binary STL file for the peers to start from.
class Subject {
 public:
  /// With a name, only that part of the file.
  explicit Subject(std::filesystem::path file, std::string only = {});

  /// The words that run a command of lodestone-cli on it.
  std::vector<std::string> command(const std::string& verb, std::vector<std::string> options) const;
  /// The words that run a script of tests/node on its full mesh.
  std::vector<std::string> peer(const std::string& script, std::size_t count,
                                const std::string& output) const;
  std::string scratch(const std::string& file) const { return folder_.path() / file; }

  std::string name;
  Mesh full;
  /// If there are several. They may touch or overlap, and are thinned each for itself.
  std::vector<std::string> parts;

 private:
  std::filesystem::path file_;
  std::string only_;
  TemporaryFolder folder_;
};

/// Prints a row for each part, and at the end the median and the worst of each column.
class Table {
 public:
  explicit Table(std::vector<std::string> columns);
  /// A value that is not a number is left out of the summary.
  void add(const std::string& part, const std::vector<double>& values);
  void summarise() const;

 private:
  std::vector<std::string> columns_;
  std::vector<std::vector<double>> values_;
};

using Files = std::vector<std::filesystem::path>;

void measureThinning(const Files& files);
void measureEnclosing(const Files& files);
void measureTetrahedra(const Files& files);
void measureExportTimes(const Files& files);
void measureLargeMeshes(const Files& unused);
void measureConvexPieces(const Files& files, std::size_t pieces);

}  // namespace lodestone::bench
