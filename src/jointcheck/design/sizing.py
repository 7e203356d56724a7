"""The least change of column sizes or grades that clears what bars cannot. No column grows past the one below it."""

import math
import operator
from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import product
from typing import Any

import numpy as np

from jointcheck.design import rules
from jointcheck.design.choosing import choose
from jointcheck.design.column_bars import likely_cage
from jointcheck.design.grouping import group_sites
from jointcheck.design.growth import SIZE_STEP, Size, keep_spans, largest_sizes, spare_spans, steps_from, values_of
from jointcheck.design.options import BROKEN_RULE, FEW_UNITS, Option, Stage, Unit
from jointcheck.design.room import RoomInColumns
from jointcheck.design.screening import Prices
from jointcheck.design.sites import Altered, Edits, Site, Sites
from jointcheck.design.ties import supposed_hoops
from jointcheck.design.trials import owners, sites_at, wanted_cured
from jointcheck.placement.members import Joint
from jointcheck.rebar.fields import WHOLE_HEIGHT
from jointcheck.remedies.changes import edit
from jointcheck.sizes import SIZES

_OF_HOOPS = ("joint_hoop_area", "column_hoop_area", "column_shear")  # a larger column has more bars, and so more legs
CURED_BY_SIZE = (
    *_OF_HOOPS,
    *("joint_shear", "scwb", "material_limits", "joint_vertical_steel", "joint_depth_for_bars", "joint_depth_for_beam"),
    *("hook_length", "column_size", "column_steel_ratio", "column_bond", "column_axial", "beam_width"),
)
_FC_STEP, _HIGHEST_FC = 5, 70
_OVER_FLOOR = 1.4  # a column any stronger than its floor needs its own concrete carried through it
# As kg of steel: for each column that changes; for a cubic metre more; and for a step of grade in a cubic metre.
_RESIZING, _CONCRETE, _GRADE = 50.0, 100.0, 50.0


def choose_sizes(sites: Sites, clashing: list[int], hooped: list[int]) -> tuple[Edits, dict[int, Joint]]:
    """Each edit has the column's depth, width and fc. At the `clashing` joints the proposed bars do not fit.

    No column that is `hooped` is enlarged only to be rid of the hoops that it is to keep.
    Also returns the joints that need wider beams as well, at those sizes.
    """
    prices = Prices(sites, needs_proof=False)
    given = prices.given
    curable = wanted_cured(sites, given) & given.of(*CURED_BY_SIZE, "ushell_joint_shear")
    failing = sites_at(sites, given, curable & ~(given.of(*_OF_HOOPS) & np.isin(owners(sites, given), hooped)))
    failing[sites.joints.lower.place[clashing]] = True
    if not failing.any():
        return {}, {}
    groups = [
        own for own in group_sites(sites, given, 0, partial(_stack_and_grade, sites)) if not sites[own[0]].is_beam
    ]
    stage = Stage(sites, {}, [Unit(own, [Option((), 0)]) for own in groups], 0, few=len(groups) <= FEW_UNITS)
    stage.checks = CURED_BY_SIZE
    # A larger column is unlikely to fail a check that this one passes.
    stage.quick[False] = ["joint_shear"]
    for check in set(CURED_BY_SIZE) - {"joint_shear"}:
        for row in given.joint[given.short & given.of(check)].tolist():
            stage.also_at.setdefault(row, set()).add(check)
    below, spare = rules.units_below(stage), spare_spans(sites, prices)
    # The columns at a beam's two ends may share what it can spare, or one may take it all.
    limits = list(zip(*(largest_sizes(stage, spare * share) for share in (1, 2)), strict=True))
    start = [number for number, own in enumerate(groups) if failing[own].any()]
    for number in {unit for own in start for unit in rules.down_from(own, below)}:
        stage.units[number].options += _options(sites, [sites[site] for site in groups[number]], limits[number])
    _never_larger_above(stage)
    keep_spans(stage, spare)
    picks = choose(stage, prices, room := RoomInColumns(sites, clashing)).picks
    return stage.edits(picks), room.to_widen(stage, picks)


def _stack_and_grade(sites: Sites, site: Site) -> tuple[float, ...]:
    """What holds one stack back, such as a short beam, must not hold back another."""
    table = sites.joints.joints
    return () if site.is_beam else (round(table.x[site.joint], -2), round(table.y[site.joint], -2), site.member.fc)


def _candidates(sites: Sites, own: list[Site], largest: Size) -> Iterator[tuple[float, float, float]]:
    """Where one side can grow no more, the other goes on."""
    column = own[0].member
    depth, width, fc = float(column.depth), float(column.width), float(column.fc)
    floor = min(sites.joints.floor_concrete[site.joint] for site in own)
    grades = steps_from(fc, _FC_STEP, min(_OVER_FLOOR * floor, _HIGHEST_FC))
    most = [min(largest)] * 2 if column.shape == "circle" else largest
    deeper, wider = (steps_from(side, SIZE_STEP, limit) for side, limit in zip((depth, width), most, strict=True))
    both = [(max([depth, *deeper[:n]]), max([width, *wider[:n]])) for n in range(1, max(len(deeper), len(wider)) + 1)]
    yield from ((depth, width, grade) for grade in grades)
    yield from ((*size, grade) for size, grade in product(both, [fc, *grades[-1:]]))
    if column.shape != "circle":
        yield from ((size, width, fc) for size in deeper[:8])
        yield from ((depth, size, fc) for size in wider[:8])


def _options(sites: Sites, own: list[Site], limits: Iterable[Size]) -> list[Option]:
    """Each is tried with the lightest cage that is as strong as the column's own, and with close hoops."""
    first, found = own[0], []
    column, length = first.member, sum(site.member.height for site in own)
    share = math.pi / 4 if column.shape == "circle" else 1
    cage_for = cache(lambda depth, width: likely_cage(sites, own, Altered(column, depth=depth, width=width)))
    for depth, width, fc in dict.fromkeys(size for largest in limits for size in _candidates(sites, own, largest)):
        supposed: dict[str, Any] = {}
        if first.bars.bar:
            if not (cage := cage_for(depth, width)):
                continue
            supposed = cage.cells | supposed_hoops(sites, first, *cage[2:]) | {"hoop_zone": WHOLE_HEIGHT}
        volume, grown = (
            share * area * length / 1e9 for area in (depth * width, depth * width - column.depth * column.width)
        )
        cost = _RESIZING * len(own) + _CONCRETE * grown + _GRADE * volume * (fc - column.fc) / _FC_STEP
        found.append(Option(edit(depth=depth, width=width, fc=fc), cost, None, edit(**supposed)))
    return found


def _never_larger_above(stage: Stage) -> None:
    def values(unit: int, name: str) -> list[float]:
        return [round(own, 1) for own in values_of(stage, unit, name)]

    for (upper, lower, turned), count in rules.stacked_units(stage).items():
        for above, below in zip(SIZES, ("width", "depth", "fc") if turned else SIZES, strict=True):
            ours, theirs = values(upper, above), values(lower, below)
            # One that is larger above as it is modelled need not be put right, but must not grow so.
            ours = [own if own > ours[0] else min(own, theirs[0]) for own in ours]
            if upper != lower:
                stage.link(upper, ours, lower, theirs, operator.le, BROKEN_RULE * count)
