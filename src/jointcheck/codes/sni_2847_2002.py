"""SNI 03-2847-2002, after ACI 318-99."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array, pick
from jointcheck.calculation.terms import Term, maximum, minimum, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes import sni_2847_2013
from jointcheck.codes.aci import anchorage, beams, hoop_spacing, joint_size, materials, member_shear, strong_column
from jointcheck.codes.aci.columns import with_strength_through_floor
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.ending_bars import EndingBars
from jointcheck.codes.common.column_pair import ColumnPair
from jointcheck.codes.common.sway import plane_calculation
from jointcheck.codes.edition import NotCovered, Requirement, Rule, Waiver, renumber
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


class Materials(sni_2847_2013.Materials):
    def beta1(self, fc: float) -> float:
        """Return β1, the stress block's share of the neutral axis's depth, which falls above 30 MPa."""
        return min(max(0.85 - 0.05 * (fc - 30) / 7, 0.65), 0.85)

    def phi_flexure(self, *, strain: Array, yield_strain: Array) -> Array:
        """Return φ in bending: 0.80 for a section whose bars yield, and otherwise that of a compression member."""
        return np.where(strain >= yield_strain, 0.8, 0.65)

    def phi_column(self, *, strain: Array, yield_strain: Array, load_share: Array, least: float) -> Array:
        """Return φ of a column, which rises from `least` as the axial load falls to zero."""
        return materials.phi_by_axial_load(load_share=load_share, least=least, greatest=self.phi_tension)


class HoopSpacing(hoop_spacing.HoopSpacing):
    def halved(self, *, side: Term, so: Term, k: Constants) -> Term:
        """Return the widest hoop spacing in a joint whose hoops may be halved.

        Only the limit by the bars' size is raised to 150 mm.
        """
        return minimum(side / 4, 150, so)


class Anchorage(anchorage.Anchorage):
    def compression(self, *, fy: Term, db: Term, fc: Term, lam: Term, psi_r: Term, k: Constants) -> Term:
        """Return ldc, the straight length that develops a bar in compression."""
        return maximum(maximum(fy / (4 * lam * k.capped_root(fc)), 0.04 * fy) * psi_r * db, 200)

    def general_hook(self, bars: EndingBars, lam: Term, k: Constants) -> Term:
        """Return ldh of a hooked bar by the rule that is not seismic."""
        basic = 100 * bars.db / (lam * k.capped_root(bars.fc))
        return maximum(where(anchorage.well_covered(bars, k), 0.7, 1) * basic * bars.fy / 400, 8 * bars.db, 150)


class BeamLimits(beams.BeamLimits):
    def least_width(self, *, hb: Term, k: Constants) -> Term:
        """Return the least width of a beam in a special frame."""
        return maximum(0.3 * hb, 250)

    def most_overhang(self, *, bc: Term, hc: Term, hb: Term) -> Term:
        """Return how far a wide beam may reach past each side of the column."""
        return 0.75 * hb

    def least_strain(self, *, yield_strain: Array, crushing_strain: float) -> Array:
        """Return the strain in the tension bars of a beam that has 0.75 of the balanced steel."""
        return (crushing_strain + yield_strain) / 0.75 - crushing_strain

    def hinge_hoop_spacing(self, *, d: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of hoops where a special frame's beam hinges."""
        return beams.wide_hinge_hoop_spacing(d=d, db=db, dh=dh, k=k)


def strong_column_at_centre(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the strong-column rule with the strengths carried from the faces to the joint's centre.

    It never asks less than the rule at the faces.
    """
    calc, beam, column = plane_calculation(joints), joints.beams, joints.columns
    pair = ColumnPair(with_strength_through_floor(joints))
    at_faces = strong_column.required_strength(sum_Mnb=strong_column.beam_strength(calc, joints))
    spans = pick(np.where(beam.clear_span > beam.depth, beam.span / beam.clear_span, 1), joints.planes.beam, 1.0)
    heights = np.fmin(*np.where(column.clear_height > 0, column.height / column.clear_height, np.nan).reshape(2, -1))
    beam_gain = calc.given("l_ln", spans.max(axis=1), "number", msg("span over clear span"))
    column_gain = calc.given(
        "h_hn", np.nan_to_num(heights, nan=1)[calc.joint], "number", msg("storey height over clear height")
    )
    strong_column.hold_columns_to(calc, pair, at_faces * maximum(beam_gain / column_gain, 1))
    return sni_2847_2013.waive_light_loads(calc, pair)


def outer_bars_tied_as_column(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that beam bars outside the core have stirrups through the joint as close as a column's hoops."""
    bars, k = joint_size.outer_bars(joints), edition.k
    least_side = np.minimum(joints.lower.depth, joints.lower.width)[joints.beams.joint]
    side = bars.ends.calc.given("b", least_side, "length", msg("least side of the column"))
    return bars.tied_within(edition.hoop_spacing.special(side=side, db=bars.db, so=k.mm(100), fy=bars.fy, k=k))


_NO_HEADED_BARS = NotCovered(msg("this edition has no rule for headed bars in such a frame"))
_ANY_FRAME: dict[str, str | Requirement] = {
    "joint_hoop_area": "13.11",
    "material_limits": "11.4, 5.5",
    "hook_length": "14.5",
    "headed_bar_spacing": _NO_HEADED_BARS,
    "column_hoop_size": "9.10.5",
    "column_bar_support": "9.10.5",
    "column_cover": "9.7",
    "column_steel_ratio": "12.9",
    "column_axial": "12.3",
    "column_flexure": "11.3",
    "column_bar_spacing": "9.6",
    "beam_bar_spacing": "9.6",
    "hook_height": "9.1, 9.2",
    "beam_cover": "9.7",
    "beam_steel_ratio": "12.3, 12.5",
    "beam_flexure": "11.3",
}

EDITION = replace(
    sni_2847_2013.EDITION,
    id="sni-2847-2002",
    title="SNI 03-2847-2002",
    clauses=renumber(
        sni_2847_2013.EDITION.clauses,
        special={
            **_ANY_FRAME,
            "joint_shear": "23.5.3",
            "joint_hoop_area": "23.5.2, 23.4.4",
            "joint_hoop_spacing": "23.5.2, 23.4.4",
            "scwb": Rule(strong_column_at_centre, "23.4.2"),
            "material_limits": "23.2, 5.5",
            "deep_joint_hoop_area": "23.5.2(2), 23.4.4",
            "joint_hoop_size": "9.10.5",
            "joint_bar_support": "9.10.5",
            "joint_depth_for_bars": "23.5.1(4)",
            "hook_length": "23.5.1(3), 23.5.4, 14.3",
            "bars_outside_core": Rule(outer_bars_tied_as_column, "23.5.2(3)"),
            "column_hoop_area": "23.4.4",
            "column_hoop_spacing": "23.4.4",
            "column_hoop_zone": "23.4.4(4)",
            "column_size": "23.4.1",
            "column_steel_ratio": "23.4.3",
            "column_shear": "23.4.5",
            "beam_width": "23.3.1",
            "beam_clear_span": "23.3.1",
            "beam_moment_balance": "23.3.2",
            "beam_steel_ratio": "23.3.2",
            "beam_hoop_spacing": "23.3.3",
            "beam_bar_support": Waiver(
                msg("this edition sets no limit on the gap; every other bar must still be held")
            ),
            "beam_shear": "23.3.4",
        },
        intermediate={
            **_ANY_FRAME,
            **dict.fromkeys(["column_hoop_spacing", "column_hoop_zone", "column_shear"], "23.10"),
            **dict.fromkeys(["beam_moment_balance", "beam_hoop_spacing", "beam_shear"], "23.10"),
        },
        ordinary={
            **_ANY_FRAME,
            "column_hoop_spacing": "9.10.5",
            "column_shear": Rule(member_shear.column_analysed_shear, "13.1"),
            "beam_hoop_spacing": "13.5",
            "beam_shear": "13.1",
        },
        gravity={**_ANY_FRAME, **sni_2847_2013.in_gravity_frames("23.9")},
    ),
    materials=Materials(phi_spiral=0.7),
    phi_joint=0.8,
    joint_strength=replace(sni_2847_2013.EDITION.joint_strength, middle_gamma=1.25),
    hoop_spacing=HoopSpacing(shortest_zone=500),
    anchorage=Anchorage(lightweight_factor=1.25, top_bar_factor=3.5, least_enclosing_hoop=13, headed_bars_in=()),
    beam_limits=BeamLimits(two_bars_in=("special", "gravity")),
    member_shear=member_shear.MemberShear(column_amplification=2, phi_brittle=0.55),
)
