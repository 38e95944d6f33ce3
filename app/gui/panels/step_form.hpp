#pragma once

#include <functional>

#include "app/gui/panels/form.hpp"
#include "app/gui/state/editor.hpp"
#include "core/model/catalogue.hpp"

namespace lodestone::gui {

/// Edits one step. Its rows come from the catalogue, and each change is one step to undo.
class StepForm : public Form {
  Q_OBJECT

 public:
  StepForm(Editor& editor, const Step& step);

  /// Whether the step needs just the rows that this form has.
  bool suits(const Step& step) const;
  void display(const Step& step);

 private:
  using ParameterList = std::function<std::vector<Parameter>(Step&)>;

  void addParameters(const ParameterList& list);
  void addOperation();
  void addRoundness();
  void addOpenSides();
  void addPattern();
  void change(const QString& what, const std::function<void(Step&)>& apply);

  Editor& editor_;
  Step step_;  ///< As last displayed, without the members of a group.
  std::vector<std::function<void()>> displays_;
};

}  // namespace lodestone::gui
