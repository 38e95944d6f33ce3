#include "app/gui/state/document_file.hpp"

#include <QDir>

#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/io/formats.hpp"

namespace lodestone::gui {
namespace fs = std::filesystem;
namespace {

bool isNative(const fs::path& path) {
  return extensionOf(path) == documentFormats().front().extension;
}

std::vector<std::string> firstOrder(const Revision& revision, const fs::path& path,
                                    const Opening& opening, Mode mode) {
  const Outline& outline = revision.outline();
  if (!opening.order.empty()) return outline.idsOf(outline.orderOf(opening.order));
  const std::vector<std::string>& own = revision.document->order;
  if (!opening.criterion && (isNative(path) || !own.empty())) return own;
  return outline.idsOf(
      orderBy(*revision.model, opening.criterion.value_or(Criterion::ByError), mode));
}

void checkLevel(const Revision& revision, std::optional<Index> level) {
  const std::size_t count = revision.outline().features.size();
  if (!level || *level < count) return;
  if (count == 0) fail("there is no level {}: it has no features", *level);
  fail("there is no level {}; the levels run from 0 to {}", *level, count - 1);
}

}  // namespace

DocumentFile::DocumentFile(JobQueue& jobs, Reviser& reviser, Editor& editor, Scrubber& scrubber,
                           Notices& notices)
    : jobs_(jobs), reviser_(reviser), editor_(editor), scrubber_(scrubber), notices_(notices) {}

QString DocumentFile::name() const {
  return source_.path.empty() ? tr("Untitled") : fromPath(source_.path.filename());
}

bool DocumentFile::isSavable() const {
  // Saving some of a file's parts over it would lose the others.
  return source_.origin != Source::Origin::Example && isNative(source_.path) &&
         source_.options.parts.empty();
}

bool DocumentFile::hasEditsSinceReading() const {
  return editor_.isModified() && editor_.history().current() != reloaded_;
}

fs::path DocumentFile::suggestedPath(const std::string& extension) const {
  const bool hasFolder = !source_.path.empty() && source_.origin != Source::Origin::Example;
  const fs::path folder = hasFolder ? source_.path.parent_path() : toPath(QDir::currentPath());
  return folder / toPath(name()).replace_extension(extension);
}

void DocumentFile::startNew() {
  jobs_.withdraw(reading_);
  emit notices_.outdated();
  source_ = {};
  orderInFile_.clear();
  editor_.open(emptyRevision(), {});
  emit synchronised();
}

void DocumentFile::open(const Source& source, const Opening& opening) {
  load(source.path, source, opening);
}

void DocumentFile::recover(const fs::path& copy, const fs::path& original) {
  load(copy, {original, {}, Source::Origin::Recovered}, {});
}

void DocumentFile::load(const fs::path& path, const Source& source, const Opening& opening) {
  start(path,
        [=, this, mode = scrubber_.mode(),
         before = editor_.history().current()](const Task& task) -> JobQueue::Finish {
          const RevisionPtr revision = read(path, source, {}, task);
          task.progress("Ordering the features", 0);
          const std::vector<std::string> order = within(path.string(), [&] {
            checkLevel(*revision, opening.level);
            return firstOrder(*revision, path, opening, mode);
          });
          return [=, this] {
            if (editor_.history().current() != before && refusesToReplace(path)) return;
            source_ = source;
            orderInFile_ = revision->document->order;
            editor_.open(revision, order);
            if (source.origin == Source::Origin::Recovered) editor_.setSaved(false);
            if (opening.level) scrubber_.setLevel(*opening.level);
            emit synchronised();
          };
        });
}

void DocumentFile::reload(const ReadOptions& options) {
  Source source = source_;
  source.options = options;
  if (source.origin == Source::Origin::Recovered) source.origin = Source::Origin::File;
  start(source.path,
        [this, source, known = editor_.recentRevisions(),
         before = editor_.history().current().document](const Task& task) -> JobQueue::Finish {
          return [this, source, before, revision = read(source.path, source, known, task)] {
            if (editor_.history().current().document != before && refusesToReplace(source.path))
              return;
            // An order that was changed in the file is what the user wants to see.
            const std::vector<std::string>& inFile = revision->document->order;
            const std::vector<std::string> order =
                inFile != orderInFile_ ? inFile : *editor_.history().current().order;
            source_ = source;
            orderInFile_ = inFile;
            const bool wasReordered = editor_.isReordered();
            editor_.adopt(tr("Reload"), revision, order);
            editor_.setSaved(knownIds(order, revision->outline()) == inFile ||
                             !(isSavable() || wasReordered));
            reloaded_ = editor_.history().current();
            emit synchronised();
            emit notices_.remark(tr("Reloaded %1").arg(name()));
          };
        });
}

bool DocumentFile::saveAs(const fs::path& path) {
  const Document document = editor_.documentWithOrder();
  try {
    writeDocument(path, document);
  } catch (const Error& error) {
    emit notices_.error(toQt(error.what()));
    return false;
  }
  source_ = {path};
  timeOfContent_ = QDateTime::currentDateTimeUtc();
  orderInFile_ = document.order;
  editor_.setSaved(true);
  emit synchronised();
  emit notices_.remark(tr("Saved %1").arg(fromPath(path)));
  return true;
}

bool DocumentFile::refusesToReplace(const fs::path& path) {
  if (!editor_.isModified()) return false;
  emit notices_.error(
      tr("%1 was not read, so as to keep the edits made in the meantime.").arg(fromPath(path)));
  return true;
}

RevisionPtr DocumentFile::read(const fs::path& path, const Source& source,
                               const std::vector<RevisionPtr>& known, const Task& task) {
  auto document =
      std::make_shared<Document>(reviser_.worker.ask(ReadCall{path, source.options}, task));
  if (source.origin == Source::Origin::Example) embedMeshFiles(*document);
  return within(path.string(), [&] { return reviser_.revise(document, known, task); });
}

void DocumentFile::start(const fs::path& path, std::function<JobQueue::Finish(const Task&)> work) {
  jobs_.withdraw(reading_);
  emit notices_.outdated();
  timeOfContent_ = QDateTime::currentDateTimeUtc();
  reading_ = jobs_.start({tr("Opening %1").arg(fromPath(path.filename())), std::move(work)});
}

}  // namespace lodestone::gui
