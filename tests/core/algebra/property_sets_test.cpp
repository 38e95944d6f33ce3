#include "core/algebra/property_sets.hpp"

#include <gmock/gmock.h>

#include "core/algebra/definitions.hpp"
#include "core/algebra/notation.hpp"
#include "core/base/error.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::algebra {
namespace {

using testing::HasSubstr;

std::string errorIn(std::string_view text) {
  return test::errorOf([&] { checkDefinitions(parseSets(text)); });
}

TEST(PropertySets, ReadValuesAsText) {
  const PropertySets sets = parseSets(R"(
    [nut]  # M6
    x_tolerance = 0.5 # tight
    colour = #c0c0c0
    EQUATION: ( & hex_body
                  threaded_hole )
  )");
  const PropertySet& nut = sets.at("nut");
  EXPECT_EQ(nut.find("x_tolerance")->value, "0.5");
  EXPECT_EQ(nut.find("colour")->value, "#c0c0c0");
  EXPECT_EQ(nut.equation, parse("( & hex_body threaded_hole )"));
}

TEST(PropertySets, KeepAwkwardValuesThroughAFile) {
  const test::Sandbox sandbox;
  for (const char* value : {"", " a", "a ", "a # b", "#", "\"a\" b", "a\nb", "(a", "a\\b", "a\r"}) {
    PropertySets sets;
    sets.add({"a ] b", symbol("x y"), {{"odd = key", value}, {"EQUATION", "next"}}});
    saveSets(sandbox / "sets.nb", sets);
    const PropertySet loaded = loadSets(sandbox / "sets.nb").at("a ] b");
    EXPECT_EQ(loaded.find("odd = key")->value, value);
    EXPECT_EQ(loaded.find("EQUATION")->value, "next");
    EXPECT_EQ(loaded.equation, symbol("x y"));
  }
}

TEST(PropertySets, AppendAndRemove) {
  PropertySet set{"screw", {}, {{"length", "10"}, {"finish", "zinc"}}};
  set.append({"long", {}, {{"length", "20"}, {"torque", "5"}}});
  set.remove("finish");
  PropertySets sets;
  sets.add(set);
  EXPECT_EQ(printSets(sets), "[screw]\nlength = 20\ntorque = 5\n");
}

TEST(PropertySets, ErrorsGiveThePlace) {
  EXPECT_THAT(errorIn("a = 1"), HasSubstr("line 1, column 1: expected the heading"));
  EXPECT_THAT(errorIn("[a]\n[a]"), HasSubstr("line 2, column 1: there is already a set"));
  EXPECT_THAT(errorIn("[a]\nx = 1\nx = 2"), HasSubstr("line 3, column 1: set \"a\" gives \"x\""));
  EXPECT_THAT(errorIn("[a]\nEQUATION: ( + b\n[b]"), HasSubstr("line 2, column 11: this bracket"));
}

TEST(Definitions, ExpandWithTheirAppendedSets) {
  const PropertySets sets =
      parseSets("[pair]\nEQUATION: ( : nut;up nut )\n[nut]\nEQUATION: ( ~ a );up\n[a]\n[up]");
  EXPECT_EQ(print(expand(sets, "pair")), "( : ( ~ a );up;up ( ~ a );up )");
}

TEST(Definitions, ErrorsNameTheChain) {
  EXPECT_EQ(errorIn("[a]\nEQUATION: b\n[b]\nEQUATION: ( ~ a )"),
            "line 4, column 11: a -> b -> a: \"a\" is defined in terms of itself");
  EXPECT_EQ(
      errorIn("[a]\nEQUATION: b\n[b]\nEQUATION: shnak\n[shank]"),
      "line 4, column 11: a -> b -> shnak: there is no set \"shnak\"; did you mean \"shank\"?");
}

TEST(Definitions, RefuseRunawayExpansion) {
  std::string doubling = "[s0]\n";
  std::string chain;
  for (int i = 1; i < 5000; ++i) {
    doubling += fmt::format("[s{0}]\nEQUATION: ( + s{1} s{1} )\n", i, i - 1);
    chain += fmt::format("[s{}]\nEQUATION: s{}\n", i, i + 1);
  }
  EXPECT_THAT(errorIn(doubling), HasSubstr("expands past the limit of 1000000"));
  EXPECT_THAT(errorIn(chain), HasSubstr("nested past the limit of 500"));
}

}  // namespace
}  // namespace lodestone::algebra
