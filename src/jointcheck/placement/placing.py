"""A joint's placement: its arrangement, its hoops, its bars in space, and what could not be resolved."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from jointcheck.placement.arranging import Arrangement, arrange, can_be_cleared, long_tails_of, under_starters
from jointcheck.placement.bars import Bar, beam_bars, column_bars, tie_bars
from jointcheck.placement.findings import BUNDLED, CLASH, HOOP_GAP, MOVED, OBSTRUCTIONS, STARTERS, Finding
from jointcheck.placement.hooks import TOUCH
from jointcheck.placement.hoops import hoop_levels
from jointcheck.placement.members import Joint
from jointcheck.placement.mirroring import distinct_flips, finding_mirrored_back, image_of, run_mirrored_back
from jointcheck.placement.overlaps import overlaps
from jointcheck.placement.runs import Run, runs_of

LEVEL_TOLERANCE = 13.0  # on a beam's effective depth: Table 26.6.2.1(a) of ACI 318
SPACING_TOLERANCE = 25.0  # on the place of a hoop


@dataclass(frozen=True)
class Placement:
    """One way to place a joint's bars. Its runs, hoops and findings are worked out when first asked for."""

    joint: Joint
    outer_axis: int
    side_by_side: bool = False  # top and bottom hooks, even where they could nest

    @property
    def runs(self) -> tuple[Run, ...]:
        """Return the layers of beam bars, each with its level, end and places."""
        return self._arranged.runs

    @cached_property
    def _arranged(self) -> Arrangement:
        """Arrange the image that the cage's flips name, and mirror the result back."""
        flips = self.joint.cage.flips
        image = image_of(self.joint, flips)
        runs, findings = _arrange_with_starters(image.joint, self.outer_axis, self.side_by_side)
        return Arrangement(
            tuple(run_mirrored_back(run, flips, image.beams) for run in runs),
            tuple(finding_mirrored_back(finding, image.beams) for finding in findings),
        )

    @cached_property
    def hoop_levels(self) -> list[float]:
        """Return the levels of the joint's hoops, from the bottom up."""
        return hoop_levels(self.joint, self.runs)

    @cached_property
    def beam_bars(self) -> list[Bar]:
        """Return every beam bar as a line in space."""
        return [bar for number, run in enumerate(self.runs) for bar in beam_bars(self.joint, run, number)]

    @cached_property
    def obstructions(self) -> tuple[Finding, ...]:
        """Return the findings that stop the bars from being placed as drawn.

        Bars that are square to the column are clear by construction. With a skew beam, overlaps are measured.
        """
        obstructions = tuple(finding for finding in self._arranged.findings if finding.kind in OBSTRUCTIONS)
        if obstructions or all(run.square for run in self.runs):
            return obstructions
        runs = (self.runs[number] for number in sorted({self.beam_bars[first].run for first, _ in self.overlaps()}))
        return tuple(Finding(CLASH, run.beam, run.bottom, run.number, run.number) for run in runs)

    @property
    def has_pairs(self) -> bool:
        """Return whether some bars pass only if they are tied in pairs."""
        return any(finding.kind == BUNDLED for finding in self._arranged.findings)

    def overlaps(self) -> dict[tuple[int, int], float]:
        """Return the depth of each overlap of a beam bar with any bar within the joint, by the pair's positions.

        The ties' hooks are left out, since their ends can be turned aside.
        """
        joint = self.joint
        ties = [bar for level in self.hoop_levels for bar in tie_bars(joint.cage, level, hooks=False)]
        within = [_within_joint(bar, self.runs[bar.run]) for bar in self.beam_bars]
        return overlaps(within, column_bars(joint, joint.soffit, joint.top) + ties)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Return everything that the placement could not resolve, with the obstructions first."""
        widest = max((high - low for low, high in pairwise(self.hoop_levels)), default=0)
        spacing = self.joint.cage.spacing
        hoops = [Finding(HOOP_GAP, -1, 0, widest, spacing)] if widest > spacing + SPACING_TOLERANCE else []
        others = (finding for finding in self._arranged.findings if finding.kind not in OBSTRUCTIONS)
        return (*self.obstructions, *others, *self._moved_findings(), *hoops, *self._starter_findings())

    def _starter_findings(self) -> list[Finding]:
        """Return one finding if starter bars of the column above meet beam bars, and otherwise none."""
        met = {
            index
            for run in self.runs
            for index, (low, high) in enumerate(under_starters(self.joint, run))
            if any(low + TOUCH < place < high - TOUCH for place in run.places)
        }
        return [Finding(STARTERS, -1, 0, len(met), len(self.joint.starters))] if met else []

    def _moved_findings(self) -> list[Finding]:
        """Return a finding for each beam face whose bars lie further in than the checks take them to be.

        If no order of crossing is stated, the checks allow for either.
        """
        findings = []
        for index, beam in enumerate(self.joint.beams):
            crossing = [
                run.diameter for run in self.runs if run.axis != beam.face % 2 and self.joint.outer_axis is None
            ]
            for bottom in (0, 1):
                face_layers = [
                    (run, run.layers[index]) for run in self.runs if run.bottom == bottom and index in run.layers
                ]
                areas = [layer.number * layer.diameter**2 for _, layer in face_layers]
                moves = [run.inward * (run.level - beam.level(bottom, layer)) for run, layer in face_layers]
                moved = sum(area * move for area, move in zip(areas, moves, strict=True)) / (sum(areas) or 1)
                if moved > LEVEL_TOLERANCE + max(crossing, default=0):
                    findings.append(Finding(MOVED, index, bottom, moved, LEVEL_TOLERANCE))
        return findings


def _within_joint(bar: Bar, run: Run) -> Bar:
    """Return the part of a beam bar that lies inside the column."""
    within = slice(2, -2 if run.anchorage == "through" else None)
    return bar._replace(corners=bar.corners[within], radii=bar.radii[within])


@lru_cache(maxsize=8192)
def _arrange_with_starters(joint: Joint, outer_axis: int, side_by_side: bool) -> Arrangement:
    """Arrange the bars. Beam bars give way to starter bars only where nothing else suffers for it."""
    if joint.starters and all(beam.square for beam in joint.beams):
        arranged = arrange(joint, outer_axis, side_by_side)
        if not arranged.findings:
            return arranged
    return arrange(joint._replace(starters=()), outer_axis, side_by_side)


def placements_to_try(joint: Joint, side_by_side: bool = False) -> Iterator[Placement]:
    """Yield each mirror image in each order of crossing. Bars that end go inside those that pass, as first choice."""
    passing = [sum(sum(beam.through) for beam in joint.beams if beam.face % 2 == axis) for axis in (0, 1)]
    outer_axes = sorted(_outer_axes(joint), key=lambda axis: -passing[axis])
    for flips in distinct_flips(joint):
        mirrored = joint._replace(cage=joint.cage._replace(flips=flips))
        for outer_axis in outer_axes:
            yield Placement(mirrored, outer_axis, side_by_side)


@lru_cache(maxsize=8192)
def place(joint: Joint, side_by_side: bool = False) -> Placement:
    """Return the first placement that has no obstruction and no bars in pairs, or else the least obstructed."""
    tried = []
    for placement in placements_to_try(joint, side_by_side):
        if not placement.obstructions and not placement.has_pairs:
            return placement
        tried.append(placement)
    return min(tried, key=lambda placement: len(placement.obstructions))


@lru_cache(maxsize=65536)
def is_clear(joint: Joint) -> bool:
    """Return whether `place` finds no obstruction. This gives up sooner, as it need not say what is wrong."""
    if joint.starters or not all(beam.square for beam in joint.beams):
        return not place(joint).obstructions
    images = (image_of(joint, flips).joint for flips in distinct_flips(joint))
    return any(can_be_cleared(image, axis) for image in images for axis in _outer_axes(joint))


def long_tails(joint: Joint) -> list[Finding]:
    """Return the findings for hook tails that are too long, in the order of crossing where they are least so.

    The column has no part in them.
    """
    by_order = (long_tails_of(joint, runs_of(joint, axis)) for axis in _outer_axes(joint))
    return min(by_order, key=lambda tails: max((tail.needed - tail.found for tail in tails), default=0))


def _outer_axes(joint: Joint) -> tuple[int, ...]:
    """Return the axes whose bars may lie outside those that cross them: the stated one, or else each with beams."""
    crossed = len({beam.face % 2 for beam in joint.beams}) > 1
    if joint.outer_axis is not None:
        return (joint.outer_axis,)
    return (0, 1) if crossed else (joint.beams[0].face % 2,)
