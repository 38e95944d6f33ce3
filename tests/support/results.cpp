#include "tests/support/results.hpp"

#include "core/geometry/shells.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {

Exported::Exported(const Document& document, ExportPlan plan) {
  const Task task{.onWarning = [this](const std::string& text) { warnings.push_back(text); }};
  plan.output = folder / (plan.output.empty() ? "part.stl" : plan.output.string());
  const Model model = merged(document);
  levels = exportLevels(document, model, requestFor(document, model, plan, {}, task), task);
  if (extensionOf(plan.output) == ".stl") mesh = meshInStl(levels.front().file);
}

bool Exported::contains(const Vec3& point) const {
  double winding = 0;
  for (const Triangle& triangle : mesh.triangles)
    winding += shareOfView(mesh.cornersOf(triangle), point);
  return winding > 0.5;
}

}  // namespace lodestone::test
