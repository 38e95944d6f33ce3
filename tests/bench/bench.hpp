#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "core/model/outline.hpp"

namespace lodestone::bench {

/// The least of a few runs: other work on the machine can only add to a time.
inline double seconds(const std::function<void()>& work, int runs = 3) {
  std::chrono::duration<double> least = std::chrono::hours(24);
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    least =
        std::min<std::chrono::duration<double>>(least, std::chrono::steady_clock::now() - start);
  }
  return least.count();
}

struct Usage {
  double seconds = 0;
  double megabytes = 0;         ///< Peak resident memory.
  double processorSeconds = 0;  ///< Of all threads, in the last run.
};

double medianOf(std::vector<double> values);

/// These run a program to its end, and throw an Error if it fails.
std::string outputOf(const std::string& program, std::vector<std::string> arguments);
Usage usageOf(const std::vector<std::string>& command, int runs);

struct ManifoldTimes {
  double volume = 0;
  double once = 0;
  double everyLevel = 0;
  bool wasCutShort = false;  ///< Every level would have taken longer still.
};

/// Evaluates the same tools and tree with npm's manifold-3d.
ManifoldTimes timeManifold(const Document& document, const Order& order);

/// With the window's own code: it sets the level, composes the picture and hands that to VTK.
double secondsPerScrubStep(const Document& document, const Order& order);

/// Prints a row for each OpenSCAD tree, and then the medians of their ratios.
void measureParts(const std::vector<std::filesystem::path>& files);

/// Prints the measurements that bring their own models.
void measureOperations();

}  // namespace lodestone::bench
