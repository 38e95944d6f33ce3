#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/algebra/laws.hpp"
#include "core/algebra/simplify.hpp"
#include "core/features/combine.hpp"
#include "core/io/read_options.hpp"
#include "core/jobs/plan.hpp"
#include "core/jobs/verify.hpp"

namespace lodestone::cli {

/// The words were wrong, whatever the files hold. Ends the program with status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Everything that can be said on the command line. Each command looks at its own share.
struct Arguments {
  std::string file;
  std::string secondFile;
  std::vector<std::string> secondParts;
  std::string output;
  bool json = false;
  bool failsOnWarning = false;
  ReadOptions reading;
  MergeOptions merging;

  ExportPlan plan;
  bool namesMode = false;
  bool enclosing = false;

  std::vector<std::string> explode;
  bool prune = false;
  bool flatten = false;
  VerifyOptions verifying;
  CombineOptions combining;
  double margin = 0;

  std::string equation;
  std::string address = ":0:";
  algebra::Form form = algebra::Form::Disjunctive;
  algebra::Law law = algebra::Law::Idempotent;
  algebra::Direction direction = algebra::Direction::Simplify;
  std::size_t choice = 0;
  bool listChoices = false;
  bool simplified = false;
};

}  // namespace lodestone::cli
