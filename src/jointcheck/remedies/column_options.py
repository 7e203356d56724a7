"""Buildable changes to a column."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np

from jointcheck.codes import hoop_rules, member_rules
from jointcheck.codes.terms import most, term
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Bar, Group, Ties, metric_bar
from jointcheck.remedies.options import SPACINGS, Option, Options
from jointcheck.remedies.state import Resized, State, edit

_SMALLEST_BAR = 16  # smaller bars are seldom used in columns, and would need very close hoops
_MOST_BARS_ALONG = 20
_CLOSEST_LEGS = 100.0
_WIDEST_BAR_PITCH = 350.0
_SIZE_STEP, _MOST_GROWTH = 50, 600
_FC_STEP, _HIGHEST_FC = 5, 70


def hoop_volume(column: Any, bars: b.ColumnBars, joint: bool) -> float:
    """Of the hoops, per unit of the column's length; zero where they are not known."""
    hoops, along_depth, along_width = bars.hoops_in(joint)
    return (
        _volume(
            column.shape == "circle",
            column.depth - 2 * bars.cover,
            column.width - 2 * bars.cover,
            hoops,
            along_depth,
            along_width,
        )
        if hoops
        else 0.0
    )


def _volume(
    circular: bool, core_depth: float, core_width: float, hoops: Ties, along_depth: int, along_width: int
) -> float:
    length = math.pi * core_depth if circular else along_depth * core_depth + along_width * core_width
    return length * hoops.bar.area / hoops.spacing


def least_hoop_zone(state: State, column: Any) -> float:
    edition = state.joints.edition
    lo = hoop_rules.hoop_zone(
        depth=term(max(column.depth, column.width)),
        lu=term(column.clear_height),
        shortest=edition.shortest_hoop_zone,
        k=edition.k,
    )
    return 50.0 * math.ceil(float(lo) / 50 - 1e-9)


def _most_legs(column: Any, bars: b.ColumnBars) -> tuple[int, int]:
    """Each leg needs a bar to hold."""
    if column.shape == "circle":
        return 2, 2
    if bars.bar and bars.bar.name:
        return bars.along_width, bars.along_depth
    return max(int(column.width // (1.5 * _CLOSEST_LEGS)), 2), max(int(column.depth // (1.5 * _CLOSEST_LEGS)), 2)


def _completing(column: Any, bars: b.ColumnBars) -> dict[str, Any]:
    """Cells without which the rest would not be a detail that can be checked."""
    cells: dict[str, Any] = {} if bars.hoop_basis == b.DETAILED else {"cover": bars.cover}
    return cells | ({"fyt": b.ASSUMED_FY} if math.isnan(bars.fyt) else {})


def _hoop_cells(column: Any, hoops: Ties, legs: tuple[int, int], joint: bool) -> dict[str, Any]:
    cells: dict[str, Any] = {"joint_hoops" if joint else "hoops": hoops}
    return cells if column.shape == "circle" else cells | {"legs_along_depth": legs[0], "legs_along_width": legs[1]}


def _least_amounts(state: State, column: Any, bars: b.ColumnBars, share: float) -> tuple[float, float]:
    """What no hoops can go below, so that lighter ones need not be tried."""
    joints = state.joints
    if column.shape == "circle" or not joints.special.all() or not share:
        return 0.0, 0.0
    core = np.array([column.width, column.depth]) - 2 * bars.cover
    fyt = min(bars.fyt if bars.fyt > 0 else b.ASSUMED_FY, float(joints.edition.k.mpa(joints.edition.strongest_hoop)))
    sizes = {"bc": term(core), "fc": term(column.fc), "fyt": term(fyt)}
    for_cover = hoop_rules.amount_for_cover(**sizes, Ag=term(column.depth * column.width), Ach=term(core.prod()))
    amounts = (
        share
        * (1 - 1e-6)
        * most(for_cover, hoop_rules.least_amount(**sizes, coefficient=joints.edition.least_hoop_coefficient)).value
    )
    return amounts[0], amounts[1]


@lru_cache(maxsize=512)
def _ranked_hoops(
    circular: bool,
    core: tuple[float, float],
    stock: tuple[float, ...],
    fewest: tuple[int, int],
    most_legs: tuple[int, int],
    amounts: tuple[float, float],
    widest: float,
) -> list[tuple[Ties, tuple[int, int]]]:
    found = [
        (Ties(bar, spacing), legs)
        for bar, spacing in product(map(metric_bar, stock), SPACINGS)
        if spacing <= widest
        for legs in product(
            *(
                range(max(low, math.ceil(amount * spacing / bar.area)), max(high, low) + 1)
                for low, high, amount in zip(fewest, most_legs, amounts, strict=True)
            )
        )
    ]
    ranked = sorted(
        found, key=lambda own: (round(_volume(circular, *core, own[0], *own[1]), 6), -own[0].spacing, sum(own[1]))
    )
    return [(hoops, (legs[0], legs[1])) for hoops, legs in ranked]


def _hoops(
    state: State, column: Any, bars: b.ColumnBars, joint: bool, share: float
) -> list[tuple[Ties, tuple[int, int]]]:
    joints = state.joints
    # The joint's legs are the column's, so its hoops may add legs but not take any away.
    fewest = (
        (max(bars.legs_along_depth, 2), max(bars.legs_along_width, 2)) if joint and column.shape != "circle" else (2, 2)
    )
    core = column.depth - 2 * bars.cover, column.width - 2 * bars.cover
    widest = float(joints.edition.k.mm(150)) if joints.special.all() else math.inf
    amounts = _least_amounts(state, column, bars, share)
    return _ranked_hoops(
        column.shape == "circle",
        core,
        joints.settings.rebar.hoop_stock,
        fewest,
        _most_legs(column, bars),
        amounts,
        widest,
    )


def _hoop_options(state: State, column: Any, joint: bool, share: float) -> Options:
    bars = column.bars
    rest = _completing(column, bars)
    stock = state.joints.settings.rebar.hoop_stock

    def option(hoops: Ties, legs: tuple[int, int]) -> Option:
        return Option((edit(**rest, **_hoop_cells(column, hoops, legs, joint)),), hoops.bar.diameter)

    ceilings = [option(Ties(metric_bar(size), SPACINGS[-1]), _most_legs(column, bars)) for size in stock]
    return Options([option(*own) for own in _hoops(state, column, bars, joint, share)], ceilings)


def end_hoops(state: State, columns: list[Any]) -> Options:
    return _hoop_options(state, columns[0], joint=False, share=1.0)


def joint_hoops(state: State, columns: list[Any]) -> Options:
    return _hoop_options(state, columns[0], joint=True, share=0.5)


def hoop_zone(state: State, columns: list[Any]) -> Options:
    return Options([Option((edit(hoop_zone=least_hoop_zone(state, columns[0])),))])


def _cages(state: State, column: Any, least_area: float, keep_counts: bool) -> Iterator[dict[str, Any]]:
    """Cages of stocked bars within the steel limits and the clear spacing of max(40 mm, 1.5 db), the lightest first."""
    old, circular = column.bars, column.shape == "circle"
    gross = column.depth * column.width * (math.pi / 4 if circular else 1)
    least_area = max(least_area, member_rules.LEAST_COLUMN_STEEL * gross)
    inset = old.cover + (old.hoops.bar.diameter if old.hoops else max(state.joints.settings.rebar.hoop_stock))
    found = []
    stock = state.joints.settings.rebar.stock
    for bar in (metric_bar(size) for size in stock if size >= min(_SMALLEST_BAR, max(stock))):
        closest, room = bar.diameter + max(40, 1.5 * bar.diameter), 2 * inset + bar.diameter
        if circular:
            ring = column.depth - room
            counts = [
                (n, 0, 0)
                for n in range(member_rules.LEAST_BARS_IN_CIRCLE, 4 * _MOST_BARS_ALONG)
                if ring * math.sin(math.pi / n) >= closest
            ]
        else:
            sides = (
                range(
                    max(math.ceil((side - room) / _WIDEST_BAR_PITCH) + 1, 2, held if keep_counts else 0),
                    min(int((side - room) // closest) + 1, _MOST_BARS_ALONG) + 1,
                )
                for side, held in ((column.depth, old.legs_along_width), (column.width, old.legs_along_depth))
            )
            counts = [(2 * (d + w) - 4, d, w) for d, w in product(*sides)]
        for number, along_depth, along_width in counts:
            if least_area - 1e-6 <= number * bar.area <= member_rules.MOST_SPECIAL_COLUMN_STEEL * gross:
                unevenness = (
                    0
                    if circular
                    else abs(math.log(column.depth / (along_depth - 1) / (column.width / (along_width - 1))))
                )
                found.append((round(number * bar.area, 6), unevenness, Group(number, bar), along_depth, along_width))
    for _, unevenness, group, along_depth, along_width in sorted(found):
        if unevenness <= math.log(2) + 1e-9:  # bars on one face no more than twice as close as on the next
            yield {"bars": (group,)} | (
                {} if circular else {"bars_along_depth": along_depth, "bars_along_width": along_width}
            )


def real_bars(state: State, columns: list[Any]) -> Options:
    """Of the columns' ends that share this place, the one that needs the most steel decides."""
    column, joints = columns[0], state.joints
    needed = max(
        own.area for table in (joints.lower, joints.upper) for own in table.bars[table.place == column.place] if own.bar
    )
    cells = _completing(column, column.bars) | ({} if column.fy > 0 else {"fy": column.bars.fy})
    cages = list(_cages(state, column, needed, keep_counts=True))
    return Options([Option((edit(**cells, **cage),)) for cage in cages[:40]])


def _with_heavy_hoops(column: Any, cells: dict[str, Any], bar: Bar | None = None) -> dict[str, Any]:
    old = column.bars
    if not old.hoops:
        return cells
    legs = (
        (cells["bars_along_width"], cells["bars_along_depth"])
        if "bars_along_depth" in cells
        else _most_legs(column, old)
    )
    heavy = Ties(bar or old.hoops.bar, SPACINGS[-1])
    return cells | _hoop_cells(column, heavy, legs, joint=False) | ({"joint_hoops": heavy} if old.joint_hoops else {})


def more_bars(state: State, columns: list[Any]) -> Options:
    old = columns[0].bars
    if not old.bar:
        return Options([])
    over_limit = old.area > member_rules.MOST_SPECIAL_COLUMN_STEEL * columns[0].depth * columns[0].width
    cages = list(_cages(state, columns[0], 0 if over_limit else old.area * (1 - 1e-6), keep_counts=False))
    ranked = [
        Option((edit(**_with_heavy_hoops(columns[0], cage)),) * len(columns))
        for cage in (reversed(cages) if over_limit else cages)
    ]
    return Options(ranked, [] if over_limit else ranked[-6:])


def _largest_hoop(state: State) -> Bar:
    return metric_bar(max(state.joints.settings.rebar.hoop_stock))


def larger_column(state: State, columns: list[Any]) -> Options:
    column, found = columns[0], []
    shapes = ((1, 1),) if column.shape == "circle" else ((1, 1), (1, 0), (0, 1))
    for growth, (deeper, wider) in product(range(_SIZE_STEP, _MOST_GROWTH + 1, _SIZE_STEP), shapes):
        sizes = {"depth": column.depth + deeper * growth, "width": column.width + wider * growth}
        resized = Resized(column, sizes)
        cage = next(_cages(state, resized, column.bars.area, keep_counts=True), {}) if column.bars.bar else {}
        if column.bars.hoop_zone < least_hoop_zone(state, resized):
            cage["hoop_zone"] = least_hoop_zone(state, resized)
        found.append(
            (
                sizes["depth"] * sizes["width"],
                Option((edit(**sizes, **_with_heavy_hoops(resized, cage, _largest_hoop(state))),)),
            )
        )
    return Options([option for _, option in sorted(found, key=lambda own: own[0])])


def stronger_concrete(state: State, columns: list[Any]) -> Options:
    column = columns[0]
    grades = range(_FC_STEP * (int(column.fc // _FC_STEP) + 1), _HIGHEST_FC + 1, _FC_STEP)
    return Options(
        [Option((edit(fc=float(fc), **_with_heavy_hoops(column, {}, _largest_hoop(state))),)) for fc in grades]
    )


def lighter_hoops(state: State, columns: list[Any], chosen: Option) -> Options:
    """The chosen change with the hoops as they are, and then with ever heavier ones."""
    cells, old = dict(chosen.edits[0]), columns[0].bars
    if "hoops" not in cells:
        return Options([chosen])
    resized, bars = Resized(columns[0], cells), state.rebuild(columns[0], chosen.edits[0])[0]
    rest = {
        name: value
        for name, value in cells.items()
        if name not in ("hoops", "joint_hoops", "legs_along_depth", "legs_along_width")
    }
    most_legs = _most_legs(resized, bars)
    ranked = [edit(**rest)] if old.legs_along_depth <= most_legs[0] and old.legs_along_width <= most_legs[1] else []
    for hoops, legs in _hoops(state, resized, bars, joint=False, share=1.0):
        ranked.append(
            edit(
                **rest,
                **_hoop_cells(resized, hoops, legs, joint=False),
                **({"joint_hoops": hoops} if old.joint_hoops else {}),
            )
        )
    return Options([*(Option((change,) * len(columns)) for change in ranked), chosen])
