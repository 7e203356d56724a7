"""An error of the optimiser is an error, and another program's use of it does no harm."""

import subprocess
import sys
from pathlib import Path

import highspy
import pytest

from buildings import Building
from jointcheck.errors import InputError
from proposals import design


def undrawn_portal(**settings):
    return Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000)).check(None, None, **settings)


def test_an_error_of_the_solver_stops_the_design(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda self: highspy.HighsStatus.kError)
    with pytest.raises(InputError, match="the optimiser failed"):
        design(undrawn_portal())


def test_at_its_time_limit_the_search_keeps_the_first_bars_and_says_so(monkeypatch):
    set_option = highspy.Highs.setOptionValue
    limits = []

    def without_time(highs, name, value):
        limits.extend([value] if name == "time_limit" else [])
        set_option(highs, "presolve", "off")
        return set_option(highs, name, 0.0 if name == "time_limit" else value)

    monkeypatch.setattr(highspy.Highs, "setOptionValue", without_time)
    proposal = design(undrawn_portal(design={"time_limit": 7}))
    assert set(limits) == {7}
    assert set(proposal.answer.joints["verdict"]) == {"pass"}
    assert any("stopped at its time limit" in note for note in proposal.short_notes)


AFTER_TWO_THREADS = """
import highspy
from design.test_solver import undrawn_portal
from proposals import design

highs = highspy.Highs()
highs.silent()
highs.setOptionValue("threads", 2)
highs.minimize(highs.addIntegral(lb=1, ub=3))
print(*set(design(undrawn_portal()).after.joints["verdict"]))
"""


@pytest.mark.slow
def test_an_earlier_solve_with_two_threads_does_no_harm():
    command = [sys.executable, "-c", AFTER_TWO_THREADS]
    ran = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True, check=False)
    assert ran.stdout.strip() == "pass", ran.stderr
