import pytest

from crackcheck.codes import full_name, refusal_reason


@pytest.mark.parametrize(
    ("spelling", "named"),
    [
        ("CSA A23.3-19", "CSA A23.3"),
        ("AS 3600:2018", "AS 3600"),
        ("IS 456:2000", "IS 456"),
        ("DIN EN 1992-1-1", "national annexes"),
        ("EC2 France", "national annexes"),
        ("ACI 350-20", "is not implemented; use"),
        ("ACI 350", "is not implemented; use"),
        ("AASHTO", "is not implemented; use"),
    ],
)
def test_a_similar_code_is_never_substituted(spelling, named):
    assert full_name(spelling) is None
    assert named in refusal_reason(spelling)
