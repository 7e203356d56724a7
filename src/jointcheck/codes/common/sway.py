"""The beams of each plane as the frame sways one way or the other."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array, first_text, per_row, pick, text_where
from jointcheck.calculation.basis import DETAILED, UNKNOWN
from jointcheck.calculation.terms import Term, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.common.beam_ends import about_beam
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import Columns
from jointcheck.messages import Message, msg
from jointcheck.units import Quantity

NO_BEAM = msg("no moment beam in this direction")
STOREYS_TOO_SHORT = msg("the storeys are too short for the column's shear to be found from the beams' moments")


class SwayingBeam(NamedTuple):
    """The beam in one slot of each plane. Where the slot is empty, it adds nothing to a sum."""

    calc: Calculation
    number: int
    row: Array  # of the beams
    hogs: Array
    cos: Array

    @property
    def present(self) -> Array:
        """Return for each plane whether this slot holds a beam."""
        return self.row >= 0

    def given(
        self,
        symbol: str,
        values: Array,
        quantity: Quantity,
        meaning: Message,
        sagging: Array | None = None,
        blank: float = 1.0,
    ) -> Term:
        """Record and return an input of this beam, taken from `values`, which has a row for each beam.

        Where the beam sags, `sagging` is used instead if it is given. An empty slot gets `blank`.
        """
        by_plane = pick(values, self.row, blank)
        if sagging is not None:
            by_plane = np.where(self.hogs, by_plane, pick(sagging, self.row, blank))
        return self.calc.given(f"{symbol}_{self.number}", by_plane, quantity, meaning, self.present)

    def derive(self, symbol: str, result: Term, quantity: Quantity, meaning: Message) -> Term:
        """Record and return a computed step of this beam, with the beam's number added to its symbol."""
        return self.calc.derive(f"{symbol}_{self.number}", result, quantity, meaning, self.present)

    def resolved(self, *terms: Term) -> list[Term]:
        """Return the parts of a skew beam's forces that act in the plane."""
        if (self.cos[self.present] == 1).all():
            return list(terms)
        meaning = msg("cosine of the beam's angle to this direction")
        cos = self.calc.given(f"cos_{self.number}", self.cos, "number", meaning, self.present)
        return [cos * term for term in terms]


class Sway(NamedTuple):
    """One sense of sway in each plane. With `sense` 1, the beams on the positive side of the axis hog."""

    calc: Calculation
    sense: Array
    reported: bool  # false while the senses are only being compared

    def beams(self, joints: JointSet, sources: Array | None = None) -> Iterator[SwayingBeam]:
        """Yield the beam in each slot of the planes, hogging or sagging in this sense of sway.

        A cantilever never sags. `sources` say where each beam's details came from, if not from its bars.
        """
        planes = joints.planes
        for slot in range(planes.beam.shape[1]):
            hogs = planes.cos[:, slot] * self.sense > 0
            row = np.where(hogs | ~pick(joints.beams.cantilever, planes.beam[:, slot], False), planes.beam[:, slot], -1)
            if slot > 1 and (row < 0).all():
                continue
            beam = SwayingBeam(self.calc, slot + 1, row, hogs, abs(planes.cos[:, slot]))
            if self.reported:
                _label_beam(beam, joints, joints.steel.source if sources is None else sources)
            yield beam


def _label_beam(beam: SwayingBeam, joints: JointSet, sources: Array) -> None:
    """Add lines to the working that name the beam and say where its details came from."""
    beam.calc.label(msg("beam {number}", number=beam.number), lambda: _describe_beam(beam, joints), beam.present)
    beam.calc.label(msg("source"), lambda: pick(sources, beam.row, ""), beam.present)


def _describe_beam(beam: SwayingBeam, joints: JointSet) -> Array:
    """Return for each plane the beam's label, whether it hogs or sags, and its tension bars, as one text."""
    steel, present, hogs = joints.steel, beam.present, beam.hogs
    label, section, top, bottom = (
        pick(texts, beam.row, "")
        for texts in (joints.beams.label, joints.beams.section, steel.top.text, steel.bottom.text)
    )
    top = first_text(per_row("top {bars}", bars=top).where(hogs & (top != "")), section)
    bottom = first_text(per_row("bottom {bars}", bars=bottom).where(~hogs & (bottom != "")), section)
    return first_text(
        per_row("{label}: hogging, {bars}", label=label, bars=top).where(present & hogs),
        per_row("{label}: sagging, {bars}", label=label, bars=bottom).where(present & ~hogs),
    )


def worse_sense(calc: Calculation, demand: Callable[[Sway], Term], quantity: Quantity) -> Term:
    """Work out `demand` in both senses of sway, and record and return the larger."""
    ones = np.ones(len(calc))
    forward, backward = (demand(Sway(Calculation(calc.joint), sense, False)).value for sense in (ones, -ones))
    governing = demand(Sway(calc, np.where(backward > forward, -ones, ones), True))
    calc.given("other", np.minimum(forward, backward), quantity, msg("the same in the other sense of sway"))
    return governing


def plane_calculation(joints: JointSet) -> Calculation:
    """Start a calculation with a row for each plane: each joint along each of its two axes.

    A plane is waived if it carries no moment between beams and a column.
    """
    planes = joints.planes
    calc = Calculation(planes.joint, planes.direction)
    calc.waive((planes.beam < 0).all(axis=1), NO_BEAM)
    released = ~takes_moment(joints.lower) & ~takes_moment(joints.upper)
    calc.waive(released, msg("the column is released in this direction"))
    return calc


def takes_moment(columns: Columns) -> Array:
    """Return for each plane whether this column, the lower or the upper, exists and is not released."""
    return np.asarray(
        np.repeat(columns.member >= 0, 2) & ~np.column_stack([columns.pinned_0, columns.pinned_1]).ravel()
    )


def unknown_beam_bars(joints: JointSet) -> Array:
    """Return for each plane why the bars of one of its beams are not known, or empty text."""
    reasons = text_where(joints.steel.basis == UNKNOWN, about_beam(joints.beams, joints.steel.missing))
    return first_text(*pick(reasons, joints.planes.beam, "").T)


def need_beam_bars(calc: Calculation, joints: JointSet) -> None:
    """Mark the planes with unknown beam bars as not checked, and limit each plane's basis to that of its bars."""
    calc.mark_missing(True, unknown_beam_bars(joints))
    calc.limit_basis(pick(joints.steel.basis, joints.planes.beam, DETAILED).max(axis=1))


def storey_heights(calc: Calculation, joints: JointSet) -> tuple[Term, Term]:
    """Record and return the storey heights below and above each plane.

    The height above is zero where no column carries shear through the joint.
    """
    clear = joints.settings.joint.column_shear_height == "clear"
    below, above = (
        np.column_stack([column.height_0, column.height_1]).ravel()
        - (np.repeat(column.height - column.clear_height, 2) if clear else 0)
        for column in (joints.lower, joints.upper)
    )
    above = np.where(takes_moment(joints.lower) & takes_moment(joints.upper), above, 0)
    if clear:
        meanings = msg("clear height below"), msg("clear height above; zero with no column")
    else:
        meanings = msg("storey height below"), msg("storey height above; zero with no column")
    return calc.given("h_below", below, "length", meanings[0]), calc.given("h_above", above, "length", meanings[1])


def shear_in_column(moments: Term, below: Term, above: Term) -> Term:
    """Return the column's shear from the beams' moments, with points of inflection at mid-height.

    It is zero with no column above.
    """
    return where(above > 0, moments / ((below + above) / 2), 0)
