"""The steel within the joints whose bars are as drawn: between the column's faces, over the depth of the beams."""

from collections import Counter
from collections.abc import Iterator

import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.once import once_per_object
from jointcheck.placement.bars import length_of_ties, length_within
from jointcheck.placement.placing import Placement
from jointcheck.rebar.bars import groups_of
from jointcheck.rebar.notation import Bar

DENSITY = 7850e-9  # kg/mm³
PARTS = COLUMN_BARS, BEAM_BARS, HOOPS = "column_bars", "beam_bars", "hoops"


@once_per_object
def steel_quantities(outcome: Outcome) -> pd.DataFrame:
    """Return the table of quantities.csv: the length and mass of steel by storey, part and bar size."""
    placements, joints = outcome.placements, outcome.joints
    by_kind: dict[int, list[tuple[str, Bar, float]]] = {}
    lengths: dict[tuple[str, str, Bar], float] = {}
    for (story, first), count in Counter(zip(joints["story"], placements.like, strict=True)).items():
        if placement := placements.as_drawn(first):
            if first not in by_kind:
                by_kind[first] = list(_bar_lengths(outcome, first, placement))
            for part, bar, length in by_kind[first]:
                lengths[story, part, bar] = lengths.get((story, part, bar), 0) + count * length
    level = joints.groupby("story")["z_mm"].min().to_dict()
    order = sorted(lengths, key=lambda key: (level[key[0]], key[0], PARTS.index(key[1]), key[2].diameter))
    rows = []
    for story, part, bar in order:
        length = lengths[story, part, bar]
        rows.append(
            (story, part, bar.name, bar.diameter, round(length / 1e3, 2), round(length * bar.area * DENSITY, 1))
        )
    return pd.DataFrame(rows, columns=["story", "part", "bar", "diameter_mm", "length_m", "mass_kg"])


def _bar_lengths(outcome: Outcome, row: int, placement: Placement) -> Iterator[tuple[str, Bar, float]]:
    """Yield the part, the bar and the total length in mm of each group of bars within one joint."""
    joint, column = placement.joint, outcome.joint_set.lower.bars[row]
    beams = outcome.joint_set.placed_bars[outcome.placements.members.beam_rows(row)]
    corners = 4 if joint.cage.corner else 0
    for bar, count in ((column.bar, len(joint.cage.bars()) - corners), (column.corner, corners)):
        if count:
            yield COLUMN_BARS, bar, count * (joint.top - joint.soffit)
    if joint.starters:
        yield COLUMN_BARS, outcome.joint_set.upper.bars[row].bar, len(joint.starters) * (joint.top - joint.soffit)
    for run in placement.runs:
        group = groups_of(beams[run.beam].bottom if run.bottom else beams[run.beam].top)[run.rank]
        yield BEAM_BARS, group.bar, run.number * length_within(joint.cage, run)
    if ties := column.hoops_in(joint=True)[0]:
        yield HOOPS, ties.bar, len(placement.hoop_levels) * length_of_ties(joint.cage)
