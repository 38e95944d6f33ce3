#pragma once

#include "core/merge/sheet.hpp"

namespace lodestone {

/// One plane's sheet by the sections method. It looks only at pieces whose boxes touch a face in
/// that plane, and shares nothing with other planes.
Sheet sectionedSheet(const Scene& scene, Index plane);

}  // namespace lodestone
