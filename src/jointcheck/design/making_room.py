"""Room for the bars that still lack it once the sizes are chosen: a size and a cage for each such column, in turn.

Each stack is taken from the top, as a column that gets larger or heavier may need the one below it to follow.
"""

from collections.abc import Collection, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from jointcheck.design import rules
from jointcheck.design.column_bars import Layout, cages_from
from jointcheck.design.growth import SIZE_STEP, Size, largest_sizes, spare_spans, steps_from
from jointcheck.design.options import Option, Stage, Unit
from jointcheck.design.room import cage_with
from jointcheck.design.screening import Prices
from jointcheck.design.sites import Altered, Sites
from jointcheck.design.trials import edited, examine, owners
from jointcheck.design.widening import may_be_cleared, width_limits
from jointcheck.placement.joints import JointMembers
from jointcheck.placement.members import Joint
from jointcheck.placement.placing import is_clear
from jointcheck.rebar import bars as b
from jointcheck.remedies.changes import edit

_AT_LEAST_SIZE, _AT_LARGER_SIZES = 24, 6  # cages that are placed


class Column(NamedTuple):
    size: Size
    layout: Layout | None  # none for a column whose bars are not known, which only follows in size
    joint: Joint | None  # on top of it, with this cage; it may need wider beams


def roomier_columns(sites: Sites, clashing: Collection[int], caged: Collection[int]) -> dict[int, Column]:
    """By row of the joint on top. The sites that are `caged` keep their bars for as long as they keep their size."""
    joints, found = sites.joints, dict[int, Column]()
    columns = [number for number, site in enumerate(sites.all) if not site.is_beam]
    stage = Stage(sites, {}, [Unit([number], [Option((), 0)]) for number in columns], 0)
    spare = spare_spans(sites, Prices(sites, needs_proof=False))
    largest, members = largest_sizes(stage, spare), JointMembers(joints)
    row_of = {site: row for row, site in enumerate(joints.lower.place.tolist()) if site >= 0}
    for row in sorted(row_of.values(), key=lambda row: -joints.joints.z[row]):
        site = int(joints.lower.place[row])
        own = sites[site].member
        least, area = (float(own.depth), float(own.width)), float(np.nan_to_num(own.bars.area))
        size, carried = least, 0.0
        if above := found.get(row_of.get(joints.upper.place[row], -1)):
            theirs = above.size[:: -1 if rules.is_turned(sites, row) else 1]
            size, carried = (
                (max(least[0], theirs[0]), max(least[1], theirs[1])),
                above.layout.area if above.layout else 0,
            )
        if not b.are_named(own.bars):
            found |= {row: Column(size, None, None)} if size != least else {}
            continue
        must = size != least or carried > area + 1e-6
        if not (must or row in clashing):
            continue
        sizes = _well_shaped(sites, row, _sizes(size, largest[stage.unit_of[site]], own.shape))
        sizes = [size for size in sizes if size != least or site not in caged]
        joint = members.joint(row, whole=False) if members.as_drawn(row) else None
        offered = list(_columns(sites, site, sizes, max(area, carried), joint))
        fitting = _first_with_room(offered, width_limits(sites, members.beam_rows(row)))
        if chosen := fitting or (offered[0] if must and offered else None):
            found[row] = chosen
    return found


def _sizes(least: Size, largest: Size, shape: str) -> list[Size]:
    """It, and then deeper, wider or both, by area."""
    most = [min(largest)] * 2 if shape == "circle" else largest
    deeper, wider = ([side, *steps_from(side, SIZE_STEP, limit)] for side, limit in zip(least, most, strict=True))
    both = [(deeper[: n + 1][-1], wider[: n + 1][-1]) for n in range(max(len(deeper), len(wider)))]
    one_way = [*((depth, least[1]) for depth in deeper), *((least[0], width) for width in wider)]
    return sorted({*both, *one_way * (shape != "circle")}, key=lambda size: (size[0] * size[1], size))


def _well_shaped(sites: Sites, row: int, sizes: list[Size]) -> list[Size]:
    """The first, and those that the code does not find too slender in plan."""
    edits, rows = [edit(depth=depth, width=width) for depth, width in sizes], np.full(len(sizes), row)
    site = sites.joints.lower.place[row]
    tried = edited(sites, sites.joints.take(rows), lambda places, at: (edits, np.where(places == site, at, -1)))
    found = examine(sites, tried, rows, ["column_size"], cautious=False)
    slender = set(found.position[found.short & (owners(sites, found) == site)].tolist()) - {0}
    return [size for index, size in enumerate(sizes) if index not in slender]


def _columns(sites: Sites, site: int, sizes: list[Size], area: float, joint: Joint | None) -> Iterator[Column]:
    for size in sizes:
        layouts = cages_from(sites, sites[site], Altered(sites[site].member, depth=size[0], width=size[1]), area)
        for layout in layouts[: _AT_LEAST_SIZE if size == sizes[0] else _AT_LARGER_SIZES]:
            yield Column(size, layout, joint and joint._replace(cage=cage_with(joint.cage, size, layout)))


def _first_with_room(offered: list[Column], limits: tuple[float, ...]) -> Column | None:
    """At each size, wider beams come only after every cage."""
    for size in dict.fromkeys(column.size for column in offered):
        joints = [(column, column.joint) for column in offered if column.size == size and column.joint]
        as_they_are = (column for column, joint in joints if is_clear(joint))
        widened = (column for column, joint in joints if may_be_cleared(joint, limits))
        if found := next(chain(as_they_are, widened), None):
            return found
    return None
