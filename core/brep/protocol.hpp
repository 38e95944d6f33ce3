#pragma once

// How the library talks to its helper program:
//
//     lodestone-brep JOB FILE [KEY=VALUE...]
//
// All else goes through files in the working folder, since Open CASCADE prints to both standard
// streams.

namespace lodestone::brep::protocol {

// These jobs leave a document.
inline constexpr const char* historyJob = "history";  ///< A FreeCAD document's features.
inline constexpr const char* shapesJob = "shapes";    ///< Only its finished shapes.
inline constexpr const char* solidsJob = "solids";    ///< A STEP or BREP file.
inline constexpr const char* facetsJob = "facets";    ///< A .lode, with new facets for true shapes.
inline constexpr const char* surveyJob = "survey";    ///< A .lode, with its true shapes' details.

/// Leaves the solids of a STEP or BREP file as the result, in Open CASCADE's text.
inline constexpr const char* shapeJob = "shape";
/// Leaves a level of a .lode as the result. Needs the merged set.
inline constexpr const char* exportJob = "export";
/// Leaves as the result how far the true shapes of a .lode stray from their facets. Each line has
/// a tool's number and then the numbers of a Sag.
inline constexpr const char* sagsJob = "sags";

inline constexpr const char* secondsKey = "seconds";  ///< After which the job is stopped.
inline constexpr const char* toleranceKey = "tolerance";
inline constexpr const char* scaleKey = "scale";  ///< From millimetres, for STEP files.
inline constexpr const char* partKey = "part";    ///< May be repeated.
inline constexpr const char* hiddenKey = "hidden";
inline constexpr const char* recognizeKey = "recognize";
inline constexpr const char* cacheKey = "cache";    ///< Merged sets may be cached.
inline constexpr const char* activeKey = "active";  ///< Repeated: the level's features, in order.
inline constexpr const char* modeKey = "mode";
inline constexpr const char* formatKey = "format";  ///< "step" or "brep".
inline constexpr const char* unitsKey = "units";
inline constexpr const char* upKey = "up";  ///< "y" turns the z axis into y.

inline constexpr const char* mergedSetFile = "merged.bin";

inline constexpr const char* documentFile = "document.lode";
inline constexpr const char* progressFile = "progress.txt";  ///< "0.25 The stage", at any time.
inline constexpr const char* resultFile = "result";
/// Of an export: volume, area and faces, then the number of each feature left with flat faces.
inline constexpr const char* summaryFile = "summary.txt";
inline constexpr const char* usesFile = "uses.txt";          ///< Paths, each ended by a zero byte.
inline constexpr const char* warningsFile = "warnings.txt";  ///< One on each line. Written last.
inline constexpr const char* errorFile = "error.txt";        ///< Instead of an answer.
/// Empty. It is there if the job met a limit of time, or went on after a crash.
inline constexpr const char* setbackFile = "setback";

}  // namespace lodestone::brep::protocol
