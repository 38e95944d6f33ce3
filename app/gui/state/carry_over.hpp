#pragma once

// The order and the rules that a document gets when it is read.

#include <filesystem>

#include "app/gui/state/revision.hpp"
#include "app/gui/state/undo_history.hpp"
#include "core/jobs/ordering.hpp"

namespace lodestone::gui {

/// The criterion that orders a file when neither it nor the user gives an order.
std::optional<Criterion> defaultCriterionFor(const std::filesystem::path& path);

/// From what the user asks, else what the file holds, else that default. Throws an Error for an
/// unknown id or a misspelt rule, and warns of a rule that matches nothing.
OrderChoice firstChoice(const Revision& revision, const std::filesystem::path& path,
                        const Simplification& saved, const Ordering& asked, const Task& task);

/// `choice`, made for `before`, for a new reading of the file at `path`. New features come last.
OrderChoice carriedOver(OrderChoice choice, const Document& before, const Document& after,
                        const std::filesystem::path& path);

}  // namespace lodestone::gui
