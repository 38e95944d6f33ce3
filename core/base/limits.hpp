#pragma once

#include <cstddef>

/// Bounds on input, far above real use. Past one, a file is refused before work is spent on it.
namespace lodestone::limits {

inline constexpr std::size_t fileBytes = std::size_t{256} << 20;
inline constexpr std::size_t archiveBytes = std::size_t{1} << 30;  ///< Unpacked, in total.
inline constexpr int nesting = 500;       ///< Brackets or blocks inside one another.
inline constexpr int groupNesting = 200;  ///< Groups inside one another.
inline constexpr int features = 50'000;   ///< Steps in a document, after expanding definitions.
inline constexpr int segments = 10'000;   ///< Per full turn, and slices of a twist.
inline constexpr int instances = 10'000;  ///< Of one pattern.
inline constexpr std::size_t faces = 2'000'000;  ///< Of all the tools of a document together.
inline constexpr double largestNumber = 1e12;
inline constexpr double smallestSize = 1e-12;

}  // namespace lodestone::limits
