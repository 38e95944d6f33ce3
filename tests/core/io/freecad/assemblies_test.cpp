// What FreeCAD shows: hidden solids, containers, links, and links to other documents.

#include <fmt/core.h>

#include "tests/core/io/freecad/checks.hpp"

namespace lodestone::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TEST(FreecadAssemblies, AHiddenSolidIsNamedAndCanStillBeReached) {
  const Reading shown(fixture("trees.FCStd"));
  EXPECT_THAT(partNames(shown.document), Not(Contains("Hidden")));
  EXPECT_THAT(shown.warnings, Contains(AllOf(HasSubstr("\"Hidden\""), HasSubstr("--hidden"))));
  EXPECT_EQ(volumeOf(readDocument(fixture("trees.FCStd"), {.parts = {"Hidden"}})), 25);
}

TEST(FreecadAssemblies, AContainersNameChoosesWhatItShows) {
  const auto names = [](bool hidden) {
    return partNames(readDocument(fixture("library.FCStd"), {.parts = {"Tray"}, .hidden = hidden}));
  };
  EXPECT_THAT(names(false), ElementsAre("Peg"));
  EXPECT_THAT(names(true), ElementsAre("Peg", "Stock"));
}

TEST(FreecadAssemblies, SubLinksSubAssembliesAndArraysShowWhatFreecadDoes) {
  const Reading sub(fixture("link-sub.FCStd"));
  EXPECT_EQ(volumeOf(sub.document), 6000 + 6 + 6);
  // A link replaces its target's placement, but not that of the object within the target.
  EXPECT_EQ(extentOf(sub.modelOf("Twin")), (Bounds{{10, 0, 200}, {11, 2, 203}}));
  EXPECT_EQ(volumeOf(readDocument(fixture("subassembly.FCStd"))), 3 * 24);
  EXPECT_EQ(volumeOf(readDocument(fixture("link-array-hidden.FCStd"))), 2 * 24);
}

TEST(FreecadAssemblies, LinksReachOtherDocumentsWithTheirScales) {
  const Reading reading(fixture("assembled.FCStd"));
  EXPECT_THAT(partNames(reading.document),
              ElementsAre("Far/Peg", "Tall", "Row-2", "Row-3", "Listed_i1"));
  EXPECT_EQ(extentOf(reading.modelOf("Far/Peg")), (Bounds{{107, 0, 0}, {108, 1, 5}}));
  EXPECT_EQ(extentOf(reading.modelOf("Tall")), (Bounds{{0, 0, 0}, {2, 3, 12}}));
  EXPECT_EQ(extentOf(reading.modelOf("Row-3")), (Bounds{{20, 20, 0}, {24, 26, 8}}));
  EXPECT_EQ(extentOf(reading.modelOf("Listed_i1")), (Bounds{{0, 40, 0}, {2, 43, 4}}));
}

TEST(FreecadAssemblies, AMissingDocumentIsNamedAndCountsAsAnInput) {
  const Sandbox folder;
  const auto path = folder.write("assembled.FCStd", readFile(fixture("assembled.FCStd")));
  std::vector<std::filesystem::path> used;
  Task task;
  task.onInput = [&](const std::filesystem::path& file) { used.push_back(file.filename()); };
  EXPECT_THAT(errorOf([&] { readDocument(path, {}, task); }),
              HasSubstr("library.FCStd is missing"));
  EXPECT_THAT(used, Contains("library.FCStd"));
}

TEST(FreecadAssemblies, DocumentsThatContainEachOtherAreRefused) {
  const Sandbox folder;
  for (const auto& [own, other] : {std::pair("a.FCStd", "b.FCStd"), {"b.FCStd", "a.FCStd"}}) {
    writeArchive(folder / own, {{"Document.xml", fmt::format(R"(<Document><Objects>
      <Object type="App::Link" name="Loop"/></Objects><ObjectData><Object name="Loop"><Properties>
      <Property name="LinkedObject"><XLink file="{}" name="Loop"/></Property>
      </Properties></Object></ObjectData></Document>)",
                                                             other)}});
  }
  EXPECT_THAT(errorOf([&] { readDocument(folder / "a.FCStd"); }), HasSubstr("contains itself"));
}

TEST(FreecadAssemblies, ADocumentWithADatumThatShowsNothingIsReadWhole) {
  const Sandbox folder;
  writeArchive(folder / "a.FCStd", {{"It.brp", readFile(fixture("tube.brep"))}, {"Document.xml", R"(
    <Document ProgramVersion="0.19"><Objects><Object type="PartDesign::Point" name="Datum"/>
    <Object type="Part::Feature" name="It"/></Objects><ObjectData><Object name="It"><Properties>
    <Property name="Shape"><Part file="It.brp"/></Property>
    <Property name="Visibility"><Bool value="false"/></Property>
    </Properties></Object></ObjectData></Document>)"}});
  const Reading reading(folder / "a.FCStd");
  EXPECT_THAT(partNames(reading.document), ElementsAre("It"));
  EXPECT_THAT(reading.warnings, testing::IsEmpty());
}

}  // namespace
}  // namespace lodestone::test
