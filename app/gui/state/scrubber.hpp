#pragma once

#include <QObject>

#include "app/gui/state/editor.hpp"
#include "core/lod/levels.hpp"

namespace lodestone::gui {

/// The level and the mode that are shown, and the measures of every level.
class Scrubber : public QObject {
  Q_OBJECT

 public:
  explicit Scrubber(const Editor& editor);

  Index level() const { return level_; }
  Index topLevel() const { return topLevel_; }
  /// The last level before the suppressed features.
  Index fullestLevel() const { return fullestLevel_; }
  Mode mode() const { return mode_; }
  /// Empty while they are being measured, which follows each change of the order or the mode.
  const std::vector<Level>& levels() const { return levels_; }
  bool isMeasuring() const { return measuring_.isBusy(); }
  /// For each feature, whether it is active at the level.
  std::vector<bool> activeFeatures() const;

  void setLevel(Index level);
  void setMode(Mode mode);

 signals:
  /// The solid that is shown may be different, for whatever reason.
  void changed();
  /// By setLevel(), and not because features came or went.
  void moved();
  void levelsChanged();
  void failed(const QString& message);

 private:
  void followEditor();
  void measure();

  const Editor& editor_;
  Index level_ = 0;
  Index topLevel_ = 0;
  Index fullestLevel_ = 0;
  std::size_t required_ = 0;
  Mode mode_ = Mode::Extended;
  std::vector<Level> levels_;
  JobQueue measuring_;  ///< Its own, so that it never waits behind a merge or an export.
  JobQueue::Ticket measurement_;
};

}  // namespace lodestone::gui
