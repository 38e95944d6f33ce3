#pragma once

#include "app/gui/state/document_file.hpp"
#include "app/gui/state/editor.hpp"
#include "app/gui/state/notices.hpp"
#include "app/gui/state/optimiser.hpp"
#include "app/gui/state/result_audit.hpp"
#include "app/gui/state/scrubber.hpp"
#include "app/gui/state/step_selection.hpp"

namespace lodestone::gui {

/// All the state of one window, with no widget in it. Panels watch it and never one another.
struct Workspace {
  Workspace(std::filesystem::path workerProgram, const MergeOptions& options)
      : reviser(std::move(workerProgram), options) {
    QObject::connect(&jobs, &JobQueue::failed, &notices, &Notices::error);
    QObject::connect(&jobs, &JobQueue::warned, &notices, &Notices::warning);
    QObject::connect(&editor, &Editor::refused, &notices, &Notices::error);
    QObject::connect(&editor, &Editor::editBegan, &notices, &Notices::outdated);
    QObject::connect(&scrubber, &Scrubber::failed, &notices, &Notices::error);
  }
  ~Workspace() { jobs.shutDown(); }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  bool isBusy() const { return jobs.isBusy() || scrubber.isMeasuring() || audit.isBusy(); }

  Notices notices;
  Reviser reviser;  ///< Its worker is for the work of `jobs` only.
  JobQueue jobs;
  Editor editor{jobs, reviser};
  Scrubber scrubber{editor};
  Optimiser optimiser{jobs, reviser, editor, scrubber};
  ResultAudit audit{editor, scrubber, optimiser};
  StepSelection selection{editor};
  DocumentFile file{jobs, reviser, editor, scrubber, optimiser, notices};
};

}  // namespace lodestone::gui
