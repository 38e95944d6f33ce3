#include "app/gui/dialogs/export_dialog.hpp"

#include <QApplication>
#include <QButtonGroup>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRadioButton>
#include <QSettings>
#include <QSpinBox>

#include "app/gui/dialogs/export_preview.hpp"
#include "app/gui/dialogs/prompts.hpp"
#include "app/gui/state/command_line.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/model/quantity.hpp"

namespace lodestone::gui {
namespace {

std::vector<std::string> itemsOf(QString list) {
  std::vector<std::string> items;
  for (const QString& item : list.remove(' ').split(',')) items.push_back(item.toStdString());
  return items;
}

QHBoxLayout* sideBySide(const QList<QWidget*>& widgets) {
  auto* row = new QHBoxLayout;
  for (QWidget* widget : widgets) row->addWidget(widget);
  return row;
}

}  // namespace

ExportDialog::ExportDialog(Workspace& workspace, QWidget* parent)
    : CheckedDialog(parent, tr("Export"), tr("Export")),
      workspace_(workspace),
      firstGoal_(workspace.optimiser.goal()),
      firstLevel_(workspace.scrubber.level()),
      format_(new QComboBox),
      asText_(new QCheckBox(tr("As text"))),
      file_(new QLineEdit),
      content_(new QButtonGroup(this)),
      budget_(new QLineEdit),
      thins_(new QCheckBox(tr("Thin the mesh"))),
      encloses_(new QCheckBox(tr("Enclose the part"))),
      list_(new QLineEdit),
      pieces_(new QSpinBox),
      density_(new QSpinBox),
      units_(new QComboBox),
      up_(new QComboBox),
      preview_(new ExportPreview(workspace)),
      summary_(new QLabel) {
  typing_.setSingleShot(true);
  typing_.setInterval(300);
  connect(&typing_, &QTimer::timeout, this, &ExportDialog::preview);
  addFileRows();
  addContentRows();
  addOptionRows();
  form().addRow(preview_);
  summary_->setObjectName("summary");
  summary_->setTextFormat(Qt::PlainText);
  summary_->setWordWrap(true);
  form().addRow(summary_);
  QPushButton* copy = buttons().addButton(tr("Copy the Command"), QDialogButtonBox::ResetRole);
  copy->setAutoDefault(false);
  copy->setToolTip(tr("Copy the lodestone-cli command that writes the same file"));
  connect(copy, &QPushButton::clicked, this, &ExportDialog::copyCommand);
  connect(preview_, &ExportPreview::failed, this, &ExportDialog::complain);
  connect(&workspace.scrubber, &Scrubber::levelsChanged, &typing_, qOverload<>(&QTimer::start));
  followFormat();
  standAside();
  file_->setFocus();
}

void ExportDialog::addFileRows() {
  for (const ExportFormat& format : exportFormats()) {
    format_->addItem(QStringLiteral("%1 (%2)").arg(toQt(format.name), toQt(format.extension)),
                     toQt(format.extension));
  }
  format_->setAccessibleName(tr("Format"));
  format_->setMaxVisibleItems(format_->count());
  format_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  format_->setCurrentIndex(
      std::max(0, format_->findData(QSettings().value("exportFormat", ".stl"))));
  form().addRow(tr("Format"), sideBySide({format_, asText_}));

  file_->setText(fromPath(workspace_.file.suggestedPath(".stl")));
  addFileRow(tr("File"), file_, [this] {
    const auto chosen = chooseFileToWrite(this, tr("Export"), toPath(file_->text()),
                                          {{format().name, format().extension}});
    if (!chosen) return;
    file_->setText(fromPath(*chosen));
    confirmed_ = *chosen;
  });
  connect(format_, &QComboBox::currentIndexChanged, this, &ExportDialog::followFormat);
  connect(file_, &QLineEdit::textChanged, this, [this](const QString& name) {
    const int named = format_->findData(toQt(extensionOf(toPath(name))));
    if (named >= 0) format_->setCurrentIndex(named);
  });
}

void ExportDialog::addContentRows() {
  const auto choice = [this](Content content, const QString& text) {
    content_->addButton(new QRadioButton(text), content);
    return content_->button(content);
  };
  form().addRow(tr("Write"), choice(ThisLevel, tr("Level %1, exactly").arg(firstLevel_)));
  form().addRow(QString(), sideBySide({choice(WithinBudget, tr("The best within")), budget_}));
  QHBoxLayout* switches = sideBySide({thins_, encloses_});
  switches->insertSpacing(0, 22);
  form().addRow(QString(), switches);
  form().addRow(QString(), sideBySide({choice(EveryLevel, tr("All levels")),
                                       choice(ListedLevels, tr("These:")), list_}));
  budget_->setAccessibleName(tr("Budget"));
  budget_->setPlaceholderText(tr("1%, or 500 triangles, or 2000, 500"));
  list_->setAccessibleName(tr("Levels to export"));
  list_->setPlaceholderText("0, 2-4");

  const Budget budget = firstGoal_.budget.value_or(Budget{});
  content_->button(firstGoal_.budget ? WithinBudget : ThisLevel)->setChecked(true);
  if (budget.maxTriangles) budget_->setText(QString::number(*budget.maxTriangles));
  if (budget.maxError) budget_->setText(QString::number(*budget.maxError * 100) + '%');
  thins_->setChecked(firstGoal_.decimate);
  encloses_->setChecked(budget.enclosing);

  connect(content_, &QButtonGroup::idClicked, this, &ExportDialog::preview);
  for (QCheckBox* box : {thins_, encloses_})
    connect(box, &QCheckBox::clicked, content_->button(WithinBudget), &QAbstractButton::click);
  for (const auto& [box, content] :
       {std::pair(budget_, WithinBudget), std::pair(list_, ListedLevels)}) {
    connect(box, &QLineEdit::textChanged, this, [this, button = content_->button(content)] {
      button->setChecked(true);
      buttons().button(QDialogButtonBox::Ok)->setEnabled(true);
      typing_.start();
    });
  }
}

void ExportDialog::addOptionRows() {
  pieces_->setAccessibleName(tr("Convex pieces"));
  pieces_->setRange(0, 256);
  pieces_->setSpecialValueText(tr("No convex pieces"));
  pieces_->setSuffix(tr(" convex pieces"));
  pieces_->setValue(static_cast<int>(firstGoal_.convex));
  connect(pieces_, &QSpinBox::valueChanged, &typing_, qOverload<>(&QTimer::start));
  density_->setAccessibleName(tr("Density"));
  density_->setRange(1, 99'999);
  density_->setValue(1000);
  density_->setSuffix(tr(" kg/m³"));
  form().addRow(tr("Collision"), sideBySide({pieces_, density_}));

  units_->setAccessibleName(tr("Units"));
  units_->addItem(tr("As is usual for the format"));
  for (const std::string_view unit : unitNames) units_->addItem(toQt(unit));
  up_->setAccessibleName(tr("Up axis"));
  up_->addItems({tr("The usual axis up"), tr("Y up"), tr("Z up")});
  form().addRow(tr("Units"), sideBySide({units_, up_}));
}

const ExportFormat& ExportDialog::format() const {
  return exportFormats()[format_->currentIndex()];
}

void ExportDialog::followFormat() {
  const std::string& extension = format().extension;
  std::filesystem::path path = toPath(file_->text());
  if (extensionOf(path) != extension) {
    path.replace_extension(extension);
    // A STEP file's own name is no good for its export.
    if (path == workspace_.file.source().path)
      path.replace_filename(path.stem().string() + "-simplified" + extension);
    file_->setText(fromPath(path));
  }
  const ExportFormat::Kind kind = format().kind;
  asText_->setEnabled(kind == ExportFormat::Kind::Mesh && meshFormatOf(path).hasTwoForms);
  thins_->setEnabled(kind != ExportFormat::Kind::Solid);
  pieces_->setEnabled(kind != ExportFormat::Kind::Solid);
  density_->setEnabled(kind == ExportFormat::Kind::Robot);
  units_->setEnabled(kind != ExportFormat::Kind::Robot);
  if (kind == ExportFormat::Kind::Robot && pieces_->value() == 0) pieces_->setValue(8);
  preview();
}

std::vector<Budget> ExportDialog::budgets() const {
  std::vector<Budget> all;
  if (content_->checkedId() != WithinBudget) return all;
  for (const std::string& item : itemsOf(budget_->text().remove(tr("triangles")))) {
    Budget& budget = all.emplace_back(Budget{.enclosing = encloses_->isChecked()});
    const int triangles = toQt(item).toInt();
    if (item.ends_with('%')) budget.maxError = parseShare(item);
    if (triangles > 0) budget.maxTriangles = triangles;
    if ((!budget.maxError && !budget.maxTriangles) || !budget.maxError != !all.front().maxError) {
      throw Error(tr("Give errors, as in 0.5%, or else numbers of triangles, as in 2000, 500.")
                      .toStdString());
    }
  }
  return all;
}

Goal ExportDialog::goal() const {
  Goal goal{.decimate = thins_->isEnabled() && thins_->isChecked()};
  if (const std::vector<Budget> all = budgets(); !all.empty()) goal.budget = all.front();
  if (pieces_->isEnabled()) goal.convex = pieces_->value();
  // Only a robot's file holds a thinned mesh beside its convex pieces.
  if (goal.convex > 0 && format().kind != ExportFormat::Kind::Robot) goal.decimate = false;
  return goal;
}

ExportPlan ExportDialog::plan() const {
  ExportPlan plan = workspace_.optimiser.planFor(goal());
  plan.budgets = budgets();
  const int content = content_->checkedId();
  plan.levels.clear();
  if (content == ThisLevel) plan.levels = {std::to_string(firstLevel_)};
  if (content == ListedLevels) plan.levels = itemsOf(list_->text());
  plan.allLevels = content == EveryLevel;
  plan.asSeries = content == ListedLevels;
  if (density_->isEnabled()) plan.density = density_->value();
  if (units_->isEnabled() && units_->currentIndex() > 0)
    plan.units = static_cast<Unit>(units_->currentIndex() - 1);
  if (up_->currentIndex() > 0) plan.up = static_cast<Up>(up_->currentIndex() - 1);
  plan.text = asText_->isEnabled() && asText_->isChecked();
  plan.output = toPath(QFileInfo(file_->text()).absoluteFilePath());
  if (extensionOf(plan.output) != format().extension) plan.output += format().extension;
  return plan;
}

void ExportDialog::preview() {
  typing_.stop();
  complain({});
  bool isSound = false;
  try {
    const ExportPlan wanted = plan();
    const bool isSeries = wanted.allLevels || wanted.asSeries || wanted.budgets.size() > 1;
    summary_->setText(
        format().kind == ExportFormat::Kind::Robot ? tr("One file, with its meshes beside it.")
        : !isSeries                                ? tr("One file.")
        : format().extension == ".glb"             ? tr("One file that holds all of these.")
                                       : tr("A numbered file for each, and a JSON index."));
    workspace_.optimiser.setGoal(goal());
    if (wanted.budgets.empty()) workspace_.scrubber.setLevel(firstLevel_);
    preview_->preview(wanted);
    isSound = true;
  } catch (const Error& error) {
    preview_->forget();
    complain(toQt(error.what()));
  }
  buttons().button(QDialogButtonBox::Ok)->setEnabled(isSound);
}

void ExportDialog::copyCommand() {
  try {
    QApplication::clipboard()->setText(commandFor(workspace_, plan()));
    summary_->setText(tr("The command has been copied."));
  } catch (const Error& error) {
    complain(toQt(error.what()));
  }
}

bool ExportDialog::collect() {
  if (file_->text().trimmed().isEmpty() || QFileInfo(file_->text()).isDir()) {
    throw Error(tr("Give the file a name.").toStdString());
  }
  call_.part = workspace_.optimiser.part();
  call_.plan = plan();
  call_.inputs = workspace_.file.inputs();
  const Document& document = call_.part.document;
  QSettings().setValue("exportFormat", format_->currentData());
  return mayReplace(
      requestFor(document, *workspace_.editor.revision()->model, call_.plan, call_.inputs));
}

bool ExportDialog::mayReplace(const ExportRequest& request) {
  std::vector<std::filesystem::path> taken = filesOf(request);
  std::erase_if(taken, [this](const auto& file) {
    return file == confirmed_ || !QFileInfo::exists(fromPath(file));
  });
  if (taken.empty()) return true;
  const QString first = fromPath(taken.front().filename());
  const bool isOne = taken.size() == 1;
  return ask(this,
             isOne ? tr("%1 already exists.").arg(first)
                   : tr("%1 and %2 more already exist.").arg(first, formatCount(taken.size() - 1)),
             isOne ? tr("Exporting will replace it.") : tr("Exporting will replace them."),
             {tr("Replace"), tr("Cancel")}) == 0;
}

void ExportDialog::done(int result) {
  typing_.stop();
  preview_->forget();
  if (workspace_.optimiser.goal() != firstGoal_) {
    workspace_.optimiser.dropGoal();
    workspace_.scrubber.setLevel(firstLevel_);
    workspace_.optimiser.setGoal(firstGoal_);
  }
  CheckedDialog::done(result);
}

}  // namespace lodestone::gui
