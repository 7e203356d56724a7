"""Cross-sections of members, and the ties that they share with a joint's plan."""

import math
from collections.abc import Sequence

from jointcheck.placement.bars import Bar, tie_bars
from jointcheck.placement.joints import cage_of, inset_of, layers_of
from jointcheck.placement.members import Cage, evenly, spread
from jointcheck.rebar.bars import ASSUMED_TIE, BeamBars, ColumnBars
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.shapes import Figure, Point, around, rounded


def draw_tie(figure: Figure, layer: layers.Layer, tie: Bar, corners: Sequence[Point]) -> None:
    """Draw a hoop, ring or crosstie with rounded bends. `corners` are the tie's corners on the page."""
    if math.dist(corners[0], corners[-1]) < 1e-6:
        figure.circle(layer, 0, 0, tie.radii[1])
    else:
        points, bulges = rounded(corners, tie.radii[1])
        figure.line(layer, *points, bulges=bulges)


def column_section(bars: ColumnBars, depth: float, width: float, circular: bool, scale: float) -> Figure:
    """Draw a column's cross-section with its bars and hoops, centred on the origin, with its width across the page."""
    figure, cage = Figure(scale), cage_of(bars, depth, width, circular, joint=False)
    if circular:
        figure.circle(layers.OUTLINE, 0, 0, depth / 2)
    else:
        figure.outline(layers.OUTLINE, around(0, 0, width, depth).corners)
    for tie in tie_bars(cage, 0):
        draw_tie(figure, layers.HOOPS if bars.hoops else layers.ASSUMED, tie, [(v, u) for u, v, _ in tie.corners])
    for u, v, size in cage.bars():
        figure.circle(layers.COLUMN_BARS, v, u, size / 2, filled=True)
    return figure


def beam_section(bars: BeamBars, depth: float, width: float, scale: float) -> Figure:
    """Draw a beam's cross-section, centred on the origin. Bars of inner layers line up with the outer ones."""
    figure, inset, top = Figure(scale), inset_of(bars), layers_of(bars.top)[0]
    figure.outline(layers.OUTLINE, around(0, 0, width, depth).corners)
    size, legs = (bars.stirrups.bar.diameter, max(bars.stirrups.legs, 2)) if bars.stirrups else (ASSUMED_TIE, 2)
    stirrup = Cage(depth, width, inset - size, size, top.diameter, 2, max(top.number, legs), legs=(legs, 2))
    for tie in tie_bars(stirrup, 0):
        draw_tie(figure, layers.HOOPS if bars.stirrups else layers.ASSUMED, tie, [(v, u) for u, v, _ in tie.corners])
    for sign, face in ((1, layers_of(bars.top)), (-1, layers_of(bars.bottom))):
        for number, diameter, offset in face:
            places = spread(max(number, face[0].number), width / 2 - inset - diameter / 2)
            for place in evenly(places, number):
                figure.circle(layers.BEAM_BARS, place, sign * (depth / 2 - offset), diameter / 2, filled=True)
    return figure
