"""Makes patterns.FCStd, unclear_patterns.FCStd, arrays.FCStd and splines.FCStd, with FreeCAD 26.3.

Run it from this folder:  freecadcmd make_patterns.py

Each body of patterns.FCStd is built twice, with and without the detail that a rule names.
patterns.tsv gets FreeCAD's volume and faces of the second, for the tests to expect.
"""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

from modelling import App, Body, Part, add, assign, box, circle, level, place, rectangle, save

Case = Callable[[Body, bool], None]
CASES: list[tuple[str, str, Case]] = []
WHOLE = "Whole shape"


def case(rule: str) -> Callable[[Case], Case]:
    def register(build: Case) -> Case:
        CASES.append((build.__name__, rule, build))
        return build
    return register


def plate(body: Body) -> Any:
    return body.pad("Plate", rectangle(-50, -50, 50, 50), 10)


def holes(body: Body, detailed: bool) -> list[Any]:
    small = [body.pocket("Small", circle(-30, -20, 2), 10, z=10)] if detailed else []
    return small + [body.pocket("Big", circle(-30, -8, 4), 10, z=10)]


def repeat_holes(body: Body, detailed: bool, kind: str, **properties: Any) -> Any:
    return body.feature(kind, "Repeat", Originals=holes(body, detailed), **properties)


def construction(body: Body) -> Any:
    """A tilted sketch whose second construction line is upright through (-5, 3)."""
    ends = [((0, 0), (1, 0)), ((0, 1), (1, 2)), ((-5, 0), (-5, 7)), ((0, 0), (8, 1))]
    sketch = body.sketch([], place((0, 3, 0), (1, 0, 0), 90))
    for index, (start, end) in enumerate(ends):
        sketch.addGeometry(Part.LineSegment(App.Vector(*start), App.Vector(*end)), index > 0)
    return sketch


def datum(body: Body, kind: str, placement: Any) -> Any:
    made = add(body.document, kind, "Datum", Placement=placement)
    body.body.addObject(made)
    body.document.recompute()
    return made


def step(body: Body, kind: str, **properties: Any) -> Any:
    made = body.document.addObject("PartDesign::" + kind, "Step")
    body.body.addObject(made)
    return assign(made, properties)


def round_edges(body: Body, z: float, widest: float, **properties: Any) -> Any:
    edges = body.pick("Edge", lambda bounds: level(z)(bounds) and 1 < bounds.XLength < widest)
    return body.feature("Fillet", "Round", Base=edges, Radius=1, **properties)


@case("hole<6")
def grid_with_gaps(body: Body, detailed: bool) -> None:
    plate(body)
    repeat_holes(body, detailed, "LinearPattern", Direction=body.axis("X_Axis"), Mode="Spacing",
                 Offset=11, Occurrences=4, Spacings=[-1, 25, -1], Direction2=body.axis("Y_Axis"),
                 Reversed2=True, Length2=24, Occurrences2=2, SuppressedPositions=[(2, 1), (9, 0)])


@case("hole<6")
def alternating_along_edge(body: Body, detailed: bool) -> None:
    plate(body)
    feature, edges = body.pick("Edge", lambda bounds: level(0)(bounds) and bounds.YMin > 49)
    forwards = feature.getSubObject(edges[0]).Curve.Direction.x > 0
    repeat_holes(body, detailed, "LinearPattern", Direction=(feature, edges), Mode="Spacing",
                 Reversed=not forwards, Occurrences=5, SpacingPattern=[10, 20])


@case("hole<6")
def along_face_normal(body: Body, detailed: bool) -> None:
    plate(body)
    feature, faces = body.pick("Face", lambda bounds: bool(bounds.XMax < -49))
    forwards = feature.getSubObject(faces[0]).Surface.Axis.x > 0
    repeat_holes(body, detailed, "LinearPattern", Direction=(feature, faces), Length=50,
                 Reversed=not forwards, Occurrences=3)


@case("hole<6")
def polar_by_offset(body: Body, detailed: bool) -> None:
    plate(body)
    repeat_holes(body, detailed, "PolarPattern", Axis=(construction(body), ["Axis1"]),
                 Mode="Spacing", Offset=50, Occurrences=4, Spacings=[-1, 100, -1], Reversed=True)


@case("hole<6")
def polar_about_datum(body: Body, detailed: bool) -> None:
    plate(body)
    repeat_holes(body, detailed, "PolarPattern", Angle=200, Occurrences=3,
                 Axis=(datum(body, "Part::DatumLine", place((-4, 2, 0))), [""]))


@case("hole<6")
def mirror_in_coordinate_system(body: Body, detailed: bool) -> None:
    plate(body)
    system = datum(body, "Part::LocalCoordinateSystem", place((-6, 0, 0), degrees=20))
    mirror = next(o for o in system.OriginFeatures if o.Role == "YZ_Plane")
    repeat_holes(body, detailed, "Mirrored", MirrorPlane=(mirror, [""]))


@case("hole<6")
def several_steps(body: Body, detailed: bool) -> None:
    plate(body)
    originals = holes(body, detailed)
    mirror = datum(body, "PartDesign::Plane", place((0, 5, 0), (1, 0, 0), 90))
    body.feature("MultiTransform", "Repeat", Originals=originals, Transformations=[
        step(body, "LinearPattern", Direction=(construction(body), ["H_Axis"]), Mode="Spacing",
             Offset=15, Occurrences=3, SuppressedPositions=[(1, 0)]),
        step(body, "Mirrored", MirrorPlane=(mirror, [""]))])


@case("hole<6")
def one_pocket_of_two_sizes(body: Body, detailed: bool) -> None:
    plate(body)
    both = body.pocket("Both", circle(-30, -8, 4) + circle(-30, -20, 2) * detailed, 10, z=10)
    body.feature("Mirrored", "Repeat", Originals=[both], MirrorPlane=body.axis("YZ_Plane"))


@case("hole<6")
def suppressed_original(body: Body, detailed: bool) -> None:
    plate(body)
    off = body.pocket("Off", circle(-30, 20, 5), 10, z=10)
    body.feature("Mirrored", "Repeat", Originals=[off] + holes(body, detailed),
                 MirrorPlane=body.axis("YZ_Plane"))
    off.Suppressed = True
    body.document.recompute()


@case("hole<6")
def whole_row_that_overlaps(body: Body, detailed: bool) -> None:
    """Each copy fills half of its neighbour's large hole."""
    body.pad("Plate", rectangle(-50, -30, -20, 0), 10)
    if detailed:
        body.pocket("Small", circle(-35, -20, 2), 10, z=10)
    big = body.pocket("Big", circle(-28, -8, 4), 10, z=10)
    body.feature("LinearPattern", "Repeat", Originals=[big], TransformMode=WHOLE, Length=44,
                 Occurrences=3, Direction=body.axis("X_Axis"))


@case("hole<6")
def whole_mirrored_twice(body: Body, detailed: bool) -> None:
    body.pad("Plate", rectangle(-50, -50, 0, 0), 10)
    row = repeat_holes(body, detailed, "LinearPattern", Direction=body.axis("X_Axis"), Length=15)
    for plane in ("YZ_Plane", "XZ_Plane"):
        body.feature("Mirrored", "Half", Originals=[row], TransformMode=WHOLE,
                     MirrorPlane=body.axis(plane))


@case("fillet")
def whole_ring(body: Body, detailed: bool) -> None:
    body.pad("Quarter", rectangle(0, 0, 30, 30), 10)
    last = body.pad("Post", circle(15, 15, 4), 6, z=10)
    if detailed:
        last = round_edges(body, 16, 20)
    body.feature("PolarPattern", "Repeat", Originals=[last], TransformMode=WHOLE, Occurrences=4,
                 Axis=body.axis("Z_Axis"))


@case("fillet")
def dressed_pocket(body: Body, detailed: bool) -> None:
    """The pocket's tool stands out of the plate, and its last copy is under a slab."""
    plate(body)
    body.pad("Slab", rectangle(10, -10, 30, 10), 2, z=10)
    last = body.pocket("Well", circle(-20, 0, 6), 10, z=15)
    if detailed:
        last = round_edges(body, 5, 15, SupportTransform=True)
    else:
        last.Profile[0].Placement = place((0, 0, 10))
        last.Length = 5
    body.feature("LinearPattern", "Repeat", Originals=[last], Length=40, Occurrences=3,
                 Direction=body.axis("X_Axis"))


@case("chamfer")
def twice_dressed_boss(body: Body, detailed: bool) -> None:
    plate(body)
    body.pad("Post", circle(-20, 0, 6), 8, z=10)
    if detailed:
        body.feature("Chamfer", "Bevel", Base=body.pick("Edge", level(18)), Size=1)
    last = round_edges(body, 10, 20, SupportTransform=True)
    body.feature("PolarPattern", "Repeat", Originals=[last], Occurrences=3,
                 Axis=body.axis("Z_Axis"))


def patterns(document: Any) -> None:
    for name, _, build in CASES:
        body = Body(document, name)
        build(body, True)
        body.body.Placement = place((7, 0, 0), (1, 0, 0), 90)
    document.recompute()


def unclear_patterns(document: Any) -> None:
    """Patterns whose copies are unlike their originals, or are not laid out in the file."""
    scaled = Body(document, "Scaled")
    plate(scaled)
    small = scaled.pocket("Small", circle(-30, -20, 2), 10, z=10)
    scaled.feature("MultiTransform", "Growing", Originals=[small], Transformations=[
        step(scaled, "LinearPattern", Direction=scaled.axis("X_Axis"), Length=30),
        step(scaled, "Scaled", Factor=2)])

    strung = Body(document, "Strung")
    plate(strung)
    path = strung.sketch([Part.LineSegment(App.Vector(0, 0, 0), App.Vector(40, 0, 0))])
    strung.feature("PathPattern", "Beads", Originals=holes(strung, True), Path=(path, ["Edge1"]),
                   Count=3)


def arrays(document: Any) -> None:
    """Link arrays with a suppressed element, and a link that enlarges a hole."""
    cube = assign(box(document, "Cube", (10, 10, 10)), {"Visibility": False})
    row = add(document, "Part::LinkArrayLinear", "Row", LinkedObject=cube, Occurrences=4, Length=60)
    row.ElementList[2].Suppressed = True
    washer = Body(document, "Washer")
    washer.pad("Disc", circle(0, 50, 8), 2)
    washer.pocket("Bore", circle(0, 50, 2), 2, z=2)
    add(document, "App::Link", "Large", LinkedObject=washer.body, Scale=2.0)


def splines(document: Any) -> None:
    """A wheel with 24 waves, and a vase. Prints their volumes, by the rules for polygons."""
    def through(points: list[Any], closed: bool) -> Any:
        curve = Part.BSplineCurve()
        curve.interpolate(points, PeriodicFlag=closed)
        return curve

    turns = [(2 * math.pi * i / 96, 30 + 2 * (i % 4 == 0) + math.sin(i)) for i in range(96)]
    rim = through([App.Vector(r * math.cos(t), r * math.sin(t), 0) for t, r in turns], True)
    wheel = Body(document, "Wheel")
    wheel.pad("Blank", [rim], 10)
    wheel.pocket("Bore", circle(0, 0, 4), 10, z=10)
    wheel.pocket("Notch", circle(30, 0, 5), 4, z=10)
    dots = rim.discretize(400001)
    print("Wheel", 10 * sum(a.x * b.y - a.y * b.x for a, b in zip(dots, dots[1:])) / 2)

    wall = through([App.Vector(12 + 3 * math.sin(2 * i), 2 * i, 0) for i in range(21)], False)
    corners = [wall.EndPoint, App.Vector(0, 40, 0), App.Vector(), wall.StartPoint]
    vase = Body(document, "Vase")
    profile = vase.sketch([wall] + [Part.LineSegment(a, b) for a, b in zip(corners, corners[1:])],
                          place(axis=(1, 0, 0), degrees=90))
    vase.feature("Revolution", "Turned", Profile=profile, ReferenceAxis=(profile, ["V_Axis"]))
    vase.pocket("Mouth", circle(0, 0, 4), 30, z=40)
    dots = wall.discretize(400001)
    print("Vase", math.pi * sum(a.x * b.x * (b.y - a.y) for a, b in zip(dots, dots[1:])))


def main() -> None:
    rows = ["body\trule\tvolume\tfaces\n"]
    for name, rule, build in CASES:
        body = Body(App.newDocument(), name)
        build(body, False)
        shape = body.body.Shape.removeSplitter()
        rows.append(f"{name}\t{rule}\t{shape.Volume:.4f}\t{len(shape.Faces)}\n")
    Path("patterns.tsv").write_text("".join(rows))
    for make in (patterns, unclear_patterns, arrays, splines):
        save(make, Path())


main()
