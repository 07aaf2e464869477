"""Members that go through the stages together must not see each other's state."""

from contextvars import ContextVar

import crackcheck
from crackcheck.engine.runner import examine_in_stages
from crackcheck.engine.stages import in_turns

from helpers import SAMPLES

_OWNER = ContextVar("owner")


def _work(number):
    _OWNER.set(number)
    for _ in range(number % 7):
        yield
    return _OWNER.get()


def test_works_of_any_length_end_in_order_with_their_own_context():
    assert list(in_turns(map(_work, range(60)))) == list(range(60))


def test_members_checked_together_equal_those_checked_alone():
    members = [
        member for path in sorted(SAMPLES.glob("*.toml")) for member in crackcheck.load(path)
    ]
    together = [result for result, _ in in_turns(examine_in_stages(m, True) for m in members)]
    assert len(together) > 3
    assert together == [crackcheck.check(member, steps=True) for member in members]
