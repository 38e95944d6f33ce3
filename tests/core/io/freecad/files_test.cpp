// STEP and BREP tools, bad files, and a helper program that breaks down.

#include <fmt/core.h>

#include <cstdlib>
#include <numbers>

#include "tests/core/io/freecad/checks.hpp"

namespace lodestone::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;

constexpr double tubeVolume = std::numbers::pi * (25 - 9) * 10;

class FreecadFiles : public testing::Test {
 protected:
  void TearDown() override {
    unsetenv("LODESTONE_BREP");
    unsetenv("LODESTONE_BREP_TIMEOUT");
  }

  fs::path archive(const std::map<std::string, std::string>& entries) const {
    writeArchive(folder / "part.FCStd", entries);
    return folder / "part.FCStd";
  }

  /// A document with one object, named "It".
  fs::path document(std::string_view type, std::string_view properties,
                    const std::string& brep = "") const {
    const std::string xml = fmt::format(
        R"(<Document ProgramVersion="0.16"><Objects><Object type="{}" name="It"/></Objects>
           <ObjectData><Object name="It"><Properties>{}
             <Property name="Shape"><Part file="It.brp"/></Property>
           </Properties></Object></ObjectData></Document>)",
        type, properties);
    return archive({{"Document.xml", xml}, {"It.brp", brep}});
  }

  void useHelper(const std::string& script) const {
    const fs::path path = folder.write("helper", "#!/bin/sh\n" + script + "\n");
    fs::permissions(path, fs::perms::owner_all);
    setenv("LODESTONE_BREP", path.c_str(), 1);
  }

  static std::string errorIn(const fs::path& path) {
    return errorOf([&] { readDocument(path); });
  }

  Sandbox folder;
  const std::string tube = readFile(fixture("tube.brep"));
};

TEST_F(FreecadFiles, StepAndBrepOpenAsOneFeature) {
  EXPECT_THAT(volumeOf(readDocument(fixture("tube.step"))), isAbout(tubeVolume));
  EXPECT_THAT(volumeOf(readDocument(folder.write("Tübe 1.BREP", tube))), isAbout(tubeVolume));
  std::string padded;
  for (const char c : tube) padded += c == '\n' ? "  \n" : std::string(1, c);
  EXPECT_THAT(volumeOf(readDocument(folder.write("padded.brep", padded))), isAbout(tubeVolume));
}

TEST_F(FreecadFiles, AStepToolIsConvertedToTheUnitsOfTheDocument) {
  folder.write("tube.stp", readFile(fixture("tube.step")));
  const fs::path path = folder.write("part.lode", R"({"lodestone": 1, "units": "cm", "features": [
    {"id": "block", "op": "add", "shape": {"type": "box", "size": [2, 2, 1]}, "at": [-1, -1, 0]},
    {"id": "ring", "op": "subtract",
     "shape": {"type": "mesh", "file": "tube.stp", "tolerance": 0.0001}}]})");
  EXPECT_NEAR(volumeOf(readDocument(path)), 4 - tubeVolume / 1000, 5e-4);
}

TEST_F(FreecadFiles, AnOpenStepBodyIsClosedOrNamed) {
  // A tube, and the same tube without one face.
  const Reading reading(fixture("two-bodies-one-open.step"));
  EXPECT_THAT(reading.warnings, testing::ElementsAre(HasSubstr("open surface")));
  EXPECT_THAT(volumeOf(reading.document), isAbout(2 * tubeVolume));
  // The lid has the bore through it, so both tubes have a hole.
  const Reading recognized(fixture("two-bodies-one-open.step"), {.recognize = true});
  EXPECT_EQ(Outline(recognized.document).features.size(), 4U);
}

TEST_F(FreecadFiles, AStepAssemblyFindsItsPartsInOtherFiles) {
  const std::string assembly = readFile(fixture("two-tubes.step"));
  const fs::path path = folder.write("two-tubes.step", assembly);
  EXPECT_THAT(errorIn(path), HasSubstr("tube.step that it refers to is missing"));

  folder.write("tube.step", readFile(fixture("tube.step")));
  const Model model = merged(readDocument(path));
  EXPECT_THAT(model.fullVolume, isAbout(2 * tubeVolume));
  EXPECT_NEAR(model.boundsOf(model.fullPart).size().x, 40, 0.1);

  folder.write("tube.step", assembly);
  EXPECT_THAT(errorIn(path), HasSubstr("contains itself"));
}

TEST_F(FreecadFiles, DamageIsNamed) {
  const std::string whole = readFile(fixture("trees.FCStd"));
  EXPECT_THAT(errorIn(folder / "absent.FCStd"), HasSubstr("absent.FCStd"));
  EXPECT_THAT(errorIn(folder.write("text.FCStd", "hello")), HasSubstr("no zip archive"));
  EXPECT_THAT(errorIn(folder.write("half.FCStd", whole.substr(0, 9000))), HasSubstr("cut short"));
  EXPECT_THAT(errorIn(archive({{"mimetype", "x"}})), HasSubstr("no Document.xml"));
  EXPECT_THAT(errorIn(archive({{"Document.xml", "<Document><Ob"}})), HasSubstr("damaged at byte"));
  EXPECT_THAT(errorIn(document("Part::Feature", "", tube.substr(0, 900))),
              HasSubstr("\"It\": its BREP data is damaged"));
  EXPECT_THAT(errorIn(folder.write("text.brep", "hello")), HasSubstr("not in BREP format"));
  EXPECT_THAT(errorIn(folder.write("text.step", "hello")), HasSubstr("not in STEP format"));
}

TEST_F(FreecadFiles, WhatFreecadCanMendSaysHow) {
  EXPECT_THAT(errorIn(document("Part::Box", "")), HasSubstr("Edit > Refresh"));
  const Reading old(document("PartDesign::Pad", "", tube));
  EXPECT_THAT(old.warnings, testing::ElementsAre(AllOf(HasSubstr("0.16"), HasSubstr("Migrate"))));
  EXPECT_THAT(volumeOf(old.document), isAbout(tubeVolume));
}

TEST_F(FreecadFiles, ACycleIsRefused) {
  EXPECT_THAT(errorOf([&] {
                const auto* own = R"(<Property name="Base"><Link value="It"/></Property>)";
                readDocument(document("Part::Cut", own, tube), {.parts = {"It"}});
              }),
              HasSubstr("\"It\" is made from itself"));
}

TEST_F(FreecadFiles, AScriptedObjectIsItsStoredShape) {
  const auto* proxy = R"(<Property name="Proxy"><Python module="absent" class="A"/></Property>)";
  EXPECT_THAT(volumeOf(readDocument(document("Part::FeaturePython", proxy, tube))),
              isAbout(tubeVolume));
}

TEST_F(FreecadFiles, LimitsAreNamed) {
  // The size that an entry unpacks to is 24 bytes into its record in the zip's directory.
  std::string bytes = readFile(document("Part::Feature", "", tube));
  bytes[bytes.rfind("PK\1\2") + 27] = 0x7f;
  EXPECT_THAT(errorIn(folder.write("huge.FCStd", bytes)), HasSubstr("limit of 1024 MiB"));
  EXPECT_THAT(errorOf([] { readDocument(fixture("tube.brep"), {.tolerance = 1e-9}); }),
              HasSubstr("below the limit"));
}

TEST_F(FreecadFiles, AfterACrashOnTheHistoryTheFinishedShapesAreRead) {
  useHelper(R"([ "$1" = history ] && kill -KILL $$
               cp ')" +
            sourcePath("tests/data/cases/slot-rib-notch.lode").string() +
            "' document.lode; : > warnings.txt");
  const Reading reading(fixture("trees.FCStd"));
  EXPECT_EQ(volumeOf(reading.document), 38000);
  EXPECT_THAT(reading.warnings, testing::ElementsAre(HasSubstr("only its finished shape")));
}

TEST_F(FreecadFiles, AReadingIsCachedOnlyIfTheHelperHadNoSetback) {
  const auto runsTheHelperAgainAfter = [&](const std::string& trouble) {
    useHelper(fmt::format("touch \"$0.ran\"; {}\ncp '{}' document.lode; : > warnings.txt", trouble,
                          sourcePath("tests/data/cases/slot-rib-notch.lode").string()));
    readDocument(fixture("trees.FCStd"));
    fs::remove(folder / "helper.ran");
    readDocument(fixture("trees.FCStd"));
    return fs::exists(folder / "helper.ran");
  };
  EXPECT_FALSE(runsTheHelperAgainAfter(""));
  EXPECT_TRUE(runsTheHelperAgainAfter(": > setback"));
  EXPECT_TRUE(runsTheHelperAgainAfter(R"([ "$1" = history ] && kill -KILL $$)"));
}

TEST_F(FreecadFiles, AHungOrMissingHelperIsReported) {
  useHelper("sleep 600");
  setenv("LODESTONE_BREP_TIMEOUT", "0.1", 1);
  EXPECT_THAT(errorIn(fixture("tube.step")), HasSubstr("stopped after 0.1 seconds"));
  fs::remove(folder / "helper");
  EXPECT_THAT(errorIn(fixture("tube.step")), HasSubstr("needs Lodestone's helper program"));
}

}  // namespace
}  // namespace lodestone::test
