#pragma once

#include <QObject>

#include "app/gui/state/optimiser.hpp"

namespace lodestone::gui {

/// What the audit finds in the level or the preview that is shown.
class ResultAudit : public QObject {
  Q_OBJECT

 public:
  ResultAudit(const Editor& editor, const Scrubber& scrubber, const Optimiser& optimiser);

  const std::vector<PlacedDetail>& remaining() const { return remaining_; }
  /// About all but the remaining details.
  const std::vector<std::string>& warnings() const { return warnings_; }
  bool isBusy() const { return jobs_.isBusy(); }

  /// Asks the view to show one of the remaining details.
  void pointAt(std::size_t number) { emit pointedAt(remaining_.at(number)); }

 signals:
  void changed();
  void pointedAt(const PlacedDetail& detail);

 private:
  struct Memory;

  void follow();
  void take(std::vector<PlacedDetail> remaining, std::vector<std::string> warnings);

  const Editor& editor_;
  const Scrubber& scrubber_;
  const Optimiser& optimiser_;
  std::vector<PlacedDetail> remaining_;
  std::vector<std::string> warnings_;
  std::shared_ptr<Memory> memory_;
  JobQueue jobs_;  ///< Its own, so that it never waits behind a merge or an export.
  JobQueue::Ticket audit_;
};

}  // namespace lodestone::gui
