#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/base/task.hpp"
#include "core/features/filter.hpp"
#include "core/model/document.hpp"

namespace lodestone {

enum class Boolean { Union, Difference, Intersection };
inline constexpr std::array<std::string_view, 3> booleanNames{"union", "difference",
                                                              "intersection"};

struct CombineOptions {
  Boolean op = Boolean::Union;
  Placement placement;   ///< Of the second part, in the first's units.
  bool filter = true;    ///< Leave out the features that cannot affect the result.
  bool flatten = false;  ///< One flat history, with cuts trimmed to what they still remove.
};

struct Combination {
  struct Entry {
    std::string id;  ///< As in the result, or as it would have been.
    bool ofSecond = false;
    Status status = Status::Interfering;
    bool isLeftOut = false;
    std::string label;
  };

  Document document;
  std::vector<Entry> features;
};

/// A Boolean of two feature-based parts whose result is feature-based too (Gardan, section 4).
Combination combine(const Document& first, const Document& second, const CombineOptions& options,
                    const Task& task = {});

/// All that is not the part, within a stock box that clears it by `margin` on every side.
Document complementOf(const Document& document, double margin, const Task& task = {});

}  // namespace lodestone
