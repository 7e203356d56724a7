"""Whether a member's bars are plain or deformed, and the grade that follows from it."""

import math
from dataclasses import replace
from typing import Any

from jointcheck.grades import Grade, Surface
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.notation import Bar, Ties
from jointcheck.settings import Rebar

_BARS_OF_GRADE = {
    "fy": ("top", "bottom", "bars", "bent_up_bars"),
    "fyt": ("stirrups", "joint_stirrups", "hoops", "joint_hoops", "spiral"),
}
_STRONGEST_PLAIN = 300  # MPa; plain bars are rolled as BjTP 240, 280 and 300


def with_surfaces(entry: Entry, options: Rebar) -> Entry:
    """Return the entry with each Ø bar marked as plain or deformed, as far as its grade or the settings settle it.

    BjTP makes any bar plain.
    """
    values = dict(entry.values)
    by_setting: Surface = (
        "unstated" if options.plain_symbol is None else "plain" if options.plain_symbol else "deformed"
    )
    for grade, keys in _BARS_OF_GRADE.items():
        for key in values.keys() & keys:
            of_grade: Surface = steel.surface if isinstance(steel := values.get(grade), Grade) else "unstated"
            if of_grade == "deformed" and entry.rows[grade] is not entry.rows[key] and options.plain_symbol:
                of_grade = "unstated"
            if of_grade == by_setting == "unstated" and _too_strong_to_be_plain(entry, grade, key):
                of_grade = "deformed"
            values[key] = _settled(values[key], of_grade, by_setting)
    return replace(entry, values=values)


def _too_strong_to_be_plain(entry: Entry, grade: str, key: str) -> bool:
    """Return whether the grade given for these bars is above that of any plain bar.

    A strength that was written for other bars says nothing of these.
    """
    return bool(entry.values.get(grade, 0) > _STRONGEST_PLAIN) and _is_for_plain_bars(entry, grade, [key])


def _settled(value: Any, of_grade: Surface, by_setting: Surface) -> Any:
    if not isinstance(value, Ties):
        return tuple(group._replace(bar=_settled_bar(group.bar, of_grade, by_setting)) for group in value)
    return value._replace(bar=_settled_bar(value.bar, of_grade, by_setting))


def _settled_bar(bar: Bar, of_grade: Surface, by_setting: Surface) -> Bar:
    if of_grade == "plain" or bar.surface == "unstated":
        return bar._replace(surface=by_setting if of_grade == "unstated" else of_grade)
    return bar


def strength(entry: Entry, grade: str, modelled: float, options: Rebar) -> float:
    """Return the yield strength of the main bars or of the hoops.

    `grade` is fy or fyt, of an entry `with_surfaces`. Plain bars never take a grade meant for deformed ones.
    """
    given = entry.values
    usual = float(given.get(grade, modelled if math.isfinite(modelled) else math.nan))
    bars = {key: _bars(given[key]) for key in _BARS_OF_GRADE[grade] if key in given}
    plain = [key for key, cell_bars in bars.items() if any(bar.surface == "plain" for bar in cell_bars)]
    if not plain:
        return usual
    if grade in given and _is_for_plain_bars(entry, grade, plain):
        return usual
    if any(bar.surface != "plain" for cell_bars in bars.values() for bar in cell_bars) and grade == "fy":
        # One strength stands for all the main bars, and neither of two is safe in every check.
        return math.nan
    return float(given.get("fy_plain", options.fy_plain or math.nan))


def has_plain_bars(entry: Entry) -> bool:
    """Return whether any of the entry's main bars is plain."""
    keys = entry.values.keys() & set(_BARS_OF_GRADE["fy"])
    return any(bar.surface == "plain" for key in keys for bar in _bars(entry.values[key]))


def _is_for_plain_bars(entry: Entry, grade: str, plain: list[str]) -> bool:
    """Return whether the grade is meant for the plain bars.

    A bare number is, unless it stands in another row, beside other bars.
    """
    surface, row = getattr(entry.values[grade], "surface", "unstated"), entry.rows[grade]
    if surface != "unstated":
        return surface == "plain"
    beside = [bar for key in _BARS_OF_GRADE[grade] if key in row.values for bar in _bars(row.values[key])]
    return all(entry.rows[key] is row for key in plain) or (
        bool(row.values.keys() & {"section", "label", "mark"}) and all(bar.surface != "deformed" for bar in beside)
    )


def _bars(value: Any) -> list[Bar]:
    return [value.bar] if isinstance(value, Ties) else [group.bar for group in value]
