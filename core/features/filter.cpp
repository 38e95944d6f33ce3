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

/// Nothing if the group is absent, as it is without a step that adds.
std::optional<Status> statusIn(const BodyPtr& tool, const History& history, const BodyPtr*& next) {
  Status status = Status::Exterior;
  bool isPresent = false;
  for (const Step& step : history) {
    std::optional<Status> own;
    if (step.isGroup()) {
      own = statusIn(tool, step.steps, next);
    } else {
      const BodyPtr& other = *next++;
      const bool isSettled =
          status == (step.op == Operation::Add ? Status::Interior : Status::Exterior);
      own = isSettled ? Status::Interfering : statusFor(relationOf(tool, other));
    }
    if (!own) continue;
    isPresent |= step.op == Operation::Add;
    status = applied(status, step.op, *own);
  }
  return isPresent ? std::optional(status) : std::nullopt;
}

bool isWhollyOn(const Body& body, const Piece::Side& face, int forbiddenSide) {
  return std::all_of(body.pieces.begin(), body.pieces.end(), [&](const Piece& piece) {
    return std::none_of(piece.points.begin(), piece.points.end(), [&](const Point& point) {
      return side(face.plane, point) == forbiddenSide;
    });
  });
}

/// Behind all of a closed surface's faces is inside it. Most tools are convex, so this often
/// settles a pair without a merge.
bool isBehindEveryFace(const Body& body, const Body& other) {
  constexpr std::size_t mostFaces = 200;
  return std::any_of(other.pieces.begin(), other.pieces.end(), [&](const Piece& piece) {
    return piece.faces.size() <= mostFaces &&
           std::all_of(piece.faces.begin(), piece.faces.end(), [&](const Piece::Side& face) {
             return isWhollyOn(body, face, face.facing);
           });
  });
}

}  // namespace

Relation relationOf(const BodyPtr& tool, const BodyPtr& other) {
  if (!tool->box.touches(other->box)) return Relation::Apart;
  if (isBehindEveryFace(*tool, *other)) return Relation::Inside;
  if (isBehindEveryFace(*other, *tool) && tool->box != other->box) return Relation::Contains;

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
  return statusIn(tool, part.history(), next).value_or(Status::Exterior);
}

}  // namespace lodestone
