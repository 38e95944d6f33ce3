// A rule that drops a detail takes its copies with it, and nothing else.

#include <fmt/core.h>

#include <fstream>

#include "tests/app/brep/dropping.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A row of patterns.tsv, or the like.
struct Drop {
  std::string file;
  std::string body;
  std::string rule;
  double volume = 0;
  int faces = 0;
};

constexpr double plateVolume = 80 * 60 * 10;
constexpr double smallHole = pi * 2 * 2 * 10;
constexpr double bigHole = pi * 4 * 4 * 10;

void PrintTo(const Drop& drop, std::ostream* out) {  // NOLINT(readability-identifier-naming)
  *out << drop.body << " of " << drop.file << " without " << drop.rule;
}

std::vector<Drop> drops() {
  std::vector<Drop> all{
      {"whole-mirror-fillet", "Body", "fillet", plateVolume - 2 * smallHole, 8},
      {"whole-mirror-holes", "Body", "hole", plateVolume, 6},
      {"whole-mirror-holes", "Body", "hole<6", plateVolume - 2 * bigHole, 8},
      {"pattern-of-fillet-support", "Body", "fillet", plateVolume + 3 * pi * 6 * 6 * 8, 12},
      {"pattern-two-directions", "Body", "hole<6", plateVolume - 8 * bigHole, 14},
      {"pattern-uneven", "Body", "hole<6", plateVolume - 4 * bigHole, 10},
      {"mirror-construction-line", "Body", "hole<6", plateVolume - 2 * bigHole, 8},
      // One original, whose copies meet an earlier cut.
      {"row-across-fillet", "Body", "fillet", 40 * 30 * 20 - 4 * pi * 2 * 2 * 20, 10},
      {"ring-across-fillet", "Body", "fillet", pi * 20 * 20 * 10 - 5 * smallHole, 8},
      {"mirror-blind-in-fillet", "Body", "fillet", 40 * 30 * 20 - 2 * pi * 2 * 2 * 12, 10},
      {"mirror-in-pocket", "Body", "pocket", 60 * 30 * 20 - 2 * pi * 2 * 2 * 20, 8}};
  std::ifstream table(fixture("patterns.tsv"));
  std::string heading;
  std::getline(table, heading);
  for (Drop row{"patterns"}; table >> row.body >> row.rule >> row.volume >> row.faces;) {
    all.push_back(row);
  }
  return all;
}

Reading recognizedBody(const std::filesystem::path& path, const std::string& body) {
  ReadOptions options = recognizing;
  options.parts = {body};
  return Reading(path, options);
}

class Patterns : public testing::TestWithParam<Drop> {};

TEST_P(Patterns, LoseOnlyTheCopiesOfWhatIsDropped) {
  const auto& [file, body, rule, volume, faces] = GetParam();
  const Reading reading = recognizedBody(fixture(file + ".FCStd"), body);
  EXPECT_THAT(reading.warnings, IsEmpty());
  expectSolid(writtenWithout(rule, reading.document), volume, faces);

  const Reading plain(fixture(file + ".FCStd"), {.parts = {body}});
  EXPECT_THAT(plain.warnings, IsEmpty());
  EXPECT_THAT(rowsOf(merged(reading.document)),
              testing::IsSupersetOf(rowsOf(merged(plain.document))));
}

INSTANTIATE_TEST_SUITE_P(All, Patterns, testing::ValuesIn(drops()), [](const auto& test) {
  std::string name = test.param.file == "patterns" ? test.param.body : test.param.file;
  std::ranges::replace(name, '-', '_');
  return name + "_" + std::to_string(test.index);
});

TEST(WholeShapes, HaveNoKindOfTheirLastFeature) {
  const Reading reading(fixture("whole-mirror-fillet.FCStd"));
  EXPECT_EQ(findStep(reading.document, "Mirrored")->kind, "pattern");
  EXPECT_THAT(findStep(reading.document, "Mirrored")->needs, ElementsAre("Pad"));
}

TEST(UnclearPatterns, ScaledCopiesDoNotTakeTheSizeOfTheirOriginal) {
  const Reading reading = recognizedBody(fixture("unclear_patterns.FCStd"), "Scaled");
  EXPECT_THAT(reading.warnings, ElementsAre(testing::AllOf(HasSubstr("\"Growing\" is a plain"),
                                                           HasSubstr("scales its copies"))));
  expectSolid(writtenWithout("hole<6", reading.document), 100 * 100 * 10 - bigHole, 7);
}

TEST(UnclearPatterns, OneThatCannotBeSplitStaysWhenItsSmallerOriginalGoes) {
  const Reading reading = recognizedBody(fixture("unclear_patterns.FCStd"), "Strung");
  EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr("the copies that \"Beads\" makes")));
  expectSolid(writtenWithout("hole<6", reading.document),
              100 * 100 * 10 - 3 * bigHole - 2 * smallHole, 11);
}

using Values = std::map<std::string, std::string>;

/// With properties set, in every object, to other values than the stored shapes were made with.
/// The `added` XML goes beside each "Occurrences".
Reading readChanged(const char* file, const char* body, const Values& values,
                    const std::string& added = "") {
  Values entries = entriesOf(fixture(file));
  std::string& xml = entries.at("Document.xml");
  for (const auto& [property, value] : values) {
    const std::string opening = fmt::format("<Property name=\"{}\"", property);
    for (std::size_t at = 0; (at = xml.find(opening, at)) != std::string::npos;) {
      at = xml.find('"', xml.find("value=", at)) + 1;
      xml.replace(at, xml.find('"', at) - at, value);
    }
  }
  xml.insert(xml.find("<Property name=\"Occurrences\""), added);
  const Sandbox folder;
  writeArchive(folder / "changed.FCStd", entries);
  return recognizedBody(folder / "changed.FCStd", body);
}

TEST(SuppressedInstances, AreLeftOutByTheVersionsThatListThem) {
  // Seven rows, of which every other is suppressed, are the four that were stored.
  const Reading reading =
      readChanged("pattern-two-directions.FCStd", "Body", {{"Occurrences", "7"}}, R"(
    <Property name="SuppressedIndices"><IntegerList>
      <I v="2"/><I v="3"/><I v="6"/><I v="7"/></IntegerList></Property>
    <Property name="SuppressedPositions"><IntPairList>
      <Pair first="5" second="0"/><Pair first="5" second="1"/><Pair first="0" second="2"/>
    </IntPairList></Property>)");
  EXPECT_THAT(reading.warnings, IsEmpty());
  expectSolid(writtenWithout("hole<6", reading.document), plateVolume - 8 * bigHole, 14);
}

TEST(UnclearPatterns, WhatIsNotUnderstoodIsAPlainFeatureWithAWarning) {
  for (const auto& [property, value, reason] :
       {std::array{"TransformMode", "7", "its TransformMode is number 7"},
        std::array{"Mode2", "7", "its Mode2 is number 7"},
        std::array{"Occurrences", "2000000000", "the limits are 1 and 10000"},
        std::array{"Length2", "nan", "it has a copy at nan"},
        std::array{"Occurrences2", "1", "where no copy of them would be"}}) {
    SCOPED_TRACE(property);
    const Reading reading =
        readChanged("pattern-two-directions.FCStd", "Body", {{property, value}});
    EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr(reason)));
    EXPECT_EQ(findStep(reading.document, "LinearPattern")->kind, "pattern");
    expectSolid(writtenWithout("hole<6", reading.document),
                plateVolume - 8 * bigHole - 7 * smallHole, 21);
  }
}

TEST(UnclearPatterns, AWholeShapeThatIsTakenForItsLastFeatureIsCaught) {
  const Reading reading = readChanged("patterns.FCStd", "whole_ring", {{"TransformMode", "0"}});
  EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr("where no copy of them would be")));
  // By Pappus: the section of a round of radius 1, and the radius of its centroid.
  const double round = (1 - pi / 4) * 2 * pi * (4 - (10 - 3 * pi) / (12 - 3 * pi));
  expectSolid(writtenWithout("fillet", reading.document), 4 * (9000 + pi * 4 * 4 * 6) - 3 * round);
}

TEST(LinkArrays, LeaveOutSuppressedElementsEvenWithTheHiddenOnes) {
  expectSolid(Written(Reading(fixture("array-suppressed.FCStd")).document), 2000, 12);
  const Reading row(fixture("arrays.FCStd"), {.parts = {"Row"}, .hidden = true});
  expectSolid(Written(row.document), 3000, 18);
  EXPECT_EQ(extentOf(merged(row.document)).max.x, 70);
}

TEST(Links, ScaleTheSizesThatRulesGoBy) {
  const Reading large(fixture("arrays.FCStd"), {.parts = {"Large"}});
  EXPECT_EQ(findStep(large.document, "Bore")->size, 8);
}

}  // namespace
}  // namespace lodestone::test
