"""The reinforcement of a member's end, wherever it came from. NaN and None stand for what is not known."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from jointcheck.calculation import needs
from jointcheck.calculation.basis import ESTIMATED, UNKNOWN
from jointcheck.messages import msg
from jointcheck.rebar.notation import Bar, Group, Ties, write_groups

LAYER_CLEARANCE = 25.0
# Used only for the side of a check that is not `detailed`, or to place bars where no stirrup is given.
ASSUMED_COVER = 40.0
ASSUMED_TIE = 10.0
ASSUMED_BAR = 20.0
ASSUMED_FY = 420.0
ASSUMED_CENTROID = ASSUMED_COVER + ASSUMED_TIE + ASSUMED_BAR / 2

UNREAD = msg("the schedule may give its bars in a cell that is not used", need=needs.DETAILS)
UNDESIGNED = msg(
    "the design table gives no area for it (overstressed or not designed); give its bars in the schedule",
    need=needs.DETAILS,
)


class Layer(NamedTuple):
    area: float
    offset: float  # from its own face to the bars' centre
    group: Group | None = None  # None where only an area is known


class Slab(NamedTuple):
    thickness: float
    bars: Ties | None
    layers: int
    cover: float


class UShell(NamedTuple):
    thickness: float
    bent_up: tuple[Group, ...]
    spiral: Ties | None
    spiral_diameter: float


@dataclass(frozen=True)
class BeamBars:
    top: tuple[Layer, ...] = ()
    bottom: tuple[Layer, ...] = ()
    stirrups: Ties | None = None
    joint_stirrups: Ties | None = None
    cover: float = math.nan
    fy: float = math.nan
    fyt: float = math.nan
    anchorage: str = "hook"
    epoxy: bool = False
    slab: Slab | None = None
    shell: UShell | None = None
    basis: int = UNKNOWN
    source: str = field(default="", compare=False)
    missing: str = field(default="", compare=False)  # why the basis is unknown


@dataclass(frozen=True)
class ColumnBars:
    """Bars lie evenly round the perimeter. A round column has no counts along its faces."""

    number: int = 0
    along_depth: int = 0
    along_width: int = 0
    bar: Bar | None = None  # nameless where only the total area is known
    corner: Bar | None = None
    edge: float = math.nan  # from the face to the bars' centre
    cover: float = math.nan
    fy: float = math.nan
    basis: int = UNKNOWN
    hoops: Ties | None = None
    joint_hoops: Ties | None = None  # None: the column's hoops continue through the joint
    bare_joint: bool = False  # the joint is stated to have no hoops
    legs_along_depth: int = 0
    legs_along_width: int = 0
    spiral: bool = False
    hoop_zone: float = math.nan
    fyt: float = math.nan
    hoop_basis: int = ESTIMATED  # of the cover, which sets the size of the core
    source: str = field(default="", compare=False)
    hoop_source: str = field(default="", compare=False)
    missing: str = field(default="", compare=False)

    @property
    def area(self) -> float:
        if not self.bar or not self.corner:
            return math.nan
        return self.number * self.bar.area + 4 * (self.corner.area - self.bar.area)

    def hoops_in(self, joint: bool) -> tuple[Ties | None, int, int]:
        """Return the hoops of the joint or of the column's end, with their legs along the depth and along the width."""
        if joint and self.bare_joint:
            return None, 0, 0
        if joint and self.joint_hoops:
            joint_legs = self.joint_hoops.legs
            return self.joint_hoops, joint_legs or self.legs_along_depth, joint_legs or self.legs_along_width
        return self.hoops, self.legs_along_depth, self.legs_along_width


def are_named(bars: BeamBars | ColumnBars) -> bool:
    """Return whether the main bars are known one by one, and not only by their area."""
    if isinstance(bars, BeamBars):
        return bool(bars.top) and all(layer.group for layer in bars.top + bars.bottom)
    return bool(bars.bar and bars.bar.name)


def area_of(layers: tuple[Layer, ...]) -> float:
    return sum(layer.area for layer in layers) if layers else math.nan


def centroid_of(layers: tuple[Layer, ...]) -> float:
    return sum(layer.area * layer.offset for layer in layers) / area_of(layers)


def groups_of(layers: tuple[Layer, ...]) -> tuple[Group, ...]:
    return tuple(layer.group for layer in layers if layer.group)


def describe_layers(layers: tuple[Layer, ...]) -> str:
    """Return the layers as a drawing would call them out: 5D25+4D25, or an area where the bars are not known."""
    return "+".join(str(layer.group) if layer.group else f"{layer.area:.0f} mm2" for layer in layers)


def describe_column(bars: ColumnBars) -> str:
    if not bars.bar or not bars.corner:
        return ""
    if not bars.bar.name:
        return f"{bars.area:.0f} mm2"
    if bars.corner != bars.bar and bars.number > 4:
        return f"{Group(4, bars.corner)}+{Group(bars.number - 4, bars.bar)}"
    return str(Group(bars.number, bars.corner))


def bars_in_layer(between_stirrups: float, diameter: float) -> int:
    return math.floor((between_stirrups + LAYER_CLEARANCE) / (diameter + LAYER_CLEARANCE) + 1e-9)


def lay_out(groups: tuple[Group, ...], width: float, depth: float, inset: float) -> tuple[Layer, ...]:
    """Return layers from the face inward, inside stirrups whose inner face is `inset` from the concrete's."""
    layers: list[Layer] = []
    reached = inset
    for group in groups:
        diameter, left = group.bar.diameter, group.number
        room = bars_in_layer(width - 2 * inset, diameter)
        while left:
            if room < min(2, group.number) or reached + diameter > depth / 2:
                raise ValueError(
                    msg(
                        "{bars} does not fit in a beam {width:g} wide and {depth:g} deep",
                        bars=write_groups(groups),
                        width=width,
                        depth=depth,
                    )
                )
            placed = Group(min(left, room), group.bar)
            layers.append(Layer(placed.area, reached + diameter / 2, placed))
            left, reached = left - placed.number, reached + diameter + LAYER_CLEARANCE
    return tuple(layers)


def bar_pitch(bars: ColumnBars, depth: float, width: float) -> tuple[float, float]:
    """Return the bars' spacing, centre to centre, along the depth and along the width; for a round column, along the
    ring.
    """
    if not bars.along_depth:
        pitch = (depth - 2 * bars.edge) * math.sin(math.pi / bars.number) if bars.number > 1 else math.nan
        return pitch, pitch
    return (depth - 2 * bars.edge) / (bars.along_depth - 1), (width - 2 * bars.edge) / (bars.along_width - 1)
