// Files that release 1 saved, against the levels that it printed for them.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/io/formats.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/jobs/reports.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

class Release1 : public testing::TestWithParam<const char*> {};

TEST_P(Release1, FileHasTheSameLevelsAndIsStillVersionOne) {
  const std::string path = sourcePath("tests/data/released/1") / GetParam();
  const Document document = readDocument(path);
  const Model model = merged(document);
  const auto now =
      nlohmann::json::parse(
          levelsReport(document, model, model.outline.orderOf(document.order), Mode::Extended))
          .flatten();
  auto then = nlohmann::json::parse(readFile(path + ".levels.json")).flatten();
  then.erase("/engine");
  ASSERT_GT(then.size(), 20);
  for (const auto& [key, value] : then.items()) EXPECT_EQ(now.at(key), value) << key;

  EXPECT_THAT(encodeLode(document), testing::HasSubstr("\"lodestone\": 1,"));
  if (path.ends_with(".lode")) {
    EXPECT_EQ(encodeLode(document), readFile(path));
  }
}

INSTANTIATE_TEST_SUITE_P(Saved, Release1,
                         testing::Values("bearing-block.lode", "flange.lode", "motor-mount.lode",
                                         "motor-mount.nb", "screwed-plate.lode",
                                         "slot-rib-notch.lode", "slot-rib-notch.nb"));

}  // namespace
}  // namespace lodestone::test
