"""Gravity loads, equivalent lateral forces and the strength combinations of SNI 1726. Units are kN and m."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import product

from .frame import Frame, Member, Node, X, Y

DEAD, SUPERIMPOSED, LIVE = GRAVITY_CASES = "Dead", "SIDL", "Live"
LATERAL_CASES = "EQX", "EQY"
SPECTRUM_CASES = "RSX", "RSY"

Combination = dict[str, float]


@dataclass(frozen=True)
class Loading:
    slab: float  # kN/m², as are the next three
    finishes: float
    live: float
    roof_live: float
    facade: float  # kN/m on the edge beams of every floor but the roof
    base_shear_coefficient: float  # Cs
    height_exponent: float = 1.0  # k


def line_loads(frame: Frame, loading: Loading, member: Member) -> dict[str, float]:
    """The uniform downward load on a member in each gravity case."""
    own_weight = member.section.area / 1e6 * member.section.material.unit_weight
    if member.is_column:
        return {DEAD: own_weight, SUPERIMPOSED: 0.0, LIVE: 0.0}
    grid = frame.grid
    panels = grid.bays_beside(member.start.place, Y if member.axis == X else X)
    # Panels shed their load along 45° lines; the triangle or trapezium is spread evenly over the span.
    short = min(grid.spans)
    width = panels * short / 2 * (1 - short / (2 * member.length))
    at_roof = member.level == grid.stories
    facade = loading.facade if panels == 1 and not at_roof else 0.0
    return {
        DEAD: own_weight + loading.slab * width,
        SUPERIMPOSED: loading.finishes * width + facade,
        LIVE: (loading.roof_live if at_roof else loading.live) * width,
    }


def story_forces(frame: Frame, loading: Loading) -> dict[int, float]:
    """V = Cs W, shared among the levels in proportion to w h^k."""
    weights: dict[int, float] = defaultdict(float)
    for member in frame.members:
        loads = line_loads(frame, loading, member)
        for node in (member.start, member.end):
            weights[node.place.level] += (loads[DEAD] + loads[SUPERIMPOSED]) * member.length / 2
    del weights[0]
    shares = {level: weight * level**loading.height_exponent for level, weight in weights.items()}
    base_shear = loading.base_shear_coefficient * sum(weights.values())
    return {level: base_shear * share / sum(shares.values()) for level, share in shares.items()}


def lateral_loads(frame: Frame, loading: Loading, axis: int) -> dict[Node, float]:
    """Storey forces shared equally among the moment-connected beam ends, much as a diaphragm would."""
    ends = [node for beam in frame.beams if beam.axis == axis and not beam.pinned for node in (beam.start, beam.end)]
    ends_on_level = Counter(node.place.level for node in ends)
    forces = story_forces(frame, loading)
    return {node: n * forces[node.place.level] / ends_on_level[node.place.level] for node, n in Counter(ends).items()}


def gravity_combinations() -> list[Combination]:
    return [{DEAD: 1.4, SUPERIMPOSED: 1.4}, {DEAD: 1.2, SUPERIMPOSED: 1.2, LIVE: 1.6}]


def with_gravity(earthquakes: list[Combination], sds: float) -> list[Combination]:
    """Each earthquake with (1.2 + 0.2 SDS) D + L, then with (0.9 − 0.2 SDS) D."""
    most, least = round(1.2 + 0.2 * sds, 6), round(0.9 - 0.2 * sds, 6)
    gravities = [{DEAD: most, SUPERIMPOSED: most, LIVE: 1.0}, {DEAD: least, SUPERIMPOSED: least}]
    return [gravity | earthquake for gravity, earthquake in product(gravities, earthquakes)]


def strength_combinations(sds: float, redundancy: float) -> list[Combination]:
    """Two gravity and sixteen seismic combinations, with 100 % along one axis and 30 % along the other."""
    earthquakes = [
        {LATERAL_CASES[X]: round(redundancy * sign_x * x, 6), LATERAL_CASES[Y]: round(redundancy * sign_y * y, 6)}
        for (x, y), sign_x, sign_y in product([(1.0, 0.3), (0.3, 1.0)], (1, -1), (1, -1))
    ]
    return gravity_combinations() + with_gravity(earthquakes, sds)
