#include "app/gui/state/document_file.hpp"

#include <QDir>

#include "app/gui/state/carry_over.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/io/formats.hpp"
#include "core/io/inputs.hpp"
#include "core/io/originals.hpp"

namespace lodestone::gui {
namespace fs = std::filesystem;
namespace {

bool isNative(const fs::path& path) {
  return extensionOf(path) == documentFormats().front().extension;
}

bool isOnlyItsMeshFile(const Document& document) {
  return document.parts.size() == 1 && document.parts[0].history.size() == 1 &&
         document.parts[0].history[0].meshFile() != nullptr;
}

/// Empty if nothing was recognised.
QString describeRecognition(const Document& document) {
  QStringList shares;
  forEachStep(document, [&](const Step& step) {
    if (step.properties.contains("recognized")) shares << toQt(step.properties.at("recognized"));
  });
  if (shares.size() > 1)
    return DocumentFile::tr("Recognised the features of %1 solids").arg(shares.size());
  return shares.isEmpty() ? QString()
                          : DocumentFile::tr("Recognised as features: %1").arg(shares.front());
}

}  // namespace

bool isOwnFormat(const fs::path& path) {
  return std::ranges::any_of(documentFormats(), [&](const DocumentFormat& format) {
    return format.encode != nullptr && format.extension == extensionOf(path);
  });
}

DocumentFile::DocumentFile(JobQueue& jobs, Reviser& reviser, Editor& editor, Scrubber& scrubber,
                           Optimiser& optimiser, Notices& notices)
    : jobs_(jobs),
      reviser_(reviser),
      editor_(editor),
      scrubber_(scrubber),
      optimiser_(optimiser),
      notices_(notices) {}

QString DocumentFile::name() const {
  return source_.path.empty() ? tr("Untitled") : fromPath(source_.path.filename());
}

bool DocumentFile::isSavable() const {
  // Saving some of a file's parts over it would lose the others.
  return source_.origin != OpenFile::Origin::Example && isNative(source_.path) &&
         source_.options.parts.empty();
}

bool DocumentFile::hasEditsSinceReading() const {
  // A reload keeps the order and the rules, unless the file has its own.
  const bool hasOnlyOrder =
      !isOwnFormat(source_.path) && editor_.history().current().document == inFile_;
  return editor_.isModified() && !hasOnlyOrder && editor_.history().current() != reloaded_;
}

bool DocumentFile::holdsTheDocument() const {
  const auto includes = [](std::vector<std::string> all, std::vector<std::string> some) {
    sortUnique(all);
    sortUnique(some);
    return std::ranges::includes(all, some);
  };
  return source_.origin == OpenFile::Origin::File &&
         editor_.history().current().document == inFile_ &&
         includes(editor_.choice().keep, savedRules_.keep) &&
         includes(editor_.choice().drop, savedRules_.drop);
}

const Source* DocumentFile::linkedSource() const {
  const std::optional<Source>& source = editor_.document().source;
  return source && isNative(source_.path) ? &*source : nullptr;
}

fs::path DocumentFile::suggestedPath(const std::string& extension) const {
  const bool hasFolder = !source_.path.empty() && source_.origin != OpenFile::Origin::Example;
  const fs::path folder = hasFolder ? source_.path.parent_path() : toPath(QDir::currentPath());
  return folder / toPath(name()).replace_extension(extension);
}

Document DocumentFile::documentToSave() const {
  Document document = editor_.documentWithOrder();
  Simplification& wishes = document.simplification;
  wishes.budget = optimiser_.goal().budget;
  wishes.decimate = wishes.budget && optimiser_.goal().decimate;
  if (!wishes.budget && scrubber_.level() != scrubber_.fullestLevel())
    wishes.level = scrubber_.level();
  // That alone is not worth a file that older releases cannot open.
  const std::optional<Criterion> criterion = editor_.choice().criterion;
  if (criterion && (document.source || wishes != Simplification{}))
    wishes.criterion = nameOf(*criterion);
  return document;
}

void DocumentFile::startNew() {
  for (const JobQueue::Ticket& reading : readings_) jobs_.withdraw(reading);
  emit notices_.outdated();
  remember({}, {emptyRevision()});
  inFile_.reset();
  editor_.open(emptyRevision(), {});
  emit synchronised();
}

void DocumentFile::open(OpenFile source, const Opening& opening) {
  // The current folder may be another by the time of a reload, a save or a recovery.
  source.path = resolvedPath(source.path);
  source.options.recognize = source.options.recognize || !isOwnFormat(source.path);
  const auto work = [=, this, before = editor_.history().current()](const Task& task) {
    return load(source.path, source, opening, before, task);
  };
  if (!isPlainSolidFile(source.path)) return start(source.path, work);

  // Showing the solid takes far less time than finding its features.
  OpenFile plain = source;
  plain.options.recognize = false;
  start(source.path,
        [=, this, before = editor_.history().current()](const Task& task) -> JobQueue::Finish {
          try {
            return load(plain.path, plain, {}, before, {task.onProgress, {}, task.isCancelled});
          } catch (const Error&) {
            return {};  // The full reading says what is wrong.
          }
        });
  readings_.push_back(jobs_.start({tr("Recognising features"), work}));
}

void DocumentFile::recover(const fs::path& copy, const fs::path& original) {
  start(copy, [=, this, before = editor_.history().current()](const Task& task) {
    OpenFile source{original, {.recognize = !isOwnFormat(original)}, OpenFile::Origin::Recovered};
    return load(copy, source, {}, before, task);
  });
}

JobQueue::Finish DocumentFile::load(const fs::path& path, const OpenFile& source,
                                    const Opening& opening, const Snapshot& before,
                                    const Task& task) {
  const Read made = read(path, source, {}, task);
  task.progress("Ordering the features", 0);
  std::optional<Index> level = made.wishes.level;
  const OrderChoice choice = within(path.string(), [&] {
    const std::size_t count = made.revision->outline().features.size();
    if (!opening.level.empty() && count > 0) level = levelNamed(opening.level, count);
    return firstChoice(*made.revision, path, made.wishes, opening.ordering, task);
  });
  const std::optional<Source>& link = made.revision->document->source;
  return [=, this, isStale = isNative(source.path) && link && hasChanged(*link)] {
    if (editor_.history().current() != before && refusesToReplace(path)) return;
    remember(source, made);
    if (link && !isOwnFormat(source.path)) source_.options = optionsOf(*link);
    editor_.open(made.revision, choice);
    if (source.origin == OpenFile::Origin::Recovered) editor_.setSaved(false);
    if (level) scrubber_.setLevel(*level);
    if (made.wishes.budget && opening.level.empty()) {
      optimiser_.setGoal({made.wishes.budget, made.wishes.decimate});
    }
    emit synchronised();
    emit notices_.remark(describeRecognition(*made.revision->document));
    if (isStale) emit sourceIsNewer();
  };
}

void DocumentFile::reload(const ReadOptions& options) {
  OpenFile source = source_;
  source.options = options;
  if (source.origin == OpenFile::Origin::Recovered) source.origin = OpenFile::Origin::File;
  start(source.path,
        [this, source, known = editor_.recentRevisions(),
         before = editor_.history().current().document](const Task& task) -> JobQueue::Finish {
          return [this, source, before, made = read(source.path, source, known, task)] {
            if (editor_.history().current().document != before && refusesToReplace(source.path))
              return;
            const Document& document = *made.revision->document;
            const OrderChoice inFile{document.order, made.wishes.keep, made.wishes.drop};
            OrderChoice choice =
                carriedOver(editor_.choice(), editor_.document(), document, source.path);
            // What was changed in the file is what the user wants to see.
            if (inFile.ids != editor_.savedOrder()) choice.ids = inFile.ids;
            if (inFile.keep != savedRules_.keep) choice.keep = inFile.keep;
            if (inFile.drop != savedRules_.drop) choice.drop = inFile.drop;
            choice.ids = knownIds(choice.ids, made.revision->outline());

            const bool wasReordered = editor_.isReordered();
            remember(source, made);
            editor_.adopt(tr("Reload"), made.revision, choice);
            editor_.setSaved(choice == inFile || !(isSavable() || wasReordered));
            reloaded_ = editor_.history().current();
            emit synchronised();
            emit notices_.remark(tr("Reloaded %1").arg(name()));
          };
        });
}

void DocumentFile::updateFromSource(const ReadOptions& options) {
  const OpenFile linked{linkedSource()->file, options};
  start(linked.path,
        [this, linked, known = editor_.recentRevisions(),
         before = editor_.history().current().document](const Task& task) -> JobQueue::Finish {
          return [this, linked, before, made = read(linked.path, linked, known, task)] {
            if (editor_.history().current().document != before && refusesToReplace(linked.path))
              return;
            editor_.adopt(tr("Update"), made.revision,
                          carriedOver(editor_.choice(), editor_.document(),
                                      *made.revision->document, linked.path));
            emit synchronised();
            emit notices_.remark(tr("Updated from %1").arg(fromPath(linked.path)));
          };
        });
}

bool DocumentFile::saveAs(const fs::path& path) {
  const Document document = documentToSave();
  try {
    writeDocument(path, document, sparedBySaving(path, inputs_, source_.options));
  } catch (const Error& error) {
    emit notices_.error(toQt(error.what()));
    return false;
  }
  const std::string loss = lossInSaving(path, document);
  if (!loss.empty()) emit notices_.warning(toQt(loss));
  source_ = {resolvedPath(path)};
  inputs_.push_back(source_.path);
  timeOfContent_ = QDateTime::currentDateTimeUtc();
  inFile_ = loss.empty() ? editor_.history().current().document : nullptr;
  savedRules_ = document.simplification;
  editor_.setSavedOrder(document.order);
  editor_.setSaved(true);
  emit synchronised();
  emit notices_.remark(tr("Saved %1").arg(fromPath(path)));
  return true;
}

void DocumentFile::remember(const OpenFile& source, const Read& read) {
  source_ = source;
  inputs_ = read.inputs;
  savedRules_ = read.wishes;
  inFile_ = source.origin == OpenFile::Origin::Recovered ? nullptr : read.revision->document;
  editor_.setSavedOrder(read.revision->document->order);
}

bool DocumentFile::refusesToReplace(const fs::path& path) {
  if (!editor_.isModified()) return false;
  emit notices_.error(
      tr("%1 was not read, so as to keep the edits made in the meantime.").arg(fromPath(path)));
  return true;
}

DocumentFile::Read DocumentFile::read(const fs::path& path, const OpenFile& source,
                                      const std::vector<RevisionPtr>& known, const Task& task) {
  ReadOptions options =
      source.origin == OpenFile::Origin::Recovered ? ReadOptions() : source.options;
  options.useCache = reviser_.usesCache;
  Reading reading = reviser_.worker.ask(ReadCall{path, options}, task);
  auto document = std::make_shared<Document>(std::move(reading.document));
  if (source.origin == OpenFile::Origin::Example) {
    embedMeshFiles(*document);
  } else if (!isOwnFormat(path) && !isOnlyItsMeshFile(*document)) {
    document->source = sourceOf(path, options, reading.inputs);
  }
  Read made{nullptr, std::exchange(document->simplification, {}), std::move(reading.inputs)};
  if (source.origin == OpenFile::Origin::Recovered) std::erase(made.inputs, path);
  made.revision = within(path.string(), [&] { return reviser_.revise(document, known, task); });
  return made;
}

void DocumentFile::start(const fs::path& path, std::function<JobQueue::Finish(const Task&)> work) {
  for (const JobQueue::Ticket& reading : readings_) jobs_.withdraw(reading);
  emit notices_.outdated();
  timeOfContent_ = QDateTime::currentDateTimeUtc();
  readings_ = {jobs_.start({tr("Opening %1").arg(fromPath(path.filename())), std::move(work)})};
}

}  // namespace lodestone::gui
