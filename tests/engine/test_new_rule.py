"""A new check takes its own module and one entry in the register, and then works in exports."""

import sys
from types import SimpleNamespace

import pytest
from pytest import approx

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.batch_float import FALLBACKS
from crackcheck.check_ids import RULE_MODULES
from crackcheck.codes.base import Limit
from crackcheck.engine.rule_runs import all_rules
from crackcheck.rules.finding import verdict
from crackcheck.rules.rule import Rule
from crackcheck.units import MOMENT

from export_sweep import exported
from exports_made import BEAM, SLAB
from helpers import checked, detail, find

_STRICTER = Alternative("made-up", "with a limit of 30,", "section", "ask the author")


def _under_load(analysis, critical):
    """A made-up rule, worst at a moment of 20 kNm: a row that no real check would keep."""
    nearness = 50e6 - abs(critical.action.moment - 20e6)
    limit = Limit(30e6 if use_alternative(_STRICTER) else 45e6, "made up")
    yield verdict("made_up", critical.action.where, nearness, limit, MOMENT, key="bars", advice="")


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    module = SimpleNamespace(RULE=Rule(("made_up",), "cracking", _under_load))
    monkeypatch.setitem(sys.modules, "crackcheck.checks.made_up", module)
    monkeypatch.setitem(RULE_MODULES, "made_up", {"made_up": "A made-up check"})
    all_rules.cache_clear()
    yield
    all_rules.cache_clear()


def test_it_checks_a_typed_member():
    check = find(checked(BEAM, forces=[{"moment": 22}]), "made_up")
    assert (check.status, check.value, check.reason) == ("fail", approx(48), "above-maximum")


@pytest.mark.parametrize(("moment", "status"), [(22, "fail"), (35, "warn"), (45, "pass")])
def test_it_finds_its_own_worst_row_in_a_frame(moment, status):
    before = FALLBACKS.total()
    moments = [*range(50, 70), moment, *range(70, 90)]
    check = find(exported(BEAM, [(m, 0) for m in moments]), "made_up", "sagging")
    assert (check.status, check.value) == (status, approx(70 - moment))
    assert (detail(check, "row"), FALLBACKS.total()) == (24, before)


def test_it_finds_its_own_worst_row_in_each_strip_of_a_shell():
    result = exported(SLAB, [(mx, 60 - mx, 0, 0, 0, 0) for mx in range(5, 56, 5)])
    rows = [detail(find(result, "made_up", f"{way} bars"), "mx") for way in "xy"]
    assert rows == approx([20, 40])
