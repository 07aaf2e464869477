"""Bad input gets its file, line and key, and a hint."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import crackcheck
from crackcheck.reading.files.toml_lines import key_lines

from helpers import EN_BEAM, SAMPLES, US_BEAM, changed, cli, problems, write

YAML = """\
code: ACI 318-19
units: US
concrete: {fc: 4}
steel: {fy: 60}
section:
  width: 14
  height: 24
  cover: 1.5
bars:
  - count: 4
    size: "#8"
forces:
  - moment: 140
"""


def test_every_problem_of_a_file_at_once(folder):
    (folder / "b.toml").write_text(
        """code = "ACI 318-11"
units = "US"
[concrete]
fc = 4000
[steel]
fy = "60 mm"
[section]
widht = 14
height = 24
cover = 1.5
[[bars]]
size = "#8"
count = 4
[[bars]]
size = "#8"
[span]
length = 20
[[loads]]
case = "live"
point = 5
at = 21
"""
    )
    reported = problems("b.toml")
    assert [(p.line, p.key) for p in reported] == [
        (1, "code"),
        (4, "concrete.fc"),
        (6, "steel.fy"),
        (8, "section.widht"),
        (14, "bars[1].count"),
        (21, "loads[0].at"),
    ]
    hints = [
        "ACI 318-19, ACI 318-14",
        'did you mean "4000 psi"?',
        "unit of length",
        "did you mean width?",
        "count",
        "beyond",
    ]
    assert all(hint in problem.message for hint, problem in zip(hints, reported, strict=True))
    ran = cli("run", "b.toml")
    assert (ran.code, "b.toml:8: section.widht: unknown key" in ran.err) == (2, True)


@pytest.mark.parametrize(
    ("changes", "key", "hint"),
    [
        ({"units": None}, "concrete.fc", "no unit"),
        ({"code": "AASHTO LRFD 8"}, "code", "not implemented"),
        ({"code": "BS EN 1992-1-1:2023"}, "code", "not implemented"),
        ({"code": "ACI 318"}, "code", "not implemented"),
        ({"version": 2}, "version", "version 1"),
        ({"concrete": {"humidity": 0.5}}, "concrete.humidity", "percent"),
        ({"concrete": {"shrinkage": 400}}, "concrete.shrinkage", "microstrain"),
        ({"concrete": {"grade": "C50/60"}}, "concrete.fc", "disagrees"),
        ({"concrete": {"fc": float("nan")}}, "concrete.fc", "not a number"),
        ({"code": "EC2", "concrete": {"unit_weight": 110}}, "concrete.unit_weight", "lightweight"),
        ({"steel": {"fy": None}}, "steel.fy", "missing"),
        ({"section": {"height": 600}}, "section.height", '"600 mm"'),
        ({"section": {"cover": 7.5}}, "section.cover", "no room"),
        (
            {"section": {"flange_width": 10, "flange_thickness": 4}},
            "section.flange_width",
            "less than",
        ),
        ({"section": {"code": "EC2"}}, "section.code", "top of the member"),
        ({"type": "slab"}, "section.width", "not for a slab"),
        ({"bars": [{"count": 4, "size": "#8", "offset": 24}]}, "bars[0].offset", "outside"),
        ({"bars": [{"count": 2.5, "size": "#8"}]}, "bars[0].count", "whole"),
        ({"bars": "four eights"}, "bars[0]", "4#8"),
        ({"forces": [{"moment": "5 kip"}]}, "forces[0].moment", "unit of force"),
        ({"forces": [{"name": "A"}]}, "forces[0]", "needs a moment"),
        ({"loads": {"dead": 1}}, "span", "need a span"),
        (
            {"span": {"length": 9}, "loads": [{"case": "live", "uniform": "50 psf"}]},
            "loads[0].uniform",
            "not of line load",
        ),
        (
            {"span": {"length": 9}, "loads": {"live": 1, "sustained": 25}},
            "loads[0].sustained",
            "25%",
        ),
        ({"span": {"length": 9, "ends": ["pinned", "free"]}}, "span.ends", "is unstable"),
        (
            {"span": {"length": [9, 9]}, "bars": [{"count": 2, "size": "#8", "support": 4}]},
            "bars[0].support",
            "1 to 3",
        ),
        ({"crack_width": {"exposure": "XC3"}}, "crack_width.exposure", "humid"),
        ({"crack_width": {"model": "froch"}}, "crack_width.model", "did you mean frosch?"),
        ({"deflection": {"live_limit": 360}}, "deflection.live_limit", "L/360"),
        ({"fatigue": {"moment_max": 5}}, "fatigue.moment_permanent", "even if it is 0"),
        (
            {"fatigue": {"moment_max": 5, "moment_permanent": 0, "detail": "welded"}},
            "fatigue.detail",
            "unwelded",
        ),
        (
            {
                "fatigue": {
                    "moment_min": -5,
                    "moment_permanent": 0,
                    "spectrum": [{"moment_max": 5, "cycles": 9}],
                }
            },
            "fatigue.moment_min",
            "each level",
        ),
        ({"waivers": [{"check": "fatigue", "reason": " "}]}, "waivers[0].reason", "characters"),
    ],
)
def test_messages(folder, changes, key, hint):
    by_key = {problem.key: problem for problem in problems(write("m.toml", US_BEAM, **changes))}
    assert hint in by_key[key].message
    assert by_key[key].line


@pytest.mark.parametrize(
    ("old", "new", "line", "hint"),
    [
        ('size: "#8"', "size: #8", 11, 'write size: "#8"'),
        ("cover: 1.5", "cover: 1.5\n  stirrup: #3", 9, 'write stirrup: "#3"'),
        ("units: US", "units: US\nname: Beam #3", 3, '"Beam #3"'),
        ('- count: 4\n    size: "#8"', "- {count: 4, size: #8}", 10, "starts a comment"),
        ("height: 24", "height: 24\n  Height: 30", 8, "twice"),
        ("  height", "\theight", 7, "tabs"),
        ("{fc: 4}", "{fc: 4,000 psi}", 3, "comma"),
        ("{fc: 4}", "!!python/object:os.system {}", 3, "tag"),
        ("cover: 1.5", "cover:", 8, "empty"),
    ],
)
def test_yaml_traps(folder, old, new, line, hint):
    (folder / "m.yaml").write_text(YAML.replace(old, new))
    assert [(p.line, hint in p.message) for p in problems("m.yaml")] == [(line, True)]


def test_yaml_does_not_guess_types(folder):
    more = "name: no\nfatigue: {moment_permanent: 1, moment_max: 1, cycles: 1e6}\n"
    more += "deflection: {sensitive: no}\n"
    (folder / "m.yaml").write_text(YAML.replace("count: 4", "count: 010") + more)
    (member,) = crackcheck.load("m.yaml")
    assert (
        member.name,
        member.bars[0].count,
        member.fatigue.cycles,
        member.deflection.sensitive,
    ) == ("no", 10, 1e6, False)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("width = 300 mm", "in quotes"),
        ("size = #8", "comment"),
        ("name = “B1”", "straight quotes"),
        ("cover = 1,5", "decimal point"),
    ],
)
def test_toml_syntax(folder, line, hint):
    (folder / "m.toml").write_text(f'code = "EC2"\n{line}\n', encoding="utf-8")
    assert [(p.line, hint in p.message) for p in problems("m.toml")] == [(2, True)]


def test_lines_of_toml_keys():
    text = '''a = """x = [
y"""  # [b]
[t."Sub Key"]
v = [ # ]
  1.5, {k = 'a,b'},
  {k = 2}]
[[m]]
[[m]]
[[m.bars]]
c.d = 1
'''
    lines = key_lines(text)
    assert [
        lines[p] for p in (("t", "sub_key", "v", 2, "k"), ("m", 1), ("m", 1, "bars", 0, "c", "d"))
    ] == [6, 8, 10]


ALIASES = "a: &a0 [x, x]\n" + "".join(f"k{i}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))


@pytest.mark.parametrize(
    ("name", "text", "hint"),
    [
        ("m.toml", "a = " + "[" * 50_000, "nested"),
        ("m.toml", "a" + ".a" * 200_000 + " = 1", "nested"),
        ("m.toml", "a = " + "9" * 9000, "too long"),
        ("m.toml", "#" * 17_000_000, "larger than 16 MB"),
        ("m.yaml", "[" * 200_000, "nest"),
        ("m.yaml", ALIASES, "aliases"),
        ("m.yaml", "a: &a [*a]", "alias"),
        ("m.csv", "name,section.width\n" + "a,1\n" * 200_100, "rows"),
        ("m.csv", "name" + ",section.width" * 600, "columns"),
    ],
    ids=lambda value: value[:12],
)
def test_limits(folder, name, text, hint):
    (folder / name).write_text(text)
    assert hint in problems(name)[0].message


def test_limits_on_bars_and_spans(folder):
    assert "1000" in problems(write("a.toml", US_BEAM, bars=US_BEAM["bars"] * 1001))[0].message
    assert "200" in problems(write("b.toml", US_BEAM, span={"length": [9] * 201}))[0].message


JUNK = st.recursive(
    st.one_of(
        st.booleans(),
        st.integers(-5, 500),
        st.floats(),
        st.text(max_size=6),
        st.sampled_from(["4#8", "1,5", "top"]),
    ),
    lambda inner: st.one_of(
        st.lists(inner, max_size=2),
        st.dictionaries(
            st.sampled_from(["size", "top", "fc", "length", "dead", "x"]), inner, max_size=2
        ),
    ),
    max_leaves=4,
)


@given(st.sampled_from([*crackcheck.Member.model_fields, "members"]), JUNK)
def test_no_value_causes_a_crash(tmp_path, key, value):
    ran = cli("run", write(tmp_path / "m.toml", changed(EN_BEAM, **{key: value})))
    assert (ran.code == 2) == bool(ran.err)


@given(
    st.sampled_from(["beam.toml", "balcony.yaml", "office/level-2.csv"]),
    st.integers(0, 900),
    st.integers(0, 9),
    st.binary(max_size=3),
)
def test_no_damage_causes_a_crash(tmp_path, sample, at, lost, added):
    data, path = (SAMPLES / sample).read_bytes(), tmp_path / sample.rpartition("/")[2]
    path.write_bytes(data[:at] + added + data[at + lost :])
    ran = cli("run", path)
    assert (ran.code == 2) == bool(ran.err)
