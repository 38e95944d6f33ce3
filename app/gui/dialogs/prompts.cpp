#include "app/gui/dialogs/prompts.hpp"

#include <QApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QTimer>

#include "app/gui/style/text.hpp"
#include "core/io/formats.hpp"

namespace lodestone::gui {
namespace {

QStringList filtersOf(const std::vector<FileKind>& kinds) {
  QStringList filters;
  for (const FileKind& kind : kinds) {
    filters << QStringLiteral("%1 (*%2)").arg(translatedTitle(kind.name), toQt(kind.extension));
  }
  return filters;
}

std::optional<std::filesystem::path> choiceOf(QFileDialog& dialog) {
  if (dialog.exec() != QDialog::Accepted) return std::nullopt;
  return toPath(dialog.selectedFiles().front());
}

}  // namespace

int ask(QWidget* parent, const QString& question, const QString& detail,
        const QStringList& answers) {
  QMessageBox box(parent);
  box.setIconPixmap(box.windowIcon().pixmap(48));
  box.setTextFormat(Qt::PlainText);
  box.setText(question + "\n\n" + detail);
  QList<QAbstractButton*> buttons;
  for (const QString& answer : answers) {
    QPushButton* button = box.addButton(answer, QMessageBox::AcceptRole);
    if (buttons.isEmpty()) box.setDefaultButton(button);
    buttons << button;
  }
  box.setEscapeButton(buttons.back());
  box.exec();
  return static_cast<int>(
      buttons.indexOf(box.clickedButton() ? box.clickedButton() : buttons.back()));
}

bool waitFor(QWidget* parent, const QString& what, const std::function<bool()>& isDone) {
  if (isDone()) return true;
  QProgressDialog dialog(what, QProgressDialog::tr("Cancel"), 0, 0, parent);
  dialog.setModal(true);
  QTimer::singleShot(400, &dialog, &QWidget::show);
  while (!isDone() && !dialog.wasCanceled()) {
    const auto input =
        dialog.isVisible() ? QEventLoop::AllEvents : QEventLoop::ExcludeUserInputEvents;
    QApplication::processEvents(input | QEventLoop::WaitForMoreEvents);
  }
  return isDone();
}

std::vector<FileKind> readableKinds() {
  std::vector<FileKind> kinds;
  for (const DocumentFormat& format : documentFormats()) {
    kinds.push_back({format.name, format.extension});
  }
  return kinds;
}

std::optional<std::filesystem::path> chooseFileToRead(QWidget* parent, const QString& title,
                                                      const std::filesystem::path& folder,
                                                      const std::vector<FileKind>& kinds) {
  QStringList patterns;
  for (const FileKind& kind : kinds) patterns << '*' + toQt(kind.extension);
  QFileDialog dialog(parent, title, fromPath(folder));
  dialog.setFileMode(QFileDialog::ExistingFile);
  dialog.setNameFilters(QStringList(QFileDialog::tr("All of these (%1)").arg(patterns.join(' '))) +
                        filtersOf(kinds));
  return choiceOf(dialog);
}

std::optional<std::filesystem::path> chooseFileToWrite(QWidget* parent, const QString& title,
                                                       const std::filesystem::path& suggestion,
                                                       const std::vector<FileKind>& kinds) {
  const QStringList filters = filtersOf(kinds);
  QFileDialog dialog(parent, title, fromPath(suggestion));
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setNameFilters(filters);
  dialog.setDefaultSuffix(toQt(kinds.front().extension));
  QObject::connect(&dialog, &QFileDialog::filterSelected, [&](const QString& filter) {
    dialog.setDefaultSuffix(toQt(kinds[std::max<qsizetype>(filters.indexOf(filter), 0)].extension));
  });
  return choiceOf(dialog);
}

}  // namespace lodestone::gui
