#pragma once

#include <QDateTime>
#include <QLockFile>
#include <QObject>
#include <QTimer>
#include <memory>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// A copy of unsaved work on disk, locked for as long as a window looks after it.
class Backup {
 public:
  /// One of its own for a window, with nothing written yet.
  Backup();
  /// The newest one whose window died, or null.
  static std::unique_ptr<Backup> claimOrphan();

  std::filesystem::path copy() const;
  /// The file that the work belongs to; empty if it was never saved.
  std::filesystem::path original() const;
  QDateTime time() const;

  /// Throws an Error if it cannot.
  void write(const Document& document, const std::filesystem::path& original);
  void discard();

 private:
  explicit Backup(const QString& stem);

  QString stem_;
  QLockFile lock_;
};

/// Keeps a backup for as long as the workspace has unsaved work.
class Recovery : public QObject {
  Q_OBJECT

 public:
  explicit Recovery(Workspace& workspace);

  /// Opens the work of a dead window, and takes its backup over if that succeeds.
  void restore(std::unique_ptr<Backup> orphan);
  /// For when the user has chosen to lose the work.
  void discard();

 private:
  void update();

  Workspace& workspace_;
  std::unique_ptr<Backup> backup_ = std::make_unique<Backup>();
  std::unique_ptr<Backup> opening_;
  QTimer delay_;
  bool hasWarned_ = false;
};

}  // namespace lodestone::gui
