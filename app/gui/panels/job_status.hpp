#pragma once

#include <QWidget>

#include "app/gui/work/job_queue.hpp"

namespace lodestone::gui {

/// What is being worked on, how far it has come, and a way to stop it. Hidden when nothing is.
class JobStatus : public QWidget {
  Q_OBJECT

 public:
  explicit JobStatus(JobQueue& jobs);
};

}  // namespace lodestone::gui
