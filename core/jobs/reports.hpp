#pragma once

// The JSON that scripts read. Measures are rounded to twelve digits, which hides the noise of
// summing doubles: a volume that is 48000 on paper reads 48000.

#include <string>

#include "core/features/combine.hpp"
#include "core/jobs/export.hpp"

namespace lodestone {

std::string infoReport(const Document& document, const Model& model);
/// With the holes and blends that are no features.
std::string infoReport(const Document& document, const Model& model,
                       const std::vector<PlacedDetail>& unrecognized);
std::string levelsReport(const Document& document, const Model& model, const Order& order,
                         Mode mode);
/// Also the index of a series of files, which it names without their folder.
std::string exportReport(const Document& document, const Model& model, const ExportRequest& request,
                         const std::vector<ExportedLevel>& exported);
/// The same for an export that needed no merge, whose engine is "none".
std::string exportReport(const Document& document, const ExportRequest& request,
                         const std::vector<ExportedLevel>& exported);
std::string combinationReport(const Combination& combination);

}  // namespace lodestone
