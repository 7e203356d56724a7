"""A failure is never shown with two sides that look equal."""

import pytest

from buildings import Building
from jointcheck.reports.common.ratios import unequal_texts
from jointcheck.reports.common.statement import statement


@pytest.mark.parametrize(
    ("ratio", "texts"),
    [(0.0261, ("2.61 %", "2.50 %")), (0.02503, ("2.503 %", "2.500 %")), (0.025002, ("2.5002 %", "2.5000 %"))],
)
def test_decimals_are_added_until_the_sides_differ(ratio, texts):
    assert unequal_texts(ratio, 0.025, "percent", "si") == texts


def test_the_summary_shows_them():
    # By hand: 6D25 are 2945.2 mm², and 400 × 294.4 is 117,760 mm², so the ratio is 2.501 %.
    beams = "Section,Top,Bottom,Stirrups,Cover\nG,6D25,6D25,2D10-50,40"
    outcome = Building(beam=(400, 356.9)).grid(xs=(0, 6000), ys=(0,), zs=(0, 4000)).check(beams)
    assert "2.501 % > 2.500 %" in repr(statement(outcome))
