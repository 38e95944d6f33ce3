#include "core/decimate/error_meter.hpp"

#include "core/base/parallel.hpp"

namespace lodestone::decimation {

ErrorMeter::Term ErrorMeter::termOf(Index vertex, const Corners& corners) const {
  const OverlapMeter& part = original_.meterOf(mesh_.partOf(vertex));
  return {corners, part.termOfDifference(corners) / original_.volume};
}

double ErrorMeter::measure() {
  constexpr std::size_t batch = 256;
  terms_.resize(mesh_.triangleEnd());
  std::vector<Index> changed;
  for (Index t = 0; t < terms_.size(); ++t) {
    if (!mesh_.isGone(t) && terms_[t].corners != mesh_.cornersOf(t)) changed.push_back(t);
  }
  parallelFor(changed.size() / batch + 1, [&](std::size_t k) {
    for (std::size_t i = k * batch; i < std::min((k + 1) * batch, changed.size()); ++i) {
      const Index t = changed[i];
      terms_[t] = termOf(mesh_.triangle(t)[0], mesh_.cornersOf(t));
    }
  });
  double error = 1;  // That of no triangles at all.
  for (Index t = 0; t < terms_.size(); ++t) error += mesh_.isGone(t) ? 0 : terms_[t].error;
  return error > 1e-11 ? error : 0;
}

double ErrorMeter::gainOf(const Edit& edit) {
  double gain = 0;
  offered_.clear();
  for (std::size_t i = 0; i < edit.added.size(); ++i) {
    offered_.push_back(termOf(edit.vertex, mesh_.cornersAfter(edit, edit.added[i])));
    gain += terms_[edit.removed[i]].error - offered_.back().error;
  }
  return gain;
}

void ErrorMeter::accept(const Edit& edit) {
  for (std::size_t i = 0; i < offered_.size(); ++i) terms_[edit.removed[i]] = offered_[i];
}

}  // namespace lodestone::decimation
