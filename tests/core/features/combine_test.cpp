#include "core/features/combine.hpp"

#include <gmock/gmock.h>

#include "core/features/flatten.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/lod/direct.hpp"
#include "core/lod/surface.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/random_parts.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using enum Status;
using testing::ElementsAre;

Solid solidOf(const Document& document) {
  const Model model = merged(decodeLode(encodeLode(document)));
  return exactSolidOf(model, model.fullPart);
}

Nef nefOf(const Document& document) {
  const Outline outline(document);
  std::vector<Nef> tools;
  for (const Operand& operand : ToolMaker().operandsOf(document))
    tools.push_back(Nef::ofTool(operand.body->solids));
  DirectEvaluator direct(outline, tools, Mode::Naive);
  for (const Index feature : outline.orderOf({})) direct.apply(feature);
  return direct.solid(0);
}

Document startingWithAnAddition(Document document) {
  for (History* list = &document.parts[0].history; !list->empty(); list = &list->front().steps)
    list->front().op = Add;
  return document;
}

void expectEveryCombinationIsTheNefBoolean(const Document& a, const Document& b) {
  const Nef first = nefOf(a), second = nefOf(b);
  const std::array expected{(first + second).surface(), (first - second).surface(),
                            (first * second).surface()};
  for (int op = 0; op < 3; ++op) {
    for (const bool filter : {false, true}) {
      for (const bool flatten : {false, true}) {
        const Document result =
            combine(a, b, {static_cast<Boolean>(op), {}, filter, flatten}).document;
        EXPECT_TRUE(sameSolid(solidOf(result), expected[op]))
            << booleanNames[op] << filter << flatten;
        forEachStep(result, [&](const Step& step) {
          EXPECT_FALSE(flatten && (step.isGroup() || step.op == Intersect));
        });
      }
    }
  }
}

std::vector<std::string> leftOutOf(const Combination& combination) {
  std::vector<std::string> ids;
  for (const Combination::Entry& entry : combination.features) {
    if (entry.isLeftOut) ids.push_back(entry.id);
  }
  return ids;
}

TEST(Combine, GivesExactlyTheNefBooleanOfGridParts) {
  forAll(60, [] {
    expectEveryCombinationIsTheNefBoolean(anyGridPart(5), startingWithAnAddition(anyGridPart(5)));
  });
}

TEST(Combine, GivesExactlyTheNefBooleanOfTiltedParts) {
  forAll(8, [] {
    expectEveryCombinationIsTheNefBoolean(anyTiltedPart(3),
                                          startingWithAnAddition(anyTiltedPart(3)));
  });
}

/// A model that matches the paper's figure 3, which is flat; here it has a thickness of 1.
struct FigureThree {
  static Step flat(const std::string& id, Operation op, Vec2 from, Vec2 to) {
    return box(id, op, {from.x, from.y, 0}, {to.x, to.y, 1});
  }
  Document a =
      partOf({flat("A1", Add, {0, 0}, {20, 20}), flat("A2", Subtract, {16, 9}, {18, 11}),
              flat("A3", Subtract, {12, 5}, {14, 9}), flat("A4", Subtract, {12, 15}, {14, 17})});
  Document b = partOf({flat("B1", Add, {10, 2}, {40, 18}), flat("B2", Subtract, {30, 5}, {35, 10}),
                       flat("B3", Subtract, {11, 8}, {25, 12})});
};

TEST(Filter, ReproducesTables5And6) {
  using enum Relation;
  const FigureThree figure;
  const std::vector<Operand> a = ToolMaker().operandsOf(figure.a),
                             b = ToolMaker().operandsOf(figure.b);
  const auto relations = [](const Operand& one, const std::vector<Operand>& others) {
    std::vector<Relation> row;
    row.reserve(others.size());
    for (const Operand& other : others) row.push_back(relationOf(one.body, other.body));
    return row;
  };
  EXPECT_THAT(relations(b[0], a), ElementsAre(Overlaps, Contains, Contains, Contains));
  EXPECT_THAT(relations(b[1], a), ElementsAre(Apart, Apart, Apart, Apart));
  EXPECT_THAT(relations(b[2], a), ElementsAre(Overlaps, Contains, Overlaps, Apart));

  const auto states = [&](const Operand& one, const std::vector<Operand>& others) {
    std::vector<Status> row;
    for (const Relation relation : relations(one, others)) {
      row.push_back(row.empty() ? nextStatus(Exterior, Add, relation)
                                : nextStatus(row.back(), Subtract, relation));
    }
    return row;
  };
  EXPECT_THAT(states(a[0], b), ElementsAre(Interfering, Interfering, Interfering));
  EXPECT_THAT(states(a[1], b), ElementsAre(Interior, Interior, Exterior));
  EXPECT_THAT(states(a[2], b), ElementsAre(Interior, Interior, Interfering));
  EXPECT_THAT(states(a[3], b), ElementsAre(Interior, Interior, Interior));
  EXPECT_THAT(states(b[0], a), testing::Each(Interfering));
  EXPECT_THAT(states(b[1], a), testing::Each(Exterior));
  EXPECT_THAT(states(b[2], a), testing::Each(Interfering));

  EXPECT_THAT(leftOutOf(combine(figure.a, figure.b, {Boolean::Union})), ElementsAre("A4"));
  EXPECT_THAT(leftOutOf(combine(figure.a, figure.b, {Boolean::Intersection})),
              ElementsAre("A2", "B2"));
  EXPECT_THAT(leftOutOf(combine(figure.a, figure.b, {Boolean::Difference})),
              ElementsAre("A4", "B2"));
}

TEST(Filter, AFeatureAroundACavityIsNotInterior) {
  const Document hollow = partOf(
      {box("shell", Add, {0, 0, 0}, {9, 9, 9}), box("cavity", Subtract, {4, 4, 4}, {5, 5, 5})});
  const Combination result =
      combine(partOf({box("plug", Add, {3, 3, 3}, {6, 6, 6})}), hollow, {Boolean::Union});
  EXPECT_EQ(result.features.front().status, Interfering);
  EXPECT_NEAR(volumeOf(result.document), 729, 1e-9);
}

TEST(Filter, TwoFeaturesDoNotExcuseEachOther) {
  const Document cube = partOf({box("cube", Add, {0, 0, 0}, {2, 2, 2})});
  const Combination result = combine(cube, cube, {Boolean::Union});
  EXPECT_THAT(leftOutOf(result), ElementsAre("cube"));
  EXPECT_NEAR(volumeOf(result.document), 8, 1e-9);
}

TEST(Combine, KeepsNamesAndParametersAndConvertsUnits) {
  Document inches = partOf({box("cube", Add, {0, 0, 0}, {1, 1, 1})});
  inches.units = Unit::Inch;
  inches.parts[0].history[0].name = "Gauge";
  const Document first = partOf({box("cube", Add, {0, 0, 0}, {30, 30, 30})});
  const Document result =
      combine(first, inches, {Boolean::Difference, {.at = {20, 0, 0}}}).document;
  ASSERT_NE(findStep(result, "cube-2"), nullptr);
  EXPECT_EQ(findStep(result, "cube-2")->name, "Gauge");
  EXPECT_EQ(findStep(result, "cube-2")->shape, Shape(Box{{1, 1, 1}}));
  EXPECT_NEAR(volumeOf(result), 27000 - 10 * 25.4 * 25.4, 1e-9);
  EXPECT_NEAR(volumeOf(combine(result, first, {Boolean::Union}).document), 27000, 1e-9);
}

TEST(Flatten, TrimsOnlyTheCutsThatMeetTheOtherPart) {
  const FigureThree figure;
  const Document flat = combine(figure.a, figure.b, {.flatten = true}).document;
  EXPECT_EQ(*findStep(flat, "B1"), *findStep(figure.b, "B1"));
  EXPECT_EQ(*findStep(flat, "B2"), *findStep(figure.b, "B2"));
  // Beyond A there is 5 × 4 of it; inside, only where A is cut too: A2, and 2 × 1 of A3.
  Step trimmed = *findStep(flat, "B3");
  trimmed.op = Add;
  EXPECT_NEAR(volumeOf(partOf(History{trimmed})), 20 + 4 + 2, 1e-9);
}

TEST(Flatten, KeepsAdaptingToolsAndPatternsOfAPlacedPart) {
  const Document drilled = partOf(R"(
      {"id": "plate", "op": "add", "shape": {"type": "box", "size": [20, 10, 2]}},
      {"id": "holes", "op": "subtract", "shape": {"type": "hole", "diameter": 2, "segments": 5}, "at": [5, 5, 2],
       "pattern": {"type": "linear", "count": 2, "step": [10, 0, 0]}},
      {"id": "pins", "op": "add", "shape": {"type": "boss", "diameter": 1, "height": 3, "segments": 5}, "at": [2, 2, 2],
       "pattern": {"type": "linear", "count": 3, "step": [4, 0, 0]}})");
  CombineOptions options{.placement = {.rotate = {20, 0, 35}, .at = {8, 1, -1}}};
  const Solid grouped = solidOf(combine(drilled, drilled, options).document);
  options.flatten = true;
  EXPECT_TRUE(sameSolid(solidOf(combine(drilled, drilled, options).document), grouped));
}

TEST(Complement, IsTheHistoryOfComplementaryFeatures) {
  const Document pocketed = partOf(
      {box("block", Add, {0, 0, 0}, {4, 4, 4}), box("pocket", Subtract, {1, 1, 2}, {3, 3, 99})});
  const Document mould = complementOf(pocketed, 1);
  EXPECT_EQ(findStep(mould, "block")->op, Subtract);
  EXPECT_EQ(findStep(mould, "pocket")->op, Add);
  EXPECT_NEAR(volumeOf(mould), 216 - (64 - 8), 1e-9);
}

TEST(Complement, GivesIntersectionAndDifferenceFromUnion) {
  forAll(40, [] {
    // Specks in two far corners give every complement the same stock.
    const auto framed = [](Document part) {
      Step specks = box("specks", Add, {-9, -9, -9}, {-8, -8, -8});
      specks.pattern = LinearPattern{2, {20, 20, 20}};
      specks.id = IdSource(part).unique(specks.id);
      part.parts[0].history.push_back(specks);
      return part;
    };
    const auto complement = [&](const Document& part) { return complementOf(framed(part), 0); };
    const auto with = [](const Document& a, Boolean op, const Document& b) {
      return combine(a, b, {op}).document;
    };
    const Document a = anyGridPart(4), b = startingWithAnAddition(anyGridPart(4));
    EXPECT_TRUE(sameSolid(solidOf(complement(complement(a))), solidOf(a)));
    EXPECT_TRUE(sameSolid(solidOf(complement(with(complement(a), Boolean::Union, complement(b)))),
                          solidOf(with(a, Boolean::Intersection, b))));
    EXPECT_TRUE(sameSolid(solidOf(complement(with(complement(a), Boolean::Union, b))),
                          solidOf(with(a, Boolean::Difference, b))));
  });
}

}  // namespace
}  // namespace lodestone::test
