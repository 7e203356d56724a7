"""What a column's flange and web can take from a beam's flange: AISC 360 J10.1 to J10.3."""

import math

import numpy as np

from jointcheck.arrays import pick
from jointcheck.calculation.terms import Term, minimum, sqrt, where
from jointcheck.codes.aisc.column_panel import Panel
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


def flange_bending(*, Fy: Term, tcf: Term, at_end: Term) -> Term:
    """Return the design strength of a column's flange in local bending. It is halved at the column's end."""
    return where(at_end > 0, 0.5, 1) * 0.9 * 6.25 * Fy * tcf * tcf


def web_yielding(*, Fy: Term, tw: Term, k: Term, lb: Term, at_end: Term) -> Term:
    """Return the design strength of a column's web in local yielding, which is less at the column's end."""
    return Fy * tw * (where(at_end > 0, 2.5, 5) * k + lb)


def web_crippling(*, Fy: Term, tw: Term, tcf: Term, dc: Term, lb: Term, E: Term, at_end: Term) -> Term:
    """Return the design strength of a column's web in crippling.

    The code's tw² √(E Fy tf / tw) is written so that it is zero for no plate.
    """
    share = where(at_end > 0, 0.4, 0.8)
    return 0.75 * share * tw * (1 + 3 * lb / dc * (tw / tcf) ** 1.5) * sqrt(E * Fy * tcf * tw)


def local_strength(panel: Panel, joints: JointSet, *, Fy: Term, Fyp: Term, td: Term, E: Term) -> Term:
    """Record and return the least of the column's three local strengths under a beam's flange.

    `td` is the thickness of the doublers that run past the beam's flanges. Each cripples as a plate of its own.
    """
    calc, dc, tcf, tw, open_ = panel.calc, panel.dc, panel.tcf, panel.tw, ~panel.boxed
    at_end = calc.given("top", joints.upper.member[calc.joint] < 0, "count", msg("1 at the top of a column"))
    to_toe = tcf.value + np.nan_to_num(panel.column.fillet_radius)
    k = calc.given("k", to_toe, "length", msg("from the column's face to the toe of its fillet"))
    bearing = pick(joints.beams.flange_thickness, joints.planes.beam, math.inf).min(axis=1)
    lb = calc.given("lb", bearing, "length", msg("length of bearing"))
    yielding = web_yielding(Fy=Fy, tw=tw, k=k, lb=lb, at_end=at_end)
    crippling = web_crippling(Fy=Fy, tw=tw, tcf=tcf, dc=dc, lb=lb, E=E, at_end=at_end)
    if td.value.any():
        yielding += web_yielding(Fy=Fyp, tw=td, k=k, lb=lb, at_end=at_end)
        each = td / panel.doublers
        crippling += panel.doublers * web_crippling(Fy=Fyp, tw=each, tcf=tcf, dc=dc, lb=lb, E=E, at_end=at_end)
    bending = flange_bending(Fy=Fy, tcf=tcf, at_end=at_end)
    strengths = (
        calc.derive("R_flange", bending, "force", msg("local bending of the flange"), open_),
        calc.derive("R_yield", yielding, "force", msg("local yielding of the web"), open_),
        calc.derive("R_crippling", crippling, "force", msg("crippling of the web"), open_),
    )
    return calc.derive("phi_Rn", minimum(*strengths), "force", msg("the least of the local strengths"), open_)
