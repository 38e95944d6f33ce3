// Real documents by other people, against the volumes of the shapes that FreeCAD stored in them.

#include <fstream>

#include "tests/core/io/freecad/checks.hpp"

namespace lodestone::test {
namespace {

TEST(FreecadCorpus, EveryBodyHasItsVolumeAndCleanLevels) {
  if (corpusPath().empty()) GTEST_SKIP() << "no corpus is configured";
  std::ifstream table(corpusPath() / "freecad/expected.tsv");
  std::string file, body;
  std::getline(table, file);
  int bodies = 0;
  for (double volume = 0; table >> file >> body >> volume; ++bodies) {
    SCOPED_TRACE(testing::Message() << file << ' ' << body);
    const Reading reading(corpusPath() / "freecad" / file, {.parts = {body}});
    EXPECT_THAT(reading.warnings, testing::IsEmpty());
    const Model model = reading.modelOf(body);
    EXPECT_THAT(model.fullVolume, isAbout(volume));
    expectCleanLevels(model);
  }
  EXPECT_GT(bodies, 0);
}

TEST(FreecadCorpus, EveryDocumentHasTheVolumeThatItShows) {
  if (corpusPath().empty()) GTEST_SKIP() << "no corpus is configured";
  std::ifstream table(corpusPath() / "freecad-more/expected.tsv");
  std::string file, volume, rest;
  std::getline(table, file);
  int documents = 0;
  for (; table >> file >> volume && std::getline(table, rest); ++documents) {
    SCOPED_TRACE(file);
    const Document document = readDocument(corpusPath() / "freecad-more" / file);
    if (volume != "-") {
      EXPECT_THAT(volumeOf(document), isAbout(std::stod(volume)));
    } else {
      EXPECT_THAT(partNames(document), testing::Contains(testing::StartsWith("Cuve/")));
    }
  }
  EXPECT_GT(documents, 0);
}

}  // namespace
}  // namespace lodestone::test
