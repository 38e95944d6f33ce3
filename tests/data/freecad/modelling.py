"""What the scripts of this folder build their documents with."""

import importlib
import zipfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

# FreeCAD's modules exist only inside FreeCAD, and have no type information.
App: Any = importlib.import_module("FreeCAD")
Part: Any = importlib.import_module("Part")

Point = tuple[float, float]
Triple = tuple[float, float, float]


def place(at: Triple = (0, 0, 0), axis: Triple = (0, 0, 1), degrees: float = 0) -> Any:
    return App.Placement(App.Vector(*at), App.Rotation(App.Vector(*axis), degrees))


def polygon(*corners: Point) -> list[Any]:
    points = [App.Vector(x, y, 0) for x, y in corners]
    return [Part.LineSegment(a, b) for a, b in zip(points, points[1:] + points[:1])]


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Any]:
    return polygon((left, bottom), (right, bottom), (right, top), (left, top))


def circle(x: float, y: float, radius: float) -> list[Any]:
    return [Part.Circle(App.Vector(x, y, 0), App.Vector(0, 0, 1), radius)]


def assign(target: Any, properties: dict[str, Any]) -> Any:
    for key, value in properties.items():
        setattr(target, key, value)
    return target


def add(document: Any, kind: str, name: str, **properties: Any) -> Any:
    made = assign(document.addObject(kind, name), properties)
    document.recompute()
    return made


def box(document: Any, name: str, size: Triple, at: Triple = (0, 0, 0)) -> Any:
    x, y, z = size
    return add(document, "Part::Box", name, Length=x, Width=y, Height=z, Placement=place(at))


class Body:
    """A PartDesign body, built feature by feature."""

    def __init__(self, document: Any, name: str) -> None:
        self.document = document
        self.body = add(document, "PartDesign::Body", name)

    def sketch(self, curves: Sequence[Any], placement: Any = None) -> Any:
        sketch = self.body.newObject("Sketcher::SketchObject", "Sketch")
        sketch.Placement = placement or place()
        sketch.addGeometry(list(curves))
        self.document.recompute()
        return sketch

    def feature(self, kind: str, label: str, **properties: Any) -> Any:
        feature = self.document.addObject("PartDesign::" + kind, label)
        if "Originals" in properties:  # Without them, the body takes it for part of a pattern.
            feature.Originals = properties["Originals"]
        self.body.addObject(feature)
        assign(feature, properties)
        self.body.Tip = feature
        feature.Label = label
        self.document.recompute()
        if not feature.isValid() or not feature.Shape.isValid():
            raise RuntimeError(f"FreeCAD could not make {label}")
        return feature

    def pad(self, label: str, curves: Sequence[Any], length: float, z: float = 0) -> Any:
        profile = self.sketch(curves, place((0, 0, z)))
        return self.feature("Pad", label, Profile=profile, Length=length)

    def pocket(self, label: str, curves: Sequence[Any], length: float, z: float) -> Any:
        profile = self.sketch(curves, place((0, 0, z)))
        return self.feature("Pocket", label, Profile=profile, Length=length)

    def pick(self, kind: str, wanted: Callable[[Any], bool]) -> tuple[Any, list[str]]:
        """The tip's edges or faces whose bounding boxes are as wanted."""
        tip = self.body.Tip
        items = enumerate(getattr(tip.Shape, kind + "s"), 1)
        return tip, [f"{kind}{i}" for i, item in items if wanted(item.BoundBox)]

    def axis(self, role: str) -> tuple[Any, list[str]]:
        return next(o for o in self.body.Origin.OriginFeatures if o.Role == role), [""]


def level(z: float) -> Callable[[Any], bool]:
    return lambda bounds: bool(abs(bounds.ZMin - z) + bounds.ZLength < 1e-3)


def upright(bounds: Any) -> bool:
    return bool(bounds.XLength + bounds.YLength < 1e-3)


def save(build: Callable[[Any], None], folder: Path) -> Any:
    document = App.newDocument(build.__name__)
    build(document)
    path = (folder / f"{build.__name__}.FCStd").resolve()
    path.unlink(missing_ok=True)  # Or FreeCAD leaves a backup.
    document.saveAs(str(path))
    with zipfile.ZipFile(path) as archive:
        if str(path.parent).encode() in archive.read("Document.xml"):
            raise RuntimeError(f"{path.name} names the folder that it was made in")
    return document
