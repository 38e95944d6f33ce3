#include "tests/app/brep/dropping.hpp"

namespace lodestone::test {
namespace {

TEST(StoredShapes, BinaryOnesAreRead) {
  const Reading plate(fixture("binary-shapes.FCStd"));
  EXPECT_THAT(plate.warnings, testing::IsEmpty());
  EXPECT_THAT(rowsOf(merged(plate.document)), testing::ElementsAre("Pad", "Small", "Big"));
  expectSolid(Written(plate.document), 80 * 60 * 10 - 10 * pi * (2 * 2 + 4 * 4), 8);
}

TEST(StoredShapes, ADamagedBinaryOneIsNamed) {
  const std::map<std::string, std::string> sound = entriesOf(fixture("binary-shapes.FCStd"));
  const std::string& bytes = sound.at("Body.Shape.bin");
  const std::string withoutEnd = bytes.substr(0, bytes.size() - 12);
  for (const std::string& damaged :
       {bytes.substr(0, bytes.size() / 2), withoutEnd, withoutEnd + std::string(12, '\x7f')}) {
    std::map<std::string, std::string> entries = sound;
    entries["Body.Shape.bin"] = damaged;
    const Sandbox folder;
    writeArchive(folder / "a.FCStd", entries);
    EXPECT_THAT(errorOf([&] { readDocument(folder / "a.FCStd"); }),
                testing::HasSubstr("\"Body\": its BREP data is damaged"));
  }
}

/// With one edge of its first wire turned round, so that a face's outline does not close.
std::string withOpenOutline(std::string brep) {
  const std::size_t sign = brep.find_first_of("+-", brep.find("\nWi\n"));
  brep[sign] = brep[sign] == '+' ? '-' : '+';
  return brep;
}

TEST(StoredShapes, ABodyWhoseOwnIsSpoiltIsCheckedAgainstItsTip) {
  std::map<std::string, std::string> entries = entriesOf(fixture("whole-mirror-holes.FCStd"));
  std::string& ofBody = entries.at("Body.Shape.brp");
  ofBody = withOpenOutline(ofBody);
  const Sandbox folder;
  writeArchive(folder / "a.FCStd", entries);
  const Reading spoilt(folder / "a.FCStd");
  EXPECT_THAT(spoilt.warnings, testing::IsEmpty());
  EXPECT_EQ(spoilt.document.parts, readDocument(fixture("whole-mirror-holes.FCStd")).parts);
}

TEST(StoredShapes, AFlawedOneIsHealedRatherThanWrittenFlat) {
  Document rod = readDocument(stepFixture("cyl.step"), recognizing);
  std::string& brep = rod.parts[0].history[0].brep;
  // Its first face, turned inside out.
  const std::size_t sign = brep.find_first_of("+-", brep.find("\nSh\n"));
  brep[sign] = brep[sign] == '+' ? '-' : '+';
  expectSolid(Written(rod), pi * 50 * 50 * 100, 3);
}

TEST(StoredShapes, AFaceWhoseOutlineIsOpenGivesAWarningAndNoCrash) {
  const Sandbox folder;
  const std::string brep = entriesOf(fixture("whole-mirror-holes.FCStd")).at("Body.Shape.brp");
  const Reading flawed(folder.write("flawed.brep", withOpenOutline(brep)));
  EXPECT_THAT(flawed.warnings, testing::Contains(testing::HasSubstr("check of solids")));
}

}  // namespace
}  // namespace lodestone::test
