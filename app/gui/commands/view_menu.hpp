#pragma once

#include <QMenu>

#include "app/gui/view/section_bar.hpp"
#include "app/gui/view/viewport.hpp"

namespace lodestone::gui {

/// The camera, the ways to look at a level, and the theme.
class ViewMenu : public QMenu {
  Q_OBJECT

 public:
  ViewMenu(Viewport& viewport, SectionBar& sectionBar, QWidget* window);

  const QList<QAction*>& cameraTools() const { return cameraTools_; }
  const QList<QAction*>& analysisTools() const { return analysisTools_; }

 private:
  void addCamera();
  void addColouring();
  void addComparisons();
  void addThemes();
  template <class Value>
  void setOption(Value ViewOptions::*option, Value value);

  Viewport& viewport_;
  QList<QAction*> cameraTools_;
  QList<QAction*> analysisTools_;
};

}  // namespace lodestone::gui
