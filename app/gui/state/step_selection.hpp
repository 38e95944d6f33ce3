#pragma once

#include <QObject>
#include <set>
#include <string>

#include "app/gui/state/editor.hpp"

namespace lodestone::gui {

/// The selected features and groups, shared by every panel and the view.
class StepSelection : public QObject {
  Q_OBJECT

 public:
  using Ids = std::set<std::string>;

  explicit StepSelection(const Editor& editor);

  const Ids& ids() const { return ids_; }
  /// The features that are selected or inside a selected group, in history order.
  std::vector<Index> features() const;
  /// The step of the editor's document, if exactly one is selected.
  const Step* onlyStep() const;

  /// The features under the pointer, which the view shows without selecting them.
  const std::vector<Index>& hovered() const { return hovered_; }

  void select(Ids ids, bool shows = true);
  void hover(std::vector<Index> features);

 signals:
  void changed();
  void hoverChanged();
  /// Lists should scroll to the selection.
  void wantsShowing();

 private:
  void dropMissing();

  const Editor& editor_;
  Ids ids_;
  std::vector<Index> hovered_;
};

/// The features that have a tool in any of these steps, in history order.
std::vector<Index> featuresUnder(const Outline& outline, const StepSelection::Ids& ids);

}  // namespace lodestone::gui
