#include "app/gui/state/command_line.hpp"

#include "app/gui/style/text.hpp"
#include "core/model/profile_holes.hpp"

namespace lodestone::gui {
namespace {

/// Says the same order in fewer words: none, a criterion, or the ids that are out of sequence.
void shorten(Ordering& ordering, bool mustBeFixed, const Editor& editor) {
  if (ordering.ids.empty()) return;
  const Model& model = *editor.revision()->model;
  const Outline& outline = model.outline;
  const Order order = outline.orderOf(ordering.ids);
  const std::optional<Criterion> criterion = editor.choice().criterion;
  if (!mustBeFixed && order == outline.orderOf(knownIds(editor.savedOrder(), outline))) {
    ordering.ids.clear();
  } else if (criterion && order == orderBy(model, *criterion, ordering.mode)) {
    ordering.ids.clear();
    ordering.criterion = criterion;
  } else {
    const auto inSequence = std::is_sorted_until(order.rbegin(), order.rend(), std::greater());
    ordering.ids.resize(std::max<std::size_t>(1, order.rend() - inSequence));
  }
}

bool recognitionChanges(const Document& document) {
  Document recognised = document;
  separateProfileHoles(recognised);
  bool hasToolFiles = false;
  forEachStep(document, [&](const Step& step) { hasToolFiles |= step.meshFile() != nullptr; });
  return hasToolFiles || recognised != document;
}

}  // namespace

QString commandFor(const Workspace& workspace, ExportPlan plan) {
  const DocumentFile& file = workspace.file;
  Ordering& ordering = plan.ordering;
  shorten(ordering, plan.decimate, workspace.editor);
  for (const std::string& rule : file.savedRules().keep) std::erase(ordering.keep, rule);
  for (const std::string& rule : file.savedRules().drop) std::erase(ordering.drop, rule);

  // On the command line, a rule implies --recognize.
  const bool readsOtherwise =
      !(ordering.keep.empty() && ordering.drop.empty()) && !file.source().options.recognize &&
      (!isOwnFormat(file.source().path) || recognitionChanges(workspace.editor.document()));
  const bool hasComma = std::ranges::any_of(
      ordering.ids, [](const std::string& id) { return id.find(',') != std::string::npos; });
  if (!file.holdsTheDocument() || readsOtherwise || hasComma) {
    throw Error(Editor::tr("Save the part first: the command line can only start from a file.")
                    .toStdString());
  }
  std::vector<std::string> words =
      argumentsFor(file.source().path, file.source().options, workspace.reviser.engine, plan);
  words.insert(words.begin(), "lodestone-cli");
  return toQt(shellLine(words));
}

}  // namespace lodestone::gui
