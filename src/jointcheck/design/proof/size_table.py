"""Members of other sizes: as the rows of sizes.csv, as a short table, and as remedies."""

from collections import defaultdict
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.design.proof.describing import changed_parts, column_parts
from jointcheck.errors import listing
from jointcheck.messages import msg
from jointcheck.remedies.changes import STEEL_DENSITY, Change, Place, edit
from jointcheck.remedies.proposal import SIZE_GROUP_COLUMNS, blank_joints, cleared_joints, failures
from jointcheck.remedies.schedule_writer import story_ranges, written
from jointcheck.sizes import CELLS, SIZE_COLUMNS, Resize, Sizes, changes_of_size, stories_in

Name = tuple[str, str]  # a member's storey and label

_LABELS_NAMED = 6
# By check: the kind of remedy, the beam's size that it changes, and the word for that.
_CURED_BY_BEAMS = {
    "material_limits": ("higher_fc", "fc", "f'c"),
    **dict.fromkeys(
        ("beam_shear", "beam_flexure", "beam_steel_ratio", "beam_bar_spacing"), ("wider_beam", "width", msg("width"))
    ),
}


def _natural(label: str) -> tuple[int, str]:
    return len(label), label


def size_groups(given: Outcome, resized: Outcome) -> pd.DataFrame:
    """Return the short table: a row for each group of stacks and range of storeys, and for each change of beams."""
    changed, stories = changes_of_size(given.sizes, resized.sizes), list(resized.frame.stories["story"])
    columns = {name: size for name, size in changed.items() if not size.is_beam}
    beams = {name: size for name, size in changed.items() if size.is_beam}
    return pd.DataFrame(
        [*_stack_rows(columns, stories), *_beam_rows(beams, stories)], columns=SIZE_GROUP_COLUMNS, dtype=object
    )


def _stack_rows(columns: Sizes, stories: list[str]) -> list[tuple[Any, ...]]:
    level, by_label = {story: index for index, story in enumerate(stories)}, defaultdict(list)
    for (story, label), size in sorted(
        columns.items(), key=lambda item: (_natural(item[0][1]), level.get(item[0][0], -1))
    ):
        by_label[label].append((story, *size.in_words()))
    alike = defaultdict(list)
    for label, stack in by_label.items():
        alike[tuple(stack)].append(label)
    rows = []
    for changes, labels in alike.items():
        for after, tiers in groupby(changes, key=lambda tier: tier[2]):
            names, befores, _ = zip(*tiers, strict=True)
            where = ", ".join(story_ranges(names, stories))
            rows.append(
                (
                    "columns",
                    listing(labels, _LABELS_NAMED),
                    where,
                    ", ".join(dict.fromkeys(befores)),
                    after,
                    len(labels) * len(names),
                )
            )
    return rows


def _beam_rows(beams: Sizes, stories: list[str]) -> list[tuple[Any, ...]]:
    by_change, rows = defaultdict(list), []
    for name, size in beams.items():
        by_change[size.in_words()].append(name)
    for change, names in sorted(by_change.items()):
        labels = listing(sorted({label for _, label in names}, key=_natural), _LABELS_NAMED)
        rows.append(
            ("beams", labels, ", ".join(story_ranges((story for story, _ in names), stories)), *change, len(names))
        )
    return rows


def tabulate_sizes(resized: Outcome, modelled: Outcome | None = None) -> pd.DataFrame:
    """Return the rows of sizes.csv: columns and then beams, each from the bottom up.

    A joint is cleared if it fails, or its bars have no room, only as `modelled`.
    """
    stories, cleared = list(resized.frame.stories["story"]), _cleared(resized, modelled)
    level, rows = {story: index for index, story in enumerate(stories)}, []
    for (is_beam, run, _, section, before, after, *cells), labels in _labels_by_change(resized, stories).items():
        in_run = stories_in(run, stories)
        count = len({row for story in in_run for label in labels for row in cleared.get((story, label), ())})
        order = is_beam, _natural(labels[0]), level.get(in_run[0], -1)
        rows.append((order, (section, run, ", ".join(labels), before, after, count, *cells)))
    return pd.DataFrame([row for _, row in sorted(rows)], columns=SIZE_COLUMNS)


def _labels_by_change(resized: Outcome, stories: list[str]) -> dict[tuple[Any, ...], list[str]]:
    """Return the labels that have one change over one range of storeys."""
    members = resized.frame.members
    section = dict(zip(members["member"], members["section"], strict=True))
    by_label, labels = defaultdict[tuple[Any, ...], list[str]](list), defaultdict(list)
    for (story, label), size in sorted(resized.sizes.items(), key=lambda item: _natural(item[0][1])):
        cells = (written(dict(size.cells).get(key, "")) for key in CELLS)
        by_label[size.is_beam, label, section[size.members[0]], *size.in_words(), *cells].append(story)
    for (is_beam, label, *change), names in by_label.items():
        for run in story_ranges(names, stories):
            # A label with a comma could not be told apart in a list, and so gets a row to itself.
            labels[is_beam, run, label if "," in label else "", *change].append(label)
    return labels


def _cleared(resized: Outcome, modelled: Outcome | None) -> dict[Name, set[int]]:
    """Return the cleared joint on top of each column, and those at each beam's ends that the beam held back."""
    if modelled is None or not resized.sizes:
        return {}
    fitted, cured = modelled.obstructed - resized.obstructed - blank_joints(resized), cleared_joints(modelled, resized)
    held_by_beam = {row for row, check, _ in failures(modelled) if check in _CURED_BY_BEAMS}
    joints, cleared = resized.joint_set, defaultdict[Name, set[int]](set)
    for row in cured | fitted:
        cleared[joints.lower.story[row], joints.lower.label[row]].add(row)
    for row, story, label in zip(joints.beams.joint.tolist(), joints.beams.story, joints.beams.label, strict=True):
        if (story, label) in resized.sizes and (row in fitted or (row in cured and row in held_by_beam)):
            cleared[story, label].add(row)
    return cleared


def size_changes(modelled: Outcome, resized: Outcome) -> list[Change]:
    """Return the new sizes as remedies, each with the failures that it cures."""
    columns = _column_changes(modelled, resized)
    by_kind = {
        remedy: _beam_changes(modelled, resized.sizes, *remedy) for remedy in dict.fromkeys(_CURED_BY_BEAMS.values())
    }
    joints, rows = modelled.joint_set, resized.checks.set_index(["joint_row", "check", "direction"])
    beams, ratios = joints.beams, rows["ratio"].fillna(rows["demand"] / rows["capacity"]).to_dict()
    for row, check, direction in sorted(failures(modelled) - failures(resized)):
        names = [(table.story[row], table.label[row]) for table in (joints.lower, joints.upper)]
        credited = [columns[name] for name in names if name in columns and not check.startswith(("beam_s", "beam_bar"))]
        credited = credited if check == "scwb" or check.startswith("column_") else credited[:1]
        if check in _CURED_BY_BEAMS:
            along = (joints.planes.direction[joints.beam_plane] == direction) | (direction == "")
            at_joint = ((beams.story[n], beams.label[n]) for n in np.flatnonzero((beams.joint == row) & along))
            credited += filter(None, map(by_kind[_CURED_BY_BEAMS[check]].get, at_joint))
        for change in credited:
            change.cures.append((row, check, direction, ratios.get((row, check, direction), np.nan)))
    stronger, wider = by_kind.values()
    listed = sorted((columns | stronger).items()) + [item for item in sorted(wider.items()) if item[1].cures]
    return [change for _, change in listed]


def _columns(outcome: Outcome) -> dict[Name, Any]:
    """Return each column's row at the joint on its top, or else at its foot."""
    return {
        name: table.row(row)
        for table in (outcome.joint_set.upper, outcome.joint_set.lower)
        for row, name in enumerate(zip(table.story, table.label, strict=True))
        if table.member[row] >= 0
    }


def _column_changes(modelled: Outcome, resized: Outcome) -> dict[Name, Change]:
    before, after, changes = _columns(modelled), _columns(resized), {}
    for name in resized.sizes.keys() & before.keys():
        old, new = before[name], after[name]
        is_larger = (old.depth, old.width) != (new.depth, new.width)
        if is_larger or old.fc != new.fc:
            changes[name] = Change(
                kind="larger_column" if is_larger else "higher_fc",
                applied=False,
                needs_reanalysis=True,
                place=Place("columns", new.section, *name, ""),
                cells=edit(depth=new.depth, width=new.width, fc=new.fc),
                parts=changed_parts(_parts(old), _parts(new)),
                added_steel=float(np.nan_to_num(new.bars.area - old.bars.area) * new.height * STEEL_DENSITY),
                cures=[],
            )
    return changes


def _beam_changes(modelled: Outcome, sizes: Sizes, kind: str, field: str, words: str) -> dict[Name, Change]:
    """Return the changes of the beams whose width, or whose grade, is new."""
    beams, changes = modelled.joint_set.beams, {}
    for story, label, section, old in zip(beams.story, beams.label, beams.section, getattr(beams, field), strict=True):
        size: Resize | None = sizes.get((story, label))
        if size and (new := getattr(size, field)) != old:
            place, parts = Place("beams", section, story, label, ""), {words: (f"{old:.4g}", f"{new:.4g}")}
            changes[story, label] = Change(kind, False, True, place, edit(**{field: new}), parts, 0.0, [])
    return changes


def _parts(column: Any) -> dict[str, str]:
    size = f"{column.depth:g}" if column.shape == "circle" else f"{column.depth:g} x {column.width:g}"
    return {msg("size"): size, "f'c": f"{column.fc:.4g}"} | column_parts(column, column.bars)
