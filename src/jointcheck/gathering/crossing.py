"""Where two beams cross in a joint at one level, the bars of one must lie inside those of the other."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, distinct, identities, objects, pick, slots
from jointcheck.gathering.members import Beams
from jointcheck.gathering.reinforcement import BarFace, BeamSteel, beam_steel
from jointcheck.rebar.bars import ASSUMED_BAR, BeamBars, Layer


def steps_inward(beams: Beams, steel: BeamSteel, size: int) -> tuple[Array, Array]:
    """Return how far each beam's top bars, and its bottom bars, must move inward to clear the beams across it.

    Only those beams' outer layers count. Bars whose centroid the schedule gives are where it says.
    """
    others = slots(beams.joint, size)[beams.joint]
    across = (others >= 0) & (pick(beams.face, others, 0) % 2 != beams.face[:, None] % 2)

    def step(name: str, bars: BarFace, outer_face: Array) -> Array:
        """Return how far the bars of one face must move. Levels are measured inward, from any one datum."""
        db = np.nan_to_num(bars.outer_db, nan=ASSUMED_BAR)
        outside = outer_face + bars.outer_offset - db / 2
        crossing_outside, crossing_db = pick(outside, others), pick(db, others)
        clash = (
            across & (crossing_outside < (outside + db)[:, None]) & (crossing_outside + crossing_db > outside[:, None])
        )
        placed = np.array([f"{name}_centroid" in entry.values for entry in beams.entry], dtype=bool)
        return np.where(
            placed, 0, np.where(clash, crossing_outside + crossing_db - outside[:, None], 0).max(axis=1).round(1)
        )

    return step("top", steel.top, -beams.top), step("bottom", steel.bottom, beams.top - beams.depth)


def with_inner_bars(beams: Beams, inner: Array, size: int) -> Array:
    """Return each beam's bars, with those of the `inner` beams moved inside the bars that cross them."""
    top, bottom = (np.where(inner, step, 0) for step in steps_inward(beams, beam_steel(beams.bars), size))
    first, codes = distinct(identities(beams.bars), top, bottom)
    return objects(_moved(beams.bars[row], top[row], bottom[row]) for row in first)[codes]


def _moved(bars: BeamBars, top: float, bottom: float) -> BeamBars:
    """Return the bars with the top layers and the bottom layers moved inward by these distances."""

    def inward(layers: tuple[Layer, ...], step: float) -> tuple[Layer, ...]:
        return tuple(layer._replace(offset=layer.offset + float(step)) for layer in layers)

    return replace(bars, top=inward(bars.top, top), bottom=inward(bars.bottom, bottom)) if top or bottom else bars
