#pragma once

// A FreeCAD document as plain data. Only links, numbers and shapes are read: never a script.

#include <filesystem>
#include <map>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "app/brep/freecad/archive.hpp"
#include "app/brep/kernel/solids.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

class Project;
struct Object;
using Objects = std::vector<const Object*>;

/// An entry of FreeCAD's tree. A property that it does not have reads as empty, zero or false.
struct Object {
  std::string name;   ///< Unique, and what links refer to.
  std::string label;  ///< What the user sees.
  std::string type;   ///< Such as "PartDesign::Pad".
  bool isVisible = true;
  pugi::xml_node properties;
  const Project* project = nullptr;

  /// The element that holds a property's value.
  pugi::xml_node value(const char* property) const;
  bool has(const char* property) const { return !value(property).empty(); }
  bool flag(const char* property) const;
  double number(const char* property) const;
  gp_XYZ vector(const char* property) const;
  /// From the object's own coordinates to those of its container.
  gp_Trsf placement() const;

  /// The objects of its document that a property links to.
  Objects links(const char* property) const;
  /// The first of them, or null.
  const Object* link(const char* property) const;
  /// What a link names within its target, such as "Face3" or "Part.Body.".
  std::vector<std::string> subnames(const char* property) const;

  /// The bytes of a list that is stored beside the XML, after its count.
  std::string listBytes(const char* property) const;
  std::vector<double> numbers(const char* property) const;
  std::vector<gp_Trsf> placements(const char* property) const;
  std::vector<Vec3> vectors(const char* property) const;

  /// A null shape if none is stored. Throws an Error that names the object if it is damaged.
  TopoDS_Shape shape(const char* property = "Shape") const;
  /// The solids of that shape.
  const Solids& solids(const char* property = "Shape") const;

  bool isBody() const { return type == "PartDesign::Body"; }
  /// The Draft workbench's link arrays store no shape, only a base and its placements.
  bool isLink() const {
    return has("LinkedObject") || (has("PlacementList") && has("Base") && !has("Shape"));
  }
  /// A part, an assembly, a folder, or a link array that lists its elements.
  bool isContainer() const;
};

/// Documents that link to one another. Each is read once.
class Library {
 public:
  explicit Library(const Task& task) : task_(task) {}

  /// Whether the file is there. Either way, the reading then depends on it.
  bool has(const std::filesystem::path& path) const;
  /// Throws an Error if the file is missing, or is no FreeCAD document that can be read.
  const Project& open(const std::filesystem::path& path);

 private:
  const Task& task_;
  std::map<std::filesystem::path, std::unique_ptr<Project>> projects_;
};

class Project {
 public:
  Project(std::filesystem::path path, Library& library);

  const std::vector<Object>& objects() const { return objects_; }
  /// Null if there is none of that name.
  const Object* find(const std::string& name) const;
  /// The document that a link calls `file`. Throws an Error if it cannot be read.
  const Project& linked(std::string file) const;
  /// Its Part Design features stand alone, as they did up to FreeCAD 0.16.
  bool predatesBodies() const;

 private:
  friend Object;

  void readObjects();
  void readVisibility();

  std::filesystem::path path_;
  Library& library_;
  Archive archive_;
  pugi::xml_document xml_;
  std::vector<Object> objects_;
  std::map<std::string, Index> indexOf_;
  mutable std::map<std::string, Solids> solidsInFile_;
};

}  // namespace lodestone::brep
