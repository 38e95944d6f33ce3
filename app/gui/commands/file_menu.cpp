#include "app/gui/commands/file_menu.hpp"

#include <QApplication>
#include <QFileInfo>
#include <QScopedValueRollback>
#include <QSettings>

#include "app/gui/commands/actions.hpp"
#include "app/gui/dialogs/export_dialog.hpp"
#include "app/gui/dialogs/prompts.hpp"
#include "app/gui/dialogs/read_options_dialog.hpp"
#include "app/gui/state/source_watcher.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/io/formats.hpp"
#include "core/io/inputs.hpp"

namespace lodestone::gui {
namespace {

constexpr qsizetype mostRecentFiles = 10;

QStringList recentFiles() {
  return QSettings().value("recentFiles").toStringList();
}

/// A box hands over what was typed in it only when it loses the focus.
void finishTyping() {
  if (QWidget* focused = QApplication::focusWidget()) {
    focused->clearFocus();
    focused->setFocus();
  }
}

std::vector<std::string> partNames(const Document& document) {
  std::vector<std::string> names(document.parts.size());
  std::ranges::transform(document.parts, names.begin(), &Part::name);
  return names;
}

}  // namespace

FileMenu::FileMenu(Workspace& workspace, QWidget* window)
    : QMenu(tr("&File"), window), workspace_(workspace), recovery_(workspace) {
  addOpening();
  addSeparator();
  const QList<QAction*> needSource{
      addCommand(*this, {tr("Re&load"), QKeySequence::Refresh},
                 [this] {
                   reload(tr("Read %1 again?").arg(workspace_.file.name()),
                          workspace_.file.source().options);
                 }),
      addCommand(*this, {tr("&Parts and Import Options…")}, [this] { chooseReadOptions(); })};
  QAction* update = addCommand(
      *this,
      {tr("&Update from the Source"),
       {},
       {},
       tr("Read again the file that this one was saved from")},
      [this] { workspace_.file.updateFromSource(optionsOf(*workspace_.file.linkedSource())); });
  addSeparator();
  tools_ << addCommand(*this, {tr("&Save"), QKeySequence::Save, "save"}, [this] { save(); });
  addCommand(*this, {tr("Save &As…"), tr("Ctrl+Shift+S")}, [this] { saveAs(); });
  QAction* exporter = addCommand(
      *this,
      {tr("&Export…"), tr("Ctrl+E"), "export", tr("Write a mesh, a solid or a collision model")},
      [this] { exportMeshes(); });
  tools_ << exporter;
  addSeparator();
  addCommand(*this, {tr("&Quit"), tr("Ctrl+Q")}, [window] { window->close(); });

  const auto enable = [=, this] {
    for (QAction* action : needSource) action->setEnabled(!workspace_.file.source().path.empty());
    update->setEnabled(workspace_.file.linkedSource() != nullptr);
    const Scrubber& scrubber = workspace_.scrubber;
    const bool isEmpty =
        scrubber.level() < scrubber.levels().size() && scrubber.levels()[scrubber.level()].isEmpty;
    exporter->setEnabled(!workspace_.editor.order().empty() &&
                         (!isEmpty || workspace_.optimiser.preview()));
  };
  enable();
  connect(&workspace.editor, &Editor::documentChanged, this, enable);
  connect(&workspace.scrubber, &Scrubber::changed, this, enable);
  connect(&workspace.scrubber, &Scrubber::levelsChanged, this, enable);
  connect(&workspace.optimiser, &Optimiser::changed, this, enable);
  connect(&workspace.file, &DocumentFile::synchronised, this, &FileMenu::rememberSource);
  connect(&workspace.file, &DocumentFile::sourceIsNewer, this, &FileMenu::offerUpdate,
          Qt::QueuedConnection);
  watchFiles();
}

void FileMenu::watchFiles() {
  using Files = std::vector<std::filesystem::path>;
  const DocumentFile& file = workspace_.file;
  const auto ownFiles = [this, &file] {
    if (file.source().path.empty() || file.source().origin == OpenFile::Origin::Example)
      return Files();
    Files files = isOwnFormat(file.source().path) ? Files() : file.inputs();
    files.insert(files.begin(), file.source().path);
    forEachStep(workspace_.editor.document(), [&](const Step& step) {
      if (const MeshFile* mesh = step.meshFile()) files.emplace_back(mesh->file);
    });
    return files;
  };
  connect(new SourceWatcher(workspace_, ownFiles, this), &SourceWatcher::changedOnDisk, this,
          [this, &file] {
            reload(tr("%1 has changed on disk.").arg(file.name()), file.source().options);
          });

  const auto linkedFiles = [&file] {
    Files files;
    if (const Source* source = file.linkedSource()) {
      files.emplace_back(source->file);
      for (const auto& used : source->digests) files.emplace_back(used.first);
    }
    return files;
  };
  connect(new SourceWatcher(workspace_, linkedFiles, this), &SourceWatcher::changedOnDisk, this,
          &FileMenu::offerUpdate);
}

void FileMenu::offerUpdate() {
  const Source* link = workspace_.file.linkedSource();
  if (isAskingToReload_ || link == nullptr || !hasChanged(*link)) return;
  const QScopedValueRollback guard(isAskingToReload_, true);
  const Source source = *link;
  const QString question =
      tr("%1 has changed since %2 was made from it.")
          .arg(fromPath(std::filesystem::path(source.file).filename()), workspace_.file.name());
  const QString detail =
      tr("Updating keeps your order and rules, and replaces any edits to the features. Undo brings "
         "them back.");
  if (ask(parentWidget(), question, detail, {tr("Update"), tr("Not Now")}) == 0 &&
      workspace_.file.linkedSource() != nullptr) {
    workspace_.file.updateFromSource(optionsOf(source));
  }
}

void FileMenu::addOpening() {
  addCommand(*this, {tr("&New"), QKeySequence::New}, [this] {
    if (mayLoseWork()) workspace_.file.startNew();
  });
  tools_ << addCommand(*this, {tr("&Open…"), QKeySequence::Open, "open"}, [this] {
    const auto folder = workspace_.file.suggestedPath("").parent_path();
    const auto path = chooseFileToRead(parentWidget(), tr("Open"), folder, readableKinds());
    if (path) openFile(*path);
  });
  QMenu* recent = addMenu(tr("Open &Recent"));
  connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecent(*recent); });
  QMenu* examples = addMenu(tr("E&xamples"));
  for (const QString& name : Examples::names()) {
    addCommand(*examples, {titleOfKey(toPath(name).stem().string())}, [this, name] {
      if (mayLoseWork()) openExample(name);
    });
  }
}

void FileMenu::listRecent(QMenu& menu) {
  menu.clear();
  for (const QString& file : recentFiles()) {
    addCommand(menu, {plainMenuText(file)}, [this, file] { openFile(toPath(file)); });
  }
  menu.addSeparator();
  addCommand(menu, {tr("Clear the List")}, [] { QSettings().remove("recentFiles"); });
}

void FileMenu::rememberSource() {
  const OpenFile& source = workspace_.file.source();
  if (source.path.empty() || source.origin == OpenFile::Origin::Example) return;
  QStringList files = recentFiles();
  files.prepend(QFileInfo(fromPath(source.path)).absoluteFilePath());
  files.removeDuplicates();
  QSettings().setValue("recentFiles", files.mid(0, mostRecentFiles));
}

void FileMenu::openFile(const std::filesystem::path& path) {
  if (mayLoseWork()) workspace_.file.open({path});
}

void FileMenu::openExample(const QString& name, const Opening& opening) {
  try {
    workspace_.file.open(examples_.sourceOf(name), opening);
  } catch (const Error& error) {
    emit workspace_.notices.error(toQt(error.what()));
  }
}

bool FileMenu::offerRecovery() {
  while (std::unique_ptr<Backup> orphan = Backup::claimOrphan()) {
    const QString name = fromPath(orphan->original().filename());
    const int answer = ask(parentWidget(), tr("Lodestone stopped before your work was saved."),
                           tr("There is a copy of %1 from %2.")
                               .arg(name.isEmpty() ? tr("an untitled part") : name,
                                    QLocale().toString(orphan->time(), QLocale::ShortFormat)),
                           {tr("Recover"), tr("Discard"), tr("Not Now")});
    if (answer == 0) {
      recovery_.restore(std::move(orphan));
      return true;
    }
    if (answer == 2) break;
    orphan->discard();
  }
  return false;
}

bool FileMenu::confirmClosing() {
  const auto hasExported = [this] { return !workspace_.jobs.isPending(export_); };
  if (!waitFor(parentWidget(), tr("Finishing the export…"), hasExported)) return false;
  if (!mayLoseWork()) return false;
  recovery_.discard();
  return true;
}

bool FileMenu::mayLoseWork() {
  finishTyping();
  if (!workspace_.editor.isModified()) return true;
  const int answer =
      ask(parentWidget(), tr("Save the changes to %1?").arg(workspace_.file.name()),
          tr("They will be lost if you do not."), {tr("Save"), tr("Discard"), tr("Cancel")});
  return answer == 0 ? save() : answer == 1;
}

bool FileMenu::finishEditing() {
  finishTyping();
  const Editor& editor = workspace_.editor;
  const auto edited = editor.history().current().document;
  return waitFor(parentWidget(), tr("Merging the last edit…"),
                 [&] { return !editor.isMerging(); }) &&
         editor.revision()->document == edited;
}

bool FileMenu::save() {
  if (!finishEditing()) return false;
  DocumentFile& file = workspace_.file;
  return file.isSavable() ? file.saveAs(std::filesystem::path(file.source().path)) : saveAs();
}

bool FileMenu::saveAs() {
  if (!finishEditing()) return false;
  std::vector<FileKind> kinds;
  for (const DocumentFormat& format : documentFormats()) {
    if (format.encode != nullptr) kinds.push_back({format.name, format.extension});
  }
  const auto path = chooseFileToWrite(
      parentWidget(), tr("Save As"), workspace_.file.suggestedPath(kinds.front().extension), kinds);
  return path && workspace_.file.saveAs(*path);
}

void FileMenu::reload(const QString& question, const ReadOptions& options) {
  if (isAskingToReload_) return;
  const QScopedValueRollback guard(isAskingToReload_, true);
  const QString detail =
      tr("Reloading replaces your unsaved edits, but keeps the order. Undo brings them back.");
  if (!workspace_.file.hasEditsSinceReading() ||
      ask(parentWidget(), question, detail, {tr("Reload"), tr("Keep My Edits")}) == 0) {
    workspace_.file.reload(options);
  }
}

void FileMenu::chooseReadOptions() {
  // A saved document has no variables or hidden solids of its own; its source has.
  const Source* link = workspace_.file.linkedSource();
  const bool followsLink = link != nullptr && QFileInfo::exists(fromPath(link->file));
  const OpenFile source =
      followsLink ? OpenFile{link->file, optionsOf(*link)} : workspace_.file.source();
  const auto choose = [=, this](const std::vector<std::string>& parts) {
    const Document& document = workspace_.editor.document();
    ReadOptionsDialog dialog(source, parts, partNames(document), document.units, parentWidget());
    if (dialog.exec() != QDialog::Accepted) return;
    if (!followsLink)
      return reload(tr("Read %1 again?").arg(workspace_.file.name()), dialog.options());
    if (workspace_.file.linkedSource() != nullptr)
      workspace_.file.updateFromSource(dialog.options());
  };
  ReadCall whole{source.path, source.options};
  whole.options.parts.clear();
  whole.options.hidden = extensionOf(source.path) == ".fcstd";
  if (whole.options == source.options) return choose(partNames(workspace_.editor.document()));

  const auto work = [=, this](const Task& task) -> JobQueue::Finish {
    const Task quiet{task.onProgress, {}, task.isCancelled};
    return [=, this, parts = partNames(workspace_.reviser.worker.ask(whole, quiet).document)] {
      QTimer::singleShot(0, this, [=] { choose(parts); });
    };
  };
  workspace_.jobs.start({tr("Listing the parts"), work});
}

void FileMenu::exportMeshes() {
  if (!finishEditing()) return;
  ExportDialog dialog(workspace_, parentWidget());
  if (dialog.exec() != QDialog::Accepted) return;
  emit workspace_.notices.outdated();
  const auto work = [this, call = dialog.call()](const Task& task) -> JobQueue::Finish {
    const std::vector<ExportedLevel> written = workspace_.reviser.worker.ask(call, task);
    const ExportedLevel& first = written.front();
    const QString summary =
        written.size() == 1
            ? tr("Exported %1: error %2, largest deviation %3")
                  .arg(fromPath(first.file), formatPercent(first.measures.error),
                       formatLength(first.distance, call.part.document.units))
            : tr("Exported %1 levels to %2")
                  .arg(formatCount(written.size()), fromPath(first.file.parent_path()));
    return [this, summary] { emit workspace_.notices.remark(summary); };
  };
  export_ = workspace_.jobs.start({tr("Exporting"), work});
}

}  // namespace lodestone::gui
