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

}  // namespace
}  // namespace lodestone::test
