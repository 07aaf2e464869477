"""Seeded members of every code and shape, loaded to somewhere near their limits. SI numbers."""

from math import pi

from crackcheck import check
from crackcheck.codes import EDITIONS
from crackcheck.reading.assembly import to_member
from crackcheck.reading.files.entry import Entry, KeyLocations, Scope
from crackcheck.result import Result

SHAPES = ("rectangle", "tie", "T", "L", "inverted T", "I", "circle", "slab", "wall")


def result_of(values):
    member = to_member(Entry("m.toml", "m", 1, (Scope(values, KeyLocations("m.toml", {})),)))
    return member if isinstance(member, Result) else check(member)


def _size(draw, *sizes):
    return f"{draw.choice(sizes)} mm"


def area_of(bars):
    each = pi * float(bars["size"].split()[0]) ** 2 / 4 * bars.get("bundle", 1)
    return each * (bars.get("count") or 1000 / bars["spacing"])


def _strip(draw):
    h = draw.uniform(110, 600)
    section = {"height": h, "cover": draw.uniform(20, min(60, h / 4.5))}
    if draw.random() < 0.3:
        section["top_cover"] = draw.uniform(20, min(60, h / 4.5))

    def mat(**where):
        return {"size": _size(draw, 10, 12, 16, 20), "spacing": draw.uniform(90, 330), **where}

    if draw.random() < 0.2:
        return section, [mat(offset=h * draw.uniform(0.35, 0.6)), mat(direction="transverse")]
    faces = draw.choice((["bottom"], ["bottom", "top"], ["bottom", "top"]))
    outside = {"layer": 1} if draw.random() < 0.3 else {}
    crossing = [mat(face=face, direction="transverse", **outside) for face in faces]
    return section, [mat(face=face) for face in faces] + crossing


def _beam(draw, shape):
    b, h = draw.uniform(250, 800), draw.uniform(300, 1300)
    section = {"width": b, "height": h, "cover": draw.uniform(25, 55), "stirrup": "10 mm"}

    def row(face):
        count = draw.randint(2, max(int(b / 85), 2))
        return {"count": count, "size": _size(draw, 12, 16, 20, 25), "face": face}

    bars = [row("bottom") | {"layer": 1}]
    if draw.random() < 0.1:
        bars[0] |= {"count": 2, "bundle": draw.randint(2, 4)}
    if shape != "rectangle" or draw.random() < 0.85:
        bars.append(row("top") | {"layer": 1})
    if h > 450 and draw.random() < 0.25:
        bars.append(row("bottom") | {"layer": 2})
    if h > 500 and draw.random() < 0.5:
        how = draw.choice(({"count": draw.randint(1, 4)}, {"spacing": draw.uniform(120, 300)}))
        bars.append({"size": _size(draw, 12, 16), "face": "side", **how})
    for face, key, shapes in (("top", "", "T L I"), ("bottom", "bottom_", "inverted T I")):
        if shape in (shapes.split() if face == "top" else ("inverted T", "I")):
            width = b * draw.uniform(1.6, 4)
            thickness = draw.uniform(max(0.12 * h, 110), max(0.3 * h, 120))
            section |= {f"{key}flange_width": width, f"{key}flange_thickness": thickness}
            if draw.random() < 0.6:
                spread = b + (width - b) * draw.uniform(0.6, 0.98)
                wide = {"count": 2 * draw.randint(1, 4), "size": "12 mm", "spread": spread}
                bars.append(wide | {"face": face, "layer": 1})
    if shape == "L":
        section["flange_side"] = draw.choice(("left", "right"))
    return section, bars


def _circle(draw):
    diameter = draw.uniform(400, 1500)
    count = draw.randint(5, int(diameter / 45))
    section = {"diameter": diameter, "cover": draw.uniform(35, 75), "stirrup": "10 mm"}
    return section, [{"count": count, "size": _size(draw, 16, 20, 25, 32)}]


def _forces(draw, shape, section, bars, stress):
    """Forces that each use some of the steel's strength."""
    h, main = (
        section.get("height") or section["diameter"],
        [b for b in bars if "direction" not in b],
    )
    steel = sum(area_of(each) for each in main if each.get("face") != "side")
    face = draw.choice([each.get("face", "bottom") for each in main if each.get("face") != "side"])
    own = sum(area_of(each) for each in main if each.get("face", "bottom") == face)
    arm = h * (0.35 if shape == "circle" or "offset" in main[0] else 0.75)
    moment = stress * own * arm / 1e6 * (1 if face == "bottom" else -1)
    kind = draw.choice(
        ("pull", "pull", "both") if shape == "tie" else ("bend", "bend", "both", "push", "pull")
    )
    share = {"bend": 0, "pull": draw.choice((1, draw.uniform(0.7, 1)))}.get(kind, draw.random())
    forces = {"moment": moment * (1 - share), "axial": stress * steel * share / 1e3}
    if kind == "push":
        forces = {"moment": moment * 1.3 * draw.random(), "axial": -4 * forces["axial"]}
    if shape not in ("slab", "wall") and draw.random() < 0.3:
        breadth = section.get("width") or section["diameter"]
        forces["moment_minor"] = stress * steel * breadth * draw.uniform(-0.25, 0.25) / 1e6
    if draw.random() < 0.4:
        kept = draw.uniform(0.5, 0.95)
        forces |= {f"sustained_{key}": kept * value for key, value in forces.items()}
    return forces, abs(moment)


def _spanning(draw, member, moment):
    h = member["section"].get("height") or member["section"]["diameter"]
    strip, count = member["type"] in ("slab", "wall"), draw.choice((1, 1, 2, 3))
    length = h / 1000 * (draw.uniform(15, 30) if strip else draw.uniform(8, 18))
    load = 7 * moment / length**2
    member["span"] = {"length": [length * draw.uniform(0.85, 1.15) for _ in range(count)]}
    member["span"]["self_weight"] = False
    member["loads"] = [
        {"case": "dead", "uniform": max(load * draw.uniform(0.4, 0.7), 0.1)},
        {"case": "live", "uniform": max(load * draw.uniform(0.1, 0.4), 0.1), "sustained": 0.3},
    ]


def any_member(draw, shapes=SHAPES, spans=True):
    """`draw` is a random.Random."""
    shape = draw.choice(shapes)
    if shape in ("slab", "wall"):
        section, bars = _strip(draw)
    else:
        section, bars = _circle(draw) if shape == "circle" else _beam(draw, shape)
    member = {
        "code": draw.choice(list(EDITIONS)),
        "units": "SI",
        "type": shape if shape in ("slab", "wall", "tie") else "beam",
        "concrete": {"fc": draw.uniform(25, 60)},
        "steel": {"fy": draw.uniform(400, 550)},
        "section": section,
        "bars": bars,
        "crack_width": {"limit": draw.uniform(0.15, 0.45)} if draw.random() < 0.6 else {},
    }
    if draw.random() < 0.15:
        member["crack_width"]["assume_cracked"] = False
    forces, moment = _forces(draw, shape, section, bars, draw.uniform(60, 330))
    action = draw.random()
    if action < 0.1:
        member["restraint"] = {
            "kind": draw.choice(("edge", "end")),
            "shrinkage": draw.uniform(1e-4, 4e-4),
            "temperature_drop": draw.uniform(5, 35),
            "factor": draw.uniform(0.3, 0.9),
        }
        if draw.random() < 0.5:
            member["restraint"] |= {
                "method": "ciria-c766",
                "early_drop": draw.uniform(10, 45),
                "seasonal_drop": draw.uniform(10, 20),
                "early_factor": draw.uniform(0.3, 0.8),
                "drying_shrinkage": draw.uniform(0, 3e-4),
                "aggregate_type": draw.choice(("quartzite", "flint", "granite", "limestone")),
            }
    elif action < 0.25 and spans and shape != "tie":
        _spanning(draw, member, moment)
    else:
        member["forces"] = [forces]
    return member


def unloaded(draw, **options):
    values = any_member(draw, spans=False, **options)
    return {key: value for key, value in values.items() if key not in ("forces", "restraint")}


def some_forces(draw, values, count):
    """Moments and axial forces of every sign, with plain bending and plain pull among them."""
    h = values["section"].get("height") or values["section"]["diameter"]
    pull = sum(area_of(bars) for bars in values["bars"] if bars.get("face") != "side") * 0.25
    found = [(0.0, 0.0), (0.0, pull / 2), (pull * h / 5000, 0.0), (-pull * h / 9000, 0.0)] * 4
    for _ in range(count):
        size = draw.choice((1, 1, 0.1, -3))
        found.append((draw.uniform(-1, 1) * pull * h / 4000, size * draw.random() * pull))
    return found
