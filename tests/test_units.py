import pint
import pytest
from pytest import approx

from crackcheck import units
from crackcheck.member.fields import Measure, UnitContext
from crackcheck.member.spellings import unit_size

PINT = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("measure", "internal", "spellings"),
    [
        ("length", "mm", {"in": "inch", "ft": "foot", "m": "m", "cm": "cm", '"': "inch"}),
        ("stress", "MPa", {"psi": "psi", "ksi": "ksi", "GPa": "GPa", "N/mm2": "N/mm**2"}),
        ("force", "N", {"kip": "kip", "lb": "lbf", "kN": "kN", "MN": "MN"}),
        (
            "moment",
            "N*mm",
            {"kip-ft": "kip*ft", "in-kips": "kip*inch", "kN·m": "kN*m", "Nmm": "N*mm"},
        ),
        ("line load", "N/mm", {"klf": "kip/ft", "lb/in": "lbf/inch", "kN/m": "kN/m"}),
        ("area load", "MPa", {"psf": "lbf/ft**2", "kPa": "kPa", "kN/m^2": "kN/m**2"}),
        ("unit weight", "N/mm**3", {"pcf": "lbf/ft**3", "kN/m3": "kN/m**3", "kg/m3": "kgf/m**3"}),
        ("moment per width", "N", {"kip-ft/ft": "kip", "kNm/m": "kN"}),
        ("temperature change", "K", {"degF": "delta_degF", "°C": "delta_degC"}),
    ],
)
def test_unit_sizes_agree_with_pint(measure, internal, spellings):
    for ours, theirs in spellings.items():
        assert unit_size(ours, measure) == approx(
            PINT.Quantity(1, theirs).m_as(internal), rel=1e-12
        )


def test_a_slab_moment_is_per_the_width_of_its_own_system():
    moment, on_a_metre = Measure(units.MOMENT, -5e11, 5e11), UnitContext("SI", 1000)
    assert moment.read("10 kip-ft", on_a_metre) == approx(44.482e6, rel=1e-4)
    assert moment.read("10 kip-ft/ft", on_a_metre) == approx(44.482e6, rel=1e-4)
