"""Members of other sizes: as the table that is typed into the model, and as remedies."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.design.describing import column_parts
from jointcheck.design.scheduling import failures
from jointcheck.messages import msg
from jointcheck.remedies.changes import STEEL_DENSITY, Change, Place, edit
from jointcheck.remedies.schedule_writer import story_ranges, written
from jointcheck.sizes import CELLS, SIZE_COLUMNS, stories_in

# By check: the kind of remedy, the beam's size that it changes, and the word for that.
_CURED_BY_BEAMS = {"material_limits": ("higher_fc", "fc", "f'c"), "beam_shear": ("wider_beam", "width", msg("width"))}


def _columns(outcome: Outcome) -> dict[tuple[str, str], tuple[int, Any]]:
    """By storey and label: the row of the joint at its top, or else at its foot, and the column."""
    joints = outcome.joint_set
    return {
        name: (row, table.row(row))
        for table in (joints.upper, joints.lower)
        for row, name in enumerate(zip(table.story, table.label, strict=True))
        if table.member[row] >= 0
    }


def tabulate_sizes(resized: Outcome, modelled: Outcome | None = None) -> pd.DataFrame:
    """Columns and then beams, each from the bottom up. A joint is cleared if it fails or clashes only as `modelled`."""
    stories, cleared = list(resized.frame.stories["story"]), _cleared(resized, modelled)
    level, rows = {story: index for index, story in enumerate(stories)}, []
    for (is_beam, run, _, section, before, after, *cells), labels in _alike(resized, stories).items():
        in_run = stories_in(run, stories)
        count = len({row for story in in_run for label in labels for row in cleared.get((story, label), ())})
        order = is_beam, _natural(labels[0]), level.get(in_run[0], -1)
        rows.append((order, (section, run, ", ".join(labels), before, after, count, *cells)))
    return pd.DataFrame([row for _, row in sorted(rows)], columns=SIZE_COLUMNS)


def _alike(resized: Outcome, stories: list[str]) -> dict[tuple[Any, ...], list[str]]:
    """The labels that have one change over one range of storeys."""
    members = resized.frame.members
    section = dict(zip(members["member"], members["section"], strict=True))
    by_label, found = defaultdict[tuple[Any, ...], list[str]](list), defaultdict(list)
    for (story, label), own in sorted(resized.sizes.items(), key=lambda item: _natural(item[0][1])):
        cells = (written(dict(own.cells).get(key, "")) for key in CELLS)
        by_label[own.is_beam, label, section[own.members[0]], *own.in_words(), *cells].append(story)
    for (is_beam, label, *change), names in by_label.items():
        for run in story_ranges(names, stories):
            # A label with a comma could not be told apart in a list.
            found[is_beam, run, label * ("," in label), *change].append(label)
    return found


def _natural(label: str) -> tuple[int, str]:
    return len(label), label


def _cleared(resized: Outcome, modelled: Outcome | None) -> dict[tuple[str, str], set[int]]:
    """By storey and label: the joint on top of a column, and those at a beam's ends that the beam held back."""
    if modelled is None or not resized.sizes:
        return {}
    fitted = modelled.obstructed - resized.obstructed
    cured = {row for row, *_ in failures(modelled)} - {row for row, *_ in failures(resized)}
    sheared = {row for row, check, _ in failures(modelled) if check == "beam_shear"}
    joints, found = resized.joint_set, defaultdict[tuple[str, str], set[int]](set)
    for row in cured | fitted:
        found[joints.lower.story[row], joints.lower.label[row]].add(row)
    for row, *name in zip(joints.beams.joint.tolist(), joints.beams.story, joints.beams.label, strict=True):
        own = resized.sizes.get((name[0], name[1]))
        if own and (row in fitted or (row in cured and (own.fc != own.modelled[2] or row in sheared))):
            found[name[0], name[1]].add(row)
    return found


def size_changes(proposed: Outcome, larger: Outcome) -> list[Change]:
    old, new, changes = _columns(proposed), _columns(larger), {}
    for name in larger.sizes.keys() & old.keys():
        was, column = old[name][1], new[name][1]
        before, after = _parts(was), _parts(column)
        grown = (was.depth, was.width) != (column.depth, column.width)
        if grown or was.fc != column.fc:
            changes[name] = Change(
                "larger_column" if grown else "higher_fc",
                False,
                True,
                Place("columns", column.section, *name, ""),
                edit(depth=column.depth, width=column.width, fc=column.fc),
                {part: (before[part], text) for part, text in after.items() if text != before[part]},
                float(np.nan_to_num(column.bars.area - was.bars.area) * column.height * STEEL_DENSITY),
                [],
            )
    of_beams = {check: _beam_changes(proposed, larger, check) for check in _CURED_BY_BEAMS}
    joints, rows = proposed.joint_set, larger.checks.set_index(["joint_row", "check", "direction"])
    beams, ratios = joints.beams, rows["ratio"].fillna(rows["demand"] / rows["capacity"]).to_dict()
    for row, check, direction in sorted(failures(proposed) - failures(larger)):
        names = [(table.story[row], table.label[row]) for table in (joints.lower, joints.upper)]
        own = [changes[name] for name in names if name in changes and check != "beam_shear"]
        own = own if check == "scwb" or check.startswith("column_") else own[:1]
        along = joints.planes.direction[2 * beams.joint + beams.face % 2] == direction
        at = np.flatnonzero((beams.joint == row) & (along | (direction == ""))) if check in of_beams else ()
        own += [of_beams[check][name] for n in at if (name := (beams.story[n], beams.label[n])) in of_beams[check]]
        for change in own:
            change.cures.append((row, check, direction, ratios.get((row, check, direction), np.nan)))
    changes |= of_beams["material_limits"]
    widened = (change for _, change in sorted(of_beams["beam_shear"].items()) if change.cures)
    return [*(changes[name] for name in sorted(changes)), *widened]


def _beam_changes(proposed: Outcome, larger: Outcome, check: str) -> dict[tuple[str, str], Change]:
    """Those that may cure this check."""
    beams, found, (kind, size, words) = proposed.joint_set.beams, {}, _CURED_BY_BEAMS[check]
    for story, label, section, old in zip(beams.story, beams.label, beams.section, getattr(beams, size), strict=True):
        if (own := larger.sizes.get((story, label))) and (new := getattr(own, size)) != old:
            place, parts = Place("beams", section, story, label, ""), {words: (f"{old:.4g}", f"{new:.4g}")}
            found[story, label] = Change(kind, False, True, place, edit(**{size: new}), parts, 0.0, [])
    return found


def _parts(column: Any) -> dict[str, str]:
    size = f"{column.depth:g}" if column.shape == "circle" else f"{column.depth:g} x {column.width:g}"
    return {msg("size"): size, "f'c": f"{column.fc:.4g}"} | column_parts(column, column.bars)
