"""The bars with which step 1 proved the sizes. Step 2 starts from them."""

from collections.abc import Mapping
from typing import NamedTuple

from jointcheck.design.bars.beam_ends import BarSet
from jointcheck.design.bars.cages import Layout
from jointcheck.rebar.notation import Bar
from jointcheck.remedies.changes import Edit, Place


class FirstBeam(NamedTuple):
    bars: BarSet
    stirrup: Bar


class FirstColumn(NamedTuple):
    layout: Layout
    hoops: Edit


class FirstBars(NamedTuple):
    """A drawn column has no first bars, and nor has a member that no bars suit."""

    beams: Mapping[Place, FirstBeam]
    columns: Mapping[Place, FirstColumn]
