#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/geometry/exact.hpp"
#include "core/solids/solid.hpp"

namespace lodestone {

/// CGAL's Nef polyhedron as a value, so that its templates are compiled once. Operations take
/// turns on one lock. Whatever CGAL refuses is thrown as an Error.
class Nef {
 public:
  /// The vertices, facets and volumes, as plain data. Volume 0 is the outer one.
  struct Complex {
    struct Facet {
      Plane plane;
      Index above = 0;
      Index below = 0;
      std::vector<Loop> loops;  ///< With the facet on their left, seen from above.
    };
    std::vector<Point> points;
    std::vector<Facet> facets;
    std::vector<bool> isInside;  ///< For each volume.
  };

  /// The empty set.
  Nef();
  /// The inside of one closed surface, whichever way it faces.
  static Nef ofShell(const Solid& shell);
  /// The faces alone, as a set without volume. They may touch and cross each other.
  static Nef ofSurface(const Solid& solid);
  static Nef ofTool(const Tool& tool);

  /// Joins the smallest operands first, since an operation costs as much as both of them.
  static Nef unionOf(std::vector<Nef> operands, const std::function<void()>& afterEach = {});

  Nef operator+(const Nef& other) const;
  Nef operator-(const Nef& other) const;
  Nef operator*(const Nef& other) const;
  Nef complement() const;
  Nef boundary() const;

  Complex complex() const;
  /// The surface of the regularized set, which must be bounded.
  Solid surface() const;

 private:
  struct Data;
  explicit Nef(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  /// Nothing unless the faces are one closed surface that does not touch itself.
  static std::optional<Nef> ofPlainShell(const Solid& shell);
  /// The closure of these volumes, numbered as in complex().
  Nef filled(const std::vector<bool>& volumes) const;
  template <class Make>
  static Nef madeBy(const Make& make);

  std::shared_ptr<const Data> data_;
};

}  // namespace lodestone
