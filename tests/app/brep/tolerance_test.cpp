// Facets are derived from true shapes.

#include "core/curved/arcs.hpp"
#include "tests/app/brep/solids.hpp"

namespace lodestone::test {
namespace {

/// A chord that strays by `tolerance` loses less than that over the whole wall.
void expectCloser(const std::function<Document(double)>& read, double volume, double wallArea) {
  double lastError = volume;
  for (const double tolerance : {0.1, 0.01, 0.002}) {
    const double error = std::abs(volumeOf(read(tolerance)) - volume);
    EXPECT_LT(error, std::min(lastError, tolerance * wallArea)) << tolerance;
    lastError = error;
  }
}

TEST(Tolerance, RefinesTheShapesOfALodeFile) {
  expectCloser([](double t) { return savedAndRead(partOf(drilledPlate), {.tolerance = t}); },
               6000 - 125 * pi, 50 * pi);
}

TEST(Tolerance, RefinesScaledProfilesButNotIntendedPolygons) {
  const char* text = R"(multmatrix([[5, 0, 0, 0], [0, 5, 0, 0], [0, 0, 5, 0], [0, 0, 0, 1]]) {
    linear_extrude(height = 1) { difference() { circle($fn = 16, r = 2); circle($fn = 6, r = 1); } } })";
  expectCloser([&](double t) { return fromCsg(text, {.tolerance = t}); },
               5 * (100 * pi - polygonArea(5, 6)), 100 * pi);
}

TEST(Tolerance, RefinesASavedFreecadPartWithoutItsSource) {
  const Document bush =
      readDocument(sourcePath("tests/data/freecad/flush.FCStd"), {.parts = {"Bush"}});
  expectCloser([&](double t) { return savedAndRead(bush, {.tolerance = t}); },
               pi * (100 * 14 - 9 * 8 - 25 * 6), 280 * pi);
  EXPECT_EQ(savedAndRead(bush).parts, bush.parts);
}

TEST(Arcs, AreReadFromEqualChordsAndFromNothingElse) {
  Ring dee;
  for (int i = 0; i <= 8; ++i)
    dee.push_back({3 + 2 * std::sin(pi * i / 8), -2 * std::cos(pi * i / 8)});
  dee.insert(dee.end(), {{0, 2}, {0, -2}});
  for (std::size_t start = 0; start < dee.size(); ++start) {
    std::rotate(dee.begin(), dee.begin() + 1, dee.end());
    Contour contour = contourOf(dee);
    ASSERT_EQ(contour.size(), 4U) << start;
    std::erase_if(contour, [](const ContourSide& side) { return !side.isArc(); });
    EXPECT_NEAR(contour.at(0).sweep, pi, 1e-9);
    EXPECT_NEAR(contour.at(0).radius, 2, 1e-9);
  }
  EXPECT_FALSE(hasArcs(contourOf(dee, Roundness(false))));

  Ring ellipse;
  for (int i = 0; i < 32; ++i)
    ellipse.push_back({3 * std::cos(pi * i / 16), std::sin(pi * i / 16)});
  EXPECT_FALSE(hasArcs(contourOf(ellipse)));
}

}  // namespace
}  // namespace lodestone::test
