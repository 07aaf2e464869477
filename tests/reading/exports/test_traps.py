"""Each way in which an export can give a false pass. Expected forces are worked by hand."""

import datetime
import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from crackcheck import InputError

from exports_made import SLAB, forces_of, frame_row, frames, save, shell_row, shells, table_of

pytestmark = pytest.mark.usefixtures("folder")
B1 = "S1/B1"
ENVELOPE = [
    frame_row(B1, "Env", 0, 60, 40, step="Max"),
    frame_row(B1, "Env", 0, -70, -50, step="Min"),
    frame_row(B1, "Dead", 0, 10, 1),
]
SAF = "Result on,Member,Member rib,Result for,Load case,Load combination,Section at [m],Index"
SAF = [*SAF.split(","), "N [kN]", "Mx [kNm]", "My [kNm]", "Mz [kNm]"]


def forces(rows, service, **keys):
    return forces_of(table_of(save("f.csv", frames(rows)), service, **keys))


def test_an_envelope_pairs_both_moments_with_both_axial_forces():
    assert forces(ENVELOPE, "Env") == [(-70, -50), (-70, 40), (60, -50), (60, 40)]


def test_a_negative_factor_swaps_an_envelopes_bounds_within_a_sum():
    loads = forces(ENVELOPE, {"Dead": 1, "Env": -0.5})
    assert loads == [(-20, -19), (-20, 26), (45, -19), (45, 26)]


@pytest.mark.parametrize("form", ["Env {}", "Env({})"])
def test_the_bound_may_be_in_the_cases_name(form):
    rows = [frame_row(B1, form.format(b), 0, m, n) for b, m, n in [("Max", 6, 4), ("Min", -7, 0)]]
    table = [row[:5] + row[6:] for row in frames(rows)]
    assert (-7, 4) in forces_of(table_of(save("f.csv", table), "Env"))


def test_a_max_without_its_min_is_refused():
    with pytest.raises(InputError, match=r"f.csv:4: .*a Max row here but no Min"):
        forces(ENVELOPE[:1], "Env")


def test_each_face_of_a_shells_envelope_meets_the_greatest_twist_and_tension():
    rows = [
        shell_row("S1/F1", "Env", 1, [20, 10, 2, 50, 30, 4], step="Max"),
        shell_row("S1/F1", "Env", 1, [-25, -5, -9, -60, -40, -6], step="Min"),
    ]
    loads = forces_of(table_of(save("f.csv", shells(rows)), "Env", SLAB))
    # The bottom's shear is nxy / 2 + mxy / z, and the top's nxy / 2 - mxy / z.
    assert {(20, 10, -9, 50, 30, -6), (-25, -5, -9, 50, 30, 4)} <= set(loads)


def test_a_label_is_not_a_member():
    rows = [frame_row(f"S{i}/B1", "D", 0, i, unique=10 + i) for i in (1, 2)]
    assert forces(rows, "D", members="s2/b1") == forces(rows, "D", members=12) == [(2, 0)]
    with pytest.raises(InputError, match=r'analysis.members: "B1" matches no.*"\*/B1"'):
        forces(rows, "D", members="B1")


@pytest.mark.parametrize("elements", ["12", "11"])
def test_each_side_of_a_repeated_station_is_summed_alone(elements):
    rows = [
        frame_row(B1, case, 3, moment, element=element)
        for case, moments in (("D", (10, 20)), ("L", (2, 1)))
        for element, moment in zip(elements, moments, strict=True)
    ]
    assert forces(rows, {"D": 1, "L": 1}) == [(12, 0), (21, 0)]


@pytest.mark.parametrize("lost", range(4))
def test_a_sum_with_any_row_missing_is_refused(lost):
    rows = [frame_row(B1, case, x, 1) for case in "DL" for x in (0, 3)]
    with pytest.raises(InputError, match=r"f.csv:\d: row \d: member S1/B1 .*cannot be added"):
        forces(rows[:lost] + rows[lost + 1 :], {"D": 1, "L": 1})


@pytest.mark.parametrize("order", [1, -1])
def test_many_sets_under_one_saf_name_are_never_added(order):
    def rows(case, combination, moments):
        for i, (x, moment) in enumerate(zip(itertools.cycle([0, 2, 2, 4]), moments), 1):
            yield ["On beam", "B1", "", "", case, combination, x, i, 0, 0, str(moment), 0]

    body = [*rows("", "C1", [1, 2, 3, 4, 5, 6, 7, 8]), *rows("LC1", "", [10, 20, 30, 40])]
    file = save("f.xlsx", [SAF, *body[::order]])
    assert [m for m, _ in forces_of(table_of(file, "C1"))] == [1, 2, 3, 4, 5, 6, 7, 8]
    loads = forces_of(table_of(file, {"C1": 1, "LC1": 1}))
    assert [m for m, _ in loads] == [11, 15, 22, 26, 33, 37, 44, 48]


def test_modes_are_left_out_and_a_spectrum_has_both_signs():
    rows = [
        frame_row(B1, "D", 0, 10),
        frame_row(B1, "Modal", 0, 999, step="Mode", kind="LinModEigen"),
        frame_row(B1, "RS", 0, 30, step="Max", kind="LinRespSpec"),
    ]
    assert forces(rows, "*") == [(-30, 0), (10, 0), (30, 0)]
    assert forces(rows, {"D": 1, "RS": 1}) == [(-20, 0), (40, 0)]
    with pytest.raises(InputError, match="mode shapes"):
        forces(rows, "Modal")


@pytest.mark.parametrize(
    ("force", "length", "kn", "m"),
    [("tonf", "m", 9.80665, 1), ("kip", "in", 4.448222, 0.0254), ("KN", "cm", 1, 0.01)],
)
def test_units_are_the_tables_own(force, length, kn, m):
    control = [["TABLE:  Program Control"], ["CurrUnits", "Version"], ["N, mm, C", 22]]
    table = frames([frame_row(B1, "D", 2, 3, 5)], force=force, length=length)
    read = table_of(save("f.xlsx", control, table), "D")
    assert forces_of(read) == [approx((3 * kn * m, 5 * kn), rel=1e-5)]
    assert read.stations == approx([2000 * m])


def test_a_date_may_stand_for_an_element_but_not_for_a_member():
    rows = [
        frame_row(B1, case, 0, day, element=datetime.date(2024, 1, day), unique=unique)
        for case, unique in (("D", 13), ("L", "13"))
        for day in (1, 2)
    ]
    assert forces_of(table_of(save("f.xlsx", frames(rows)), {"D": 1, "L": 1})) == [(2, 0), (4, 0)]
    rows[1][1] = datetime.date(2024, 1, 1)
    with pytest.raises(InputError, match=r'"Table 1", row 5, column B \(Beam\): holds a date'):
        table_of(save("f.xlsx", frames(rows)), "D")


def test_compression_may_be_left_out_but_only_from_the_sum():
    rows = [frame_row(B1, c, x, 9, n) for c, x, n in [("D", 0, -5), ("L", 0, 7)]]
    assert forces(rows, ["D", {"D": 1, "L": 1}], compression=False) == [(9, 0), (18, 2)]


def test_rounding_noise_becomes_zero():
    rows = [frame_row(B1, "D", 0, 1e-12, 3e-26), frame_row(B1, "D", 1, 50, -1e-26)]
    assert table_of(save("f.csv", frames(rows)), "D").service.forces.tolist() == [[0, 5e7], [0, 0]]


@settings(max_examples=40, derandomize=True)
@given(st.randoms(use_true_random=False))
def test_a_sum_in_any_order_reaches_what_trying_every_choice_does(random):
    factors = {case: random.choice([1, 0.5, -1, -2]) for case in "ABC"}
    rows, expected = [], set()
    enveloped = {case: random.random() < 0.5 for case in factors}
    for member, x in itertools.product(range(2), range(3)):
        terms = []
        for case, factor in factors.items():
            count = 1 + enveloped[case]
            moments, axials = (sorted(random.randint(-9, 9) for _ in range(count)) for _ in "mn")
            steps = zip(["Min", "Max"] if count > 1 else [""], moments, axials, strict=True)
            rows += [frame_row(f"S/B{member}", case, x, m, n, step=s) for s, m, n in steps]
            terms.append([(factor * m, factor * n) for m in moments for n in axials])
        sums = [map(sum, zip(*choice, strict=True)) for choice in itertools.product(*terms)]
        moments, axials = zip(*sums, strict=True)
        bounds = itertools.product((min(moments), max(moments)), (min(axials), max(axials)))
        expected |= {(f"S/B{member}", 1000 * x, 1e6 * m, 1e3 * n) for m, n in bounds}
    random.shuffle(rows)
    table = table_of(save("f.csv", frames(rows)), factors)
    service_rows = table.service
    names = [table.names[i] for i in service_rows.member]
    assert (
        set(zip(names, table.stations[service_rows.point], *service_rows.forces, strict=True))
        == expected
    )
    assert list(service_rows.member) == sorted(service_rows.member)
