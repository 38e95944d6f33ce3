#pragma once

// How the library talks to its helper program:
//
//     lodestone-brep JOB FILE TOLERANCE SCALE [PART...]
//
// A tolerance of 0 asks for the default, and the scale is for STEP files. The answer is left in
// the working folder, since Open CASCADE prints to both standard streams.

namespace lodestone::brep::protocol {

inline constexpr const char* historyJob = "history";  ///< A FreeCAD document's features.
inline constexpr const char* shapesJob = "shapes";    ///< Only its finished shapes.
inline constexpr const char* stepJob = "step";
inline constexpr const char* brepJob = "brep";

inline constexpr const char* documentFile = "document.lode";
inline constexpr const char* warningsFile = "warnings.txt";  ///< One on each line.
inline constexpr const char* errorFile = "error.txt";        ///< Instead of the other two.

}  // namespace lodestone::brep::protocol
