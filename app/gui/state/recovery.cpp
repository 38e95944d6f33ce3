#include "app/gui/state/recovery.hpp"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/io/lode/lode_file.hpp"

namespace lodestone::gui {
namespace {

QDir backupFolder() {
  return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
         "/lodestone/recovery";
}

}  // namespace

Backup::Backup() : Backup(backupFolder().filePath(QUuid::createUuid().toString(QUuid::Id128))) {}

Backup::Backup(const QString& stem) : stem_(stem), lock_(stem + ".lock") {
  // However old a lock is, it holds until its process has gone.
  lock_.setStaleLockTime(0);
}

std::unique_ptr<Backup> Backup::claimOrphan() {
  for (const QFileInfo& file : backupFolder().entryInfoList({"*.lode"}, QDir::Files, QDir::Time)) {
    std::unique_ptr<Backup> backup(new Backup(file.dir().filePath(file.completeBaseName())));
    if (backup->lock_.tryLock()) return backup;
  }
  return nullptr;
}

std::filesystem::path Backup::copy() const {
  return toPath(stem_ + ".lode");
}

std::filesystem::path Backup::original() const {
  QFile file(stem_ + ".origin");
  const std::filesystem::path path =
      file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
  // Nothing tells which folder a relative one started from, and Save must not guess.
  return path.is_absolute() ? path : std::filesystem::path();
}

QDateTime Backup::time() const {
  return QFileInfo(fromPath(copy())).lastModified();
}

void Backup::write(const Document& document, const std::filesystem::path& original) {
  backupFolder().mkpath(".");
  if (!lock_.isLocked()) lock_.tryLock();
  writeFile(toPath(stem_ + ".origin"), original.native());
  writeFile(copy(), encodeLode(document));
}

void Backup::discard() {
  QFile::remove(stem_ + ".lode");
  QFile::remove(stem_ + ".origin");
  lock_.unlock();
}

Recovery::Recovery(Workspace& workspace) : workspace_(workspace) {
  delay_.setSingleShot(true);
  delay_.setInterval(250);
  connect(&delay_, &QTimer::timeout, this, &Recovery::update);
  connect(&workspace.editor, &Editor::documentChanged, this, [this] {
    if (!delay_.isActive()) delay_.start();
  });
  connect(&workspace.editor, &Editor::opened, this, [this] {
    if (opening_ && workspace_.file.source().origin == OpenFile::Origin::Recovered) {
      std::exchange(backup_, std::move(opening_))->discard();
    }
  });
}

void Recovery::restore(std::unique_ptr<Backup> orphan) {
  opening_ = std::move(orphan);
  workspace_.file.recover(opening_->copy(), opening_->original());
}

void Recovery::discard() {
  delay_.stop();
  backup_->discard();
}

void Recovery::update() {
  const Editor& editor = workspace_.editor;
  if (!editor.isModified()) return discard();
  // An edit that has not merged yet might never, and the backup must be one that opens.
  if (editor.isMerging()) return;

  const OpenFile& source = workspace_.file.source();
  const bool isWholeFile =
      source.origin != OpenFile::Origin::Example && source.options.parts.empty();
  try {
    backup_->write(workspace_.file.documentToSave(), isWholeFile ? source.path : "");
  } catch (const Error& error) {
    if (std::exchange(hasWarned_, true)) return;
    emit workspace_.notices.warning(
        tr("Unsaved work cannot be backed up: %1").arg(toQt(error.what())));
  }
}

}  // namespace lodestone::gui
