#include "core/features/filter.hpp"

namespace lodestone {
namespace {

Status statusFor(Relation relation) {
  if (relation == Relation::Inside) return Status::Interior;
  return relation == Relation::Apart ? Status::Exterior : Status::Interfering;
}

Status negated(Status status) {
  if (status == Status::Interfering) return status;
  return status == Status::Interior ? Status::Exterior : Status::Interior;
}

Status either(Status a, Status b) {
  if (a == Status::Interior || b == Status::Interior) return Status::Interior;
  return a == b ? a : Status::Interfering;
}

Status applied(Status before, Operation op, Status step) {
  if (op == Operation::Add) return either(before, step);
  return negated(either(negated(before), op == Operation::Subtract ? step : negated(step)));
}

Status statusIn(const BodyPtr& tool, const History& history, const BodyPtr*& next) {
  Status status = Status::Exterior;
  for (const Step& step : history) {
    if (!step.isGroup()) {
      const BodyPtr& other = *next++;
      const bool isSettled =
          status == (step.op == Operation::Add ? Status::Interior : Status::Exterior);
      if (!isSettled) status = nextStatus(status, step.op, relationOf(tool, other));
    } else if (const Status inGroup = statusIn(tool, step.steps, next); step.isPresent()) {
      status = applied(status, step.op, inGroup);
    }
  }
  return status;
}

bool hasPointOn(const Body& body, const Plane& plane, int wantedSide) {
  return std::any_of(body.pieces.begin(), body.pieces.end(),
                     [&](const Piece& piece) { return piece.reaches(plane, wantedSide); });
}

// Two quick tests that settle most pairs of convex tools without a merge.
constexpr std::size_t mostFacesToTest = 200;

/// Behind all of a closed surface's faces is inside it.
bool isBehindEveryFace(const Body& body, const Body& other) {
  return std::any_of(other.pieces.begin(), other.pieces.end(), [&](const Piece& piece) {
    return piece.faces.size() <= mostFacesToTest &&
           std::none_of(piece.faces.begin(), piece.faces.end(), [&](const Piece::Side& face) {
             return hasPointOn(body, face.plane, face.facing);
           });
  });
}

bool isBeyondAFace(const Body& body, const Body& other) {
  if (other.pieces.size() != 1 || other.pieces.front().faces.size() > mostFacesToTest) return false;
  const std::vector<Piece::Side>& faces = other.pieces.front().faces;
  return std::any_of(faces.begin(), faces.end(), [&](const Piece::Side& face) {
    return !hasPointOn(body, face.plane, -face.facing) &&
           !hasPointOn(other, face.plane, face.facing);
  });
}

}  // namespace

Relation relationOf(const BodyPtr& tool, const BodyPtr& other) {
  if (!tool->box.touches(other->box)) return Relation::Apart;
  if (isBehindEveryFace(*tool, *other)) return Relation::Inside;
  if (isBehindEveryFace(*other, *tool) && tool->box != other->box) return Relation::Contains;
  if (isBeyondAFace(*tool, *other) || isBeyondAFace(*other, *tool)) return Relation::Apart;

  Carrier single;
  single.append({.shape = Box{}}, {&other, 1});
  const Carrier::Overlay overlay = single.overlay(tool, Carrier::Extent::Whole);
  if (isEmpty(overlay.common)) return Relation::Apart;
  if (isEmpty(overlay.toolOnly)) return Relation::Inside;
  return isEmpty(overlay.carrierOnly) ? Relation::Contains : Relation::Overlaps;
}

Status nextStatus(Status before, Operation op, Relation relation) {
  return applied(before, op, statusFor(relation));
}

Status statusOf(const BodyPtr& tool, const Carrier& part) {
  const BodyPtr* next = part.bodies().data();
  return statusIn(tool, part.history(), next);
}

}  // namespace lodestone
