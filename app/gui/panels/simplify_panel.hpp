#pragma once

#include <QScrollArea>

#include "app/gui/state/workspace.hpp"

class QGridLayout;

namespace lodestone::gui {

/// Suppresses features by kind and size, and lists the other rules that are in force.
class SimplifyPanel : public QScrollArea {
  Q_OBJECT

 public:
  explicit SimplifyPanel(Workspace& workspace);

 protected:
  /// Shows in the view the features of the row that the pointer is on.
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  /// The kinds that the part has, as the subjects of rules, and last "volume".
  std::vector<std::string> subjects() const;
  std::vector<Index> featuresMatching(const std::string& rule) const;
  void refresh();
  void rebuild();
  void addSubject(QGridLayout& grid, const std::string& subject);
  /// Suppresses all of a subject under `limit`, or all of it if that is empty, or none.
  void setRule(const std::string& subject, bool isOn, const QString& limit);
  void listOtherRules();

  Workspace& workspace_;
  std::vector<std::string> subjects_;
  std::vector<std::function<void()>> displays_;
  QWidget* others_ = nullptr;
};

}  // namespace lodestone::gui
