#pragma once

#include <StepData_StepModel.hxx>
#include <unordered_set>

#include "app/brep/step/representations.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// What is wrong with the instances that shapes and placements are made from. Others, such as
/// annotations, may be as they like.
class Damage {
 public:
  /// Finds what the text shows. Breaks each cycle of references, which would hang Open CASCADE.
  explicit Damage(ExchangeFile& file);

  /// Adds the instances that Open CASCADE does not know, or failed to load.
  void addFrom(const StepData_StepModel& model);
  /// Takes the faulty instances, and the bodies that they are in, out of the rewritten text.
  void leaveOut();

  /// Each is a clause that names its instance.
  const std::map<InstanceId, std::string>& faults() const { return faults_; }

 private:
  void inspectFrom(InstanceId root);

  ExchangeFile& file_;
  std::unordered_set<InstanceId> used_;
  std::map<InstanceId, std::string> faults_;
};

/// Open CASCADE passes over what it cannot read. This names each body of the file that it made no
/// shape of, or only part of one, and any other gap in what says where the parts are.
void warnOfLosses(const ExchangeFile& file, const Damage& damage, const ShapeOfInstance& shapeOf,
                  const Task& task);

}  // namespace lodestone::brep
