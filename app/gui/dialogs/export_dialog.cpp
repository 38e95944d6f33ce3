#include "app/gui/dialogs/export_dialog.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QRadioButton>
#include <QRegularExpression>
#include <QSettings>
#include <QTreeWidget>

#include "app/gui/dialogs/prompts.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/io/mesh/mesh_files.hpp"

namespace lodestone::gui {
namespace {

/// "0, 4-6" as 0, 4, 5 and 6. The top level may be called "max".
std::vector<Index> parseLevels(const QString& text, Index topLevel) {
  static const QRegularExpression range(R"(^\s*(\d{1,9})\s*(?:-\s*(\d{1,9})\s*)?$)");
  std::vector<Index> levels;
  for (const QString& item : QString(text).replace("max", QString::number(topLevel)).split(',')) {
    const QRegularExpressionMatch match = range.match(item);
    const Index first = match.captured(1).toUInt();
    const Index last = match.hasCaptured(2) ? match.captured(2).toUInt() : first;
    if (!match.hasMatch() || first > last || last > topLevel) {
      throw Error(ExportDialog::tr("List levels from 0 to %1, with commas and ranges: 0, 2-4")
                      .arg(topLevel)
                      .toStdString());
    }
    for (Index level = first; level <= last; ++level) levels.push_back(level);
  }
  sortUnique(levels);
  return levels;
}

}  // namespace

ExportDialog::ExportDialog(const Workspace& workspace, QWidget* parent)
    : CheckedDialog(parent, tr("Export"), tr("Export")),
      workspace_(workspace),
      format_(new QComboBox),
      asText_(new QCheckBox(tr("As text"))),
      file_(new QLineEdit),
      thisLevel_(new QRadioButton(tr("The level shown"))),
      everyLevel_(new QRadioButton(tr("All"))),
      list_(new QLineEdit),
      preview_(new QTreeWidget),
      summary_(new QLabel) {
  addFileRows();
  addLevelRows();
  preview_->setAccessibleName(tr("Preview"));
  preview_->setHeaderLabels({tr("Level"), tr("Brings in"), tr("Triangles"), tr("Error")});
  preview_->setRootIsDecorated(false);
  preview_->setUniformRowHeights(true);
  preview_->setSelectionMode(QAbstractItemView::NoSelection);
  preview_->header()->setStretchLastSection(false);
  preview_->header()->setSectionResizeMode(1, QHeaderView::Stretch);
  preview_->header()->resizeSection(0, preview_->header()->sectionSizeHint(0));
  form().addRow(preview_);
  form().addRow(summary_);
  connect(&workspace.scrubber, &Scrubber::levelsChanged, this, &ExportDialog::preview);
  followFormat();
}

void ExportDialog::addFileRows() {
  for (const MeshFormat& format : meshFormats()) {
    format_->addItem(QStringLiteral("%1 (%2)").arg(toQt(format.name), toQt(format.extension)),
                     toQt(format.extension));
  }
  format_->setAccessibleName(tr("Format"));
  format_->setCurrentIndex(
      std::max(0, format_->findData(QSettings().value("exportFormat", ".stl"))));
  auto* row = new QHBoxLayout;
  row->addWidget(format_, 1);
  row->addWidget(asText_);
  form().addRow(tr("Format"), row);

  file_->setText(fromPath(workspace_.file.suggestedPath(".stl")));
  addFileRow(tr("File"), file_, [this] {
    const MeshFormat& format = meshFormats()[format_->currentIndex()];
    const auto chosen = chooseFileToWrite(this, tr("Export"), toPath(file_->text()),
                                          {{format.name, format.extension}});
    if (!chosen) return;
    file_->setText(fromPath(*chosen));
    request_.path = *chosen;
  });
  connect(format_, &QComboBox::currentIndexChanged, this, &ExportDialog::followFormat);
  connect(file_, &QLineEdit::textChanged, this, [this](const QString& name) {
    const int named = format_->findData(toQt(extensionOf(toPath(name))));
    if (named >= 0) format_->setCurrentIndex(named);
  });
}

void ExportDialog::addLevelRows() {
  auto* listed = new QRadioButton(tr("These:"));
  thisLevel_->setChecked(true);
  list_->setAccessibleName(tr("Levels to export"));
  list_->setPlaceholderText("0, 2-4");
  auto* row = new QHBoxLayout;
  for (QRadioButton* choice : {thisLevel_, everyLevel_, listed}) {
    row->addWidget(choice);
    connect(choice, &QRadioButton::clicked, this, &ExportDialog::preview);
  }
  row->addWidget(list_);
  form().addRow(tr("Levels"), row);
  connect(list_, &QLineEdit::textChanged, listed, &QRadioButton::click);
}

void ExportDialog::followFormat() {
  const MeshFormat& format = meshFormats()[format_->currentIndex()];
  const std::string& extension = format.extension;
  std::filesystem::path path = toPath(file_->text());
  if (extensionOf(path) != extension) file_->setText(fromPath(path.replace_extension(extension)));
  asText_->setEnabled(format.hasTwoForms);
  preview();
}

std::vector<Index> ExportDialog::chosenLevels() const {
  const Scrubber& scrubber = workspace_.scrubber;
  if (thisLevel_->isChecked()) return {scrubber.level()};
  const QString all = QStringLiteral("0-%1").arg(scrubber.topLevel());
  return parseLevels(everyLevel_->isChecked() ? all : list_->text(), scrubber.topLevel());
}

void ExportDialog::preview() {
  preview_->clear();
  complain({});
  summary_->setText(thisLevel_->isChecked() ? tr("One file.")
                    : meshFormats()[format_->currentIndex()].holdsLevels
                        ? tr("One file that holds all of these levels.")
                        : tr("A numbered file for each level, and a JSON index."));
  const std::vector<Level>& levels = workspace_.scrubber.levels();
  if (levels.empty()) return;
  try {
    QList<QTreeWidgetItem*> rows;
    for (const Index number : chosenLevels()) {
      const Level& level = levels[number];
      rows << new QTreeWidgetItem(
          {QString::number(number),
           toQt(workspace_.editor.revision()->outline().features[level.feature].label),
           level.isEmpty ? tr("empty") : formatCount(level.triangles), formatPercent(level.error)});
    }
    preview_->addTopLevelItems(rows);
  } catch (const Error& error) {
    complain(toQt(error.what()));
  }
}

bool ExportDialog::collect() {
  const MeshFormat& format = meshFormats()[format_->currentIndex()];
  std::filesystem::path path = toPath(QFileInfo(file_->text()).absoluteFilePath());
  if (file_->text().trimmed().isEmpty() || QFileInfo(file_->text()).isDir()) {
    throw Error(tr("Give the file a name.").toStdString());
  }
  if (extensionOf(path) != format.extension) path += format.extension;
  // The file chooser has asked about the file that it gave.
  const bool hasAsked = path == request_.path && thisLevel_->isChecked();
  request_ = {.path = path,
              .order = workspace_.editor.order(),
              .mode = workspace_.scrubber.mode(),
              .levels = chosenLevels(),
              .asSeries = !thisLevel_->isChecked(),
              .text = asText_->isEnabled() && asText_->isChecked()};
  QSettings().setValue("exportFormat", format_->currentData());
  if (hasAsked || mayReplace()) return true;
  request_ = {};
  return false;
}

bool ExportDialog::mayReplace() {
  std::vector<std::filesystem::path> taken = filesOf(request_);
  std::erase_if(taken, [](const auto& file) { return !QFileInfo::exists(fromPath(file)); });
  if (taken.empty()) return true;
  const QString first = fromPath(taken.front().filename());
  const bool isOne = taken.size() == 1;
  return ask(this,
             isOne ? tr("%1 already exists.").arg(first)
                   : tr("%1 and %2 more already exist.").arg(first, formatCount(taken.size() - 1)),
             isOne ? tr("Exporting will replace it.") : tr("Exporting will replace them."),
             {tr("Replace"), tr("Cancel")}) == 0;
}

}  // namespace lodestone::gui
