#include "app/brep/step/operators.hpp"

#include <fmt/core.h>

#include <TopLoc_Datum3D.hxx>

#include "core/base/text.hpp"
#include "core/geometry/rational.hpp"

namespace lodestone::brep {
namespace {

/// The shift for the nth map is (1, this, n). Its ratios outlast a change of unit, and no true
/// placement has this one to twelve digits.
constexpr double telltale = 0.7390851332151607;
constexpr double sameRatio = 1e-12;

Matrix inverseOf(const Matrix& map) {
  return Transform(map).inverse().rounded();
}

/// Earlier versions write no operators, so one in their files was put there by something else.
bool isFromRecentOpenCascade(const ExchangeFile& file) {
  constexpr std::string_view writer = "Open CASCADE STEP processor ";
  constexpr double firstWithOperators = 7.9;
  std::string header(file.header());
  std::erase(header, '\n');
  const std::size_t found = header.find(writer);
  if (found == std::string::npos) return false;
  const std::size_t version = found + writer.size();
  return parseNumber(header.substr(version, header.find('\'', version) - version)) >=
         firstWithOperators;
}

/// The operator that a relationship has for its whole transformation.
Matrix mapOfOperator(const ExchangeFile& file, InstanceId id, const Representation& to) {
  const double unit = millimetresIn(file, to);
  return isFromRecentOpenCascade(file) ? frameAsOpenCascadeWrites(file, id, unit)
                                       : frameAt(file, id, unit);
}

bool holds(const Representation& representation, InstanceId item) {
  return std::ranges::count(representation.items, item) > 0;
}

/// From the coordinates of one representation to those of another, so that two items coincide.
Matrix mapBetween(const ExchangeFile& file, InstanceId origin, const Representation& from,
                  InstanceId target, const Representation& to) {
  return frameAt(file, target, millimetresIn(file, to)) *
         inverseOf(frameAt(file, origin, millimetresIn(file, from)));
}

}  // namespace

void Operators::standInFor(ExchangeFile& file) {
  standInForMappedItems(file);
  standInForRelationships(file);
}

std::array<InstanceId, 2> Operators::standInFor(const Matrix& map, ExchangeFile& file) {
  maps_.push_back(map);
  const auto placementAt = [&](double x, double y, std::size_t z) {
    const InstanceId point =
        file.add(fmt::format("CARTESIAN_POINT('',({:.1f},{:.17f},{}.))", x, y, z));
    return file.add(fmt::format("AXIS2_PLACEMENT_3D('',#{},$,$)", point));
  };
  return {placementAt(0, 0, 0), placementAt(1, telltale, maps_.size())};
}

void Operators::standInForMappedItems(ExchangeFile& file) {
  std::map<InstanceId, Representation> ownerOf;
  const InstanceIds mappedItems = file.all("MAPPED_ITEM");
  if (mappedItems.empty()) return;
  for (const Representation& owner : shapeRepresentationsIn(file)) {
    for (const InstanceId item : owner.items) ownerOf[item] = {.context = owner.context};
  }
  for (const InstanceId id : mappedItems) {
    const InstanceIds ends = file[id].attributes("MAPPED_ITEM").ids();
    if (ends.size() != 2 || !ownerOf.contains(id)) continue;
    const Parameter& source = file[ends[0]].attributes();
    const InstanceId origin = source[0].id, mapped = source[1].id, target = ends[1];
    if (!isTransformationOperator(file[origin]) && !isTransformationOperator(file[target]))
      continue;
    const auto [from, to] = standInFor(
        mapBetween(file, origin, representationAt(file, mapped), target, ownerOf[id]), file);
    const InstanceId map = file.add(fmt::format("REPRESENTATION_MAP(#{},#{})", from, mapped));
    file.replace(id, fmt::format("MAPPED_ITEM('',#{},#{})", map, to));
  }
}

void Operators::standInForRelationships(ExchangeFile& file) {
  constexpr const char* type = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
  for (const InstanceId id : file.all(type)) {
    const InstanceIds own = file[id].attributes(type).ids();
    const InstanceId transformation = own.empty() ? 0 : own.back();
    const Parameter& items = file[transformation].attributes("ITEM_DEFINED_TRANSFORMATION");
    InstanceId origin = items[2].id, target = items[3].id;
    const bool isDirect = isTransformationOperator(file[transformation]);
    if (!isDirect && !isTransformationOperator(file[origin]) &&
        !isTransformationOperator(file[target])) {
      continue;
    }
    const Parameter& related = file[id].attributes("REPRESENTATION_RELATIONSHIP");
    const Representation first = representationAt(file, related[2].id);
    const Representation second = representationAt(file, related[3].id);
    // Some writers list the two items the other way round.
    if (!holds(first, origin) && !holds(second, target) && holds(second, origin) &&
        holds(first, target)) {
      std::swap(origin, target);
    }
    const auto [from, to] = standInFor(isDirect ? mapOfOperator(file, transformation, second)
                                                : mapBetween(file, origin, first, target, second),
                                       file);
    const InstanceId shift =
        file.add(fmt::format("ITEM_DEFINED_TRANSFORMATION('','',#{},#{})", from, to));
    file.replace(id, fmt::format("(REPRESENTATION_RELATIONSHIP('','',#{},#{}){}(#{})"
                                 "SHAPE_REPRESENTATION_RELATIONSHIP())",
                                 first.id, second.id, type, shift));
  }
}

std::optional<Matrix> Operators::mapBehind(const gp_Trsf& shift) const {
  const gp_XYZ by = shift.TranslationPart();
  if (!(std::abs(by.Y() / by.X() - telltale) < sameRatio)) return std::nullopt;
  const double number = std::round(by.Z() / by.X());
  if (!(number >= 1 && number <= static_cast<double>(maps_.size()))) return std::nullopt;
  const Matrix& map = maps_[static_cast<std::size_t>(number) - 1];
  // Open CASCADE turns a relationship round if it leads from the assembly to the part.
  return by.X() > 0 ? map : inverseOf(map);
}

bool Operators::areIn(const TopLoc_Location& location) const {
  for (TopLoc_Location rest = location; !rest.IsIdentity(); rest = rest.NextLocation()) {
    if (mapBehind(rest.FirstDatum()->Transformation())) return true;
  }
  return false;
}

Matrix Operators::trueMapOf(const TopLoc_Location& location) const {
  if (!areIn(location)) return matrixOf(location.Transformation());
  const gp_Trsf innermost = location.FirstDatum()->Transformation().Powered(location.FirstPower());
  return trueMapOf(location.NextLocation()) * mapBehind(innermost).value_or(matrixOf(innermost));
}

}  // namespace lodestone::brep
