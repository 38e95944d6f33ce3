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
#include "core/io/formats.hpp"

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
  addSeparator();
  tools_ << addCommand(*this, {tr("&Save"), QKeySequence::Save, "save"}, [this] { save(); });
  addCommand(*this, {tr("Save &As…"), tr("Ctrl+Shift+S")}, [this] { saveAs(); });
  QAction* exporter =
      addCommand(*this, {tr("&Export…"), tr("Ctrl+E"), "export", tr("Write levels as mesh files")},
                 [this] { exportMeshes(); });
  tools_ << exporter;
  addSeparator();
  addCommand(*this, {tr("&Quit"), tr("Ctrl+Q")}, [window] { window->close(); });

  const auto enable = [=, this] {
    for (QAction* action : needSource) action->setEnabled(!workspace_.file.source().path.empty());
    exporter->setEnabled(!workspace_.editor.order().empty());
  };
  enable();
  connect(&workspace.editor, &Editor::documentChanged, this, enable);
  connect(&workspace.file, &DocumentFile::synchronised, this, &FileMenu::rememberSource);
  connect(new SourceWatcher(workspace, this), &SourceWatcher::changedOnDisk, this, [this] {
    reload(tr("%1 has changed on disk.").arg(workspace_.file.name()),
           workspace_.file.source().options);
  });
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
  const Source& source = workspace_.file.source();
  if (source.path.empty() || source.origin == Source::Origin::Example) return;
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
  const auto choose = [this](const std::vector<std::string>& parts) {
    ReadOptionsDialog dialog(workspace_.file.source(), parts, workspace_.editor.document().units,
                             parentWidget());
    if (dialog.exec() != QDialog::Accepted) return;
    reload(tr("Read %1 again?").arg(workspace_.file.name()), dialog.options());
  };
  ReadCall whole{workspace_.file.source().path, workspace_.file.source().options};
  if (whole.options.parts.empty()) return choose(partNames(workspace_.editor.document()));

  whole.options.parts.clear();
  const auto work = [=, this](const Task& task) -> JobQueue::Finish {
    return [=, this, parts = partNames(workspace_.reviser.worker.ask(whole, task))] {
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
  const auto work = [this, document = workspace_.editor.revision()->document,
                     request = dialog.request()](const Task& task) -> JobQueue::Finish {
    Reviser& reviser = workspace_.reviser;
    const std::vector<ExportedLevel> written =
        reviser.worker.ask(ExportCall{{*document, reviser.mergeOptions}, request}, task);
    const ExportedLevel& first = written.front();
    const QString summary =
        written.size() == 1
            ? tr("Exported level %1, with %2 triangles, to %3")
                  .arg(QString::number(first.level), formatCount(first.measures.triangles),
                       fromPath(first.file))
            : tr("Exported %1 levels to %2")
                  .arg(formatCount(written.size()), fromPath(first.file.parent_path()));
    return [this, summary] { emit workspace_.notices.remark(summary); };
  };
  export_ = workspace_.jobs.start({tr("Exporting"), work});
}

}  // namespace lodestone::gui
