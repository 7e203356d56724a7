"""Areas are πd²/4 by hand, or ASTM A615's nominal ones; an inch is 25.4 mm."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jointcheck.files import Sheet
from jointcheck.measures import AmbiguityError, NotationError
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.notation import (
    Group,
    Ties,
    metric_bar,
    parse_groups,
    parse_runs,
    parse_ties,
    us_bar,
    write_groups,
)
from jointcheck.schedules import parse_sheets


@pytest.mark.parametrize(
    "text", ["8D25", "8 D 25", "8Ø25", "8d25", "8ø25", "8φ25", "8⌀25", "8%%c25", "8-D25", "8xD25", "8D25mm", "８Ｄ２５"]
)
def test_metric_bars(text):
    (group,) = parse_groups(text)
    assert (group.number, group.bar.diameter, group.area) == (8, 25, pytest.approx(3926.99))


@pytest.mark.parametrize("text", ["8-#8", "8#8", "8 – #8", "8 No. 8"])
def test_us_bars(text):
    (group,) = parse_groups(text)
    assert (group.number, group.bar.diameter, group.area) == (8, 25.4, pytest.approx(8 * 0.79 * 645.16))


@pytest.mark.parametrize(
    ("text", "written", "surface"),
    [
        ("4P16", "4P16", "plain"),
        ("2R10", "2R10", "plain"),
        ("4T16", "4T16", "deformed"),
        ("3Y20", "3Y20", "deformed"),
        ("4 No. H20", "4H20", "deformed"),
        ("4-20mmØ", "4Ø20", "unstated"),
        ("4 nos 16 dia", "4Ø16", "unstated"),
        ("16 mm dia. 2 no.", "2Ø16", "unstated"),
        ("4 %%C 12", "4Ø12", "unstated"),
        ('2Ø5/8"', '2Ø5/8"', "unstated"),
        ("2 Ø ¾”", '2Ø3/4"', "unstated"),
        ('4Ø1" + 2Ø1 3/8"', '4Ø1"+2Ø1 3/8"', "unstated"),
        ("(4) #8", "4-#8", "deformed"),
        ("3+2D16", "3D16+2D16", "deformed"),
        ("(3+2) D16", "3D16+2D16", "deformed"),
        ("4D19\n2D19", "4D19+2D19", "deformed"),
        ("4D19 +\n2D16", "4D19+2D16", "deformed"),
    ],
)
def test_bars_keep_their_symbol(text, written, surface):
    groups = parse_groups(text)
    assert (write_groups(groups), groups[0].bar.surface) == (written, surface)
    assert parse_groups(written) == groups


def test_a_bar_in_eighths_of_an_inch_is_the_us_bar():
    assert parse_groups('2Ø5/8"')[0].area == pytest.approx(2 * 0.31 * 645.16)


@pytest.mark.parametrize(
    ("text", "zone"),
    [
        ('Ø3/8" 1@.05, 10@.10, Rto.@.25', 1050),
        ('Ø3/8": 1@0.05, 6@0.10, 3@0.15, resto @0.25 c/e', 650),
        ('Ø3/8" 1@5,8@10,r@20', 850),
        ("D10 1@50, 12@100", 1250),
    ],
)
def test_hoops_that_are_counted_from_the_face(text, zone):
    ties, reach = parse_runs(text)[0]
    assert (ties.spacing, reach) == (100, zone)


@pytest.mark.parametrize("text", ["#10@100", "#8@10cm", "#6@150"])
def test_a_hash_before_a_metric_size_is_ambiguous(text):
    with pytest.raises(AmbiguityError, match="mm or the US bar"):
        parse_ties(text)


def test_layers_keep_their_order():
    assert [(group.number, group.bar.diameter) for group in parse_groups("5D25 + 4D22")] == [(5, 25), (4, 22)]


@pytest.mark.parametrize(
    ("text", "legs", "diameter", "spacing"),
    [
        ("D13-100", 0, 13, 100),
        ("D13@100", 0, 13, 100),
        ("Ø13 – 100 mm", 0, 13, 100),
        ("2D13-100", 2, 13, 100),
        ("D13-100/150", 0, 13, 100),
        ("D10-12,5cm", 0, 10, 125),
        ("D10-10/15 cm", 0, 10, 100),
        ("D6-30mm", 0, 6, 30),
        ("#4@4in", 0, 12.7, 101.6),
        ('3-#4@4"', 3, 12.7, 101.6),
        ("#4 @ 4 o.c.", 0, 12.7, 101.6),
        ('#4 ties @ 3 1/2" O.C.', 0, 12.7, 88.9),
        ("#4@100", 0, 12.7, 100),
        ("2P10-100", 2, 10, 100),
        ("4 kaki D10-100", 4, 10, 100),
        ("D10-100 (4 kaki)", 4, 10, 100),
        ("1,5D10-100", 3, 10, 100),
        ("2L-T8@150", 2, 8, 150),
        ("T10@100 c/c", 0, 10, 100),
        ("10mm dia @ 100 crs", 0, 10, 100),
        ("Ø8 c/.15", 0, 8, 150),
        ("D10-100/150/100", 0, 10, 100),
    ],
)
def test_hoops(text, legs, diameter, spacing):
    ties = parse_ties(text)
    assert (ties.legs, ties.bar.diameter, ties.spacing) == (legs, diameter, spacing)


@pytest.mark.parametrize(
    "text", ["", "D25", "0D25", "8D", "8D250", "8D2", "8-#25", "5D25+", "5D25/4D25", "2.5D25", "8"]
)
def test_what_is_no_bars_is_refused(text):
    with pytest.raises(ValueError, match=r"write|outside"):
        parse_groups(text)


@pytest.mark.parametrize("text", ["D13", "0D13-100", "D13-150/100", "#4@4", "D10-15", "D10-25", "D10-30", "D13-100kg"])
def test_a_spacing_that_is_absent_or_may_be_in_another_unit_is_refused(text):
    with pytest.raises(ValueError, match="write"):
        parse_ties(text)


BARS = st.integers(4, 60).map(metric_bar) | st.sampled_from([3, 4, 8, 11, 18]).map(us_bar)


@given(st.lists(st.builds(Group, st.integers(1, 99), BARS), min_size=1, max_size=4).map(tuple))
def test_bars_read_back_as_they_are_written(groups):
    assert parse_groups(write_groups(groups)) == groups


@given(st.builds(Ties, BARS, st.integers(40, 999).map(float), st.integers(0, 12)))
def test_hoops_read_back_as_they_are_written(ties):
    assert parse_ties(str(ties)) == ties


PIECES = [*'0158D#Ø+-@/., "x()²٣\n', "25", "100", "in", "mm", "cm", "e9", "nan", "%%c", "9" * 400]
CELLS = st.lists(st.sampled_from(PIECES), max_size=7).map("".join) | st.text(max_size=12) | st.floats() | st.dates()


@pytest.mark.slow
@settings(max_examples=600)
@given(
    st.sampled_from(
        [field for field in FIELDS.values() if field.header not in ("Mark", "Section", "Story", "Label", "End")]
    ),
    CELLS,
)
def test_any_cell_is_read_or_refused_with_its_place(field, cell):
    sheet = Sheet(field.kinds[0], [["Section", field.header], ["G1", cell]])
    schedule = parse_sheets([sheet], "a.csv")
    for problem in schedule.all_problems():
        assert (problem.spots[0].file, problem.spots[0].address) == ("a.csv", "B2")
        assert problem.remedy
    assert all(value == value for row in schedule.rows for value in row.values.values())  # never NaN


@pytest.mark.slow
@settings(max_examples=1000)
@given(st.lists(st.sampled_from([*PIECES, " kaki ", "c/c", "rto", "dia", "5/8", "no", "P", "L", ".05"]), max_size=9))
def test_any_text_is_bars_or_hoops_or_is_refused(pieces):
    with contextlib.suppress(NotationError):
        groups = parse_groups("".join(pieces))
        assert all(group.number > 0 and 4 <= group.bar.diameter <= 60 for group in groups)
    with contextlib.suppress(NotationError):
        assert 25 <= parse_ties("".join(pieces)).spacing <= 1000
