#pragma once

#include <QObject>

#include "app/gui/state/scrubber.hpp"

namespace lodestone::gui {

/// What the user wants instead of a level that they choose themselves.
struct Goal {
  std::optional<Budget> budget;
  bool decimate = true;    ///< Otherwise the budget only chooses a level.
  std::size_t convex = 0;  ///< Pieces that contain the level.
  bool operator==(const Goal&) const = default;
};

/// Keeps to a goal through every change of the part, until the user chooses a level again.
class Optimiser : public QObject {
  Q_OBJECT

 public:
  Optimiser(JobQueue& jobs, Reviser& reviser, const Editor& editor, Scrubber& scrubber);

  const Goal& goal() const { return goal_; }
  void setGoal(const Goal& goal);
  /// Goes back to plain levels.
  void dropGoal() { setGoal({.decimate = goal_.decimate}); }

  /// What is shown in place of the level, or null.
  std::shared_ptr<const Preview> preview() const {
    return previewed_ == editor_.revision() ? preview_ : nullptr;
  }
  /// What thinning can do for the part. Empty until a budget has asked for it.
  const std::vector<CurvePoint>& curve() const { return curve_; }
  /// Why the goal cannot be met, if it cannot.
  const QString& problem() const { return problem_; }
  /// For each feature, whether it is in what is shown.
  std::vector<bool> activeFeatures() const;

  /// The plan that exports what a goal shows. Its ids name the whole order, or none of it.
  ExportPlan planFor(const Goal& goal) const;
  /// The part that such a plan is for: as its file has it, where that matters.
  MergeCall part() const;

 signals:
  void changed();

 private:
  void pursue();
  void chooseLevel();
  void moveTo(Index level);

  JobQueue& jobs_;
  Reviser& reviser_;
  const Editor& editor_;
  Scrubber& scrubber_;
  Goal goal_;
  Mode mode_ = Mode::Extended;
  std::shared_ptr<const Preview> preview_;
  RevisionPtr previewed_;
  std::vector<CurvePoint> curve_;
  QString problem_;
  JobQueue::Ticket search_;
  bool isMoving_ = false;
};

}  // namespace lodestone::gui
