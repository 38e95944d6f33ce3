"""Makes the FreeCAD, STEP and BREP files of this folder, and the bundled example.

Run it from this folder:  freecadcmd make_fixtures.py

volumes.tsv gets FreeCAD's own volume after each feature of each body, for the tests to expect.
"""

import importlib
import math
from pathlib import Path
from typing import Any

from modelling import (App, Body, Part, add, assign, box, circle, level, place, polygon, rectangle,
                       save, upright)

Draft: Any = importlib.import_module("Draft")
EXAMPLES = Path("../../../resources/examples")


def sketched(document: Any) -> None:
    """Every feature that stores its tool."""
    side = place(axis=(1, 0, 0), degrees=90)
    plate = Body(document, "Plate")
    plate.pad("Slab", rectangle(0, 0, 40, 30), 10)
    plate.pocket("Recess", rectangle(5, 5, 15, 15), 4, z=10)
    plate.feature("Hole", "Bore", Profile=plate.sketch(circle(30, 15, 2), place((0, 0, 10))),
                  Diameter=4, DepthType="ThroughAll", HoleCutType="Counterbore",
                  HoleCutDiameter=8, HoleCutDepth=3)
    plate.body.Placement = place((100, 0, 0), degrees=90)

    turned = Body(document, "Turned")
    for kind, label, outline in [("Revolution", "Ring", rectangle(4, 0, 10, 12)),
                                 ("Groove", "Gland", rectangle(8, 4, 10, 7))]:
        profile = turned.sketch(outline, side)
        turned.feature(kind, label, Profile=profile, ReferenceAxis=(profile, ["V_Axis"]), Angle=360)

    swept = Body(document, "Swept")
    swept.feature("AdditiveLoft", "Taper", Profile=swept.sketch(rectangle(-10, -10, 10, 10)),
                  Sections=[swept.sketch(rectangle(-6, -6, 6, 6), place((0, 0, 12)))])
    spine = swept.sketch([Part.LineSegment(App.Vector(0, 0, 0), App.Vector(0, 12, 0))], side)
    swept.feature("SubtractivePipe", "Duct", Profile=swept.sketch(circle(0, 0, 2)),
                  Spine=(spine, ["Edge1"]))

    coiled = Body(document, "Coiled")
    coiled.feature("AdditiveCylinder", "Core", Radius=5, Height=12)
    tooth = coiled.sketch(polygon((4.5, 2), (7, 3), (4.5, 4)), side)
    coiled.feature("AdditiveHelix", "Thread", Profile=tooth, ReferenceAxis=(tooth, ["V_Axis"]),
                   Pitch=4, Height=4)

    primitives = Body(document, "Primitives")
    primitives.feature("AdditiveBox", "Block", Length=20, Width=20, Height=10)
    primitives.feature("SubtractiveSphere", "Dimple", Radius=4, Placement=place((10, 10, 10)))
    primitives.feature("AdditiveCone", "Spike", Radius1=2, Radius2=0, Height=5,
                       Placement=place((3, 3, 10)))


def dressed(document: Any) -> None:
    """Every feature that stores only its result."""
    rounded = Body(document, "Rounded")
    rounded.pad("Angle", polygon((0, 0), (30, 0), (30, 10), (10, 10), (10, 30), (0, 30)), 10)
    rounded.feature("Fillet", "Corners", Base=rounded.pick("Edge", upright), Radius=2)
    rounded.feature("Chamfer", "Bevel", Base=rounded.pick("Edge", level(10)), Size=1)

    cup = Body(document, "Cup")
    cup.pad("Blank", rectangle(0, 0, 20, 20), 10)
    cup.feature("Draft", "Slope", Base=cup.pick("Face", lambda bounds: bool(bounds.XMin > 19)),
                NeutralPlane=cup.pick("Face", level(0)), Angle=10)
    cup.feature("Thickness", "Hollow", Base=cup.pick("Face", level(10)), Value=2, Reversed=True)

    patterned = Body(document, "Patterned")
    patterned.pad("Sheet", rectangle(-30, -30, 30, 30), 4)
    slot = patterned.pocket("Slot", rectangle(-25, 22, -21, 26), 4, z=4)
    patterned.feature("LinearPattern", "Slots", Originals=[slot], Length=30, Occurrences=4,
                      Direction=patterned.axis("X_Axis"))
    pin = patterned.pad("Pin", circle(12, 0, 2), 3, z=4)
    patterned.feature("PolarPattern", "Pins", Originals=[pin], Angle=360, Occurrences=5,
                      Axis=patterned.axis("Z_Axis"))
    lug = patterned.pad("Lug", rectangle(22, -5, 28, 5), 5, z=4)
    patterned.feature("Mirrored", "Lugs", Originals=[lug], MirrorPlane=patterned.axis("YZ_Plane"))

    punch = Body(document, "Punch")
    punch.pad("Stamp", rectangle(5, 5, 15, 15), 20, z=5)
    punched = Body(document, "Punched")
    punched.pad("Stock", rectangle(0, 0, 20, 20), 10)
    punched.feature("Boolean", "Imprint", Type="Cut", Group=[punch.body])


def flush(document: Any) -> None:
    """Tools that share curved and tilted surfaces."""
    shaft = Body(document, "Shaft")
    shaft.pad("Collar", circle(0, 0, 12), 5)
    shaft.pad("Journal", circle(0, 0, 6), 15, z=5)
    shaft.feature("Fillet", "Blend", Radius=2, Base=shaft.pick(
        "Edge", lambda bounds: level(20)(bounds) or (level(5)(bounds) and bounds.XLength < 20)))

    wedge = Body(document, "Wedge")
    wedge.pad("Ramp", polygon((0, 0), (30, 0), (0, 17)), 20)
    slope = place((0, 17, 0), degrees=-math.degrees(math.atan2(17, 30)))
    face = slope.multiply(place(axis=(1, 0, 0), degrees=-90))
    outline = wedge.sketch(rectangle(10, -15, 20, -5), face)
    wedge.feature("Pocket", "Seat", Profile=outline, Length=3)

    bush = Body(document, "Bush")
    bush.pad("Sleeve", circle(0, 0, 10), 12)
    bush.pocket("Drill", circle(0, 0, 3), 12, z=12)
    bush.pocket("Counterbore", circle(0, 0, 5), 4, z=12)
    # The same cylinder again, with its seam elsewhere.
    again = bush.sketch(circle(0, 0, 10), place((0, 0, 12), degrees=37))
    bush.feature("Pad", "Lid", Profile=again, Length=2)
    bush.feature("Pocket", "Opening", Length=6,
                 Profile=bush.sketch(circle(0, 0, 5), place((0, 0, 14), degrees=11)))


def edited(document: Any) -> None:
    """Histories that are not simply their list of features."""
    early = Body(document, "EarlyTip")
    early.pad("Brick", rectangle(0, 0, 10, 10), 10)
    tip = early.pocket("Kept", rectangle(0, 0, 5, 5), 2, z=10)
    early.pocket("Beyond", rectangle(5, 5, 10, 10), 2, z=10)
    early.body.Tip = tip

    based = Body(document, "Based")
    based.body.BaseFeature = box(document, "Billet", (20, 10, 10))
    based.body.Tip = based.body.Group[0]
    based.pocket("Notch", rectangle(0, 0, 5, 10), 5, z=10)

    cloned = Body(document, "Cloned")
    cloned.feature("FeatureBase", "Clone", BaseFeature=early.body, Placement=place((0, 50, 0)))
    cloned.pad("Stud", rectangle(6, 56, 8, 58), 5, z=10)

    # FreeCAD 1.0 stores a suppressed feature with its tool, but with its predecessor's shape.
    muted = Body(document, "Muted")
    first = muted.pad("Cube", rectangle(0, 0, 10, 10), 10)
    suppressed = muted.pocket("Off", rectangle(0, 0, 5, 5), 2, z=10)
    suppressed.addProperty("App::PropertyBool", "Suppressed")
    suppressed.Suppressed = True
    document.recompute()
    suppressed.Shape = muted.body.Shape = first.Shape


def stale(document: Any) -> None:
    """What FreeCAD stores does not add up."""
    gap = Body(document, "Gap")
    gap.pad("Plinth", rectangle(0, 0, 10, 10), 10)
    lost = gap.pocket("Lost", rectangle(0, 0, 5, 5), 2, z=10)
    gap.feature("Chamfer", "Trim", Base=gap.pick("Edge", level(0)), Size=1)
    gap.pad("Peg", rectangle(6, 6, 8, 8), 5, z=10)

    astray = Body(document, "Astray")
    astray.pad("Ingot", rectangle(0, 0, 10, 10), 10)
    wrong = astray.pocket("Dent", rectangle(0, 0, 5, 5), 2, z=10)

    behind = Body(document, "Behind")
    behind.pad("Grown", rectangle(0, 0, 10, 10), 10)

    lost.Shape = Part.Shape()
    wrong.AddSubShape = Part.makeBox(5, 5, 2, App.Vector(5, 5, -10))
    behind.body.Shape = Part.makeBox(10, 10, 8)


def trees(document: Any) -> None:
    """The Part workbench, containers and links."""
    cutter = add(document, "Part::MultiFuse", "Cross", Shapes=[
        box(document, "Along", (30, 4, 5), (0, 8, 5)),
        box(document, "Across", (4, 20, 5), (13, 0, 5))])
    add(document, "Part::Cut", "Grooved", Base=box(document, "Bar", (30, 20, 10)), Tool=cutter)

    plain = add(document, "Part::Feature", "Plain", Shape=Part.makeBox(10, 10, 10))
    common = add(document, "Part::Common", "Overlap", Base=plain,
                 Tool=box(document, "Shifted", (10, 10, 10), (4, 0, 0)))
    add(document, "Part::Chamfer", "Eased", Base=common, Edges=[(1, 2.0, 2.0)])

    add(document, "Part::Compound", "Pair", Links=[
        box(document, "Left", (4, 4, 4), (0, 40, 0)),
        box(document, "Right", (4, 4, 4), (2, 40, 0))])
    half = box(document, "Half", (2, 3, 4), (1, 60, 0))
    add(document, "Part::Mirroring", "Reflected", Source=half, Normal=App.Vector(1, 0, 0))

    hidden = Body(document, "Hidden")
    hidden.pad("Tile", rectangle(0, 0, 5, 5), 1)
    hidden.body.Visibility = False
    frame = add(document, "App::Part", "Frame", Placement=place((0, 0, 100), degrees=90))
    frame.addObject(box(document, "Inner", (1, 2, 3), (10, 0, 0)))
    add(document, "App::Link", "Twin", LinkedObject=frame, Placement=place((0, 0, 200)))
    row = add(document, "App::Link", "Row", LinkedObject=half, ShowElement=False, ElementCount=2)
    row.PlacementList = [place((0, 0, 300)), place((10, 0, 300))]
    tooth = box(document, "Tooth", (1, 1, 1), (10, 0, 0))
    Draft.make_polar_array(tooth, 2, 360, App.Vector(), use_link=True).Label = "Teeth"
    tooth.Visibility = False
    add(document, "Part::Plane", "Sheet")
    add(document, "Sketcher::SketchObject", "Doodle").addGeometry(circle(0, 0, 1))
    document.recompute()


def library(document: Any) -> None:
    """What `assembled` links to."""
    box(document, "Brick", (2, 3, 4))
    tray = add(document, "App::Part", "Tray", Placement=place((0, 0, 50)))
    tray.addObject(box(document, "Peg", (1, 1, 5), (7, 0, 0)))
    tray.addObject(assign(box(document, "Stock", (9, 9, 9)), {"Visibility": False}))


def assembled(document: Any) -> None:
    """Links to another document, and arrays with hidden and scaled elements."""
    source = App.getDocument("library")
    document.saveAs(str(Path("assembled.FCStd").resolve()))  # Only a saved document can link.
    add(document, "App::Link", "Far", LinkedObject=source.Tray, Placement=place((100, 0, 0)))
    add(document, "App::Link", "Tall", LinkedObject=source.Brick, ScaleVector=App.Vector(1, 1, 3))
    row = add(document, "App::Link", "Row", LinkedObject=source.Brick, ShowElement=False,
              ElementCount=3)
    row.PlacementList = [place((0, 20, 0)), place((10, 20, 0)), place((20, 20, 0))]
    row.ScaleList = [App.Vector(1, 1, 1), App.Vector(1, 1, 1), App.Vector(2, 2, 2)]
    row.setElementVisible("0", False)
    listed = add(document, "App::Link", "Listed", LinkedObject=source.Brick, ElementCount=2)
    listed.ElementList[1].Placement = place((0, 40, 0))
    listed.setElementVisible(listed.ElementList[0].Name, False)
    document.recompute()


def thread(body: Body, kind: str, root: float, crest: float, height: float) -> None:
    """An M10 thread from `root`, just inside the material's surface, to `crest`."""
    side = place(axis=(1, 0, 0), degrees=90)
    vee = body.sketch(polygon((root, -1.4), (crest, -0.85), (crest, -0.65), (root, -0.1)), side)
    body.feature(kind, "Thread", Profile=vee, ReferenceAxis=(vee, ["V_Axis"]), Pitch=1.5,
                 Height=height)


def hexagon(across: float) -> list[Any]:
    radius = across / math.sqrt(3)
    turns = [math.radians(60 * i) for i in range(6)]
    return polygon(*[(radius * math.cos(turn), radius * math.sin(turn)) for turn in turns])


def bolt(document: Any) -> None:
    body = Body(document, "Bolt")
    body.pad("Shank", circle(0, 0, 5), 30)
    body.pad("Head", hexagon(17), 6.4, z=30)
    thread(body, "SubtractiveHelix", 5.05, 4.1, 21)


def nut(document: Any) -> None:
    body = Body(document, "Nut")
    body.pad("Blank", hexagon(17), 8)
    body.pocket("Bore", circle(0, 0, 4.2), 8, z=8)
    thread(body, "SubtractiveHelix", 4.15, 5.05, 10.5)


def spring(document: Any) -> None:
    body = Body(document, "Spring")
    wire = body.sketch(circle(8, 0, 1), place(axis=(1, 0, 0), degrees=90))
    body.feature("AdditiveHelix", "Coil", Profile=wire, ReferenceAxis=(wire, ["V_Axis"]), Pitch=4,
                 Height=32)
    body.pocket("Ground end", rectangle(-10, -10, 10, 10), 3, z=0.3)


def drilled(document: Any) -> None:
    """Holes drawn in a profile, and patterns of several originals."""
    body = Body(document, "Half")
    plate = body.pad("Plate", rectangle(0, 0, 30, 20) + circle(10, 10, 2) + circle(20, 10, 3), 5)
    screw = body.pocket("Screw", circle(26, 4, 1.5), 5, z=5)
    recess = body.pocket("Recess", rectangle(2, 15, 8, 18), 2, z=5)
    body.feature("Mirrored", "Mirrored", Originals=[plate, screw, recess],
                 MirrorPlane=body.axis("YZ_Plane"))
    pin = body.pad("Pin", circle(-25, 17, 1), 3, z=5)
    dent = body.pocket("Dent", circle(-25, 2, 0.5), 1, z=5)
    body.feature("LinearPattern", "Row", Originals=[pin, dent], Length=10, Occurrences=3,
                 Direction=body.axis("X_Axis"))


def flange(document: Any) -> None:
    """The bundled example."""
    body = Body(document, "Flange")
    body.pad("Plate", rectangle(-35, -35, 35, 35), 8)
    body.pad("Hub", circle(0, 0, 19), 20, z=8)
    body.pocket("Bore", circle(0, 0, 10), 28, z=28)
    body.pocket("Bearing seat", circle(0, 0, 14), 10, z=28)
    hole = body.pocket("Bolt hole", circle(26, 26, 2.75), 8, z=8)
    body.feature("PolarPattern", "Bolt pattern", Originals=[hole], Angle=360, Occurrences=4,
                 Axis=body.axis("Z_Axis"))
    body.feature("Fillet", "Corner fillets", Radius=8, Base=body.pick(
        "Edge", lambda bounds: upright(bounds) and abs(bounds.XMin) > 34))
    body.feature("Fillet", "Hub fillet", Radius=3, Base=body.pick(
        "Edge", lambda bounds: level(8)(bounds) and 30 < bounds.XLength < 45))
    body.feature("Chamfer", "Hub chamfer", Size=1, Base=body.pick(
        "Edge", lambda bounds: level(28)(bounds) and bounds.XLength > 35))


def volumes_of(document: Any) -> list[str]:
    rows = []
    for body in document.findObjects("PartDesign::Body"):
        chain = [body.Tip]
        while chain[0].BaseFeature in body.Group:
            chain.insert(0, chain[0].BaseFeature)
        rows += [f"{document.Name}\t{body.Label}\t{f.Name}\t{f.Shape.Volume:.4f}\n" for f in chain]
    return rows


def main() -> None:
    here = Path()
    rows = [row for build in (sketched, dressed, flush) for row in volumes_of(save(build, here))]
    save(edited, here)
    save(stale, here)
    save(trees, here)
    for build in (library, assembled, drilled):
        save(build, here)
    threaded = [save(build, here) for build in (bolt, nut, spring)]
    rows += [row for document in threaded for row in volumes_of(document)]
    Path("volumes.tsv").write_text("file\tbody\tfeature\tvolume\n" + "".join(rows))
    save(flange, EXAMPLES)
    tube = Part.makeCylinder(5, 10).cut(Part.makeCylinder(3, 10))
    tube.exportStep("tube.step")
    tube.exportBrep("tube.brep")


main()
