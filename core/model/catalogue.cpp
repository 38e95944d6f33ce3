#include "core/model/catalogue.hpp"

#include "core/base/error.hpp"
#include "core/geometry/angles.hpp"

namespace lodestone {
namespace {

using Parameters = std::vector<Parameter>;

Parameter size(std::string_view key, double& value) {
  return {key, &value, Rule::Positive};
}

/// A length that runs right through the carrier when it is left out.
Parameter size(std::string_view key, std::optional<double>& value) {
  return {key, &value, Rule::Positive, false};
}

Parameter segments(int& value) {
  return {"segments", &value, Rule::Segments, false};
}

Parameters operator+(Parameters first, const Parameters& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Parameters list(Profile& s) {
  return {{"profile", &s.outline},
          {"holes", &s.holes, Rule::Any, false},
          {"islands", &s.islands, Rule::Any, false}};
}
Parameters list(EdgeChoice& s) {
  return {{"edge", &s.near}, {"rim", &s.rim, Rule::Any, false}};
}

Parameters list(Box& s) {
  return {{"size", &s.size, Rule::Positive}};
}
Parameters list(Cylinder& s) {
  return {size("radius", s.radius), size("height", s.height), segments(s.segments)};
}
Parameters list(Cone& s) {
  return {{"radius", &s.radius, Rule::NonNegative},
          {"top_radius", &s.topRadius, Rule::NonNegative, false},
          size("height", s.height),
          segments(s.segments)};
}
Parameters list(Sphere& s) {
  return {size("radius", s.radius), segments(s.segments)};
}
Parameters list(Extrude& s) {
  return list(s.profile) + Parameters{size("height", s.height)};
}
Parameters list(Revolve& s) {
  return list(s.profile) +
         Parameters{{"angle", &s.angle, Rule::Angle, false}, segments(s.segments)};
}
Parameters list(Polyhedron& s) {
  return {
      {"points", &s.points}, {"faces", &s.faces}, {"fractions", &s.fractions, Rule::Any, false}};
}
Parameters list(Hull& s) {
  return {{"points", &s.points}};
}
Parameters list(MeshFile& s) {
  return {{"file", &s.file}, size("tolerance", s.tolerance)};
}
Parameters list(Hole& s) {
  return {size("diameter", s.diameter), size("depth", s.depth), segments(s.segments)};
}
Parameters list(CounterboredHole& s) {
  return list(s.shaft) +
         Parameters{size("head_diameter", s.headDiameter), size("head_depth", s.headDepth)};
}
Parameters list(CountersunkHole& s) {
  return list(s.shaft) + Parameters{size("head_diameter", s.headDiameter),
                                    {"head_angle", &s.headAngle, Rule::Angle, false}};
}
Parameters list(Slot& s) {
  return {size("width", s.width), size("depth", s.depth), size("length", s.length)};
}
Parameters list(LSlot& s) {
  return list(s.neck) +
         Parameters{size("foot_width", s.footWidth), size("foot_height", s.footHeight)};
}
Parameters list(Ledge& s) {
  return {size("depth", s.depth), size("width", s.width), size("length", s.length)};
}
Parameters list(Pocket& s) {
  return {size("width", s.width),
          size("length", s.length),
          size("depth", s.depth),
          {"corner_radius", &s.cornerRadius, Rule::NonNegative, false},
          segments(s.segments)};
}
Parameters list(Boss& s) {
  return {size("diameter", s.diameter), size("height", s.height), segments(s.segments)};
}
Parameters list(Tenon& s) {
  return {size("width", s.width), size("length", s.length), size("height", s.height)};
}
Parameters list(Rib& s) {
  return {size("length", s.length),
          size("height", s.height),
          size("thickness", s.thickness),
          {"top_length", &s.topLength, Rule::NonNegative, false}};
}
Parameters list(Fillet& s) {
  return list(s.edge) + Parameters{size("radius", s.radius), segments(s.segments)};
}
Parameters list(Chamfer& s) {
  return list(s.edge) + Parameters{size("distance", s.distance)};
}

Parameters list(LinearPattern& p) {
  return {{"count", &p.count, Rule::Instances}, {"step", &p.step, Rule::Direction}};
}
Parameters list(GridPattern& p) {
  return {{"columns", &p.columns.count, Rule::Instances},
          {"column_step", &p.columns.step, Rule::Direction},
          {"rows", &p.rows.count, Rule::Instances},
          {"row_step", &p.rows.step, Rule::Direction}};
}
Parameters list(CircularPattern& p) {
  return {{"count", &p.count, Rule::Instances},
          {"angle", &p.angle, Rule::Angle, false},
          {"axis", &p.axis, Rule::Direction, false},
          {"center", &p.center, Rule::Any, false}};
}
Parameters list(MirrorPattern& p) {
  return {{"normal", &p.normal, Rule::Direction}, {"center", &p.center, Rule::Any, false}};
}

// Constraints between the parameters of one shape.

void constrain(const auto&) {}

void constrain(const Cone& s) {
  if (s.radius == 0 && s.topRadius == 0) fail("a cone needs one radius that is not zero");
}
void constrainHead(const Hole& shaft, double headDiameter, double headDepth) {
  if (headDiameter <= shaft.diameter) fail("\"head_diameter\" must be more than \"diameter\"");
  if (shaft.depth && *shaft.depth <= headDepth) {
    fail("\"depth\" must be more than the depth of the head, {:.6g}", headDepth);
  }
}
void constrain(const CounterboredHole& s) {
  constrainHead(s.shaft, s.headDiameter, s.headDepth);
}
void constrain(const CountersunkHole& s) {
  if (s.headAngle < 1 || s.headAngle > 179) fail("\"head_angle\" must be from 1 to 179");
  constexpr double roundingRoom = 1e-12;
  const Vec2 slope = direction(s.headAngle / 2);
  const double widening = (s.headDiameter * (1 + roundingRoom) - s.shaft.diameter) / 2;
  constrainHead(s.shaft, s.headDiameter, widening * slope.x / slope.y);
}
void constrain(const LSlot& s) {
  if (s.footWidth <= s.neck.width) fail("\"foot_width\" must be more than \"width\"");
  if (s.footHeight >= s.neck.depth) fail("\"foot_height\" must be less than \"depth\"");
}
void constrain(const Pocket& s) {
  if (2 * s.cornerRadius > std::min(s.width, s.length)) {
    fail("\"corner_radius\" must be at most half of \"width\" and \"length\"");
  }
}
void constrain(const Rib& s) {
  if (s.topLength > s.length) fail("\"top_length\" must be at most \"length\"");
}

}  // namespace

const std::vector<Kind<Shape>>& shapeKinds() {
  static const std::vector<Kind<Shape>> kinds{
      {"box", "Box", Box{}},
      {"cylinder", "Cylinder", Cylinder{}},
      {"cone", "Cone", Cone{}},
      {"sphere", "Sphere", Sphere{}},
      {"extrude", "Extrusion", Extrude{}},
      {"revolve", "Revolution", Revolve{}},
      {"polyhedron", "Polyhedron", Polyhedron{}},
      {"hull", "Hull", Hull{}},
      {"mesh", "Mesh file", MeshFile{}},
      {"hole", "Hole", Hole{}},
      {"counterbored_hole", "Counterbored hole", CounterboredHole{}},
      {"countersunk_hole", "Countersunk hole", CountersunkHole{}},
      {"slot", "Slot", Slot{}},
      {"l_slot", "L-slot", LSlot{}},
      {"step", "Step", Ledge{}},
      {"pocket", "Pocket", Pocket{}},
      {"boss", "Boss", Boss{}},
      {"tenon", "Tenon", Tenon{}},
      {"rib", "Rib", Rib{}},
      {"fillet", "Fillet", Fillet{}},
      {"chamfer", "Chamfer", Chamfer{}}};
  return kinds;
}

const std::vector<Kind<Pattern>>& patternKinds() {
  static const std::vector<Kind<Pattern>> kinds{{"linear", "Linear", LinearPattern{}},
                                                {"grid", "Grid", GridPattern{}},
                                                {"circular", "Circular", CircularPattern{}},
                                                {"mirror", "Mirror", MirrorPattern{}}};
  return kinds;
}

std::vector<Parameter> parametersOf(Shape& shape) {
  return std::visit([](auto& alternative) { return list(alternative); }, shape);
}

std::vector<Parameter> parametersOf(Pattern& pattern) {
  return std::visit([](auto& alternative) { return list(alternative); }, pattern);
}

void checkConstraints(const Shape& shape) {
  std::visit([](const auto& alternative) { constrain(alternative); }, shape);
}

}  // namespace lodestone
