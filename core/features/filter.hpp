#pragma once

// The feature-feature filter (Gardan, section 4): where one tool lies with respect to a part, found
// from how it lies to each of that part's tools, without evaluating the part.

#include <string_view>
#include <vector>

#include "core/features/carrier.hpp"

namespace lodestone {

/// How a tool lies to another one. Touching counts for nothing.
enum class Relation { Inside, Apart, Overlaps, Contains };

enum class Status { Interior, Exterior, Interfering };
inline constexpr std::array<std::string_view, 3> statusNames{"interior", "exterior", "interfering"};

Relation relationOf(const BodyPtr& tool, const BodyPtr& other);

/// The paper's tables 1 to 4 are three-valued logic, with "interfering" for "unknown". Table 4 is
/// corrected: a tool that contains another one is partly in it, just as if they overlapped.
Status nextStatus(Status before, Operation op, Relation relation);

/// Interior and exterior are certain. Interfering may be either, unproven.
Status statusOf(const BodyPtr& tool, const Carrier& part);

}  // namespace lodestone
