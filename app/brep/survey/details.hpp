#pragma once

#include "app/brep/kernel/solids.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// Gives each step with a true shape, and no `details` yet, the holes, fillets and chamfers on its
/// faces that it does not stand for itself. `finished` is what the history makes, if that is known.
/// If Open CASCADE fails, the steps stay as they are.
void surveyDetails(History& history, const Solids& finished = {});

}  // namespace lodestone::brep
