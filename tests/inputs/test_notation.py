"""Areas are πd²/4 by hand, or ASTM A615's nominal ones; an inch is 25.4 mm."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jointcheck.errors import InputError
from jointcheck.files import Sheet
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.notation import Group, Ties, metric_bar, parse_groups, parse_ties, us_bar, write_groups
from jointcheck.rebar.schedule import parse_sheets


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


@settings(max_examples=1500)
@given(
    st.sampled_from([field for field in FIELDS.values() if field.header not in ("Section", "Story", "Label", "End")]),
    CELLS,
)
def test_any_cell_is_read_or_refused_with_its_place(field, cell):
    sheet = Sheet(field.kinds[0], [["Section", field.header], ["G1", cell]])
    try:
        rows = parse_sheets([sheet], "a.csv").rows
    except InputError as error:
        assert error.file == "a.csv"
        assert error.place.startswith("row 2")
        assert error.remedy
    else:
        assert all(value == value for row in rows for value in row.values.values())  # never NaN


@settings(max_examples=300)
@given(st.lists(st.lists(CELLS | st.sampled_from(["Section", "Label", "Top", "Bars", "mm", "K1", "8D25"]), max_size=5)))
def test_any_sheet_gives_only_rows_that_name_their_members(rows):
    with contextlib.suppress(InputError):
        read = parse_sheets([Sheet("Beams", [["Section", "Top"], *rows])], "a.csv").rows
        assert all(row.values.keys() & {"section", "label"} for row in read)
