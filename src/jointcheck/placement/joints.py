"""The members of a joint set, as the numbers that are placed. What is not known gets a token, and no finding."""

import math
from functools import lru_cache

import numpy as np

from jointcheck.arrays import Array, distinct, identities, pick, slots
from jointcheck.calculation.basis import DETAILED
from jointcheck.gathering.jointset import JointSet
from jointcheck.placement.members import BeamEnd, Cage, Joint, Layer
from jointcheck.rebar import bars as b

TOKEN_SPACING = 150.0
_TOKEN_LAYER = Layer(2, b.ASSUMED_BAR, b.ASSUMED_COVER + b.ASSUMED_TIE + b.ASSUMED_BAR / 2)


def known(value: float, otherwise: float) -> float:
    """Return the value if it is a finite number, and else `otherwise`."""
    return float(value) if math.isfinite(value) else otherwise


def cage_of(bars: b.ColumnBars | None, depth: float, width: float, circular: bool, joint: bool = True) -> Cage:
    """Return a column's bars and hoops as a cage, with assumed sizes for what is not known.

    With `joint`, it has the joint's hoops, and otherwise the hoops of the column's end.
    """
    bars = bars or b.ColumnBars()
    ties, *legs = bars.hoops_in(joint)
    hoop = ties.bar.diameter if ties else b.ASSUMED_TIE
    size = known(bars.bar.diameter, b.ASSUMED_BAR) if bars.bar else b.ASSUMED_BAR
    corner = known(bars.corner.diameter, size) if bars.corner else size
    ring = (bars.number or 6) if circular or (bars.number and not bars.along_depth) else 0
    return Cage(
        float(depth),
        float(width),
        known(bars.cover, known(bars.edge - hoop - corner / 2, b.ASSUMED_COVER)),
        hoop,
        size,
        0 if ring else max(bars.along_depth, 2),
        0 if ring else max(bars.along_width, 2),
        ring,
        (max(legs[0], 2), max(legs[1], 2)),
        0 if ring or corner == size else corner,
        ties.spacing if ties else TOKEN_SPACING,
    )


def layers_of(layers: tuple[b.Layer, ...]) -> tuple[Layer, ...]:
    """Return one face's layers as counts, diameters and offsets. A token layer stands in for unknown bars."""
    return tuple(
        Layer(layer.group.number, layer.group.bar.diameter, layer.offset)
        if layer.group
        else _TOKEN_LAYER._replace(offset=layer.offset)
        for layer in layers
        if math.isfinite(layer.offset)
    ) or (_TOKEN_LAYER,)


def inset_of(bars: b.BeamBars) -> float:
    """Return the distance from a beam's side to the inside of its stirrups. Unknown sizes are assumed."""
    return known(bars.cover, b.ASSUMED_COVER) + (bars.stirrups.bar.diameter if bars.stirrups else b.ASSUMED_TIE)


def column_is_drawn(bars: b.ColumnBars | None) -> bool:
    """Return whether the column's bars are known as drawn, by number and size."""
    return bool(bars and bars.basis == DETAILED and b.are_named(bars))


def beam_is_drawn(bars: b.BeamBars | None) -> bool:
    """Return whether the beam's bars are known as drawn, by number and size."""
    return bool(bars and bars.basis == DETAILED and b.are_named(bars))


@lru_cache(maxsize=4096)
def _starters(below: Cage, above: Cage, turn: float) -> tuple[tuple[tuple[float, float, float], ...], tuple[int, ...]]:
    """Return the upper column's bars that continue none below, and the positions of the lower bars that end.

    A bar within a diameter of one below is that bar, cranked a little.
    """
    cos, sin, lower = math.cos(turn), math.sin(turn), below.bars()
    bars = [(round(u * cos - v * sin, 1), round(u * sin + v * cos, 1), size) for u, v, size in above.bars()]
    continues = [[math.dist(bar[:2], lower_bar[:2]) <= bar[2] for lower_bar in lower] for bar in bars]
    starters = tuple(bar for bar, matches in zip(bars, continues, strict=True) if not any(matches))
    ending = tuple(index for index in range(len(lower)) if not any(matches[index] for matches in continues))
    return starters, ending


class JointMembers:
    """Turns each row of a `JointSet` into a `Joint` whose bars can be placed."""

    def __init__(self, joints: JointSet) -> None:
        self._joints, self._slots = joints, slots(joints.beams.joint, len(joints)).tolist()

    def beam_rows(self, row: int) -> list[int]:
        """Return the rows of this joint's beams in the joint set, in the order of the `Joint`'s `beams`."""
        return [beam for beam in self._slots[row] if beam >= 0]

    def alike(self) -> tuple[Array, Array]:
        """Group the joints whose bars are placed alike. Return the first row of each group, and each row's group."""
        joints, beams = self._joints, self._joints.beams
        places = (np.round(values, 3) for values in (beams.cos_0, beams.cos_1, beams.offset, beams.top))
        kinds = distinct(identities(joints.placed_bars), beams.web, beams.depth, *places, *joints.passes_through)[1]
        columns = [
            key
            for column in (joints.lower, joints.upper)
            for key in (identities(column.bars), column.shape, column.depth, column.width)
        ]
        table, turn = joints.joints, np.round(joints.upper.turn, 3)
        others = (
            turn,
            table.roof,
            table.stub_height,
            table.exempt,
            table.wall_like,
            table.material,
            joints.planes.direction[::2],
        )
        return distinct(*columns, *others, *pick(kinds, slots(beams.joint, len(joints)), -1).T)

    def as_drawn(self, row: int) -> bool:
        """Return whether the size and number of every main bar of this joint's lower column and beams are known."""
        beams = self._joints.beams.bars[self.beam_rows(row)]
        return column_is_drawn(self._joints.lower.bars[row]) and all(map(beam_is_drawn, beams))

    def joint(self, row: int, whole: bool = True) -> Joint | None:
        """Return this row as a `Joint`, or None unless it is a concrete moment joint whose shapes can be placed.

        Unless `whole`, it lacks what has no part in a clash: the column above, and the hoops' spacing.
        """
        joints, rows = self._joints, self.beam_rows(row)
        lower, beams, upper_layer = joints.lower, joints.beams, joints.settings.rebar.upper_layer
        sizes = [lower.depth[row], lower.width[row], *beams.web[rows], *beams.depth[rows]]
        if (
            joints.joints.exempt[row]
            or joints.joints.wall_like[row]
            or joints.joints.material[row] != "concrete"
            or lower.shape[row] not in ("rectangle", "circle")
            or not (rows and all(0 < size < math.inf for size in sizes))
        ):
            return None
        cage = cage_of(lower.bars[row], sizes[0], sizes[1], lower.shape[row] == "circle")
        return Joint(
            cage if whole else cage.unspaced,
            tuple(self._beam(beam) for beam in rows),
            None if upper_layer is None else int(joints.planes.direction[2 * row] != upper_layer),
            joints.settings.rebar.aggregate,
            *(self._above(row, cage) if whole else ((), ())),
            top_cover=self._top_cover(row),
        )

    def _top_cover(self, row: int) -> float:
        """Return the cover that the tips of hooks need under a roof, less any stub of column that stands over them."""
        table = self._joints.joints
        if not table.roof[row]:
            return 0.0
        covers = [known(bars.cover, b.ASSUMED_COVER) for bars in self._joints.beams.bars[self.beam_rows(row)] if bars]
        return max(min(covers, default=b.ASSUMED_COVER) - float(table.stub_height[row]), 0.0)

    def _above(self, row: int, below: Cage) -> tuple[tuple[tuple[float, float, float], ...], tuple[int, ...]]:
        """Return the joint's `starters` and `ending`. Both are empty unless the column above has bars as drawn."""
        upper = self._joints.upper.row(row)
        if upper.member < 0 or not (column_is_drawn(upper.bars) and upper.depth > 0 and upper.width > 0):
            return (), ()
        above = cage_of(upper.bars, upper.depth, upper.width, upper.shape == "circle", joint=False)
        return _starters(below, above, float(upper.turn))

    def _beam(self, row: int) -> BeamEnd:
        """Return this row of the joint set's beams as a `BeamEnd`."""
        beams, through = self._joints.beams, self._joints.passes_through
        bars, face = self._joints.placed_bars[row] or b.BeamBars(), int(beams.face[row])
        skew = math.remainder(math.atan2(beams.cos_1[row], beams.cos_0[row]) - face * math.pi / 2, math.tau)
        return BeamEnd(
            face * math.pi / 2 + round(skew, 3),
            round(float(beams.offset[row]) * (1, -1, -1, 1)[face], 1) + 0.0,
            float(beams.web[row]),
            float(beams.depth[row]),
            inset_of(bars),
            layers_of(bars.top),
            layers_of(bars.bottom),
            (bool(through[0][row]), bool(through[1][row])),
            round(float(beams.top[row]), 1) + 0.0,
            bars.anchorage,
        )
