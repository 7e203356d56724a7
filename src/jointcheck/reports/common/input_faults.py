"""One input, such as a cover or a grade, that fails much of a building. It is said once, with the way to change it."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.checks.outcome import Outcome
from jointcheck.codes import aci_318_14
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.once import once_per_object
from jointcheck.reports.common.working import format_value
from jointcheck.units import Quantity

_MUCH_OF_A_BUILDING = 0.25  # of its concrete joints

Kind = Literal["cover", "concrete", "bars"]


class InputFault(NamedTuple):
    """One input that fails many joints, with its remedy and the failures that it causes."""

    text: str  # the input, its value and its limit
    remedy: str
    rows: Array  # of `outcome.joints`
    checks: tuple[str, ...]
    kind: Kind
    failures: Array  # rows of `outcome.checks`


@once_per_object
def input_faults(outcome: Outcome) -> list[InputFault]:
    """List the inputs that fail much of the building, the one that fails most first."""
    checks, concrete = outcome.checks, outcome.joint_set.rows_of("concrete")
    failing = checks[(checks["status"] == "fail") & np.isfinite(checks["ratio"])]
    faults = [*_cover_faults(outcome, failing), *_grade_faults(outcome, failing[failing["check"] == "material_limits"])]
    widespread = (fault for fault in faults if len(fault.rows) >= max(_MUCH_OF_A_BUILDING * len(concrete), 2))
    return sorted(widespread, key=lambda fault: -len(fault.rows))


def caused_by_inputs(outcome: Outcome) -> Array:
    """Return, by row of `outcome.checks`, whether it is a failure that an input fault already explains."""
    caused = np.zeros(len(outcome.checks), dtype=bool)
    for fault in input_faults(outcome):
        caused[fault.failures] = True
    return caused


def _recorded(outcome: Outcome, rows: pd.DataFrame, symbol: str) -> Array:
    """Return the value recorded for a symbol in each of these rows of the outcome's checks."""
    values = np.empty(len(rows))
    for number, places in rows.groupby("calculation").indices.items():
        values[places] = outcome.calculations[number].recorded(symbol).value[rows["row"].to_numpy()[places]]
    return values


def _range_text(outcome: Outcome, values: Array, quantity: Quantity) -> str:
    """Return the values' range as text with units: "low to high", or one value if they print the same."""
    low, high = (format_value(value, quantity, outcome.settings.units) for value in (values.min(), values.max()))
    return low if low == high else msg("{low} to {high}", low=low, high=high)


def _fault(text: str, remedy: str, rows: pd.DataFrame, kind: Kind) -> InputFault:
    """Return the `InputFault` that causes these failing rows of the checks."""
    joints, checks = np.sort(rows["joint_row"].unique()), tuple(rows["check"].unique())
    return InputFault(text, remedy, joints, checks, kind, rows.index.to_numpy())


def _cover_faults(outcome: Outcome, failing: pd.DataFrame) -> Iterator[InputFault]:
    """Yield a fault for the columns, and one for the beams, if their cover is under the code's least."""
    for check, members in (("column_cover", msg("columns")), ("beam_cover", msg("beams"))):
        rows = failing[failing["check"] == check]
        if rows.empty:
            continue
        covers = _recorded(outcome, rows, "c")
        text = msg(
            "The cover of the {members} is {value}, under the least of {limit}.",
            members=members,
            value=_range_text(outcome, covers, "length"),
            limit=_range_text(outcome, _recorded(outcome, rows, "c_min"), "length"),
        )
        remedy = msg("Give the cover of the drawings in the schedule's Cover column, or raise it in the model.")
        if covers.min().round(1) >= round(aci_318_14.EDITION.least_cover, 1):
            remedy = joined(" ", [remedy, msg("ACI 318 accepts this cover.")])
        yield _fault(text, remedy, rows, "cover")


def _grade_faults(outcome: Outcome, rows: pd.DataFrame) -> Iterator[InputFault]:
    """Yield a fault if the concrete is too weak, and one if the bars are too strong, from failing material checks."""
    fc, fc_min, fy, fy_max = (_recorded(outcome, rows, symbol) for symbol in ("fc", "fc_min", "fy", "fy_max"))
    if (weak := fc < fc_min).any():
        members = outcome.frame.members
        concrete = members[(members["material_kind"] == "concrete") & members["fc"].round(1).isin(fc[weak])]
        text = msg(
            "f'c of {materials} is {value}, under the least of {limit}.",
            materials=listing(concrete["material"], 3),
            value=_range_text(outcome, fc[weak], "stress"),
            limit=_range_text(outcome, fc_min[weak], "stress"),
        )
        remedy = msg("Use a stronger concrete. If the model's is wrong, correct it there or under [strengths].")
        if fc[weak].min() >= aci_318_14.EDITION.material_limits.ductile.least_fc:
            remedy = joined(" ", [remedy, msg("ACI 318 and E.060 accept this concrete.")])
        yield _fault(text, remedy, rows[weak], "concrete")
    if (strong := (fy > fy_max) & ~weak).any():
        text = msg(
            "fy of the main bars is {value}, over the greatest of {limit}.",
            value=_range_text(outcome, fy[strong], "stress"),
            limit=_range_text(outcome, fy_max[strong], "stress"),
        )
        remedy = msg("Use a lower grade. If the model's is wrong, correct it there or give fy in the schedule.")
        yield _fault(text, remedy, rows[strong], "bars")
