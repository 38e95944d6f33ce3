#include "app/gui/view/stage.hpp"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkLight.h>
#include <vtkNew.h>
#include <vtkPlane.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnsignedCharArray.h>

#include <deque>

#include "app/gui/style/theme.hpp"

namespace lodestone::gui {
namespace staging {

/// The graphics card works in floats, so all that it sees is moved and scaled to the unit ball.
struct Normalisation {
  Vec3 center;
  double scale = 1;

  Vec3 operator()(const Vec3& point) const { return (point - center) * scale; }

  vtkSmartPointer<vtkPoints> operator()(const std::vector<Vec3>& vertices) const {
    auto points = vtkSmartPointer<vtkPoints>::New();
    points->SetNumberOfPoints(sizeOf(vertices));
    for (Index i = 0; i < vertices.size(); ++i) {
      const Vec3 point = (*this)(vertices[i]);
      points->SetPoint(i, point.x, point.y, point.z);
    }
    return points;
  }
};

/// What the actors of a picture have in common.
struct Setting {
  Normalisation normalise;
  vtkSmartPointer<vtkPoints> points;
  vtkSmartPointer<vtkPlane> clip;
  float lineWidth = 1;
  const std::vector<Vec3>* vertices = nullptr;  ///< Those that `points` holds.

  Setting with(const std::vector<Vec3>& others) const {
    return &others == vertices ? *this
                               : Setting{normalise, normalise(others), clip, lineWidth, &others};
  }
};

/// One actor, of triangles or of lines.
class Prop {
 public:
  explicit Prop(vtkRenderer* renderer) {
    mapper_->SetInputData(data_);
    actor_->SetMapper(mapper_);
    // Blending in the sequence of adding is enough here, and far cheaper than VTK's passes for it.
    actor_->ForceOpaqueOn();
    actor_->GetProperty()->SetAmbient(0.42);
    actor_->GetProperty()->SetDiffuse(0.62);
    actor_->GetProperty()->BackfaceCullingOn();
    renderer->AddActor(actor_);
  }

  template <std::size_t corners>
  void show(const std::vector<std::array<Index, corners>>& cells, const QColor& colour,
            const Setting& setting) {
    actor_->SetVisibility(!cells.empty());
    if (cells.empty()) return;
    vtkNew<vtkTypeInt32Array> indices;
    indices->SetNumberOfValues(sizeOf(cells) * corners);
    std::memcpy(indices->GetPointer(0), cells.data(), cells.size() * sizeof cells.front());
    vtkNew<vtkCellArray> array;
    array->SetData(corners, indices);
    data_->SetPoints(setting.points);

    vtkProperty& property = *actor_->GetProperty();
    property.SetColor(colour.redF(), colour.greenF(), colour.blueF());
    property.SetOpacity(colour.alphaF());
    if constexpr (corners == 3) {
      data_->SetPolys(array);
    } else {
      data_->SetLines(array);
      property.LightingOff();
      property.SetLineWidth(setting.lineWidth);
    }
    if ((mapper_->GetNumberOfClippingPlanes() > 0) != (setting.clip != nullptr)) {
      mapper_->RemoveAllClippingPlanes();
      if (setting.clip) mapper_->AddClippingPlane(setting.clip);
      mapper_->Modified();
    }
  }

  /// Each corner needs a point of its own, since a crease has two normals at one place.
  void showSmoothly(const Pane& pane, const Setting& setting) {
    std::vector<Vec3> corners;
    std::vector<Triangle> triangles;
    corners.reserve(pane.normals.size());
    for (const Triangle& triangle : pane.surface.triangles) {
      triangles.push_back({sizeOf(corners), sizeOf(corners) + 1, sizeOf(corners) + 2});
      for (const Index corner : triangle) corners.push_back((*pane.vertices)[corner]);
    }
    vtkNew<vtkFloatArray> normals;
    normals->SetNumberOfComponents(3);
    float* next = normals->WritePointer(0, sizeOf(corners) * 3);
    for (const Vec3& normal : pane.normals) {
      for (int axis = 0; axis < 3; ++axis) *next++ = static_cast<float>(normal[axis]);
    }
    show(triangles, colours().material, setting.with(corners));
    data_->GetPointData()->SetNormals(normals);
    colourCells(pane.colours);
  }

 private:
  void colourCells(const std::vector<QRgb>& colours) {
    vtkNew<vtkUnsignedCharArray> scalars;
    scalars->SetNumberOfComponents(3);
    unsigned char* next = scalars->WritePointer(0, sizeOf(colours) * 3);
    for (const QRgb colour : colours) {
      for (const int channel : {qRed(colour), qGreen(colour), qBlue(colour)}) {
        *next++ = static_cast<unsigned char>(channel);
      }
    }
    data_->GetCellData()->SetScalars(scalars);
  }

  vtkNew<vtkPolyData> data_;
  vtkNew<vtkPolyDataMapper> mapper_;
  vtkNew<vtkActor> actor_;
};

void addLights(vtkRenderer* renderer) {
  struct Lamp {
    Vec3 from;  ///< As the camera sees it.
    double intensity;
  };
  for (const Lamp& lamp : {Lamp{{-0.5, 0.75, 0.6}, 0.72}, Lamp{{0, 0, 1}, 0.45}}) {
    vtkNew<vtkLight> light;
    light->SetLightTypeToCameraLight();
    light->SetPosition(lamp.from.x, lamp.from.y, lamp.from.z);
    light->SetIntensity(lamp.intensity);
    renderer->AddLight(light);
  }
}

/// The renderers of one pane. Ghosts have a layer of their own, so that nothing hides them.
class PaneProps {
 public:
  PaneProps(vtkRenderWindow* window, vtkCamera* camera) {
    ghostLayer_->SetLayer(1);
    for (vtkRenderer* layer : layers()) {
      layer->SetActiveCamera(camera);
      addLights(layer);
      window->AddRenderer(layer);
    }
    solidLayer_->GradientBackgroundOn();
    solidLayer_->SetBackgroundAlpha(1);
  }

  void place(double left, double right) {
    for (vtkRenderer* layer : layers()) {
      layer->SetViewport(left, 0, right, 1);
      layer->DrawOn();
    }
  }

  void hide() {
    for (vtkRenderer* layer : layers()) layer->DrawOff();
  }

  void show(const Pane& pane, const Setting& setting) {
    const Colours& theme = colours();
    solidLayer_->SetBackground(theme.skyBottom.redF(), theme.skyBottom.greenF(),
                               theme.skyBottom.blueF());
    solidLayer_->SetBackground2(theme.skyTop.redF(), theme.skyTop.greenF(), theme.skyTop.blueF());
    surface_.showSmoothly(pane, setting);
    const Setting own = setting.with(*pane.vertices);
    softEdges_.show(pane.showsFacets ? pane.surface.softEdges : std::vector<Segment>(),
                    withAlpha(theme.edge, 0.2F), own);
    creases_.show(pane.surface.creases, theme.edge, own);
    showCap(pane.cap, setting);
    showGhosts(pane.ghosts, setting);
  }

 private:
  struct GhostProps {
    explicit GhostProps(vtkRenderer* layer) : edges(layer), faces(layer) {}
    Prop edges;
    Prop faces;
  };

  std::array<vtkRenderer*, 2> layers() const { return {solidLayer_, ghostLayer_}; }

  void showCap(const Cap& cap, const Setting& setting) {
    std::vector<Vec3> vertices = cap.face.vertices;
    std::vector<Segment> border;
    for (const auto& ends : cap.border) {
      border.push_back({sizeOf(vertices), sizeOf(vertices) + 1});
      vertices.insert(vertices.end(), ends.begin(), ends.end());
    }
    const Setting own{setting.normalise, setting.normalise(vertices), nullptr, setting.lineWidth};
    cap_.show(cap.face.triangles, colours().cap, own);
    capBorder_.show(border, colours().edge, own);
  }

  void showGhosts(const std::vector<Ghost>& ghosts, const Setting& setting) {
    while (ghosts_.size() < ghosts.size()) ghosts_.emplace_back(ghostLayer_);
    const Ghost none;
    for (std::size_t i = 0; i < ghosts_.size(); ++i) {
      const Ghost& ghost = i < ghosts.size() ? ghosts[i] : none;
      const Setting own = ghost.vertices ? setting.with(*ghost.vertices) : setting;
      ghosts_[i].edges.show(ghost.frame.creases, withAlpha(ghost.colour.darker(130), 1), own);
      ghosts_[i].faces.show(ghost.frame.triangles, ghost.colour, own);
    }
  }

  vtkNew<vtkRenderer> solidLayer_;
  vtkNew<vtkRenderer> ghostLayer_;
  Prop surface_{solidLayer_};
  Prop cap_{solidLayer_};
  Prop softEdges_{solidLayer_};
  Prop creases_{solidLayer_};
  Prop capBorder_{solidLayer_};
  std::deque<GhostProps> ghosts_;
};

}  // namespace staging

struct Stage::Cast {
  vtkRenderWindow* window;
  vtkNew<vtkCamera> camera;
  vtkNew<vtkPlane> clip;
  std::shared_ptr<const MergedSet> set;  ///< Whose points the setting holds.
  staging::Setting setting;
  std::deque<staging::PaneProps> panes;
};

Stage::Stage(vtkRenderWindow* window) : cast_(std::make_unique<Cast>()) {
  window->SetNumberOfLayers(2);
  cast_->window = window;
  cast_->camera->ParallelProjectionOn();
}

Stage::~Stage() = default;

void Stage::show(const Picture& picture, double pixelRatio) {
  staging::Setting& setting = cast_->setting;
  if (cast_->set != picture.revision->model->set) {
    cast_->set = picture.revision->model->set;
    const Bounds& reach = picture.revision->reach;
    setting.normalise = {reach.center(), reach.empty() ? 1 : 2 / length(reach.size())};
    setting.vertices = &cast_->set->vertices;
    setting.points = setting.normalise(*setting.vertices);
  }
  setting.lineWidth = static_cast<float>(pixelRatio);
  setting.clip = nullptr;
  if (picture.kept) {
    Vec3 origin = setting.normalise.center;
    Vec3 normal;
    origin[picture.kept->axis] = picture.kept->offset;
    normal[picture.kept->axis] = picture.kept->isAbove ? 1 : -1;
    origin = setting.normalise(origin);
    cast_->clip->SetOrigin(origin.x, origin.y, origin.z);
    cast_->clip->SetNormal(normal.x, normal.y, normal.z);
    setting.clip = cast_->clip;
  }

  const Index count = sizeOf(picture.panes);
  while (cast_->panes.size() < count) cast_->panes.emplace_back(cast_->window, cast_->camera);
  for (staging::PaneProps& pane : cast_->panes) pane.hide();
  for (Index i = 0; i < count; ++i) {
    cast_->panes[i].place(1.0 * i / count, (i + 1.0) / count);
    cast_->panes[i].show(picture.panes[i], setting);
  }
}

void Stage::look(const Camera& camera) {
  const staging::Normalisation& normalise = cast_->setting.normalise;
  const Vec3 back = camera.towardsEye();
  const Vec3 target = normalise(camera.target);
  const Vec3 focus = target - back * dot(target, back);
  // Far enough for a second part that stands well away from the first.
  constexpr double depth = 20;
  const Vec3 eye = focus + back * (depth + 1);
  const Vec3 up = camera.up();
  vtkCamera& lens = *cast_->camera;
  lens.SetFocalPoint(focus.x, focus.y, focus.z);
  lens.SetPosition(eye.x, eye.y, eye.z);
  lens.SetViewUp(up.x, up.y, up.z);
  lens.SetParallelScale(camera.halfHeight * normalise.scale);
  lens.SetClippingRange(1, 2 * depth + 1);
}

}  // namespace lodestone::gui
