// Files that each release saved, against the levels that it printed for them.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/io/formats.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/jobs/ordering.hpp"
#include "core/jobs/reports.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

/// Each file is named with its release's folder, whose number is also that of its format.
class Released : public testing::TestWithParam<const char*> {};

TEST_P(Released, FileHasTheSameLevelsAndKeepsItsVersion) {
  const std::string path = sourcePath("tests/data/released") / GetParam();
  const Document document = readDocument(path);
  const Model model = merged(document);
  const Order order = arrange(document, model, {}).order;
  const auto now =
      nlohmann::json::parse(levelsReport(document, model, order, Mode::Extended)).flatten();
  auto then = nlohmann::json::parse(readFile(path + ".levels.json")).flatten();
  then.erase("/engine");
  ASSERT_GT(then.size(), 20);
  for (const auto& [key, value] : then.items()) EXPECT_EQ(now.at(key), value) << key;

  const std::string saved = encodeLode(document, path);
  EXPECT_THAT(saved, testing::HasSubstr(std::string("\"lodestone\": ") + GetParam()[0] + ","));
  if (path.ends_with(".lode")) {
    EXPECT_EQ(saved, readFile(path));
  }
}

INSTANTIATE_TEST_SUITE_P(Saved, Released,
                         testing::Values("1/bearing-block.lode", "1/flange.lode",
                                         "1/motor-mount.lode", "1/motor-mount.nb",
                                         "1/screwed-plate.lode", "1/slot-rib-notch.lode",
                                         "1/slot-rib-notch.nb", "2/bearing-block-rules.lode",
                                         "2/bracket-rules.lode", "2/flange-curved.lode",
                                         "2/pinned-plate.lode"));

}  // namespace
}  // namespace lodestone::test
