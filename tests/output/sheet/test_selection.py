"""A short sheet shows the governing checks, and all the working that their numbers come from."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import crackcheck
from crackcheck.engine.runner import examine
from crackcheck.output.sheet.selection import essentials, governing, summary_rows
from crackcheck.result import SEVERITY, Check, Result

from helpers import EN_BEAM, SAMPLES, US_BEAM, load
from strategies import spanning_beams


def continuous(code, lengths):
    base = {"US": US_BEAM, "SI": EN_BEAM}[code]
    return base | {
        "forces": None,
        "bars": {"bottom": "4#8", "top": "3#8"},
        "span": {"length": [f"{length} m" for length in lengths]},
        "loads": {"dead": "14.3 kN/m", "live": "9.7 kN/m"},
    }


LENGTHS = st.lists(st.sampled_from([4.3, 6.1, 7.7]), min_size=2, max_size=4)


def results(blocks):
    return {abs(step.value) for block in blocks for step in block.steps}


def inputs_of(blocks):
    for step in (step for block in blocks for step in block.steps):
        for value in (step.inputs or {}).values():
            yield from map(abs, [value] if isinstance(value, int | float) else value)


@settings(max_examples=25)
@given(spanning_beams() | st.builds(continuous, st.sampled_from(["US", "SI"]), LENGTHS))
def test_the_worst_of_each_check_is_worked_and_can_be_followed(values):
    result, analysis = examine(load({k: v for k, v in values.items() if v}), steps=True)
    assume(analysis)
    chosen = essentials(result, analysis.units)
    for check in (row for row in result.checks if row.status != "skip"):
        same_id = [row for row in chosen.checks if row.id == check.id]
        assert max(SEVERITY[row.status] for row in same_id) >= SEVERITY[check.status]
        assert max(row.rank[1] for row in same_id) >= check.rank[1] - 1e-6
    shown = [*chosen.workings, *chosen.checks]
    kept = results(shown)
    for value in results(result.workings).intersection(inputs_of(shown)) - kept - {0}:
        assert any(result_value == pytest.approx(value, rel=1e-8) for result_value in kept)


def test_a_symmetrical_location_is_not_worked_twice():
    result, analysis = examine(crackcheck.load(SAMPLES / "continuous-beam.toml")[0], steps=True)
    chosen = essentials(result, analysis.units)
    assert [c.location for c in chosen.checks if c.id == "crack_width"] == ["support 2"]
    titles = {working.title for working in chosen.workings}
    assert {"Materials", "Loads", "Moment at support 2"} <= titles
    assert not {"Moment at support 3", "Moment at span 3"} & titles


def test_a_warning_hides_neither_a_higher_utilisation_nor_another_rule_nor_a_skip():
    rows = [
        Check("crack_width", "a", "warn", utilisation=0.6),
        Check("crack_width", "b", "pass", utilisation=0.9),
        Check("crack_width", "c", "pass", utilisation=0.7),
        Check("crack_width", "restraint", "pass", utilisation=0.2, clause="other"),
        Check("crack_width", "d", "skip"),
    ]
    assert [check.location for check in governing(rows)] == ["a", "b", "restraint"]
    assert summary_rows(Result("m", "m.toml", checks=rows))[-1].location == "d"
