#include "core/geometry/exact.hpp"

namespace lodestone {
namespace {

/// Covers the rounding of the inputs and of a handful of operations on them.
constexpr double slack = 8 * std::numeric_limits<double>::epsilon();
/// Covers underflow.
constexpr double tiny = 1e-290;

// gmpxx would allocate a temporary for each product.
void addProduct(Integer& sum, const Integer& a, const Integer& b) {
  mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
}

/// result = ab - cd
void setDifference(Integer& result, const Integer& a, const Integer& b, const Integer& c,
                   const Integer& d) {
  mpz_mul(result.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  mpz_submul(result.get_mpz_t(), c.get_mpz_t(), d.get_mpz_t());
}

int signOfDifference(const Integer& a, const Integer& b, const Integer& c, const Integer& d) {
  thread_local Integer difference;
  setDifference(difference, a, b, c, d);
  return sgn(difference);
}

void evaluate(Integer& result, const Plane& plane, const Point& point) {
  result = 0;
  for (int i = 0; i < 4; ++i) addProduct(result, plane.h[i], point.h[i]);
}

void negate(Homogeneous& h) {
  for (Integer& value : h) value = -value;
}

}  // namespace

Point::Point(Homogeneous coordinates) : h(std::move(coordinates)) {
  if (sgn(h[3]) < 0) negate(h);
  for (int i = 0; i < 3; ++i) rounded[i] = nearestDouble(h[i], h[3]);
}

Point::Point(const RationalVec3& point) : rounded(nearestDouble(point)) {
  h[3] = lcm(lcm(point.x.get_den(), point.y.get_den()), point.z.get_den());
  for (int i = 0; i < 3; ++i) h[i] = point[i].get_num() * (h[3] / point[i].get_den());
}

RationalVec3 Point::rational() const {
  RationalVec3 point;
  for (int i = 0; i < 3; ++i) {
    point[i] = Rational(h[i], h[3]);
    point[i].canonicalize();
  }
  return point;
}

Plane::Plane(Homogeneous coefficients) : h(std::move(coefficients)) {
  for (int i = 1; i < 3; ++i) {
    if (mpz_cmpabs(h[i].get_mpz_t(), h[axis].get_mpz_t()) > 0) axis = i;
  }
  Integer divisor;
  for (const Integer& value : h) divisor = gcd(divisor, value);
  if (sgn(h[axis]) < 0) divisor = -divisor;
  for (Integer& value : h) mpz_divexact(value.get_mpz_t(), value.get_mpz_t(), divisor.get_mpz_t());
  for (int i = 0; i < 4; ++i) rounded[i] = nearestDouble(h[i], h[axis]);
}

std::size_t PlaneHash::operator()(const Plane& plane) const {
  std::size_t hash = 0;
  for (const Integer& value : plane.h) {
    hash = (hash ^ (hash >> 29)) * 0x9e3779b97f4a7c15 + mpz_getlimbn(value.get_mpz_t(), 0) * 3 +
           sgn(value);
  }
  return hash;
}

int side(const Plane& plane, const Point& point) {
  const double x = plane.rounded[0] * point.rounded.x;
  const double y = plane.rounded[1] * point.rounded.y;
  const double z = plane.rounded[2] * point.rounded.z;
  const double d = plane.rounded[3];
  const double value = x + y + z + d;
  const double error = slack * (std::abs(x) + std::abs(y) + std::abs(z) + std::abs(d)) + tiny;
  if (std::abs(value) > error) return value > 0 ? 1 : -1;

  thread_local Integer exact;
  evaluate(exact, plane, point);
  return sgn(exact);
}

bool mayTouch(const Plane& plane, const Bounds& box) {
  double low = plane.rounded[3];
  double high = low;
  double size = std::abs(low);
  for (int i = 0; i < 3; ++i) {
    const double a = plane.rounded[i] * box.min[i];
    const double b = plane.rounded[i] * box.max[i];
    low += std::min(a, b);
    high += std::max(a, b);
    size += std::max(std::abs(a), std::abs(b));
  }
  return low <= slack * size + tiny && -high <= slack * size + tiny;
}

int compare(const Point& a, const Point& b, int axis) {
  if (a.rounded[axis] != b.rounded[axis]) return a.rounded[axis] < b.rounded[axis] ? -1 : 1;
  if (&a == &b) return 0;
  return signOfDifference(a.h[axis], b.h[3], b.h[axis], a.h[3]);
}

std::optional<int> orientation(const Vec3& a, const Vec3& b, const Vec3& c, int axis) {
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  const double bu = b[u] - a[u], bv = b[v] - a[v], cu = c[u] - a[u], cv = c[v] - a[v];
  const double uError = slack * std::max({std::abs(a[u]), std::abs(b[u]), std::abs(c[u])});
  const double vError = slack * std::max({std::abs(a[v]), std::abs(b[v]), std::abs(c[v])});
  const double error = uError * (std::abs(bv) + std::abs(cv) + vError) +
                       vError * (std::abs(bu) + std::abs(cu) + uError) + tiny;
  const double value = bu * cv - bv * cu;
  if (std::abs(value) > error) return value > 0 ? 1 : -1;
  return std::nullopt;
}

int orientation(const Point& a, const Point& b, const Point& c, int axis) {
  if (const auto sign = orientation(a.rounded, b.rounded, c.rounded, axis)) return *sign;
  const std::array columns{(axis + 1) % 3, (axis + 2) % 3, 3};
  thread_local Integer determinant, minor;
  determinant = 0;
  for (int i = 0; i < 3; ++i) {
    const int j = columns[(i + 1) % 3];
    const int k = columns[(i + 2) % 3];
    setDifference(minor, b.h[j], c.h[k], b.h[k], c.h[j]);
    addProduct(determinant, a.h[columns[i]], minor);
  }
  return sgn(determinant);
}

int leftSide(const Plane& plane, const Plane& cutter) {
  const auto slope = [&](int along) {
    const double a = cutter.rounded[along];
    const double b = plane.rounded[along] * cutter.rounded[plane.axis];
    if (std::abs(a - b) > slack * (std::abs(a) + std::abs(b)) + tiny) return a > b ? 1 : -1;
    return signOfDifference(cutter.h[along], plane.h[plane.axis], plane.h[along],
                            cutter.h[plane.axis]);
  };
  // Left is +v, except on a line of constant u, where it is -u.
  const int alongV = slope(plane.v());
  return alongV != 0 ? alongV : -slope(plane.u());
}

std::optional<Point> meet(const Plane& p, const Plane& q, const Plane& r) {
  // The line of p and q has the Plücker coordinates (direction, moment).
  thread_local std::array<Integer, 3> direction, moment;
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    setDifference(direction[i], p.h[j], q.h[k], p.h[k], q.h[j]);
    setDifference(moment[i], p.h[3], q.h[i], q.h[3], p.h[i]);
  }
  Homogeneous h;
  for (int i = 0; i < 3; ++i) addProduct(h[3], direction[i], r.h[i]);
  if (sgn(h[3]) == 0) return std::nullopt;
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    setDifference(h[i], r.h[j], moment[k], r.h[k], moment[j]);
    mpz_submul(h[i].get_mpz_t(), r.h[3].get_mpz_t(), direction[i].get_mpz_t());
  }
  return Point(std::move(h));
}

Point crossing(const Point& a, const Point& b, const Plane& plane) {
  thread_local Integer atA, atB;
  evaluate(atA, plane, a);
  evaluate(atB, plane, b);
  Homogeneous h;
  for (int i = 0; i < 4; ++i) setDifference(h[i], a.h[i], atB, b.h[i], atA);
  return Point(std::move(h));
}

Point between(const Point& a, const Point& b) {
  Homogeneous h;
  for (int i = 0; i < 4; ++i) h[i] = a.h[i] * b.h[3] + b.h[i] * a.h[3];
  return Point(std::move(h));
}

}  // namespace lodestone
