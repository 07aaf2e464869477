"""The calculation sheet: the printed numbers, put into a calculator, give the printed results."""

import hashlib
import html
import importlib
import math
import pkgutil
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from shapes import SHAPES, of_shape

import crackcheck
from crackcheck.codes import EDITIONS
from crackcheck.equation import Equation
from crackcheck.models import CRACK_MODELS
from crackcheck.output import formula
from crackcheck.units import Units

from helpers import EN_BEAM, SAMPLES, US_BEAM, changed, cli, load, write
from strategies import beams, spanning_beams

KEYS = {
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "acos": math.acos,
    "cbrt": math.cbrt,
    "log": math.log,
    "exp": math.exp,
    "pi": math.pi,
    "abs": abs,
    "min": min,
    "max": max,
}
SIGNS = {
    "×": "*",
    "−": "-",
    "√": "sqrt",
    "∛": "cbrt",
    "ln": "log",
    "π": "pi",
    "<sup>": "**(",
    "</sup>": ")",
    "^": "**",
}


def calculator(printed):
    for sign, key in SIGNS.items():
        printed = printed.replace(sign, key)
    return eval(printed, {"__builtins__": {}}, KEYS)


def agrees(substituted, result):
    """Results have four figures, so half a unit in the last is 0.05%; inputs may add 0.03%."""
    return calculator(substituted) == approx(float(result.split()[0]), rel=8e-4, abs=1e-9)


def printed_steps(page):
    steps = re.findall(
        r'class="substituted">(.*?)</span>.*?<span class="result">(.*?)</span>', page, re.S
    )
    return [(html.unescape(substituted), result) for substituted, result in steps]


def with_every_model():
    tie = changed(
        US_BEAM,
        type="tie",
        bars={"bottom": "3#8", "top": "3#8"},
        forces=[{"axial": 130, "moment": 3}],
    )
    for model in CRACK_MODELS:
        for base in (US_BEAM, tie):
            yield changed(base, crack_width={"model": model, "assume_cracked": False})
    for code in EDITIONS:
        for kind in ("none", "edge", "end"):
            yield changed(
                tie, code=code, restraint={"kind": kind, "shrinkage": 4e-4, "temperature_drop": 20}
            )
    fatigue = {
        "moment_permanent": 30,
        "moment_max": 60,
        "traffic": {"adt": 900, "truck_share": 0.1},
        "mandrel": 300,
    }
    yield changed(EN_BEAM, fatigue=fatigue)
    yield changed(US_BEAM, steel={"fy": None, "grade": "A1035 Grade 100"}, forces=[{"moment": 430}])


def test_every_substitution_on_the_page(folder):
    write("all.toml", {"members": list(with_every_model())})
    assert cli("report", SAMPLES, "all.toml", "--all", "-o", "calc.html").code == 1
    steps = printed_steps(Path("calc.html").read_text(encoding="utf-8"))
    assert len(steps) > 2000
    assert [step for step in steps if not agrees(*step)] == []


@given(st.one_of(beams(), spanning_beams()), st.sampled_from(["US", "SI"]))
def test_every_substitution_in_both_unit_systems(values, system):
    member = load(values, units=system)
    result = crackcheck.check(member, steps=True)
    assert result.to_dict() == crackcheck.check(member).to_dict()
    for block in [*result.workings, *result.checks]:
        for step in block.steps:
            shown = formula.show_step(step, Units(system), formula.TEXT)
            assert not shown.substituted or agrees(shown.substituted, shown.result), shown


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=6)
@given(data=st.data())
def test_every_substitution_for_every_shape(shape, data, folder):
    assert cli("report", write("m.toml", data.draw(of_shape(shape))), "--all").code in (0, 1)
    steps = printed_steps(Path("calc.html").read_text(encoding="utf-8"))
    assert steps
    assert [step for step in steps if not agrees(*step)] == []


def test_every_equation_can_be_printed():
    modules = (
        importlib.import_module(info.name)
        for info in pkgutil.walk_packages(crackcheck.__path__, "crackcheck.")
    )
    equations = {
        value
        for module in modules
        for value in vars(module).values()
        if isinstance(value, Equation)
    }
    assert len(equations) > 150
    for equation in equations:
        inputs = {
            name: [0.5, 0.7] if "Sequence" in str(hint) else 0.5
            for name, hint in equation.unrecorded.__annotations__.items()
        }
        writer = formula._ExpressionWriter(formula.TEXT, inputs, 4)
        text = writer.write(formula.expression(equation))[0]
        assert set(re.findall(r"[a-z_]{2,}", text)) <= set(KEYS), text


def test_the_page_is_traceable_and_self_contained(folder):
    cli("report", SAMPLES / "office", SAMPLES / "beam.toml", "--all")
    page = Path("calc.html").read_text(encoding="utf-8")
    for name in ("beam.toml", "office/crackcheck.toml", "office/level-2.csv"):
        assert hashlib.sha256((SAMPLES / name).read_bytes()).hexdigest() in page
    for part in (
        f"crackcheck {crackcheck.__version__}",
        "assumed",
        "neutral axis",
        "around the bottom",
        "Deflection: live",
        "gergely-lutz",
        "movement joint",
    ):
        assert part in page
    assert not re.search(r"https?:|<script|<link|src=|url\(", page)


def test_names_stay_text(folder):
    name = "<script>x</script>"
    write(
        "m.toml",
        US_BEAM,
        name=name,
        forces=[{"name": name, "moment": 90}],
        waivers=[{"check": "crack_width", "reason": name}],
    )
    write("bad.toml", US_BEAM, section={name: 1})
    assert cli("report", ".").code == 2
    cli("compare", "m.toml", "--plot", "w.svg")
    for file in ("calc.html", "w.svg"):
        page = Path(file).read_text(encoding="utf-8")
        assert (name in page, html.escape(name) in page) == (False, True)


@pytest.mark.parametrize(
    "changes",
    [
        {"forces": None},
        {"forces": [{"moment": 0}]},
        {"forces": [{"moment": -9}]},
        {"forces": [{"axial": -90}], "bars": None},
        {"bars": "40#8"},
        {"bars": "1#8"},
    ],
)
def test_odd_members_can_be_drawn(folder, changes):
    assert cli("report", write("m.toml", US_BEAM, **changes)).code in (0, 1)
    assert "Section, to scale" in Path("calc.html").read_text(encoding="utf-8")


def test_verbose_shows_the_same_steps():
    out = " ".join(cli("run", SAMPLES / "beam.toml", "--verbose").out.split())
    assert "E_c = 57000 * sqrt(f_c) = 57000 * sqrt(5000) = 4.031e6 psi" in out
