"""A check may be worked out in several calculations of one material, each with its own steps."""

import io
from dataclasses import replace

import numpy as np
import pytest
from rich.console import Console

from buildings import Building
from jointcheck.checks.outcome import tabulate_checks
from jointcheck.comparison.editions import compare_editions
from jointcheck.files import read_sheets
from jointcheck.reports.terminal.explanation import print_explanation
from jointcheck.reports.terminal.screen import Screen
from jointcheck.reports.viewer.contents import contents
from jointcheck.reports.workbook import write_workbook

EXTRA = "a step of the roof's own"


@pytest.fixture(scope="module")
def building():
    """The first floor is a special frame, and the roof an intermediate one."""
    building = Building().grid(ys=(0, 6000))
    for member in building.members.values():
        member["frame_type"] = "intermediate" if member["end"][2] == 8000 else "special"
    return building


@pytest.fixture(scope="module")
def outcome(building):
    whole, calculations = building.check(code="aci-318-19"), []
    for calc in whole.calculations:
        if calc.check != "joint_shear":
            calculations.append(calc)
            continue
        at_roof = whole.joints["z_mm"].to_numpy()[calc.joint] == 8000
        floor, roof = (calc.take(np.flatnonzero(rows)) for rows in (~at_roof, at_roof))
        roof.steps.insert(0, replace(roof.steps[-1], symbol="extra", meaning=EXTRA, formula=""))
        calculations += [part for part in (floor, roof) if len(part)]
    checks = tabulate_checks(calculations, whole.joints["joint"].to_numpy())
    return replace(whole, calculations=calculations, checks=checks)


def roof_joints(outcome):
    return set(outcome.joints.loc[outcome.joints["z_mm"] == 8000, "joint"])


def test_each_has_a_block_named_by_its_frame_type(outcome, tmp_path):
    write_workbook(outcome, tmp_path / "book.xlsx")
    sheets = {sheet.name: sheet.rows for sheet in read_sheets(tmp_path / "book.xlsx")}
    names = set(outcome.joints["joint"])
    for title, joints, has_extra in (
        ("Joint shear", names - roof_joints(outcome), False),
        ("Joint shear (intermediate frame)", roof_joints(outcome), True),
    ):
        header, *rows = (row for row in sheets["Joint shear"][1:] if row and row[0] == title)
        assert {row[1] for row in rows} == joints
        assert (EXTRA in str(header)) == has_extra
        assert title in [row[0] for row in sheets["Calculation"] if row]


def test_explain_and_the_viewer_show_each_joint_its_own_steps(outcome):
    data = contents(outcome)
    for row in outcome.checks[outcome.checks["check"] == "joint_shear"].itertuples():
        printed = io.StringIO()
        print_explanation(Screen(Console(file=printed, width=400), "en"), outcome, row.joint, ["joint_shear"])
        places = data["checks"]["calculation"]
        steps = data["calculations"][places["values"][places["codes"][row.Index]]]["steps"]
        assert (EXTRA in printed.getvalue()) == (steps[0]["meaning"] == EXTRA) == (row.joint in roof_joints(outcome))


def test_compare_pairs_rows_across_calculations(building, outcome):
    checks = compare_editions([building.check(code="aci-318-19"), outcome], ["whole", "split"]).checks
    assert len(checks) == len(outcome.checks)
    assert checks["whole ratio"].equals(checks["split ratio"])
    assert set(checks["why"]) == {""}
