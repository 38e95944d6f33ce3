#include "app/gui/panels/equation_panel.hpp"

#include <QBoxLayout>
#include <QFontDatabase>
#include <QLabel>
#include <QMenu>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QToolButton>

#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"
#include "core/algebra/laws.hpp"
#include "core/algebra/notation.hpp"
#include "core/algebra/simplify.hpp"
#include "core/io/nb/equation_of.hpp"

namespace lodestone::gui {
namespace {

using algebra::Term;

constexpr std::size_t mostApplicationsListed = 12;
constexpr qsizetype mostHighlights = 500;

std::set<std::string> activeIds(const Workspace& workspace) {
  std::vector<std::string> ids =
      workspace.editor.revision()->outline().idsOf(workspace.editor.order());
  ids.resize(std::min<std::size_t>(ids.size(), workspace.scrubber.level() + 1));
  return {ids.begin(), ids.end()};
}

QMenu* addMenuButton(QBoxLayout& row, const QString& title) {
  auto* button = new QToolButton;
  button->setText(title + ' ');
  button->setMenu(new QMenu(title, button));
  button->setPopupMode(QToolButton::InstantPopup);
  row.addWidget(button);
  return button->menu();
}

}  // namespace

EquationPanel::EquationPanel(Workspace& workspace)
    : workspace_(workspace), text_(new QPlainTextEdit), note_(new QLabel), reset_(new QToolButton) {
  text_->setAccessibleName(tr("Equation"));
  text_->setReadOnly(true);
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
  text_->setFrameShape(QFrame::NoFrame);
  text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  note_->setTextFormat(Qt::PlainText);
  note_->setWordWrap(true);
  note_->setForegroundRole(QPalette::PlaceholderText);
  note_->setContentsMargins(6, 0, 6, 0);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(2);
  column->addWidget(text_, 1);
  column->addWidget(note_);
  column->addLayout(makeButtons());

  delay_.setSingleShot(true);
  delay_.setInterval(60);
  connect(&delay_, &QTimer::timeout, this, &EquationPanel::followLevel);
  connect(&workspace.scrubber, &Scrubber::changed, &delay_, qOverload<>(&QTimer::start));
  connect(&workspace.selection, &StepSelection::changed, this, &EquationPanel::followSelection);
  connect(text_, &QPlainTextEdit::cursorPositionChanged, this, &EquationPanel::chooseTerm);
}

QLayout* EquationPanel::makeButtons() {
  auto* row = new QHBoxLayout;
  row->setContentsMargins(4, 2, 4, 2);
  QMenu* laws = addMenuButton(*row, tr("Apply Law"));
  connect(laws, &QMenu::aboutToShow, this, [this, laws] { listLaws(*laws); });

  QMenu* forms = addMenuButton(*row, tr("Simplify"));
  const auto addForm = [&](const QString& title, algebra::Form form) {
    forms->addAction(title, this, [this, form] {
      rewriteTerm([form](const Term& term) { return algebra::simplify(term, form); });
    });
  };
  addForm(tr("To a Union of Intersections (DNF)"), algebra::Form::Disjunctive);
  addForm(tr("To an Intersection of Unions (CNF)"), algebra::Form::Conjunctive);
  forms->addAction(tr("Tidy the Brackets"), this, [this] { rewriteTerm(algebra::rationalize); });

  reset_->setText(tr("Reset"));
  connect(reset_, &QToolButton::clicked, this, &EquationPanel::followLevel);
  row->addStretch();
  row->addWidget(reset_);
  return row;
}

void EquationPanel::showEvent(QShowEvent*) {
  followLevel();
}

void EquationPanel::followLevel() {
  if (!isVisible()) return;
  delay_.stop();
  chosen_.clear();
  reset_->setEnabled(false);
  note_->setText(workspace_.scrubber.mode() == Mode::Extended
                     ? tr("Click a term to choose it.")
                     : tr("This is the level in the extended mode."));
  const Document& document = *workspace_.editor.revision()->document;
  names_.clear();
  forEachStep(document, [&](const Step& step) {
    names_[step.id] = shortLabel(step.label(), document).toStdString();
  });
  try {
    display(equationOf(document, activeIds(workspace_)));
  } catch (const Error& error) {
    display({});
    note_->setText(toQt(error.what()));
  }
}

void EquationPanel::followSelection() {
  if (isChoosing_) return;
  const StepSelection::Ids& ids = workspace_.selection.ids();
  chosen_.clear();
  for (const EquationText::Span& span : printed_.spans()) {
    if (ids.size() != 1 || span.symbol != *ids.begin()) continue;
    const QScopedValueRollback guard(isChoosing_, true);
    chosen_ = printed_.addressAt(span.begin);
    QTextCursor cursor = text_->textCursor();
    cursor.setPosition(span.begin);
    text_->setTextCursor(cursor);
    break;
  }
  highlight();
}

void EquationPanel::chooseTerm() {
  if (isChoosing_) return;
  const QScopedValueRollback guard(isChoosing_, true);
  chosen_ = printed_.addressAt(text_->textCursor().position());
  StepSelection::Ids ids;
  if (!chosen_.empty() || equation_.isSymbol()) {
    for (std::string& id : algebra::symbolsOf(algebra::termAt(equation_, chosen_))) {
      ids.insert(std::move(id));
    }
  }
  workspace_.selection.select(std::move(ids));
  highlight();
}

void EquationPanel::listLaws(QMenu& menu) {
  qDeleteAll(menu.findChildren<QMenu*>());
  const Term& term = algebra::termAt(equation_, chosen_);
  for (const algebra::LawInfo& law : algebra::laws) {
    QMenu* results = menu.addMenu(translatedTitle(law.title));
    for (const auto direction : {algebra::Direction::Simplify, algebra::Direction::Complicate}) {
      if (direction == algebra::Direction::Complicate && !law.directed) continue;
      results->addSeparator();
      for (const Term& result :
           algebra::applications(term, law.law, direction, mostApplicationsListed)) {
        const QString preview = fontMetrics().elidedText(
            EquationText(result, names_).text().left(500), Qt::ElideMiddle, 560);
        results->addAction(plainMenuText(preview), this,
                           [this, result] { rewriteTerm([&](const Term&) { return result; }); });
      }
    }
    results->setEnabled(!std::ranges::all_of(results->actions(), &QAction::isSeparator));
  }
}

void EquationPanel::rewriteTerm(const std::function<Term(const Term&)>& rewrite) {
  try {
    display(algebra::replaceTerm(equation_, chosen_, rewrite(algebra::termAt(equation_, chosen_))));
    note_->setText(tr("Rewritten here only: the part is unchanged."));
    reset_->setEnabled(true);
  } catch (const Error& error) {
    note_->setText(toQt(error.what()));
  }
}

void EquationPanel::display(Term equation) {
  const QScopedValueRollback guard(isChoosing_, true);
  equation_ = std::move(equation);
  printed_ = EquationText(equation_, names_);
  text_->setPlainText(workspace_.editor.order().empty() ? QString() : printed_.text());
  highlight();
}

void EquationPanel::highlight() {
  QList<QTextEdit::ExtraSelection> marks;
  const auto mark = [&](const EquationText::Span& span, const QColor& colour) {
    QTextEdit::ExtraSelection range{QTextCursor(text_->document()), {}};
    range.cursor.setPosition(span.begin);
    range.cursor.setPosition(span.end, QTextCursor::KeepAnchor);
    range.format.setBackground(colour);
    marks.append(range);
  };
  if (!chosen_.empty()) mark(printed_.spanOf(chosen_), withAlpha(colours().selected, 0.25F));

  const Outline& outline = workspace_.editor.revision()->outline();
  std::set<std::string_view> selected;
  for (const Index feature : workspace_.selection.features()) {
    for (const Index tool : outline.features[feature].tools) {
      selected.insert(outline.nodes[outline.tools[tool].node].id);
    }
  }
  for (const EquationText::Span& span : printed_.spans()) {
    if (marks.size() < mostHighlights && selected.contains(span.symbol)) {
      mark(span, withAlpha(colours().selected, 0.55F));
    }
  }
  text_->setExtraSelections(marks);
}

}  // namespace lodestone::gui
