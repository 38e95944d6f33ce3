#pragma once

// A FreeCAD document as plain data. Only links, numbers and shapes are read: never a script.

#include <map>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "app/brep/freecad/archive.hpp"
#include "app/brep/kernel/solids.hpp"

namespace lodestone::brep {

/// An entry of FreeCAD's tree. A property that it does not have reads as empty, zero or false.
struct Object {
  std::string name;   ///< Unique, and what links refer to.
  std::string label;  ///< What the user sees.
  std::string type;   ///< Such as "PartDesign::Pad".
  bool isVisible = true;
  pugi::xml_node properties;

  /// The element that holds a property's value.
  pugi::xml_node value(const char* property) const;
  bool has(const char* property) const { return !value(property).empty(); }
  bool flag(const char* property) const;
  gp_XYZ vector(const char* property) const;
  /// From the object's own coordinates to those of its container.
  gp_Trsf placement() const;

  bool isBody() const { return type == "PartDesign::Body"; }
  /// The Draft workbench's link arrays store no shape, only a base and its placements.
  bool isLink() const {
    return has("LinkedObject") || (has("PlacementList") && has("Base") && !has("Shape"));
  }
  /// A part, an assembly, a folder, or a link array that lists its elements.
  bool isContainer() const;
};

using Objects = std::vector<const Object*>;

class Project {
 public:
  /// Throws an Error if the bytes are no FreeCAD document, or one too old to read.
  explicit Project(std::string bytes);

  const std::vector<Object>& objects() const { return objects_; }

  /// The objects of this document that a property links to.
  Objects links(const Object& object, const char* property) const;
  /// The first of them, or null.
  const Object* link(const Object& object, const char* property) const;
  /// The placements of a link array's elements.
  std::vector<gp_Trsf> placements(const Object& object, const char* property) const;

  /// A null shape if none is stored. Throws an Error that names the object if it is damaged.
  TopoDS_Shape shape(const Object& object, const char* property = "Shape") const;
  /// The solids of that shape.
  const Solids& solids(const Object& object, const char* property = "Shape") const;

 private:
  void readObjects();
  void readVisibility();
  void requireBodies() const;

  Archive archive_;
  pugi::xml_document xml_;
  std::vector<Object> objects_;
  std::map<std::string, Index> indexOf_;
  mutable std::map<std::string, Solids> solidsInFile_;
};

}  // namespace lodestone::brep
