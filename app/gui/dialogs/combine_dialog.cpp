#include "app/gui/dialogs/combine_dialog.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QTreeWidget>

#include "app/gui/dialogs/prompts.hpp"
#include "app/gui/panels/parameter_field.hpp"
#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"
#include "core/geometry/rational.hpp"
#include "core/lod/surface.hpp"

namespace lodestone::gui {

CombineDialog::CombineDialog(Workspace& workspace, QWidget* parent)
    : CheckedDialog(parent, tr("Combine with a Second Part"), tr("Combine")),
      workspace_(workspace),
      file_(new QLineEdit),
      operation_(new QComboBox),
      at_(new ParameterField({"at", &options_.placement.at}, workspace.editor.document().units)),
      rotate_(new ParameterField({"rotate", &options_.placement.rotate})),
      filter_(new QCheckBox(tr("Leave out features that cannot affect the result"))),
      flatten_(new QCheckBox(tr("Flatten into one history, with no groups"))) {
  const Unit units = workspace.editor.document().units;
  addFileRow(
      tr("Second part"), file_, [this, folder = workspace.file.suggestedPath("").parent_path()] {
        const auto chosen = chooseFileToRead(this, tr("Second Part"), folder, readableKinds());
        if (chosen) file_->setText(fromPath(*chosen));
      });
  operation_->addItems(
      {tr("Union"), tr("Difference: this part less the second"), tr("Intersection")});
  form().addRow(tr("&Operation"), operation_);
  form().addRow(tr("&Rotate it (degrees)"), rotate_);
  form().addRow(tr("Then &move it (%1)").arg(toQt(nameOf(units))), at_);
  filter_->setChecked(options_.filter);
  form().addRow(QString(), filter_);
  form().addRow(QString(), flatten_);
  connect(file_, &QLineEdit::textChanged, this, &CombineDialog::readSecond);
  connect(operation_, &QComboBox::currentIndexChanged, this, &CombineDialog::preview);
  for (const ParameterField* field : {at_, rotate_}) {
    for (const QLineEdit* box : field->findChildren<QLineEdit*>()) {
      connect(box, &QLineEdit::textChanged, this, &CombineDialog::preview);
    }
  }
  standAside();
}

void CombineDialog::readSecond() {
  workspace_.jobs.withdraw(reading_);
  second_ = {};
  complain({});
  preview();
  if (!QFileInfo(file_->text()).isFile()) return;
  const auto work = [this, &reviser = workspace_.reviser, path = second(),
                     units =
                         workspace_.editor.document().units](const Task& task) -> JobQueue::Finish {
    try {
      const Document document = reviser.worker.ask(ReadCall{path}, task).document;
      const Model model(Outline(document), std::make_shared<MergedSet>(reviser.worker.ask(
                                               MergeCall{document, reviser.mergeOptions()}, task)));
      const Mesh whole = scaled(wholeMeshOf(model, model.fullPart),
                                millimetresPer(document.units) / millimetresPer(units));
      return [this, whole] {
        second_ = whole;
        preview();
      };
    } catch (const Error& error) {
      return [this, problem = toQt(error.what())] { complain(problem); };
    }
  };
  reading_ = workspace_.jobs.start({tr("Reading the second part"), work});
}

void CombineDialog::preview() try {
  Placement placement;
  at_->store({"at", &placement.at});
  rotate_->store({"rotate", &placement.rotate});
  Mesh placed = second_;
  const Matrix map = Transform(placement.chain()).rounded();
  for (Vec3& vertex : placed.vertices) vertex = transformed(map, vertex);
  const QColor colour = operation_->currentIndex() == 0 ? colours().adding : colours().removing;
  emit previewChanged(placed.triangles.empty() ? nullptr
                                               : std::make_shared<Ghost>(ghostOf(placed, colour)));
} catch (const Error&) {
  // A number that is half typed leaves the picture as it was.
}

std::filesystem::path CombineDialog::second() const {
  return toPath(file_->text());
}

bool CombineDialog::collect() {
  if (!QFileInfo(file_->text()).isFile()) {
    throw Error(tr("Choose the file of the second part.").toStdString());
  }
  at_->store({"at", &options_.placement.at});
  rotate_->store({"rotate", &options_.placement.rotate});
  options_.op = static_cast<Boolean>(operation_->currentIndex());
  options_.filter = filter_->isChecked();
  options_.flatten = flatten_->isChecked();
  return true;
}

void CombineDialog::showReport(const std::vector<Combination::Entry>& features, QWidget* parent) {
  auto* table = new QTreeWidget;
  table->setAccessibleName(tr("Filter report"));
  table->setHeaderLabels({tr("Feature"), tr("Of"), tr("To the other part"), tr("In the result")});
  table->setRootIsDecorated(false);
  for (const Combination::Entry& feature : features) {
    table->addTopLevelItem(new QTreeWidgetItem(
        {toQt(feature.label), feature.ofSecond ? tr("Second part") : tr("First part"),
         titleOfKey(statusNames[static_cast<int>(feature.status)]),
         feature.isLeftOut ? tr("Left out") : tr("Kept")}));
  }
  table->header()->resizeSections(QHeaderView::ResizeToContents);

  auto* report = new QDialog(parent);
  report->setAttribute(Qt::WA_DeleteOnClose);
  report->setWindowTitle(tr("Combined"));
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  connect(buttons, &QDialogButtonBox::rejected, report, &QDialog::reject);
  auto* column = new QVBoxLayout(report);
  column->addWidget(
      new QLabel(tr("Features left out, as they cannot affect the result: %1 of %2")
                     .arg(std::ranges::count(features, true, &Combination::Entry::isLeftOut))
                     .arg(features.size())));
  column->addWidget(table);
  column->addWidget(buttons);
  report->resize(report->fontMetrics().averageCharWidth() * 84, 380);
  report->show();
}

}  // namespace lodestone::gui
