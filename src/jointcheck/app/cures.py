"""Small changes that would cure one failing check at one joint. Each is offered only after the real checks agree."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from jointcheck.app.member_bars import JointMember, members_at, place_of
from jointcheck.app.project import Checked
from jointcheck.checks.engine import run
from jointcheck.checks.outcome import Outcome
from jointcheck.errors import InputError
from jointcheck.measures import NotationError
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.notation import Group, Ties, metric_bar, write_groups
from jointcheck.reports.viewer.callouts import FIELD_LABELS

FIT = "fit"  # in place of a check: the bars do not fit

_SPACING_STEP, _CLOSEST_SPACING, _SIZE_STEP = 25, 75, 50  # mm
_PLATES = (6, 8, 10, 12, 14, 16, 19, 22, 25, 28, 32, 36, 40)  # mm
_MOST_TRIES, _MOST_OFFERS = 6, 2
# By check: the power of a column's side by which its ratio falls, for a first guess at a size.
_SIZE_POWERS = {
    "joint_shear": 2.0,
    "scwb": 2.0,
    "column_axial": 2.0,
    "column_steel_ratio": 2.0,
    "column_shear": 2.0,
    "column_flexure": 2.0,
    "hook_length": 1.0,
    "joint_depth_for_bars": 1.0,
    "joint_depth_for_beam": 1.0,
    "column_size": 1.0,
    FIT: 2.0,
}

Texts = Callable[[Any, float, Outcome], Iterator[str]]  # from a field's value and the ratio, the texts to try


def _fewer_bars(groups: tuple[Group, ...], ratio: float, outcome: Outcome) -> Iterator[str]:
    """Yield the bars with one or two fewer in the inner layer. A layer keeps two bars or goes altogether."""
    *outer, inner = groups
    for number in dict.fromkeys(left if left >= 2 else 0 for left in (inner.number - 1, inner.number - 2)):
        if number or outer:
            yield write_groups((*outer, Group(number, inner.bar)) if number else tuple(outer))


def _larger_bars(groups: tuple[Group, ...], ratio: float, outcome: Outcome) -> Iterator[str]:
    largest = max(group.bar.diameter for group in groups)
    sizes = [size for size in sorted(outcome.settings.rebar.stock) if size > largest]
    for size in [size for size in sizes if (size / largest) ** 2 >= ratio][:2] or sizes[-1:]:
        yield write_groups(tuple(Group(group.number, metric_bar(size)) for group in groups))


def _smaller_bars(groups: tuple[Group, ...], ratio: float, outcome: Outcome) -> Iterator[str]:
    """Yield more bars of a smaller size, with at least the same area."""
    largest, area = max(group.bar.diameter for group in groups), sum(group.area for group in groups)
    for size in [size for size in sorted(outcome.settings.rebar.stock) if size <= largest / ratio][-1:]:
        yield str(Group(math.ceil(area / metric_bar(size).area), metric_bar(size)))


def _fewer_larger_bars(groups: tuple[Group, ...], ratio: float, outcome: Outcome) -> Iterator[str]:
    """Yield about the same area in bars of the next larger size."""
    largest, area = max(group.bar.diameter for group in groups), sum(group.area for group in groups)
    for size in [size for size in sorted(outcome.settings.rebar.stock) if size > largest][:1]:
        yield str(Group(max(round(area / metric_bar(size).area), 2), metric_bar(size)))


def _fewer_in_a_layer(groups: tuple[Group, ...], ratio: float, outcome: Outcome) -> Iterator[str]:
    """Yield the same bars, with one moved from the outer layer to the next."""
    outer, *inner = groups
    if len(inner) == 1 and inner[0].bar == outer.bar and outer.number > inner[0].number + 1:
        yield write_groups((Group(outer.number - 1, outer.bar), Group(inner[0].number + 1, outer.bar)))


def _closer_ties(ties: Ties, ratio: float, outcome: Outcome) -> Iterator[str]:
    """Yield the ties at a closer spacing, and then the next larger size."""
    spacing = min(ties.spacing / ratio + 1e-6, ties.spacing - 1) // _SPACING_STEP * _SPACING_STEP
    if spacing >= _CLOSEST_SPACING:
        yield str(ties._replace(spacing=spacing))
    for size in [size for size in sorted(outcome.settings.rebar.hoop_stock) if size > ties.bar.diameter][:1]:
        yield str(ties._replace(bar=metric_bar(size)))


def _thicker_cover(cover: float, ratio: float, outcome: Outcome) -> Iterator[str]:
    yield f"{math.ceil(cover * ratio / 5 - 1e-6) * 5}"


def _thicker_plates(thickness: float, ratio: float, outcome: Outcome) -> Iterator[str]:
    yield from [str(size) for size in _PLATES if size > thickness][1::2]


# By the start of a check's name: the member to change, its field, and the texts to try.
_IDEAS: tuple[tuple[tuple[str, ...], str, str, Texts], ...] = (
    (("joint_shear", "beam_bar_spacing"), "beam", "top", _fewer_bars),
    (("joint_shear", "beam_bar_spacing"), "beam", "bottom", _fewer_bars),
    (("scwb", "column_flexure", "column_axial"), "lower", "bars", _larger_bars),
    (("scwb",), "beam", "top", _fewer_bars),
    (("joint_hoop_", "deep_joint_"), "lower", "joint_hoops", _closer_ties),
    (("joint_hoop_", "deep_joint_", "column_hoop_", "column_shear"), "lower", "hoops", _closer_ties),
    (("column_hoop_", "column_shear"), "upper", "hoops", _closer_ties),
    (("beam_hoop_", "beam_shear"), "beam", "stirrups", _closer_ties),
    (("hook_", "joint_depth_for_bars"), "beam", "top", _smaller_bars),
    (("hook_", "joint_depth_for_bars"), "beam", "bottom", _smaller_bars),
    *(((FIT,), "beam", face, texts) for texts in (_fewer_in_a_layer, _fewer_larger_bars) for face in ("top", "bottom")),
    ((FIT,), "lower", "bars", _fewer_larger_bars),
    ((FIT,), "beam", "top", _fewer_bars),
    (("column_cover",), "lower", "cover", _thicker_cover),
    (("beam_cover",), "beam", "cover", _thicker_cover),
    (("panel_zone_",), "lower", "doubler", _thicker_plates),
    (("continuity_plates",), "lower", "continuity_plates", _thicker_plates),
)


def cures_for(
    checked: Checked, outcome: Outcome, row: int, check: str, is_wanted: Callable[[], bool]
) -> dict[str, Any]:
    """Return changes of bars that cure the check at this joint, and a larger column to try.

    The search stops as soon as `is_wanted` is false, so that it does not slow the user's next edit.
    """
    checks = outcome.checks
    failing = checks[(checks["joint_row"] == row) & (checks["check"] == check) & (checks["status"] == "fail")]
    if failing.empty and not (check == FIT and row in outcome.in_doubt):
        return {"bars": [], "column": None}
    ratio = float(failing["ratio"].max())
    ratio = ratio if 1 < ratio < math.inf else 1.2  # some failures have no ratio
    offers: dict[tuple[str, str], dict[str, Any]] = {}
    tries = 0
    for member, field, text in _candidates(checked, outcome, row, check, ratio):
        if tries == _MOST_TRIES or len(offers) == _MOST_OFFERS or not is_wanted():
            break
        if (member.id, field) in offers:
            continue
        tries += 1
        if offer := _tried(outcome, row, check, member, field, text):
            place = place_of(checked, member, field)
            offers[member.id, field] = offer | {"before": place.text if place else ""}
    bars = sorted(offers.values(), key=lambda offer: offer["failing"][1])
    return {"bars": bars, "column": _larger_column(outcome, row, check, ratio)}


def _candidates(
    checked: Checked, outcome: Outcome, row: int, check: str, ratio: float
) -> Iterator[tuple[JointMember, str, str]]:
    members = members_at(outcome, row)
    for prefixes, role, field, texts in _IDEAS:
        for member in members if check.startswith(prefixes) else ():
            place = place_of(checked, member, field) if member.role == role and field in member.fields else None
            if place and place.is_editable and isinstance(value := member.end.entry.values[field], tuple | float):
                yield from ((member, field, text) for text in texts(value, ratio, outcome))


def _tried(outcome: Outcome, row: int, check: str, member: JointMember, field: str, text: str) -> dict[str, Any] | None:
    """Check the whole building with one cell changed. Return the offer, unless it cures nothing or harms any joint."""
    spot = member.end.entry.rows[field].spots[field]
    try:
        value = FIELDS[field].parse(text, "")
        rows = tuple(
            replace(old, values=old.values | {field: value}) if old.spots.get(field) == spot else old
            for old in outcome.schedule.rows
        )
        schedule = replace(outcome.schedule, rows=rows)
        after = run(outcome.model, schedule, outcome.settings, outcome.frame, outcome.sizes)
    except (InputError, NotationError):
        return None
    here = after.checks[(after.checks["joint_row"] == row) & (after.checks["check"] == check)]
    if not here["status"].isin(["pass", "not_applicable"]).all() or _unmet(after) - _unmet(outcome):
        return None
    if check == FIT and row in after.in_doubt:
        return None
    ratio = float(here["ratio"].max())
    return {
        "member": member.id,
        "section": member.end.section,
        "field": field,
        "label": FIELD_LABELS[field],
        "text": text,
        "ratio": ratio if math.isfinite(ratio) else None,
        "unfitting": [_unfitting(each) for each in (outcome, after)],
        "failing": [int((each.joints["verdict"] == "fail").sum()) for each in (outcome, after)],
    }


def _unfitting(outcome: Outcome) -> int:
    return sum(len(rows) for question, rows in outcome.questions if question.setting == "joint.fit_confirmed")


def _unmet(outcome: Outcome) -> set[tuple[int, str]]:
    rows = outcome.checks[outcome.checks["status"].isin(["fail", "not_checked"])]
    return set(zip(rows["joint_row"].tolist(), rows["check"].tolist(), strict=True))


def _larger_column(outcome: Outcome, row: int, check: str, ratio: float) -> dict[str, Any] | None:
    """Return a first guess at a column that would do. Only a trial shows whether it does."""
    column = outcome.joint_set.lower.row(row)
    if check not in _SIZE_POWERS or column.material_kind != "concrete" or math.isnan(column.depth + column.width):
        return None
    growth = ratio ** (1 / _SIZE_POWERS[check])
    width, depth = (math.ceil(side * growth / _SIZE_STEP) * _SIZE_STEP for side in (column.width, column.depth))
    return {"section": column.section, "width": width, "depth": depth}
