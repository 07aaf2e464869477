"""A release's golden set: seeded members, stored with the results that the release gave.

The members are stored, and not only their seeds, so that a generator may change later. To record
a new release, run this in a checkout of it:

    PYTHONPATH=tests python tests/releases/golden.py tests/releases/VERSION
"""

import json
import lzma
import sys
from pathlib import Path
from random import Random

import key_trials
import shapes

from crackcheck.codes import EDITIONS

from any_member import any_member, result_of, some_forces, unloaded
from helpers import changed
from ordinary import design

NAME = "golden.jsonl.xz"


def _with_several_loads(draw):
    values = unloaded(draw)
    loads = draw.sample(some_forces(draw, values, 20)[16:], draw.randint(2, 4))
    loads = [(moment, axial * draw.choice((0, 0.1, 1))) for moment, axial in loads]
    values["forces"] = [
        {
            "moment": moment,
            "axial": axial,
            "sustained_moment": moment * draw.uniform(-0.3, 1.1),
            "sustained_axial": axial * draw.uniform(0.3, 1.1),
        }
        for moment, axial in loads
    ]
    return values


def _with_a_rare_key(draw):
    key = draw.choice([key for key in key_trials.TRIALS if key.count(".") == 1])
    values, (table, name) = key_trials.member_with(key, draw), key.split(".")
    trials = key_trials.TRIALS[key]
    value = draw.choice(trials(values) if callable(trials) else trials)
    change = value if isinstance(value, dict) else {name: value}
    if isinstance(entries := values.get(table, {}), list):
        return values | {table: [changed(entries[0], **change), *entries[1:]]}
    return values | {table: changed(entries, **change)}


GENERATORS = (
    (1000, any_member),
    (500, _with_several_loads),
    (1200, _with_a_rare_key),
    (300, lambda draw: design(draw.choice(list(EDITIONS)), draw)),
    (200, lambda draw: shapes.member(draw.choice, draw.choice(shapes.SHAPES))),
)


def _rounded(value, digits):
    if isinstance(value, dict):
        return {key: _rounded(item, digits) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item, digits) for item in value]
    return float(f"{value:.{digits}g}") if isinstance(value, float) else value


def outcome(values):
    """Return what a program can rely on in a member's result. Messages are left out."""
    result = result_of(values)
    return {
        "errors": [problem.key for problem in result.errors],
        "checks": [[c.id, c.location, c.status, c.key, c.value, c.limit] for c in result.checks],
        "unused": sorted(result.unused),
    }


def read(folder):
    """Return each member's values, with its recorded outcome."""
    with lzma.open(Path(folder) / NAME, "rt") as lines:
        return [json.loads(line) for line in lines]


def record(folder):
    with lzma.open(Path(folder) / NAME, "wt", preset=9) as lines:
        for number, (count, generate) in enumerate(GENERATORS):
            for seed in range(count):
                values = _rounded(generate(Random(10_000 * number + seed)), 5)
                lines.write(json.dumps([values, _rounded(outcome(values), 8)]) + "\n")


if __name__ == "__main__":
    record(sys.argv[1])
