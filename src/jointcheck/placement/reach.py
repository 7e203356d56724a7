"""How far the hooks of a placement reach, against the length that the anchorage check asks for."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain

from jointcheck.placement.findings import SHORT_HOOK, Finding
from jointcheck.placement.members import Joint
from jointcheck.placement.placing import Placement, place, placements_to_try


def short_hooks(placement: Placement, required: Sequence[float], sizes: Sequence[float]) -> Iterator[Finding]:
    """Yield the faces whose hooks are short. The check gives every hook the whole core, but a nested one has less.

    Both sequences are by axis: the length `required` in bar diameters, and the column's `sizes`.
    """
    shortest: dict[tuple[int, int], Finding] = {}
    for run in (run for run in placement.runs if run.hooked):
        needed = required[run.axis] * run.diameter
        length = sizes[run.axis] / 2 - run.side * run.end + run.diameter / 2
        if math.ceil(length) < needed:
            shortest[run.beam, run.bottom] = Finding(SHORT_HOOK, run.beam, run.bottom, length, needed)
    yield from shortest.values()


@lru_cache(maxsize=8192)
def place_for_hooks(joint: Joint, required: tuple[float, ...], sizes: tuple[float, ...]) -> Placement:
    """Place the bars. Where nesting leaves a hook short, take the clear placement whose hooks fall least short."""

    def shortfall(placement: Placement) -> float:
        """Return the total length by which the placement's hooks are too short."""
        return sum(hook.needed - hook.found for hook in short_hooks(placement, required, sizes))

    best = place(joint)
    if not shortfall(best):
        return best
    for placement in chain(placements_to_try(joint, side_by_side=True), placements_to_try(joint)):
        is_better = (shortfall(placement), placement.has_pairs) < (shortfall(best), best.has_pairs)
        if is_better and not placement.obstructions:
            best = placement
        if not shortfall(best) and not best.has_pairs:
            break
    return best
