#include "app/gui/view/viewport.hpp"

#include <QApplication>
#include <QMouseEvent>

#include "app/gui/view/canvas.hpp"
#include "app/gui/view/overlay.hpp"

namespace lodestone::gui {

Viewport::Viewport(Workspace& workspace) : workspace_(workspace) {
  setAccessibleName(tr("3D view"));
  setFocusPolicy(Qt::StrongFocus);
  if (Canvas::isAvailable()) canvas_ = new Canvas([this] { return picture(); }, camera_, this);
  overlay_ = new Overlay(this);

  connect(&workspace.scrubber, &Scrubber::changed, this, &Viewport::invalidate);
  connect(&workspace.selection, &StepSelection::changed, this, &Viewport::invalidate);
  connect(&workspace.jobs, &JobQueue::pendingChanged, overlay_, qOverload<>(&QWidget::update));
  connect(&workspace.editor, &Editor::opened, this, [this] { lookFrom({}); });
  connect(&workspace.editor, &Editor::shownChanged, this, [this, hadPart = false]() mutable {
    stopAsking();
    if (!std::exchange(hadPart, !workspace_.editor.revision()->bounds.empty())) fit();
  });
}

const std::shared_ptr<const Picture>& Viewport::picture() {
  if (!picture_) picture_ = std::make_shared<Picture>(composePicture(workspace_, options_));
  return picture_;
}

QString Viewport::excuse() {
  if (!canDraw()) {
    return tr(
        "The 3D view needs OpenGL 3.2, which this display does not offer. Install Mesa's drivers "
        "(libgl1-mesa-dri), or set LIBGL_ALWAYS_SOFTWARE=1. Everything else still works.");
  }
  if (!workspace_.editor.order().empty()) {
    const bool isEmpty = picture()->panes.front().surface.triangles.empty();
    return isEmpty ? tr("This level is empty: its features leave no material.") : QString();
  }
  if (workspace_.jobs.isBusy()) return workspace_.jobs.title() + "…";
  return tr("Open a part, drop its file here, or start one from the Insert menu.");
}

QSizeF Viewport::paneSize() const {
  const bool isSplit = options_.comparison == Comparison::BesideFullPart ||
                       options_.comparison == Comparison::BesideNaive;
  return {width() / (isSplit ? 2.0 : 1.0), 1.0 * height()};
}

void Viewport::setOptions(const ViewOptions& options) {
  const QSizeF before = paneSize();
  options_ = options;
  if (staysFitted_ && paneSize() != before) fit();
  invalidate();
}

void Viewport::fit() {
  camera_.fit(workspace_.editor.revision()->bounds, paneSize());
  staysFitted_ = true;
  redraw();
}

void Viewport::lookFrom(Heading heading) {
  camera_.heading = heading;
  fit();
}

void Viewport::zoomBy(double factor) {
  camera_.zoom(factor, QRectF({}, paneSize()).center(), paneSize());
  cameraMoved();
}

void Viewport::askForPoint(const QString& prompt, PointUser use) {
  prompt_ = tr("%1  ·  Esc cancels").arg(prompt);
  usePoint_ = std::move(use);
  setCursor(Qt::CrossCursor);
  setFocus();
  redraw();
}

void Viewport::stopAsking() {
  prompt_.clear();
  usePoint_ = nullptr;
  unsetCursor();
  redraw();
}

void Viewport::resizeEvent(QResizeEvent*) {
  if (canvas_ != nullptr) canvas_->resize(size());
  overlay_->resize(size());
  if (staysFitted_) fit();
}

void Viewport::changeEvent(QEvent* event) {
  if (event->type() == QEvent::PaletteChange) invalidate();
}

void Viewport::keyPressEvent(QKeyEvent* event) {
  if (event->key() != Qt::Key_Escape) return QWidget::keyPressEvent(event);
  if (usePoint_) return stopAsking();
  workspace_.selection.select({});
}

void Viewport::mousePressEvent(QMouseEvent* event) {
  lastPosition_ = event->position();
  isDragging_ = false;
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
  const QPointF shift = event->position() - lastPosition_;
  isDragging_ = isDragging_ || shift.manhattanLength() >= QApplication::startDragDistance() / 2.0;
  if (!isDragging_) return;
  lastPosition_ = event->position();
  if (event->buttons() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier)) {
    camera_.orbit(shift, workspace_.editor.revision()->bounds.center());
  } else {
    camera_.pan(shift, paneSize());
  }
  cameraMoved();
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
  if (isDragging_ || event->button() != Qt::LeftButton) return;
  click(event->position(), event->modifiers().testFlag(Qt::ControlModifier));
}

void Viewport::wheelEvent(QWheelEvent* event) {
  const double notches = event->angleDelta().y() / 120.0;
  camera_.zoom(std::pow(1.2, notches), withinPane(event->position()), paneSize());
  cameraMoved();
}

void Viewport::invalidate() {
  picture_.reset();
  redraw();
}

void Viewport::redraw() {
  if (canvas_ != nullptr) canvas_->update();
  overlay_->update();
}

void Viewport::cameraMoved() {
  staysFitted_ = false;
  redraw();
}

void Viewport::click(QPointF position, bool toggles) {
  const std::shared_ptr<const Picture> shown = picture();
  const Pane& pane = shown->panes[paneAt(position)];
  const std::optional<Hit> hit =
      firstHit(shown->vertices(), pane.surface.triangles,
               camera_.lineThrough(withinPane(position), paneSize()), shown->kept);
  if (usePoint_) {
    if (!hit) return;
    const auto use = std::move(usePoint_);
    stopAsking();
    return use(*hit, shown->revision->model->set->facets[pane.surface.facets[hit->triangle]].part);
  }
  StepSelection::Ids ids = toggles ? workspace_.selection.ids() : StepSelection::Ids();
  if (hit) {
    const std::string& id = shown->revision->outline().features[pane.owners[hit->triangle]].id;
    if (ids.erase(id) == 0) ids.insert(id);
  }
  workspace_.selection.select(std::move(ids));
}

Index Viewport::paneAt(QPointF position) const {
  return paneSize().width() < width() && position.x() >= paneSize().width() ? 1 : 0;
}

QPointF Viewport::withinPane(QPointF position) const {
  return position - QPointF(paneAt(position) * paneSize().width(), 0);
}

}  // namespace lodestone::gui
