#pragma once

#include <optional>
#include <string_view>

#include "core/model/document.hpp"

namespace lodestone {

/// A number as people type it: "10,5", "21/2", "(3 + 4) * 2". If `unit` is given, a number may name
/// another, as in "0.5 in" or "1/4\"", and is converted. Nothing if the text is no such thing.
std::optional<double> parseQuantity(std::string_view text, std::optional<Unit> unit = {});

/// "0.5%" or "0.005". Nothing if it is neither, or negative.
std::optional<double> parseShare(std::string_view text);

}  // namespace lodestone
