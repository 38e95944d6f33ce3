#include "app/gui/work/job_queue.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "app/gui/style/text.hpp"

namespace lodestone::gui {

struct JobQueue::Entry {
  Job job;
  std::atomic<bool> isDropped = false;
};

JobQueue::JobQueue() {
  onThread_.moveToThread(&thread_);
  thread_.start();
}

void JobQueue::shutDown() {
  for (const auto& entry : pending_) entry->isDropped = true;
  thread_.quit();
  thread_.wait();
}

JobQueue::Ticket JobQueue::start(Job job) {
  const auto entry = std::make_shared<Entry>();
  entry->job = std::move(job);
  pending_.push_back(entry);
  QMetaObject::invokeMethod(&onThread_, [this, entry] { perform(entry); });
  emit pendingChanged();
  return entry;
}

void JobQueue::withdraw(const Ticket& ticket) {
  const std::shared_ptr<Entry> entry = ticket.lock();
  if (!entry || std::erase(pending_, entry) == 0) return;
  entry->isDropped = true;
  emit pendingChanged();
}

void JobQueue::cancelAll() {
  for (const auto& entry : std::exchange(pending_, {})) {
    entry->isDropped = true;
    if (entry->job.abandon) entry->job.abandon();
  }
  emit pendingChanged();
}

bool JobQueue::isPending(const Ticket& ticket) const {
  return std::ranges::find(pending_, ticket.lock()) != pending_.end();
}

QString JobQueue::title() const {
  return pending_.empty() ? QString() : pending_.front()->job.title;
}

void JobQueue::perform(const std::shared_ptr<Entry>& entry) {
  if (entry->isDropped) return;
  post(entry, [this, entry, finish = outcomeOf(entry)] {
    std::erase(pending_, entry);
    if (finish) finish();
    emit pendingChanged();
  });
}

JobQueue::Finish JobQueue::outcomeOf(const std::shared_ptr<Entry>& entry) {
  Task task;
  task.isCancelled = [&] { return entry->isDropped.load(); };
  task.onProgress = [&](std::string_view stage, double fraction) {
    post(entry, [this, text = toQt(stage), fraction] { emit progressed(text, fraction); });
  };
  task.onWarning = [&](const std::string& message) {
    post(entry, [this, text = toQt(message)] { emit warned(text); });
  };

  QString problem;
  try {
    return entry->job.work(task);
  } catch (const Cancelled&) {
    return entry->job.abandon;
  } catch (const std::bad_alloc&) {
    problem = tr("there is not enough memory for this part");
  } catch (const std::exception& error) {
    problem = toQt(error.what());
  }
  return [this, entry, problem] {
    if (entry->job.abandon) entry->job.abandon();
    emit failed(problem);
  };
}

void JobQueue::post(const std::shared_ptr<Entry>& entry, std::function<void()> action) {
  QMetaObject::invokeMethod(
      this,
      [entry, action = std::move(action)] {
        if (!entry->isDropped) action();
      },
      Qt::QueuedConnection);
}

}  // namespace lodestone::gui
