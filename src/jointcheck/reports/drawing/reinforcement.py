"""On which layer bars are drawn, and how they are called out. What is not known is a token, and is dashed."""

import math

from jointcheck.calculation.basis import DETAILED, ESTIMATED, REQUIRED
from jointcheck.messages import msg
from jointcheck.placement.joints import beam_is_drawn
from jointcheck.rebar import bars as b
from jointcheck.rebar.notation import Ties
from jointcheck.reports.drawing.layers import ASSUMED, NOTES, UNPROVEN, Layer
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.subject import Beam, Column


def layer_for(detailed: bool, layer: Layer) -> Layer:
    """Return `layer` for bars that are as drawn, and the dashed layer of assumed bars for others."""
    return layer if detailed else ASSUMED


def lettered(text: str, detailed: bool, say: Words) -> tuple[str, Layer]:
    """Return a call-out's text and layer, marked as assumed unless the bars are as drawn."""
    return (text, NOTES) if detailed else (say(msg("{text} (ASSUMED)", text=text)), UNPROVEN)


class ColumnCallouts:
    """The words that call out a column's bars and hoops."""

    def __init__(self, column: Column) -> None:
        self.column, self.bars = column, column.member.bars or b.ColumnBars()
        self.detailed = self.bars.basis == DETAILED

    def hoops(self, joint: bool) -> Ties | None:
        """Return the hoops within the joint, or else those at the column's end; None if they are not known."""
        return self.bars.hoops_in(joint)[0]

    def bar_text(self, say: Words) -> str:
        """Return the call-out of the main bars: their number and size, or their area, or that they are not known."""
        bar = self.bars.bar
        if not bar or not math.isfinite(self.bars.area):
            return say(msg("bars not known"))
        return b.describe_column(self.bars) if bar.name else _area_text(self.bars.area, self.bars.basis, say)

    def hoop_text(self, joint: bool, say: Words) -> str:
        """Return the call-out of the hoops in the joint or at the column's end: size, spacing and legs each way."""
        ties, *legs = self.bars.hoops_in(joint)
        if not ties:
            return say(msg("not known"))
        size = str(ties._replace(legs=0))
        if self.column.round or self.bars.spiral:
            return say(msg("{size} spiral", size=size)) if self.bars.spiral else size
        if not all(legs):
            return say(msg("{size}, legs not known", size=size))
        x, y = legs if self.column.lengthwise(0) else legs[::-1]
        return say(msg("{size}, {x} legs X, {y} legs Y", size=size, x=x, y=y))


def _area_text(area: float, basis: int, say: Words) -> str:
    """Return an area of steel as text, followed by "required" or "estimated" where that is its basis."""
    amount = say.amount(area, "area")
    if basis == REQUIRED:
        return say(msg("{area} required", area=amount))
    return say(msg("{area} estimated", area=amount)) if basis == ESTIMATED else amount


def bars_of(beam: Beam) -> b.BeamBars:
    """Return the beam's bars, or a record of unknown bars if it has none."""
    return beam.member.bars or b.BeamBars()


def is_detailed(beam: Beam) -> bool:
    """Return whether the beam's bars are as drawn, and not only an area."""
    return beam_is_drawn(beam.member.bars)


def beam_bar_text(beam: Beam, bottom: int, say: Words) -> str:
    """Return the call-out of a beam's top or bottom bars: their layers, or their area, or that they are not known."""
    layers = bars_of(beam).bottom if bottom else bars_of(beam).top
    if layers and all(layer.group for layer in layers):
        return b.describe_layers(layers)
    area = b.area_of(layers)
    return _area_text(area, bars_of(beam).basis, say) if math.isfinite(area) else say(msg("bars not known"))
