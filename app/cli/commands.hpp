#pragma once

#include "app/cli/arguments.hpp"
#include "app/cli/console.hpp"

namespace lodestone::cli {

/// A document, and the files that it was read from.
struct Input {
  Input(const std::string& file, const ReadOptions& options, const Task& task);

  std::vector<std::filesystem::path> files;
  Document document;
};

/// The part that the arguments name, read and merged.
struct Opened : Input {
  Opened(const Arguments& arguments, const Task& task);
  Opened(Input input, const Arguments& arguments, const Task& task);

  Model model;
};

/// The order that the arguments ask for. It merges the document only if it must.
RuledOrder arranged(const Document& document, const Arguments& arguments, const Task& task);

/// With --fail-on-warning, throws an Error if there has been one. It comes before any output.
void stopIfWarned(const Arguments& arguments);

// Each prints its result, or throws.

void info(const Arguments& arguments, const Task& task);
void convert(const Arguments& arguments, const Task& task);
void combineFiles(const Arguments& arguments, const Task& task);
void complement(const Arguments& arguments, const Task& task);
void schema(const Arguments& arguments, const Task& task);

void levels(const Arguments& arguments, const Task& task);
void exportMesh(const Arguments& arguments, const Task& task);
void verifyFile(const Arguments& arguments, const Task& task);

void simplifyEquation(const Arguments& arguments, const Task& task);
void rationalizeEquation(const Arguments& arguments, const Task& task);
void applyLaw(const Arguments& arguments, const Task& task);
void showEquation(const Arguments& arguments, const Task& task);

}  // namespace lodestone::cli
