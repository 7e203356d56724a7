"""Strength combinations, formed from the load cases that the settings name."""

from itertools import product
from typing import NamedTuple

from jointcheck.errors import InputError, suggest
from jointcheck.messages import msg
from jointcheck.settings import Loads

Terms = list[tuple[str, float]]


class LoadRules(NamedTuple):
    """A code's load factors."""

    title: str
    dead_alone: float
    dead: float
    least_dead: float
    leading_live: float
    companion_roof_live: float
    vertical_earthquake: float  # of SDS, on the dead load
    orthogonal_share: float  # of the earthquake in the other direction
    # On dead and live load alike, in a code that has no redundancy factor, vertical term or overstrength.
    gravity_with_earthquake: float | None = None


def standard_combinations(loads: Loads, cases: list[str], rules: LoadRules) -> tuple[dict[str, Terms], list[str]]:
    """Form a code's strength combinations from the load cases that the settings name.

    Return each combination's terms by its name, and the names of the combinations with overstrength.
    """
    dead, live, roof, east, north = (
        _exported_names(getattr(loads, key), cases, key)
        for key in ("dead", "live", "roof_live", "seismic_x", "seismic_y")
    )
    common_factor = rules.gravity_with_earthquake
    if not dead or not (east or north) or (loads.sds is None and not common_factor):
        remedy = (
            msg("Under [loads], give dead, and seismic_x or seismic_y.")
            if common_factor
            else msg("Under [loads], give dead, sds, and seismic_x or seismic_y.")
        )
        raise InputError(
            msg("combinations cannot be formed from the cases named"),
            place=msg("setting '{name}'", name="loads"),
            remedy=remedy,
        )
    groups = {"D": dead, "L": live, "Lr": roof}
    combinations: dict[str, Terms] = {}

    def add(gravity: dict[str, float], quake: Terms) -> str:
        """Add the combination of these gravity factors and earthquake terms, and return its name."""
        used = [(symbol, factor) for symbol, factor in gravity.items() if groups[symbol]]
        name = "".join(f"{factor:+.4g}{symbol}" for symbol, factor in used + quake).lstrip("+")
        combinations[name] = [(case, factor) for symbol, factor in used for case in groups[symbol]] + quake
        return name

    add({"D": rules.dead_alone}, [])
    add({"D": rules.dead, "L": rules.leading_live, "Lr": rules.companion_roof_live}, [])
    if common_factor:
        factors = dict.fromkeys(groups, common_factor), {"D": rules.least_dead}
        for gravity, quake in product(factors, _earthquake_terms(east, north, 1, rules.orthogonal_share)):
            add(gravity, quake)
        return combinations, []
    add({"D": rules.dead, "L": loads.live_factor, "Lr": rules.leading_live}, [])
    vertical = rules.vertical_earthquake * (loads.sds or 0)
    gravities = ({"D": rules.dead + vertical, "L": loads.live_factor}, {"D": rules.least_dead - vertical})
    for gravity, quake in product(gravities, _earthquake_terms(east, north, loads.rho, rules.orthogonal_share)):
        add(gravity, quake)
    amplified = (
        product(gravities, _earthquake_terms(east, north, loads.omega0, rules.orthogonal_share)) if loads.omega0 else ()
    )
    return combinations, [add(gravity, quake) for gravity, quake in amplified if loads.omega0 != loads.rho]


def _earthquake_terms(east: list[str], north: list[str], factor: float, share: float) -> list[Terms]:
    """Return the earthquake terms for all of one direction with a share of the other, in every sense."""
    if not (east and north and share):
        return [[(case, sign * factor)] for case in east + north for sign in (1, -1)]
    return [
        [(x, x_sign * x_share * factor), (y, y_sign * y_share * factor)]
        for x, y, (x_share, y_share), x_sign, y_sign in product(east, north, ((1, share), (share, 1)), (1, -1), (1, -1))
    ]


def _exported_names(names: tuple[str, ...], cases: list[str], key: str) -> list[str]:
    """Return the names as the export spells them. Raise InputError for one that is not among `cases`."""
    by_folded = {case.casefold(): case for case in cases}
    setting = f"loads.{key}"
    for name in names:
        if name.casefold() not in by_folded:
            cause = msg("the frame forces hold no load case '{name}'", name=name)
            raise InputError(cause, place=msg("setting '{name}'", name=setting), remedy=suggest(name, cases))
    return [by_folded[name.casefold()] for name in names]
