#pragma once

#include <string>

#include "core/merge/merged_set.hpp"

namespace lodestone {

/// The first invariant of a merged set that this one breaks, or nothing.
std::string brokenInvariantOf(const MergedSet& set);

/// Aborts if one is broken. It looks only in a debug build, or if LODESTONE_ASSERT is set, as it is
/// for the tests.
void assertInvariants(const MergedSet& set);

}  // namespace lodestone
