"""Whether the sizes and grades that a schedule states are those of the model."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from jointcheck.measures import NotationError, tidy
from jointcheck.messages import msg
from jointcheck.rebar.notation import Ties, as_sold, bar_of_area, parse_groups
from jointcheck.rebar.schedule import Problem, Row, Stated

# K-300 is variously taken as 24.4, 24.9 or 25 MPa, and Grade 60 as 414 or 420.
_SAME_GRADE = 0.03
_REMEDY = msg("Correct whichever is out of date.")
_FRAME_NAMES = {"special": msg("special"), "intermediate": msg("intermediate"), "ordinary": msg("ordinary")}


def disagreements(row: Row, member: Any, values: dict[str, Any], frame_type: str) -> Iterator[Problem]:
    """Yield a problem for each thing that the row states and the model contradicts.

    `values` are all that the schedule gives the member, and `frame_type` is the setting.
    """
    for stated in row.stated if not member.problem else ():
        if stated.key in ("modelled", "template"):
            yield from _stale(row, stated, member)
        elif modelled := _other_value(row, stated, member, values, frame_type):
            cause = msg(
                "the schedule has {stated}, and the model {modelled} (section {section})",
                stated=stated.text,
                modelled=modelled,
                section=member.section,
            )
            yield Problem((stated.spot,), cause, _REMEDY, reading=msg("the model is right"), contradicts=True)


def _other_value(row: Row, stated: Stated, member: Any, values: dict[str, Any], frame_type: str) -> str:
    """Return what the model has instead, or nothing if it agrees."""
    if stated.key == "fc":
        return "" if math.isclose(stated.value, member.fc, rel_tol=_SAME_GRADE) else f"f'c {member.fc:.3g} MPa"
    if stated.key in ("steel", "fy", "fyt", "plain_steel", "row_steel"):
        return _other_steel(stated, member, values)
    if stated.key == "frame_type":
        used_type = frame_type or member.frame_type or "special"
        return "" if stated.value == used_type else _FRAME_NAMES.get(used_type, used_type)
    width = member.web_thickness if member.shape in ("tee", "ell") else member.width
    size = f"Ø{member.depth:g}" if member.shape == "circle" else f"{width:g}x{member.depth:g}"
    if stated.key == "shape":
        return "" if _is_shape(stated.value, member) else str(member.shape_name or size)
    return "" if _has_size(row, stated, member, width, values) else size


def _has_size(row: Row, stated: Stated, member: Any, width: float, values: dict[str, Any]) -> bool:
    size, depth, is_column = stated.value, member.depth, row.kind == "columns"
    if stated.key == "size":
        agrees = size.describes(width, depth, is_column) or size.fits(member.width, depth)
        return bool(agrees and (len(size.sides) == 1 if member.shape == "circle" else not size.is_round))
    if stated.key == "side":
        sides = [other.value for other in row.stated if other.key == "side"]
        gives_both = len(sides) < 2 or all(any(side.fits(length) for side in sides) for length in (width, depth))
        return bool(gives_both and (size.fits(width) or size.fits(depth)))
    # Which side of a column is its width matters only where something is counted along it.
    named = {other.key: other.value for other in row.stated if other.key in ("width", "depth")}
    is_turned = is_column and len(named) == 2 and named["width"].fits(depth) and named["depth"].fits(width)
    counted = any(values.get(f"{what}_along_depth") != values.get(f"{what}_along_width") for what in ("bars", "legs"))
    return bool(size.fits(width if stated.key == "width" else depth) or (is_turned and not counted))


def _other_steel(stated: Stated, member: Any, values: dict[str, Any]) -> str:
    """Return, as text, the steel strength in use if the stated grade disagrees with it; else an empty text.

    A grade for no bars in particular is the main bars'. The hoops may be weaker than it, and never stronger.
    """
    ties = [value.bar for value in values.values() if isinstance(value, Ties)]
    bars = [group.bar for key in ("top", "bottom", "bars") for group in values.get(key, ())]
    if stated.key == "plain_steel" and any(bar.surface != "deformed" for bar in (*ties, *bars)):
        return ""
    if stated.key == "row_steel" and "fyt" in values:
        return ""
    for key, given in (("fy", bars), ("fyt", ties)):
        is_plain = bool(given) and all(bar.surface == "plain" for bar in given)
        used = values.get(key, values.get("fy_plain", math.nan) if is_plain else getattr(member, key))
        if (
            (key, stated.key) == ("fy", "row_steel")
            or math.isnan(used)
            or math.isclose(stated.value, used, rel_tol=_SAME_GRADE)
        ):
            continue
        if stated.key == key or (stated.key not in ("fy", "fyt") and (key == "fy" or used > stated.value)):
            return f"{key} {used:.4g} MPa"
    return ""


def _is_shape(text: str, member: Any) -> bool:
    def squeezed(name: str) -> str:
        return re.sub(r"[\W_x]", "", tidy(name))

    if squeezed(text) in (squeezed(member.section), squeezed(member.shape_name)):
        return True
    numbers = [float(figure) for figure in re.findall("[0-9]+", text)[:2]]
    sides = sorted((member.depth, member.width))
    return len(numbers) == 2 and all(
        math.isclose(*pair, rel_tol=0.03) for pair in zip(sorted(numbers), sides, strict=True)
    )


def modelled_bars(member: Any) -> str:
    """Return a column's bars that the model marks to be checked, by the names under which they are sold."""
    number = (
        member.bars_in_circle
        if member.shape == "circle"
        else 2 * (member.bars_along_depth + member.bars_along_width) - 4
    )
    if not (member.bars_to_check and member.bar_area > 0 and 3 <= number < 1000):
        return ""
    has_corners = member.corner_bar_area > 0 and member.shape != "circle"
    bar, corner = (
        as_sold(bar_of_area(area)).name
        for area in (member.bar_area, member.corner_bar_area if has_corners else member.bar_area)
    )
    groups = [(number, corner)] if corner == bar or number == 4 else [(4, corner), (number - 4, bar)]
    return "+".join(f"{count:g}{'-' * name.startswith('#')}{name}" for count, name in groups)


def _stale(row: Row, stated: Stated, member: Any) -> Iterator[Problem]:
    """Yield a problem if the model's bars have changed since the row copied them.

    A template copies the model's bars, and the copy must not outlive them.
    """
    if "bars" not in row.values or row.kind != "columns":
        return
    now = modelled_bars(member)
    if stated.key == "modelled":
        is_stale = _same_bars(stated.text, row.values["bars"]) and not _same_bars(now, row.values["bars"])
    else:
        # An earlier template kept no record of what it copied; its note shows only that the row came from one.
        is_stale = bool(now) and not _same_bars(now, row.values["bars"])
    if is_stale:
        cause = msg(
            "the template may have copied these bars from the model, which now has {bars}", bars=now or msg("none")
        )
        remedy = msg(
            "Clear the cell to use the model's bars. If these are the bars as drawn, clear cell {cell}.",
            cell=stated.spot.address,
        )
        yield row.question(cause, msg("these are the bars as drawn"), remedy, "bars")._replace(contradicts=True)


def _same_bars(text: str, groups: Any) -> bool:
    with suppress(NotationError):
        return [(group.number, round(group.bar.diameter)) for group in parse_groups(text)] == [
            (group.number, round(group.bar.diameter)) for group in groups
        ]
    return False
