#pragma once

#include <QObject>
#include <QThread>
#include <functional>
#include <memory>
#include <vector>

#include "core/base/task.hpp"

namespace lodestone::gui {

/// Runs jobs one after another, off the window's thread.
class JobQueue : public QObject {
  Q_OBJECT

 public:
  /// What is left of a job to do on the window's thread.
  using Finish = std::function<void()>;

  struct Job {
    QString title;
    /// Must touch nothing that the window's thread changes.
    std::function<Finish(const Task&)> work;
    /// Runs in place of the Finish if the job fails or is cancelled.
    std::function<void()> abandon;
  };

  struct Entry;
  using Ticket = std::weak_ptr<Entry>;

  JobQueue();
  ~JobQueue() override { shutDown(); }

  Ticket start(Job job);
  /// Drops a job whose result is no longer wanted. Nothing more is heard of it.
  void withdraw(const Ticket& ticket);
  /// Abandons every job at once, whether or not its work has noticed yet.
  void cancelAll();
  /// Drops every job and waits for the thread to end, so that what jobs use can be destroyed.
  void shutDown();

  bool isBusy() const { return !pending_.empty(); }
  bool isPending(const Ticket& ticket) const;
  /// Of the job whose turn it is.
  QString title() const;

 signals:
  void pendingChanged();
  void progressed(const QString& stage, double fraction);
  void warned(const QString& message);
  void failed(const QString& message);

 private:
  void perform(const std::shared_ptr<Entry>& entry);
  Finish outcomeOf(const std::shared_ptr<Entry>& entry);
  /// Runs `action` on the window's thread, unless the job has been dropped by then.
  void post(const std::shared_ptr<Entry>& entry, std::function<void()> action);

  std::vector<std::shared_ptr<Entry>> pending_;
  QThread thread_;
  QObject onThread_;
};

}  // namespace lodestone::gui
