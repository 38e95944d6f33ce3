#include <gmock/gmock.h>

#include <cstdlib>
#include <thread>

#include "core/base/process.hpp"
#include "core/io/formats.hpp"
#include "core/io/reading_cache.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

namespace fs = std::filesystem;

class ReadingCache : public testing::Test {
 protected:
  void SetUp() override {
    const fs::path counter =
        sandbox.write("openscad", "#!/bin/sh\ntouch \"$0.ran\"; exec openscad \"$@\"\n");
    fs::permissions(counter, fs::perms::owner_all);
    setenv("LODESTONE_OPENSCAD", counter.c_str(), 1);
    setenv("XDG_CACHE_HOME", sandbox.path().c_str(), 1);
  }
  void TearDown() override {
    unsetenv("LODESTONE_OPENSCAD");
    setenv("XDG_CACHE_HOME", outerCache.c_str(), 1);
  }

  double volume(const ReadOptions& options = {}) {
    warnings.clear();
    return volumeOf(readDocument(
        model, options, {.onWarning = [&](const std::string& text) { warnings.push_back(text); }}));
  }
  bool ranOpenscad() const { return fs::remove(sandbox / "openscad.ran"); }

  Sandbox sandbox;
  const std::string outerCache = setting("XDG_CACHE_HOME", "");
  const fs::path model =
      sandbox.write("a.scad", "w = 1; h = 1;\ninclude <sizes.scad>\ncube([w, 1, h]);");
  std::vector<std::string> warnings;
};

TEST_F(ReadingCache, ASecondReadingRunsNothingAndWarnsAlike) {
  EXPECT_EQ(volume(), 1);
  EXPECT_TRUE(ranOpenscad());
  const std::vector<std::string> first = warnings;
  EXPECT_THAT(first, testing::Contains(testing::HasSubstr("sizes.scad")));
  EXPECT_EQ(volume(), 1);
  EXPECT_FALSE(ranOpenscad());
  EXPECT_EQ(warnings, first);
  volume({.useCache = false});
  EXPECT_TRUE(ranOpenscad());
}

TEST_F(ReadingCache, EveryInputCountsEvenOneThatWasMissing) {
  EXPECT_EQ(volume(), 1);
  sandbox.write("sizes.scad", "w = 2;");
  EXPECT_EQ(volume(), 2);
  sandbox.write("sizes.scad", "w = 3;");
  EXPECT_EQ(volume(), 3);
  EXPECT_EQ(volume({.defines = {"h=5"}}), 15);
}

TEST_F(ReadingCache, ADamagedEntryIsOnlyAMiss) {
  volume();
  for (const fs::directory_entry& entry : fs::directory_iterator(sandbox / "lodestone")) {
    std::string bytes = readFile(entry);
    bytes.replace(bytes.find("[1, 1, 1]"), 9, "[9, 1, 1]");
    writeFile(entry, bytes);
  }
  EXPECT_EQ(volume(), 1);
}

/// Readings of one file by a stand-in for a slow program.
class CachedReading : public ReadingCache {
 protected:
  /// Whether a reading during which this happens spares the next one.
  bool isStoredAfter(const std::function<void(const Task&)>& event, const Task& task = {}) const {
    const auto read = [&](const Task& own) {
      event(own);
      return partOf(History{box("a", Operation::Add, {}, {1, 1, 1})});
    };
    try {
      cachedReading(model, {}, task, read);
    } catch (const Cancelled&) {
    }
    return fs::remove_all(sandbox / "lodestone") > 0;
  }

  /// As `cp -p` does. The clock that stamps files ticks only every few milliseconds.
  void replaceKeepingTime(const fs::path& file, const std::string& text) const {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    const auto time = fs::last_write_time(file);
    writeFile(file, text);
    fs::last_write_time(file, time);
  }
};

TEST_F(CachedReading, IsNotStoredAfterASetbackOrACancellation) {
  EXPECT_TRUE(isStoredAfter([](const Task&) {}));
  EXPECT_FALSE(isStoredAfter([](const Task& task) { task.setback(); }));
  bool isCancelled = false;
  EXPECT_FALSE(isStoredAfter([&](const Task&) { isCancelled = true; },
                             {.isCancelled = [&] { return isCancelled; }}));
}

TEST_F(CachedReading, IsNotStoredIfAFileChangesMeanwhile) {
  const fs::path other = sandbox.write("other.scad", "w = 2;");
  EXPECT_TRUE(isStoredAfter([&](const Task& task) { task.uses(other); }));
  EXPECT_FALSE(isStoredAfter([&](const Task&) { replaceKeepingTime(model, "cube(2);"); }));
  EXPECT_FALSE(isStoredAfter([&](const Task& task) {
    replaceKeepingTime(other, "w = 3;");
    task.uses(other);
  })) << "a program tells what it used only when it has finished";
  EXPECT_FALSE(isStoredAfter([&](const Task& task) {
    task.uses(other);
    fs::remove(other);
  }));
}

}  // namespace
}  // namespace lodestone::test
