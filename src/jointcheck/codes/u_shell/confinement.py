"""The confined concrete of a U-shell joint's core and of its beams, and the moment that each carries."""

import math
from functools import lru_cache
from typing import NamedTuple

from jointcheck.rebar.bars import BeamBars, UShell, groups_of
from jointcheck.sections import mander
from jointcheck.sections.concrete import BarRow, circular_rows

CRUSHING_STRAIN = 0.015  # the paper's; less where the ties would break first


class Confinement(NamedTuple):
    """The properties of one piece of confined concrete, and its moment. All are NaN where it cannot be found."""

    ke: float = math.nan
    fl: float = math.nan
    fcc: float = math.nan
    eps_cc: float = math.nan
    eps_cu: float = math.nan
    moment: float = math.nan


def _confinement(ke: float, concrete: mander.Confined, strain: float, moment: float) -> Confinement:
    return Confinement(ke, concrete.fl, concrete.fcc, concrete.peak_strain, strain, moment)


@lru_cache(maxsize=1024)
def confined_core(shells: tuple[UShell, ...], fc: float, fy: float, fyt: float) -> Confinement:
    """Return the confinement and moment of a U-shell joint's core.

    The beams' bent-up bars are spread evenly inside the lightest of their spirals.
    """
    groups = [group for shell in shells for group in shell.bent_up]
    spirals = [(shell.spiral, shell.spiral_diameter) for shell in shells if shell.spiral and shell.spiral_diameter > 0]
    if not groups or not spirals or math.isnan(fc + fy + fyt):
        return Confinement()
    spiral, ds = min(spirals, key=lambda pair: (pair[0].bar.area / pair[0].spacing, pair[1]))
    number, area = sum(group.number for group in groups), sum(group.area for group in groups)
    db, rho_cc = max(group.bar.diameter for group in groups), area / (math.pi / 4 * ds**2)
    if number < 2 or number * db > math.pi * (ds - spiral.bar.diameter - db):
        return Confinement()
    ke = mander.circular_effectiveness(
        clear_spacing=spiral.spacing - spiral.bar.diameter, ds=ds, rho_cc=rho_cc, spiral=True
    )
    rho_s = mander.spiral_ratio(Asp=spiral.bar.area, ds=ds, s=spiral.spacing)
    concrete = mander.Confined(fc, mander.circular_pressure(ke=ke, rho_s=rho_s, fyh=fyt))
    strain, outside = min(CRUSHING_STRAIN, concrete.ultimate_strain(rho_s, fyt)), ds + spiral.bar.diameter
    rings = (circular_rows(outside, spiral.bar.diameter + db / 2, number, area / number, turn) for turn in (0, 0.5))
    return _confinement(
        ke, concrete, strain, min(mander.strip_moment(concrete, strain, outside, None, rows, fy)[0] for rows in rings)
    )


@lru_cache(maxsize=1024)
def confined_beam(bars: BeamBars, width: float, depth: float, fc: float, hogging: bool) -> Confinement:
    """Return the confinement and moment of the concrete that is both inside a beam's stirrups and cast in place.

    Only the corner bars count as held.
    """
    groups = groups_of(bars.top + bars.bottom)
    if not (bars.stirrups and bars.shell and groups) or math.isnan(bars.cover + bars.fyt + bars.shell.thickness + fc):
        return Confinement()
    ties, inset = bars.stirrups, bars.cover + bars.stirrups.bar.diameter / 2
    bc, dc, area = width - 2 * inset, depth - 2 * inset, sum(layer.area for layer in bars.top + bars.bottom)
    soffit = max(inset, bars.shell.thickness)
    if width <= 2 * soffit:
        return Confinement()
    corner = ties.bar.diameter + 2 * min(group.bar.diameter for group in groups)
    gaps = [bc - corner, dc - corner] * 2
    ke = mander.rectangular_effectiveness(
        clear_gaps=gaps, clear_spacing=ties.spacing - ties.bar.diameter, bc=bc, dc=dc, rho_cc=area / (bc * dc)
    )
    rho_x, rho_y = 2 * ties.bar.area / (ties.spacing * dc), max(ties.legs, 2) * ties.bar.area / (ties.spacing * bc)
    concrete = mander.Confined(fc, mander.rectangular_pressure(ke=ke, rho_x=rho_x, rho_y=rho_y, fyh=bars.fyt))
    strain = min(CRUSHING_STRAIN, concrete.ultimate_strain(rho_x + rho_y, bars.fyt))
    near, far, lost = (bars.bottom, bars.top, soffit) if hogging else (bars.top, bars.bottom, inset)
    # Bars in the shell, beyond the compressed face of the core, are left out.
    rows = [BarRow(layer.offset - lost, layer.area, 0) for layer in near if layer.offset > lost]
    rows += [BarRow(depth - layer.offset - lost, layer.area, 0) for layer in far]
    return _confinement(
        ke,
        concrete,
        strain,
        mander.strip_moment(concrete, strain, depth - inset - soffit, width - 2 * soffit, rows, bars.fy)[0],
    )
