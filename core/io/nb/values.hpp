#pragma once

// The values of .nb properties. Items of a list stand side by side, and a list inside a list is
// bracketed: "60 40 5" is a vector and "(0 0) (10 0) (0 10)" a ring.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/property_sets.hpp"
#include "core/model/catalogue.hpp"

namespace lodestone::nb {

// Errors in reading give the line, the column and the key.

void readValue(const algebra::Property& property, const Parameter::Value& target);
/// Three rows of four numbers for each matrix.
MatrixChain readMatrices(const algebra::Property& property);
std::vector<std::string> readNames(const algebra::Property& property);
/// The place in `choices` of `word`, which is the property's value or one name in it.
std::size_t readChoice(const algebra::Property& property, std::string_view word,
                       std::span<const std::string_view> choices);

/// Numbers are written with the digits that read back exactly. An absent value is empty.
std::string printValue(const Parameter::Value& source);
std::string printMatrices(const MatrixChain& matrices);
std::string printNames(const std::vector<std::string>& names);

}  // namespace lodestone::nb
