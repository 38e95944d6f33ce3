#include "app/gui/state/result_audit.hpp"

namespace lodestone::gui {

/// What is learnt of one revision, on the thread of the jobs.
struct ResultAudit::Memory {
  explicit Memory(RevisionPtr audited) : revision(std::move(audited)) {}

  RevisionPtr revision;
  TrueForm trueForm{*revision->document};
  std::vector<std::string> troubles;  ///< In learning it.
};

ResultAudit::ResultAudit(const Editor& editor, const Scrubber& scrubber, const Optimiser& optimiser)
    : editor_(editor), scrubber_(scrubber), optimiser_(optimiser) {
  connect(&scrubber, &Scrubber::changed, this, &ResultAudit::follow);
  connect(&optimiser, &Optimiser::changed, this, &ResultAudit::follow);
  connect(&jobs_, &JobQueue::failed, this,
          [this](const QString& message) { take({}, {message.toStdString()}); });
}

void ResultAudit::follow() {
  jobs_.withdraw(audit_);
  if (const std::shared_ptr<const Preview> preview = optimiser_.preview())
    return take(preview->remaining, preview->warnings);
  const OrderChoice& choice = editor_.choice();
  const RuledOrder& ruled = editor_.ruled();
  // Without rules there are only broken levels to tell of, and the chart marks those.
  if ((choice.keep.empty() && choice.drop.empty()) || scrubber_.level() >= ruled.order.size())
    return take({}, {});

  if (!memory_ || memory_->revision != editor_.revision()) {
    memory_ = std::make_shared<Memory>(editor_.revision());
    take({}, {});
  }
  const ExportRequest request{.order = ruled.order,
                              .mode = scrubber_.mode(),
                              .kept = ruled.kept,
                              .dropped = ruled.dropped,
                              .keepRules = choice.keep,
                              .dropRules = choice.drop};
  const auto work = [this, request, memory = memory_,
                     level = scrubber_.level()](const Task& task) -> JobQueue::Finish {
    const Task noting{
        .onWarning = [&](const std::string& text) { memory->troubles.push_back(text); },
        .isCancelled = task.isCancelled};
    const Findings findings =
        audit({{request.order, level}}, request, *memory->revision->model, memory->trueForm, noting)
            .front();
    std::vector<std::string> warnings = memory->troubles;
    std::ranges::copy(findings.otherWarnings(), std::back_inserter(warnings));
    return [this, findings, warnings] { take(findings.remaining, warnings); };
  };
  audit_ = jobs_.start({tr("Checking the level"), work});
}

void ResultAudit::take(std::vector<PlacedDetail> remaining, std::vector<std::string> warnings) {
  if (remaining == remaining_ && warnings == warnings_) return;
  remaining_ = std::move(remaining);
  warnings_ = std::move(warnings);
  emit changed();
}

}  // namespace lodestone::gui
