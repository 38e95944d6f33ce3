#pragma once

#include "app/cli/arguments.hpp"
#include "app/cli/console.hpp"

namespace lodestone::cli {

/// A document that was read and merged, with the order and mode that the arguments ask for.
struct Opened {
  Opened(const Arguments& arguments, const Task& task);

  Document document;
  Model model;
  Mode mode;
  Order order;
};

/// A level's number, or "max".
Index levelNamed(const std::string& name, std::size_t levelCount);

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
