"""What a placement could not resolve."""

from typing import NamedTuple

# The bars cannot be placed as they are drawn.
CLASH, TIGHT_GAP, LONG_TAIL = OBSTRUCTIONS = "clash", "tight_gap", "long_tail"
# They can, but not quite where the checks take them to be.
MOVED, SHORT_HOOK, HOOP_GAP, STARTERS, BUNDLED = "moved", "short_hook", "hoop_gap", "starter_bars", "bundled"
LEANING = "leaning_hooks"
# A joint with one of these cannot pass, until the engineer confirms that its bars fit.
DOUBTS = (*OBSTRUCTIONS, SHORT_HOOK)
# A design has bars for it only at other sizes.
AWAITING = "needs_sizes"


class Finding(NamedTuple):
    """One problem with the top or bottom bars of a beam, or with the column: what was found, and what is needed."""

    kind: str
    beam: int  # of the joint's beams; -1 for the column
    bottom: int
    found: float  # mm; or a number of bars that pass, that are in the way, or that are bundled
    needed: float
