#include "app/gui/panels/simplify_panel.hpp"

#include <QCheckBox>
#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

#include "app/gui/panels/findings_box.hpp"
#include "app/gui/panels/parameter_field.hpp"
#include "app/gui/state/ordering.hpp"
#include "app/gui/style/icons.hpp"
#include "app/gui/style/text.hpp"
#include "core/jobs/rules.hpp"
#include "core/model/quantity.hpp"

namespace lodestone::gui {
namespace {

constexpr const char* smallOnes = "volume";

/// Whether a rule is one that the row of this subject writes: "hole" or "hole<5".
bool isRuleOf(const std::string& subject, const std::string& rule) {
  if (subject == smallOnes)
    return rule.starts_with(subject + '<') && rule.ends_with('%') &&
           rule[subject.size() + 1] != '=';
  return rule == subject || (rule.starts_with(subject + '<') && rule[subject.size() + 1] != '=');
}

QString titleOfSubject(const std::string& subject) {
  if (subject == smallOnes) return SimplifyPanel::tr("Anything");
  if (subject == "text") return SimplifyPanel::tr("Text");
  if (subject == "cut" || subject == "addition") return translatedTitle("Other " + subject + 's');
  return titleOfKey(subject + (subject.ends_with('s') || subject.ends_with('h') ? "es" : "s"));
}

QLabel* quietLabel(const QString& text) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  label->setForegroundRole(QPalette::PlaceholderText);
  return label;
}

}  // namespace

SimplifyPanel::SimplifyPanel(Workspace& workspace) : workspace_(workspace) {
  setAccessibleName(tr("Simplify"));
  setFrameShape(QFrame::NoFrame);
  setWidgetResizable(true);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  connect(&workspace.editor, &Editor::shownChanged, this, &SimplifyPanel::refresh);
  connect(&workspace.audit, &ResultAudit::changed, this, &SimplifyPanel::refresh);
  connect(&workspace.editor, &Editor::opened, this, &SimplifyPanel::rebuild);
  rebuild();
}

bool SimplifyPanel::eventFilter(QObject* watched, QEvent* event) {
  const std::string rule = watched->property("rule").toString().toStdString();
  if (!rule.empty() && event->type() == QEvent::Enter)
    workspace_.selection.hover(featuresMatching(rule));
  if (!rule.empty() && event->type() == QEvent::Leave) workspace_.selection.hover({});
  return QScrollArea::eventFilter(watched, event);
}

std::vector<std::string> SimplifyPanel::subjects() const {
  std::vector<std::string> present;
  for (const FeatureKind& kind : workspace_.editor.revision()->kinds) {
    if (kind.name != "base" && kind.name != "limit") present.push_back(kind.name);
  }
  // Ticking a kind that is no feature here still tells where it is.
  forEachStep(*workspace_.editor.revision()->document, [&](const Step& step) {
    for (const Detail& detail : step.details.value_or(std::vector<Detail>())) {
      if (!detail.isLatent) present.push_back(detail.kind);
    }
  });
  sortUnique(present);
  std::ranges::stable_sort(present, {}, [](const std::string& name) {
    return std::ranges::find(featureKindNames, name);
  });
  present.emplace_back(smallOnes);
  return present;
}

std::vector<Index> SimplifyPanel::featuresMatching(const std::string& rule) const try {
  const Revision& revision = *workspace_.editor.revision();
  return RuleMatcher(*revision.document, *revision.model, revision.kinds).featuresMatching(rule);
} catch (const Error&) {
  return {};
}

void SimplifyPanel::refresh() {
  if (subjects() != subjects_) return rebuild();
  for (const auto& display : displays_) display();
  listOtherRules();
}

void SimplifyPanel::rebuild() {
  subjects_ = subjects();
  displays_.clear();
  auto* page = new QWidget;
  auto* column = new QVBoxLayout(page);
  column->setContentsMargins(8, 6, 8, 6);
  column->setSpacing(4);
  auto* total = new QLabel;
  total->setObjectName("suppressed");
  total->setWordWrap(true);
  total->setTextFormat(Qt::RichText);
  column->addWidget(total);
  displays_.emplace_back([this, total] {
    const RuledOrder& ruled = workspace_.editor.ruled();
    QString text = ruled.dropped.empty() ? tr("Tick what to leave out.")
                                         : tr("%1 of %2 features are left out.")
                                               .arg(ruled.dropped.size())
                                               .arg(ruled.order.size());
    // The findings themselves may be scrolled out of sight.
    const ResultAudit& audit = workspace_.audit;
    if (!audit.remaining().empty() || !audit.warnings().empty()) text += tr(" <b>See below.</b>");
    total->setText(text);
  });

  auto* grid = new QGridLayout;
  grid->setVerticalSpacing(2);
  grid->setColumnStretch(4, 1);
  column->addLayout(grid);
  for (const std::string& subject : subjects_) addSubject(*grid, subject);
  others_ = new QWidget;
  (new QVBoxLayout(others_))->setContentsMargins({});
  others_->layout()->setSpacing(0);
  column->addWidget(others_);
  column->addWidget(new FindingsBox(workspace_.audit));
  column->addStretch();
  // The old page may be the one whose signal led here.
  if (QWidget* old = takeWidget()) old->deleteLater();
  setWidget(page);
  refresh();
}

void SimplifyPanel::addSubject(QGridLayout& grid, const std::string& subject) {
  const bool isVolume = subject == smallOnes;
  const QString title = titleOfSubject(subject);
  auto* box = new QCheckBox(plainMenuText(title));
  auto* under = quietLabel(tr("under"));
  auto* limit = new ValueBox;
  limit->setAccessibleName(tr("%1 under").arg(title));
  limit->setPlaceholderText(isVolume ? "0.1" : tr("any size"));
  limit->setFixedWidth(fontMetrics().averageCharWidth() * 10);
  QLabel* unit = quietLabel({});
  QLabel* count = quietLabel({});
  count->setObjectName(toQt(subject) + " count");
  const int row = grid.rowCount();
  int column = 0;
  for (QWidget* cell : QList<QWidget*>{box, under, limit, unit, count}) {
    grid.addWidget(cell, row, column, column == 4 ? Qt::AlignRight : Qt::Alignment());
    ++column;
  }
  box->installEventFilter(this);

  displays_.emplace_back([=, this] {
    const Revision& revision = *workspace_.editor.revision();
    const std::vector<std::string>& rules = workspace_.editor.choice().drop;
    const auto rule = std::ranges::find_if(
        rules, [&](const std::string& text) { return isRuleOf(subject, text); });
    const bool isOn = rule != rules.end();
    box->setChecked(isOn);
    box->setProperty("rule", toQt(isOn ? *rule : isVolume ? subject + "<0.1%" : subject));
    limit->display(isOn ? toQt(*rule).mid(std::ssize(subject) + 1).remove('%') : QString());
    unit->setText(isVolume ? tr("% vol.") : toQt(nameOf(revision.document->units)));
    const bool hasSizes =
        isVolume || std::ranges::any_of(revision.kinds, [&](const FeatureKind& kind) {
          return kind.name == subject && kind.size;
        });
    for (QWidget* cell : QList<QWidget*>{under, limit, unit}) cell->setVisible(hasSizes);

    const std::vector<Index> all =
        featuresMatching(isVolume ? box->property("rule").toString().toStdString() : subject);
    const auto going = std::ranges::count_if(all, [&](Index feature) {
      return std::ranges::binary_search(workspace_.editor.ruled().dropped, feature);
    });
    count->setText(going == 0 && !isOn ? formatCount(all.size())
                                       : tr("%1 of %2").arg(going).arg(all.size()));
  });
  connect(box, &QCheckBox::clicked, this,
          [=, this](bool isOn) { setRule(subject, isOn, limit->text()); });
  connect(limit, &ValueBox::edited, this, [=, this] {
    setRule(subject, box->isChecked() || !limit->text().isEmpty(), limit->text());
  });
}

void SimplifyPanel::setRule(const std::string& subject, bool isOn, const QString& limit) {
  const bool isVolume = subject == smallOnes;
  const std::string text =
      limit.trimmed().isEmpty() && isVolume ? "0.1" : limit.trimmed().remove('%').toStdString();
  const std::optional<double> bound = parseQuantity(
      text, isVolume ? std::nullopt : std::optional(workspace_.editor.document().units));
  OrderChoice choice = workspace_.editor.choice();
  std::erase_if(choice.drop, [&](const std::string& rule) { return isRuleOf(subject, rule); });
  if (isOn)
    choice.drop.push_back(bound ? fmt::format("{}<{}{}", subject, *bound, isVolume ? "%" : "")
                                : subject);

  emit workspace_.notices.outdated();
  if (isOn && !text.empty() && !(bound >= 0.0)) {
    emit workspace_.notices.error(tr("\"%1\" is not a size").arg(limit));
  } else {
    changeRules(workspace_, tr("Simplify"), choice);
  }
  refresh();
}

void SimplifyPanel::listOtherRules() {
  for (QWidget* old : others_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
    old->hide();
    old->deleteLater();
  }
  const auto addLine = [this](const char* icon, const QString& text,
                              std::vector<std::string> OrderChoice::*list,
                              const std::vector<std::string>& rules) {
    auto* line = new QWidget;
    auto* sign = new QLabel;
    sign->setPixmap(iconNamed(icon).pixmap(16));
    auto* words = quietLabel(text);
    words->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* clear = new QToolButton;
    clear->setText(tr("Clear"));
    clear->setAutoRaise(true);
    auto* row = new QHBoxLayout(line);
    row->setContentsMargins({});
    row->addWidget(sign);
    row->addWidget(words, 1);
    row->addWidget(clear);
    others_->layout()->addWidget(line);
    connect(clear, &QToolButton::clicked, this, [=, this] {
      OrderChoice choice = workspace_.editor.choice();
      for (const std::string& rule : rules) std::erase(choice.*list, rule);
      changeRules(workspace_, tr("Clear Rules"), choice);
    });
  };
  for (const auto list : {&OrderChoice::keep, &OrderChoice::drop}) {
    const bool keeps = list == &OrderChoice::keep;
    const char* icon = keeps ? "pin" : "suppress";
    std::vector<std::string> byId;
    for (const std::string& rule : workspace_.editor.choice().*list) {
      if (rule.starts_with("id:")) {
        byId.push_back(rule);
      } else if (keeps || std::ranges::none_of(
                              subjects_, [&](const std::string& s) { return isRuleOf(s, rule); })) {
        addLine(icon, (keeps ? tr("Keep %1") : tr("Leave out %1")).arg(toQt(rule)), list, {rule});
      }
    }
    if (!byId.empty())
      addLine(icon, (keeps ? tr("Pinned: %1") : tr("Suppressed one by one: %1")).arg(byId.size()),
              list, byId);
  }
}

}  // namespace lodestone::gui
