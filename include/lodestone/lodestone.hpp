#pragma once

// The front of the Lodestone library: open a part, order its features, say what to keep and what to
// drop, and export a level or the best mesh for a budget.
//
//     lodestone::Design part("bracket.step");
//     part.drop("hole<5");
//     part.exportTo("bracket.glb", {.limits = {{.maxTriangles = 2000}}, .decimate = true});
//
// Level k of an order has its first k + 1 features. The last level is always the original part.
// Words such as criteria, rules and units are those of the command line. A function reports bad
// input by throwing a std::runtime_error whose message is meant for the user.

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lodestone {

struct OpenOptions {
  std::vector<std::string> defines;  ///< For OpenSCAD: "width=40".
  std::vector<std::string> parts;    ///< The parts to read, by name; all of them if empty.
  std::optional<double> tolerance;   ///< How far facets may stray from curved surfaces.
  bool hidden = false;               ///< Also the solids that a FreeCAD document hides.
  bool recognize = true;             ///< Find the features that the file does not state.
  bool useCache = true;
};

/// Hears from long work. Each callback is optional, and is called from one thread at a time.
struct Observer {
  std::function<void(const std::string& message)> onWarning;
  std::function<void(std::string_view stage, double fraction)> onProgress;
  /// If this returns true, the work ends in an exception, and nothing has changed.
  std::function<bool()> isCancelled;
};

struct FeatureInfo {
  std::string id;
  std::string name;
  std::string kind;            ///< "hole", "fillet", ...
  std::optional<double> size;  ///< A diameter, radius or distance.
};

struct LevelInfo {
  std::size_t number = 0;
  double volume = 0;
  double area = 0;
  /// The volume that it lacks or has too much of, as a share of the full part's.
  double error = 0;
  std::size_t triangles = 0;
  std::size_t pieces = 0;
  std::size_t voids = 0;
  bool encloses = false;  ///< It contains the full part.
};

/// A budget: give one of the first two.
struct Limit {
  std::optional<std::size_t> maxTriangles;
  std::optional<double> maxError;  ///< 0.01 is 1%.
  bool enclosing = false;          ///< The result must contain the full part.
};

struct ExportOptions {
  /// Levels by number, or else limits; several make a series. With neither, the last level before
  /// the dropped features.
  std::vector<std::size_t> levels;
  std::vector<Limit> limits;
  bool decimate = false;          ///< Thin the mesh too, to do best within each limit.
  std::size_t convex = 0;         ///< If not zero, at most so many convex pieces.
  std::optional<double> density;  ///< In kg/m³, for URDF and MJCF.
  std::string units;              ///< "mm", "m", "in", ...; by default the format's usual ones.
  std::string up;                 ///< "y" or "z", likewise.
};

/// A feature, or a hole, fillet or chamfer that is none.
struct DetailInfo {
  std::string kind;
  std::optional<double> size;
  std::array<double, 3> at{};  ///< A point on one of its faces.
};

struct ExportedFile {
  std::filesystem::path path;
  LevelInfo measures;                 ///< Of what was written.
  double deviation = 0;               ///< The largest distance between that and the full part.
  std::vector<DetailInfo> remaining;  ///< What a rule to drop describes, and the file still has.
};

/// Closed, with its triangles anticlockwise from outside.
struct TriangleMesh {
  std::vector<std::array<double, 3>> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// A part with its order and its rules. Lengths are in units().
class Design {
 public:
  /// Reads and merges a file of any format that Lodestone knows. This is the slow step.
  explicit Design(const std::filesystem::path& file, const OpenOptions& options = {},
                  Observer observer = {});
  ~Design();
  Design(Design&& other) noexcept;
  Design& operator=(Design&& other) noexcept;

  std::string units() const;
  /// In the present order: level k brings in the k-th.
  std::vector<FeatureInfo> features() const;

  /// "history", "volume", "enclosing", "error" or "triangles".
  void orderBy(std::string_view criterion);
  /// These features first, and the rest as they were designed.
  void setOrder(const std::vector<std::string>& ids);
  /// The features that a rule names, such as "id:bore", are in every level that a limit chooses.
  void keep(const std::string& rule);
  /// Those that a rule names, such as "hole<5", go last and are in none, unless they are kept.
  void drop(const std::string& rule);

  std::vector<LevelInfo> levels() const;
  /// The simplest level within an error, or the most accurate within some triangles.
  LevelInfo levelWithin(const Limit& limit) const;
  TriangleMesh meshOf(std::size_t level) const;

  /// The extension chooses the format. It never replaces a file that the part was read from.
  /// Where the result is not what the rules ask, the observer hears a warning before it is written.
  std::vector<ExportedFile> exportTo(const std::filesystem::path& file,
                                     const ExportOptions& options = {}) const;
  /// As a .lode document, with the order and the rules. It may replace the document that was
  /// opened, but no other file that the part is made from.
  void save(const std::filesystem::path& file) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace lodestone
