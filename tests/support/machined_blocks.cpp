#include "tests/support/machined_blocks.hpp"

#include <fmt/core.h>

#include <lodestone/lodestone.hpp>
#include <random>
#include <set>

#include "core/base/files.hpp"
#include "tests/support/gmsh.hpp"

namespace lodestone::test {
namespace {

/// Facets may stray by a thousandth of the diagonal, which is under 0.07.
constexpr double facetSlack = 0.08;
constexpr int probesPerSite = 400;
/// Cuts start this far outside the block.
constexpr double overshoot = 1;

double depthIn(const Bounds& box, const Vec3& point) {
  const Vec3 low = point - box.min, high = box.max - point;
  return std::min({low.x, low.y, low.z, high.x, high.y, high.z});
}

Vec3 unit(int axis) {
  Vec3 vector;
  vector[axis] = 1;
  return vector;
}

std::string listed(const Vec3& v) {
  return fmt::format("{}, {}, {}", v.x, v.y, v.z);
}

std::string boxScript(const char* tag, const Bounds& box) {
  return fmt::format("Box({}) = {{{}, {}}};\n", tag, listed(box.min), listed(box.size()));
}

/// Rodrigues's formula, about the diagonal of the first octant.
Vec3 tilted(const Vec3& point, double angle) {
  const Vec3 axis = normalized({1, 1, 1});
  return point * std::cos(angle) + cross(axis, point) * std::sin(angle) +
         axis * (dot(axis, point) * (1 - std::cos(angle)));
}

/// By the triangles that a ray straight up passes through.
bool isInside(const Mesh& mesh, const Vec3& point) {
  int winding = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const auto [p, q, r] = mesh.cornersOf(triangle);
    const Vec3 a = p - point, b = q - point, c = r - point;
    const double u = cross(b, c).z, v = cross(c, a).z, w = cross(a, b).z;
    const bool isHit = (u > 0 && v > 0 && w > 0) || (u < 0 && v < 0 && w < 0);
    if (isHit && (u * a.z + v * b.z + w * c.z) / (u + v + w) > 0) winding += u > 0 ? 1 : -1;
  }
  return winding > 0;
}

long eulerNumberOf(const Mesh& mesh) {
  std::set<Index> used;
  for (const Triangle& triangle : mesh.triangles) used.insert(triangle.begin(), triangle.end());
  return std::ssize(used) - std::ssize(mesh.triangles) / 2;
}

Mesh meshFrom(const TriangleMesh& level) {
  Mesh mesh{{}, level.triangles};
  for (const auto& [x, y, z] : level.vertices) mesh.vertices.push_back({x, y, z});
  return mesh;
}

}  // namespace

class MachinedBlock::Machinist {
 public:
  explicit Machinist(unsigned seed) : random_(seed) {}

  /// In hundredths, as a designer would type it.
  double between(double low, double high) {
    return std::round(100 * std::lerp(low, high, static_cast<double>(random_()) / UINT32_MAX)) /
           100;
  }
  bool oneIn(unsigned count) { return random_() % count == 0; }

  /// On the edge through `corner` along `axis`, from which the block lies towards `inwards`.
  Cut blend(const Vec3& corner, int axis, const Vec3& inwards, double span) {
    const double size = between(2, 5);
    const Vec3 start = corner - unit(axis) * overshoot;
    const Vec3 along = unit(axis) * (span + 2 * overshoot);
    const Vec3 center = start + inwards * size;
    Bounds box;
    box.include(center);
    box.include(start - inwards * overshoot + along);
    if (oneIn(3)) {
      const Vec3 first = unit(2) * inwards.z, second = inwards - first;
      const std::string script = fmt::format(
          "p = newp; Point(p) = {{{}}}; Point(p + 1) = {{{}}}; Point(p + 2) = {{{}}};\n"
          "l = newl; Line(l) = {{p, p + 1}}; Line(l + 1) = {{p + 1, p + 2}}; "
          "Line(l + 2) = {{p + 2, p}};\n"
          "c = newll; Curve Loop(c) = {{l:l + 2}}; s = news; Plane Surface(s) = {{c}};\n"
          "prism() = Extrude {{{}}} {{ Surface{{s}}; }}; tool = prism(1);\n",
          listed(start - inwards * overshoot),
          listed(start + first * (size + overshoot) - second * overshoot),
          listed(start + second * (size + overshoot) - first * overshoot), listed(along));
      return {"chamfer", script,
              [=](const Vec3& p) { return (size - dot(p - corner, inwards)) / std::sqrt(2.0); },
              box};
    }
    const std::string script = boxScript("tool + 1", box) +
                               fmt::format(
                                   "Cylinder(tool + 2) = {{{}, {}, {}}};\n"
                                   "BooleanDifference(tool) = {{ Volume{{tool + 1}}; Delete; }}"
                                   "{{ Volume{{tool + 2}}; Delete; }};\n",
                                   listed(center), listed(along), size);
    const auto depthAt = [=](const Vec3& p) {
      Vec3 offset;
      for (int i = 0; i < 3; ++i) offset[i] = std::max(0.0, (center[i] - p[i]) * inwards[i]);
      return length(offset) - size;
    };
    return {"fillet", script, depthAt, box};
  }

  static Cut pocket(const Bounds& box) {
    return {"pocket", boxScript("tool", box), [=](const Vec3& p) { return depthIn(box, p); }, box};
  }

  static Cut hole(const Vec3& start, int axis, double depth, double radius) {
    const Vec3 around = (Vec3{1, 1, 1} - unit(axis)) * radius;
    const auto depthAt = [=](const Vec3& p) {
      const double along = p[axis] - start[axis];
      return std::min({radius - length(p - start - unit(axis) * along), along, depth - along});
    };
    return {"hole",
            fmt::format("Cylinder(tool) = {{{}, {}, {}}};\n", listed(start),
                        listed(unit(axis) * depth), radius),
            depthAt,
            {start - around, start + around + unit(axis) * depth}};
  }

 private:
  std::mt19937 random_;
};

MachinedBlock::MachinedBlock(unsigned seed) {
  Machinist shop(seed);
  size_ = {shop.between(36, 50), shop.between(24, 32), shop.between(12, 16)};
  tilt_ = shop.oneIn(3) ? shop.between(0.1, 2) : 0;
  const auto [length, width, height] = size_;

  cuts_.push_back(shop.blend({0, 0, height}, 0, {0, 1, -1}, length));
  if (shop.oneIn(2)) cuts_.push_back(shop.blend({0, width, height}, 0, {0, -1, -1}, length));
  if (shop.oneIn(3)) cuts_.push_back(shop.blend({0, 0, 0}, 0, {0, 1, 1}, length));
  if (shop.oneIn(4)) cuts_.push_back(shop.blend({0, 0, height}, 1, {1, 0, -1}, width));

  if (!shop.oneIn(3)) {
    Vec3 low{shop.between(2, length / 2), shop.between(1, 7), height - shop.between(2, 6)};
    const Vec3 high{low.x + shop.between(7, 14), low.y + shop.between(7, 14), height + overshoot};
    // Of a wall that a blend takes whole, the solid keeps no trace: it would be a notch's too.
    const auto losesAWall = [&] {
      return std::min(depthAt(low), depthAt({low.x, high.y, low.z})) < 2 * facetSlack;
    };
    while (losesAWall()) low.z -= 0.5;
    cuts_.push_back(Machinist::pocket({low, high}));
  }

  // Each hole has a lane of its own, and is deeper than any pocket, so it is still a whole bore.
  const int lanes = 2 + static_cast<int>(shop.oneIn(2));
  for (int lane = 0; lane < lanes; ++lane) {
    const double radius = shop.between(1, 2.5), margin = radius + 0.5;
    const double x =
        shop.between(lane * length / lanes + margin, (lane + 1) * length / lanes - margin);
    if (shop.oneIn(5)) {
      const Vec3 start{x, -overshoot, shop.between(height / 2, height - margin - 1)};
      cuts_.push_back(Machinist::hole(start, 1, width + 2 * overshoot, radius));
    } else {
      const double y = shop.between(margin, shop.oneIn(4) ? width - margin : 7);
      const double floor = shop.oneIn(3) ? shop.between(2, 4) : -overshoot;
      cuts_.push_back(Machinist::hole({x, y, floor}, 2, height + overshoot - floor, radius));
    }
  }
  sites_.push_back({{}, size_});
  for (const Cut& cut : cuts_) sites_.push_back(cut.box);
}

MachinedBlock MachinedBlock::without(const std::string& kind) const {
  MachinedBlock simpler = *this;
  std::erase_if(simpler.cuts_, [&](const Cut& cut) { return cut.kind == kind; });
  return simpler;
}

bool MachinedBlock::has(const std::string& kind) const {
  return std::ranges::any_of(cuts_, [&](const Cut& cut) { return cut.kind == kind; });
}

std::string MachinedBlock::script() const {
  std::string text = boxScript("1", {{}, size_}) + "part() = {1};\n";
  for (const Cut& cut : cuts_) {
    text += "tool = newv;\n" + cut.script +
            "part() = BooleanDifference{ Volume{part()}; Delete; }{ Volume{tool}; Delete; };\n";
  }
  if (tilt_ == 0) return text;
  return text + fmt::format("Rotate {{{{1, 1, 1}}, {{0, 0, 0}}, {}}} {{ Volume{{:}}; }}\n", tilt_);
}

double MachinedBlock::depthAt(const Vec3& point) const {
  double depth = depthIn({{}, size_}, point);
  for (const Cut& cut : cuts_) depth = std::min(depth, -cut.depthAt(point));
  return depth;
}

std::string MachinedBlock::differenceFrom(const Mesh& mesh) const {
  Mesh upright = mesh;
  for (Vec3& vertex : upright.vertices) vertex = tilted(vertex, -tilt_);
  const auto place = [](const Vec3& p) {
    return fmt::format("{:.2f} {:.2f} {:.2f}", p.x, p.y, p.z);
  };

  for (const Triangle& triangle : upright.triangles) {
    const auto [a, b, c] = upright.cornersOf(triangle);
    const Vec3 middle = (a + b + c) * (1.0 / 3);
    if (std::abs(depthAt(middle)) > facetSlack) return "a stray face at " + place(middle);
  }
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same probes each time.
  for (const Bounds& site : sites_) {
    for (int probe = 0; probe < probesPerSite; ++probe) {
      Vec3 point;
      for (int i = 0; i < 3; ++i) {
        point[i] = std::lerp(site.min[i], site.max[i], static_cast<double>(random()) / UINT32_MAX);
      }
      const double depth = depthAt(point);
      if (std::abs(depth) <= facetSlack || (depth > 0) == isInside(upright, point)) continue;
      return (depth > 0 ? "material is missing at " : "material is left at ") + place(point);
    }
  }
  const long found = eulerNumberOf(mesh), expected = eulerNumberByGmsh(script());
  return found == expected ? "" : fmt::format("its Euler number is {}, not {}", found, expected);
}

std::vector<Trial> trialsOf(const MachinedBlock& block) {
  const TemporaryFolder folder;
  const std::filesystem::path file = folder.path() / "block.step";
  buildWithGmsh(block.script(), file);

  std::vector<Trial> trials;
  for (const std::string kind : {"", "fillet", "chamfer", "pocket", "hole"}) {
    if (!kind.empty() && !block.has(kind)) continue;
    Trial& trial = trials.emplace_back(Trial{kind.empty() ? "top level" : kind});
    Design design(file, {}, {[&](const std::string& text) { trial.warnings.push_back(text); }});
    if (!kind.empty()) design.drop(kind);
    const std::size_t level = design.exportTo(folder.path() / "block.stl").at(0).measures.number;
    trial.difference = block.without(kind).differenceFrom(meshFrom(design.meshOf(level)));
  }
  return trials;
}

}  // namespace lodestone::test
