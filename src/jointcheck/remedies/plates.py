"""Doublers and continuity plates for steel joints. Plates touch no joint but the one at their column's top."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, distinct, identities, objects
from jointcheck.calculation.working import FAIL, NOT_APPLICABLE, Calculation
from jointcheck.checks.outcome import Outcome
from jointcheck.codes.aisc.column_panel import flange_width
from jointcheck.codes.aisc.connections import plates_of
from jointcheck.codes.applying import apply_edition
from jointcheck.codes.edition import Edition
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg
from jointcheck.rebar.matching import Entry
from jointcheck.remedies.changes import STEEL_DENSITY, Change, Cure, Place, edit
from jointcheck.remedies.proposal import KIND_WORDS

PLATE_STOCK = (6, 8, 10, 12, 14, 16, 19, 22, 25, 28, 32, 36, 40, 45, 50)
_CURES = {"doubler": ("panel_zone_shear", "panel_zone_thickness"), "continuity_plates": ("continuity_plates",)}


def plate_changes(outcome: Outcome) -> list[Change]:
    """Return the doubler and continuity plates that cure steel joints.

    The doublers come first, as they change what the continuity plates must carry.
    """
    rows, edition = outcome.joint_set.rows_of("steel"), outcome.steel_edition
    joints = plated = outcome.joint_set.take(rows)
    if not (before := apply_edition(edition, joints)):
        return []
    # A column that runs through several joints has one row in the schedule, and so one plate.
    lower = joints.lower
    places = [Place("steel", *names, "") for names in zip(lower.section, lower.story, lower.label, strict=True)]
    first, owner = distinct(lower.section, lower.story, lower.label)
    chosen = {}
    for cell in _CURES:
        chosen[cell] = _thinnest(plated, edition, owner, cell)
        plated = _with_plates(plated, cell, chosen[cell][owner])
    cures = defaultdict[tuple[str, int], list[Cure]](list)
    for old, new in zip(before, apply_edition(edition, plated), strict=True):
        for row in np.flatnonzero((old.status == FAIL) & _suffices(new)):
            place = owner[new.joint[row]]
            cell = new.check if new.check in chosen and chosen[new.check][place] else "doubler"
            cures[cell, place].append((int(rows[new.joint[row]]), new.check, new.direction[row], _ratio(new)[row]))
    return [
        _change(joints, first[place], places[first[place]], cell, sizes[place], cures[cell, place])
        for cell, sizes in chosen.items()
        for place in np.flatnonzero(sizes).tolist()
    ]


def _with_plates(joints: JointSet, cell: str, thickness: Array) -> JointSet:
    """Return the joints with the plate `cell` at each joint's `thickness`. Zero leaves a plate as it is."""
    old = joints.lower.entry
    first, codes = distinct(identities(old), thickness)
    entries = objects(
        Entry(entry.values | {cell: float(size)}, entry.rows) if size else entry
        for entry, size in zip(old[first], thickness[first], strict=True)
    )
    return replace(joints, lower=replace(joints.lower, entry=entries[codes]))


def _ratio(calc: Calculation) -> Array:
    """Return demand over capacity for each row, even for a row whose pass is withheld."""
    with np.errstate(all="ignore"):
        return np.asarray(calc.demand / calc.capacity)


def _suffices(calc: Calculation) -> Array:
    return np.asarray((calc.status != FAIL) & ((_ratio(calc) <= 1) | (calc.status == NOT_APPLICABLE)))


def _wanted(calc: Calculation) -> Array:
    """Return which rows want a plate: failures, and plates that are needed but not in the schedule."""
    unlisted = (calc.check == "continuity_plates") & np.isfinite(calc.demand) & np.isnan(calc.capacity)
    return np.asarray((calc.status == FAIL) | unlisted)


def _thinnest(joints: JointSet, edition: Edition, owner: Array, cell: str) -> Array:
    """Return, for each place, the thinnest plate that cures the most and harms nothing; zero if none cures any."""

    def results(trial_joints: JointSet) -> list[Calculation]:
        return [calc for calc in apply_edition(edition, trial_joints) if calc.check in _CURES[cell]]

    before, size = results(joints), owner.max() + 1
    best, chosen = np.zeros(size), np.zeros(size)
    for thickness in PLATE_STOCK if any(_wanted(calc).any() for calc in before) else ():
        cured, harmed = np.zeros(size), np.zeros(size)
        after = results(_with_plates(joints, cell, np.full(len(joints), thickness)))
        for old, new in zip(before, after, strict=True):
            np.add.at(cured, owner[new.joint], _wanted(old) & _suffices(new))
            np.add.at(harmed, owner[new.joint], (new.status == FAIL) & (old.status != FAIL))
        improved = (cured > best) & (harmed == 0)
        best, chosen = np.where(improved, cured, best), np.where(improved, thickness, chosen)
    return chosen


def _change(joints: JointSet, joint: int, place: Place, cell: str, thickness: float, cures: list[Cure]) -> Change:
    column = joints.lower.row(joint)
    old = getattr(plates_of(column, joints.settings.steel), cell)
    between_flanges = column.depth - 2 * column.flange_thickness
    across = flange_width(joints.lower)[joint] - column.web_thickness
    area = between_flanges * (joints.joints.deepest[joint] if cell == "doubler" else 2 * across)
    # A cross has a set of plates in each direction, and a box a pair of doublers.
    area *= 2 if column.shape == "cross" or (column.shape == "box" and cell == "doubler") else 1
    parts: dict[str, tuple[str, str]] = {
        KIND_WORDS[cell]: (f"{old:g}" if old > 0 else msg("none") if old == 0 else "", f"{thickness:g}")
    }
    added = area * (thickness - np.nan_to_num(old)) * STEEL_DENSITY
    return Change(cell, True, False, place, edit(**{cell: float(thickness)}), parts, float(added), cures)
