#include "app/gui/view/viewport.hpp"

#include <QApplication>
#include <QMenu>
#include <QMouseEvent>

#include "app/gui/view/canvas.hpp"
#include "app/gui/view/overlay.hpp"
#include "app/gui/view/vantage.hpp"

namespace lodestone::gui {

Viewport::Viewport(Workspace& workspace) : workspace_(workspace) {
  setAccessibleName(tr("3D view"));
  setFocusPolicy(Qt::StrongFocus);
  setMouseTracking(true);
  if (Canvas::isAvailable()) canvas_ = new Canvas([this] { return picture(); }, camera_, this);
  overlay_ = new Overlay(this);

  connect(&workspace.scrubber, &Scrubber::changed, this, &Viewport::invalidate);
  connect(&workspace.selection, &StepSelection::changed, this, &Viewport::invalidate);
  connect(&workspace.selection, &StepSelection::hoverChanged, this, &Viewport::invalidate);
  connect(&workspace.optimiser, &Optimiser::changed, this, &Viewport::invalidate);
  connect(&workspace.audit, &ResultAudit::pointedAt, this, &Viewport::mark);
  connect(&workspace.audit, &ResultAudit::changed, this, [this] {
    marked_.reset();
    redraw();
  });
  connect(&workspace.jobs, &JobQueue::pendingChanged, overlay_, qOverload<>(&QWidget::update));
  connect(&workspace.editor, &Editor::opened, this, [this] { lookFrom({}); });
  connect(&workspace.editor, &Editor::shownChanged, this, [this, hadPart = false]() mutable {
    stopAsking();
    measurement_.reset();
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
  Bounds all = bounds();
  if (options_.guest && !usePoint_) {
    for (const Vec3& vertex : *options_.guest->vertices) all.include(vertex);
  }
  camera_.fit(all, paneSize());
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

void Viewport::askForPoint(const QString& prompt, PointUser use, Sketcher sketch) {
  if (isMeasuring_) setMeasuring(false);
  // Features stand on the exact faces.
  workspace_.optimiser.dropGoal();
  prompt_ = tr("%1  ·  Esc cancels").arg(prompt);
  usePoint_ = std::move(use);
  sketch_ = std::move(sketch);
  setCursor(Qt::CrossCursor);
  setFocus();
  redraw();
}

void Viewport::stopAsking() {
  if (!usePoint_) return;
  prompt_.clear();
  usePoint_ = nullptr;
  sketch_ = nullptr;
  options_.guest.reset();
  unsetCursor();
  invalidate();
}

QString Viewport::prompt() const {
  if (usePoint_) return prompt_;
  if (!isMeasuring_) return workspace_.optimiser.problem();
  return measurement_ && !measurement_->to
             ? tr("Click a second face or corner for a distance  ·  Esc ends")
             : tr("Click a round face for its diameter, or two places for a distance  ·  Esc ends");
}

void Viewport::showGuest(std::shared_ptr<const Ghost> guest) {
  options_.guest = std::move(guest);
  if (staysFitted_ && !usePoint_) fit();
  invalidate();
}

void Viewport::setMeasuring(bool isOn) {
  stopAsking();
  isMeasuring_ = isOn;
  measurement_.reset();
  isOn ? setCursor(Qt::CrossCursor) : unsetCursor();
  setFocus();
  redraw();
  if (!isOn) emit stoppedMeasuring();
}

void Viewport::leaveEvent(QEvent*) {
  if (sketch_) showGuest(nullptr);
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
  if (isMeasuring_) return setMeasuring(false);
  marked_.reset();
  redraw();
  workspace_.selection.select({});
}

void Viewport::mousePressEvent(QMouseEvent* event) {
  lastPosition_ = event->position();
  isDragging_ = false;
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
  if (event->buttons() == Qt::NoButton) {
    if (!sketch_) return;
    const std::optional<Hit> hit = hitAt(event->position());
    return showGuest(hit ? std::make_shared<Ghost>(sketch_(*hit)) : nullptr);
  }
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
  if (isDragging_) return;
  if (event->button() == Qt::RightButton && !usePoint_) return offerActions(*event);
  if (event->button() != Qt::LeftButton) return;
  if (isMeasuring_) return measureAt(event->position());
  click(event->position(), event->modifiers().testFlag(Qt::ControlModifier));
}

void Viewport::wheelEvent(QWheelEvent* event) {
  const double notches = event->angleDelta().y() / 120.0;
  camera_.zoom(std::pow(1.2, notches), withinPane(event->position()), paneSize());
  cameraMoved();
}

void Viewport::mark(const PlacedDetail& detail) {
  // Near enough to make it out, with enough around it to tell where that is.
  constexpr double sizesAround = 8, leastShareOfPart = 0.1, mostShareOfPart = 0.5;
  const double diagonal = length(bounds().size());
  marked_ = detail;
  camera_ = {detail.at, headingToSee(detail, picture()->panes.front()),
             std::clamp(sizesAround * detail.size.value_or(diagonal), leastShareOfPart * diagonal,
                        mostShareOfPart * diagonal)};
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

std::optional<Hit> Viewport::hitAt(QPointF position) {
  const Pane& pane = picture()->panes[paneAt(position)];
  return firstHit(*pane.vertices, pane.surface.triangles,
                  camera_.lineThrough(withinPane(position), paneSize()), picture()->kept);
}

std::string Viewport::featureAt(QPointF position) {
  const Picture& shown = *picture();
  const Pane& pane = shown.panes[paneAt(position)];
  const std::optional<Hit> hit = hitAt(position);
  Index feature = hit && !pane.owners.empty() ? pane.owners[hit->triangle] : noIndex;

  const SightLine line = camera_.lineThrough(withinPane(position), paneSize());
  const std::optional<Hit> ghost =
      firstHit(shown.revision->model->set->vertices, shown.suppressed.triangles, line, shown.kept);
  // A hole that was filled ends in the very face that is seen.
  if (ghost && paneAt(position) == 0 &&
      (!hit || dot(ghost->point - hit->point, line.direction) < 1e-6 * length(bounds().size()))) {
    feature = shown.suppressedOwners[ghost->triangle];
  }
  return feature == noIndex ? std::string() : shown.revision->outline().features[feature].id;
}

void Viewport::click(QPointF position, bool toggles) {
  if (usePoint_) {
    const std::optional<Hit> hit = hitAt(position);
    const std::shared_ptr<const Picture> shown = picture();
    const std::vector<Index>& facets = shown->panes[paneAt(position)].surface.facets;
    if (!hit || facets.empty()) return;
    const PointUser use = usePoint_;
    stopAsking();
    return use(*hit, shown->revision->model->set->facets[facets[hit->triangle]].part);
  }
  StepSelection::Ids ids = toggles ? workspace_.selection.ids() : StepSelection::Ids();
  if (const std::string id = featureAt(position); !id.empty() && ids.erase(id) == 0) ids.insert(id);
  workspace_.selection.select(std::move(ids));
}

void Viewport::measureAt(QPointF position) {
  constexpr double snapPixels = 7;
  const std::optional<Hit> hit = hitAt(position);
  if (!hit) {
    measurement_.reset();
    return redraw();
  }
  const Spot spot =
      spotAt(picture()->panes[paneAt(position)], *hit, snapPixels * camera_.pixelSize(paneSize()));
  if (measurement_ && !measurement_->to) {
    measurement_->to = spot;
  } else {
    measurement_ = {spot};
  }
  redraw();
}

void Viewport::offerActions(const QMouseEvent& event) {
  const std::string id = featureAt(event.position());
  if (id.empty()) return;
  if (!workspace_.selection.ids().contains(id)) workspace_.selection.select({id});
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  menu->addActions(actions());
  menu->popup(event.globalPosition().toPoint());
}

Index Viewport::paneAt(QPointF position) const {
  return paneSize().width() < width() && position.x() >= paneSize().width() ? 1 : 0;
}

QPointF Viewport::withinPane(QPointF position) const {
  return position - QPointF(paneAt(position) * paneSize().width(), 0);
}

}  // namespace lodestone::gui
