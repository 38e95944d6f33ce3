#pragma once

// Kinds of option whose values are checked as they are read, with an error that names the flag.

#include <CLI/CLI.hpp>

#include "core/base/text.hpp"
#include "core/geometry/vector.hpp"

namespace lodestone::cli {

/// An option whose value is one of `names`, which are in the order of `Enum`.
template <class Enum, class Target, class Names>
CLI::Option* choice(CLI::App& command, const std::string& flag, Target& target, const Names& names,
                    const std::string& help) {
  const std::vector<std::string> words(names.begin(), names.end());
  const auto store = [&target, words, flag](const std::string& word) {
    const auto found = std::find(words.begin(), words.end(), word);
    if (found == words.end())
      throw CLI::ValidationError(flag, "\"" + word + "\" is not one of " + join(words));
    target = static_cast<Enum>(found - words.begin());
  };
  return command.add_option_function<std::string>(flag, store, help)->type_name(join(words, "|"));
}

inline double number(const std::string& flag, const std::string& word) {
  const std::optional<double> value = parseNumber(word);
  if (!value) throw CLI::ValidationError(flag, "\"" + word + "\" is not a number");
  return *value;
}

inline void vector(CLI::App& command, const std::string& flag, Vec3& target,
                   const std::string& help) {
  const auto store = [&target, flag](const std::string& text) {
    const std::vector<std::string> words = CLI::detail::split(text, ',');
    if (words.size() != 3)
      throw CLI::ValidationError(flag, "it takes three numbers, as in 10,0,2.5");
    for (int axis = 0; axis < 3; ++axis) target[axis] = number(flag, words[axis]);
  };
  command.add_option_function<std::string>(flag, store, help)->type_name("X,Y,Z");
}

inline int wholeNumber(const std::string& flag, const std::string& word) {
  const double value = number(flag, word);
  if (value < 0 || value != std::floor(value) || value > std::numeric_limits<int>::max()) {
    throw CLI::ValidationError(flag, "\"" + word + "\" is not a count");
  }
  return static_cast<int>(value);
}

template <class Target>
CLI::Option* count(CLI::App& command, const std::string& flag, Target& target,
                   const std::string& help) {
  const auto store = [&target, flag](const std::string& word) { target = wholeNumber(flag, word); };
  return command.add_option_function<std::string>(flag, store, help)->type_name("N");
}

inline CLI::Option* positive(CLI::App& command, const std::string& flag,
                             std::optional<double>& target, const std::string& help) {
  const auto store = [&target, flag](const std::string& word) {
    target = number(flag, word);
    if (*target <= 0) throw CLI::ValidationError(flag, "it must be positive");
  };
  return command.add_option_function<std::string>(flag, store, help);
}

/// An option whose value is a list with commas, each item of which goes to `store`.
inline CLI::Option* items(CLI::App& command, const std::string& flag,
                          const std::function<void(const std::string&)>& store,
                          const std::string& help) {
  const auto storeAll = [store](const std::vector<std::string>& words) {
    std::for_each(words.begin(), words.end(), store);
  };
  return command.add_option_function<std::vector<std::string>>(flag, storeAll, help)
      ->delimiter(',')
      ->allow_extra_args(false);
}

}  // namespace lodestone::cli
