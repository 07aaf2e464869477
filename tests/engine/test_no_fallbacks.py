"""An export's rows run as arrays. A row that falls back is right, but fifty times slower."""

import random
from collections import Counter

import pytest

from crackcheck import batch_float
from crackcheck.codes import EDITIONS
from crackcheck.models import CRACK_MODELS, frosch

from export_sweep import exported

_STIRRUP = {"cover": 35, "stirrup": "10 mm"}
_BARS = [
    {"count": 4, "size": "25 mm", "face": "bottom", "layer": 1},
    {"count": 2, "size": "20 mm", "face": "bottom", "layer": 2},
    {"count": 4, "size": "25 mm", "face": "top", "layer": 1},
]
_MESH = [
    {"size": "16 mm", "spacing": 150, "face": face, "direction": direction}
    for direction in ("main", "transverse")
    for face in ("bottom", "top")
]
_FLANGE = {"flange_width": 1200, "flange_thickness": 150}
_SIDE_BARS = {"count": 2, "size": "12 mm", "face": "side"}
# Each member, with the moment (kNm) and the tension (kN) that stress its bars to about 250 MPa.
MEMBERS = {
    "beam": ({"section": {"width": 350, "height": 600} | _STIRRUP, "bars": _BARS}, 250, 1000),
    "T": (
        {
            "section": {"width": 350, "height": 950} | _STIRRUP | _FLANGE,
            "bars": [*_BARS, _SIDE_BARS],
        },
        400,
        1000,
    ),
    "circle": (
        {"section": {"diameter": 700} | _STIRRUP, "bars": [{"count": 12, "size": "25 mm"}]},
        300,
        1400,
    ),
    "shell": ({"type": "slab", "section": {"height": 250, "cover": 30}, "bars": _MESH}, 60, 650),
}
# Fractions of those forces: bending each way, alone and with tension and compression; and a tie.
FRACTIONS = [(1, 0), (-0.8, 0), (0.6, 0.3), (-0.1, 0.9), (0, 0.7), (-1, -0.5), (0.2, -2)]
# The sustained load over the service load, for moments and for axial forces.
SUSTAINED = [(0.7, 0.7), (-0.3, 1), (0.6, -0.4)]


def loads(shape):
    """Return service loads, and a sustained load for each. A shell's loads include twist."""
    _, moment, tension = MEMBERS[shape]
    draw, service, sustained = random.Random(0), [], []
    for i, (m, n) in enumerate(FRACTIONS):
        moments, forces = [m * moment], [n * tension]
        if shape == "shell":
            moments += [draw.uniform(-0.6, 0.6) * moment, draw.uniform(-0.3, 0.3) * moment * m]
            forces += [0.5 * n * tension, draw.uniform(-0.2, 0.2) * tension * n]
        on_moments, on_forces = SUSTAINED[i % len(SUSTAINED)]
        service.append((*moments, *forces))
        sustained.append((*(on_moments * m for m in moments), *(on_forces * n for n in forces)))
    return service, sustained


@pytest.fixture
def fallbacks(monkeypatch):
    """Return a function that checks an export, and returns the rows that fell back, by error."""
    monkeypatch.setattr(batch_float, "FALLBACKS", Counter())

    def run(shape, code, **crack_width):
        values = {"code": code, "units": "SI", "concrete": {"fc": 35}, "steel": {"fy": 500}}
        values |= MEMBERS[shape][0] | {"crack_width": {"limit": 0.3} | crack_width}
        result = exported(values, *loads(shape))
        assert not result.errors
        assert any(check.id == "crack_width" for check in result.checks)
        return dict(batch_float.FALLBACKS)

    return run


# The metric editions of ACI 318 differ only in their constants, so one shape is enough for them.
@pytest.mark.parametrize(
    ("code", "shape"),
    [(code, shape) for code in EDITIONS for shape in MEMBERS if "318M" not in code or shape == "T"],
)
def test_every_edition_runs_on_arrays(fallbacks, code, shape):
    assert fallbacks(shape, code) == {}


@pytest.mark.parametrize("shape", MEMBERS)
@pytest.mark.parametrize("model", CRACK_MODELS)
def test_every_crack_model_runs_on_arrays(fallbacks, model, shape):
    code = "ACI 318-19" if shape in ("beam", "circle") else "EC2"
    assert fallbacks(shape, code, model=model) == {}


def test_a_planted_float_is_counted(fallbacks, monkeypatch):
    width = frosch.width
    monkeypatch.setattr(frosch, "width", lambda **values: float(width(**values)))
    ((error, rows),) = fallbacks("beam", "ACI 318-19", model="frosch").items()
    assert "BatchFloat" in error
    assert rows > 0
