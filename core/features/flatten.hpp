#pragma once

#include "core/base/task.hpp"
#include "core/features/tool_maker.hpp"

namespace lodestone {

/// The same solid as one comb of additions and cuts for each part (Gardan, 4.1.2). A feature whose
/// group no longer holds it back is trimmed to what it changed there, or left out if that is
/// nothing. Only features that the filter finds interfering cost a merge.
Document flattened(Document document, ToolMaker& tools, const Task& task = {});

}  // namespace lodestone
