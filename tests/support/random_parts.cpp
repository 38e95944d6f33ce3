#include "tests/support/random_parts.hpp"

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <numeric>
#include <sstream>

#include "core/io/lode/lode_file.hpp"

namespace lodestone::test {
namespace {

Step anyGridBox() {
  Step step{.shape = Box{}};
  for (int axis = 0; axis < 3; ++axis) {
    const int low = anyBelow(gridSize);
    step.placement.at[axis] = low;
    std::get<Box>(step.shape.value()).size[axis] = gridSize - low - anyBelow(gridSize - low);
  }
  return step;
}

Step anyTiltedSolid() {
  const double size = 1 + anyBelow(3);
  const int segments = 3 + anyBelow(6);
  const std::vector<Shape> shapes{
      Box{{size, 2, 3}},
      Cylinder{size, 3, segments},
      Cone{size, 0, 2, segments},
      Sphere{size, segments},
      Extrude{{{{0, 0}, {4, 0}, {4, 1}, {2, 2}, {4, 4}, {0, 4}}, {{{0.5, 1}, {1.5, 1}, {1, 3}}}},
              size},
      Revolve{{{{1, 0}, {2, 0}, {1, size}}}, 270, segments}};
  constexpr std::array angles{0.0, 0.0, 90.0, 180.0, 45.0, 30.0, 17.3};
  Step step{.shape = shapes[anyBelow(static_cast<int>(shapes.size()))]};
  for (int axis = 0; axis < 3; ++axis) {
    step.placement.at[axis] = anyBelow(3);
    step.placement.rotate[axis] = angles[anyBelow(angles.size())];
  }
  return step;
}

struct Composer {
  Step (*anyFeature)();
  std::string prefix;
  int steps = 0;

  History anyHistory(int features, int depth) {
    constexpr std::array operations{Operation::Add,      Operation::Add,      Operation::Add,
                                    Operation::Subtract, Operation::Subtract, Operation::Intersect};
    History history;
    while (features > 0) {
      const bool isGroup = depth < 3 && anyBelow(4) == 3;
      const int taken = isGroup ? 1 + anyBelow(features) : 1;
      const bool mayBeAny = !history.empty() || anyBelow(6) == 5;
      Step& step = history.emplace_back(isGroup ? Step{.steps = anyHistory(taken, depth + 1)}
                                                : anyFeature());
      step.id = prefix + std::to_string(steps++);
      step.op = mayBeAny ? operations[anyBelow(operations.size())] : Operation::Add;
      features -= taken;
    }
    return history;
  }

  Document anyPart(int mostFeatures) {
    Document document{.parts = {Part{.history = anyHistory(1 + anyBelow(mostFeatures), 0)}}};
    RC_LOG() << encodeLode(document);
    return document;
  }
};

}  // namespace

void forAll(int cases, const std::function<void()>& property) {
  const auto check = [&] {
    testing::TestPartResultArray failures;
    {
      const testing::ScopedFakeTestPartResultReporter reporter(&failures);
      property();
    }
    if (failures.size() > 0) RC_FAIL(testing::PrintToString(failures.GetTestPartResult(0)));
  };
  rc::detail::TestParams parameters;
  parameters.seed = 2005;
  parameters.maxSuccess = cases;
  const auto result = rc::detail::checkTestable(check, rc::detail::TestMetadata(), parameters);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << report.str();
}

int anyBelow(int limit) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, limit));
}

Document anyGridPart(int mostFeatures, const std::string& idPrefix) {
  return Composer{anyGridBox, idPrefix}.anyPart(mostFeatures);
}

Document anyTiltedPart(int mostFeatures, const std::string& idPrefix) {
  return Composer{anyTiltedSolid, idPrefix}.anyPart(mostFeatures);
}

Order anyOrder(std::size_t size) {
  Order order(size);
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t i = 0; i < size; ++i)
    std::swap(order[i], order[i + anyBelow(static_cast<int>(size - i))]);
  return order;
}

}  // namespace lodestone::test
