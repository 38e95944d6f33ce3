#include "app/gui/state/carry_over.hpp"

#include "app/gui/state/document_file.hpp"
#include "core/base/files.hpp"
#include "core/model/matching.hpp"

namespace lodestone::gui {

std::optional<Criterion> defaultCriterionFor(const std::filesystem::path& path) {
  return extensionOf(path) == ".lode" ? std::nullopt : std::optional(Criterion::ByError);
}

OrderChoice firstChoice(const Revision& revision, const std::filesystem::path& path,
                        const Simplification& saved, const Ordering& asked, const Task& task) {
  OrderChoice choice{revision.document->order, saved.keep, saved.drop, asked.criterion,
                     asked.criterion || !asked.ids.empty()};
  choice.keep.insert(choice.keep.end(), asked.keep.begin(), asked.keep.end());
  choice.drop.insert(choice.drop.end(), asked.drop.begin(), asked.drop.end());
  if (!choice.isFixed && choice.ids.empty()) choice.criterion = defaultCriterionFor(path);

  const Outline& outline = revision.outline();
  if (!asked.ids.empty()) {
    choice.ids = outline.idsOf(outline.orderOf(asked.ids));
  } else if (choice.criterion) {
    choice.ids = outline.idsOf(orderBy(*revision.model, *choice.criterion, asked.mode));
  } else if (const auto name = std::ranges::find(criterionNames, saved.criterion);
             name != criterionNames.end()) {
    choice.criterion = static_cast<Criterion>(name - criterionNames.begin());
  }
  arrange(*revision.document, *revision.model, {.keep = choice.keep, .drop = choice.drop}, task);
  return choice;
}

OrderChoice carriedOver(OrderChoice choice, const Document& before, const Document& after,
                        const std::filesystem::path& path) {
  if (before.parts == after.parts) return choice;
  choice.criterion.reset();
  // In these, each feature has a name of its own, which stays.
  if (isOwnFormat(path) || extensionOf(path) == ".fcstd") return choice;

  const std::map<std::string, std::string> idAfter = matchFeatures(before, after);
  const auto rename = [&](std::vector<std::string>& words, const std::string& prefix) {
    for (const std::string& word : std::exchange(words, {})) {
      if (!word.starts_with(prefix)) {
        words.push_back(word);
      } else if (const auto found = idAfter.find(word.substr(prefix.size()));
                 found != idAfter.end()) {
        words.push_back(prefix + found->second);
      }
    }
  };
  const Outline outline(before);
  choice.ids = outline.idsOf(outline.orderOf(knownIds(choice.ids, outline)));
  rename(choice.ids, "");
  rename(choice.keep, "id:");
  rename(choice.drop, "id:");
  return choice;
}

}  // namespace lodestone::gui
