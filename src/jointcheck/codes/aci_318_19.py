"""ACI 318-19 and 318M-19."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.terms import Operand, Term, exceeds, maximum, minimum, reaches, term, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes import aci_318_14
from jointcheck.codes.aci import (
    anchorage,
    beams,
    duties,
    hoop_spacing,
    joint_shear,
    materials,
    member_shear,
    strong_column,
    ties,
)
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aci.ending_bars import EndingBars, clear_spacing
from jointcheck.codes.aci.joint_hoops import HoopAmount, least_ties
from jointcheck.codes.aci.material_limits import MaterialLimits, Strengths
from jointcheck.codes.common.beam_ends import lesser_depth
from jointcheck.codes.common.column_ends import at_column_ends, in_the_joint, need_hoops
from jointcheck.codes.common.column_pair import light_load_might_waive
from jointcheck.codes.edition import NOT_ASKED, Requirement, Rule, amend
from jointcheck.gathering.jointset import Faces, JointSet
from jointcheck.messages import Message, msg
from jointcheck.settings import Settings


def above_grade_420(fy: Term | Array, k: Constants) -> Term:
    """Return whether fy is higher than Grade 420, which is Grade 60 in inch-pound units."""
    # Grade 60 is 413.7 MPa and Grade 420 is 60.9 ksi: each counts as the other.
    return term(fy) > Term(421.0, f"{k.either(421, 61_061):g}")


class Materials(materials.Materials):
    def phi_flexure(self, *, strain: Array, yield_strain: Array) -> Array:
        """Return φ in bending, which reaches 0.9 at 0.003 past the yield strain."""
        return np.asarray(np.clip(0.65 + 0.25 * (strain - yield_strain) / 0.003, 0.65, 0.9))


class JointStrength(joint_shear.JointStrength):
    def confines(self, face: Faces) -> Array:
        """Return for each beam whether it is wide enough to confine its face of the joint: 15.2.8."""
        return joint_shear.covers_face_width(face)

    def reinforced_to_confine(self, joints: JointSet, k: Constants) -> tuple[Array, Array]:
        """Return for each beam whether its bars may be enough to confine, and whether they are known to be.

        15.2.8(c) asks for two bars and the least steel at top and bottom, and stirrups of No. 10 with their least area.
        """
        beam, steel = joints.beams, joints.steel
        fc, bw, d, stirrups = term(beam.fc), term(beam.web), term(lesser_depth(beam, steel)), steel.stirrups
        least_area = beams.least_steel(fc=fc, fy=term(steel.fy), k=k) * bw * d
        pairs: list[tuple[Operand, Operand]] = [
            (np.minimum(steel.top.number, steel.bottom.number), beams.LEAST_BARS),
            (np.where(steel.basis == DETAILED, np.minimum(steel.top.area, steel.bottom.area), np.nan), least_area),
            (stirrups.db.round(), 10),
            (stirrups.area / stirrups.spacing, least_ties(b=bw, fc=fc, fyt=minimum(steel.fyt, k.mpa(420)), k=k)),
            (beams.stirrup_spacing(d=d, k=k), stirrups.spacing),
        ]
        falls_short = np.any([exceeds(least, value) for value, least in pairs], axis=0)
        return ~falls_short, np.all([reaches(value, least) for value, least in pairs], axis=0)

    def gamma(self, restraint: joint_shear.Restraint, k: Constants, settings: Settings) -> Array:
        """Return γ for joint shear: Tables 18.8.4.3 and 15.4.2.3.

        Their eight rows step up once for each of three conditions that holds.
        """
        transverse = restraint.confined[:, 1] & restraint.confined[:, 3]
        holding = restraint.column_continuous.astype(int) + restraint.beam_continuous + transverse
        if restraint.frame_type in ("special", "intermediate"):
            steps = [8, 12, 15, 20] if k.inch_pound else [0.7, 1.0, settings.joint.middle_gamma, 1.7]
        else:
            steps = [12, 15, 20, 24] if k.inch_pound else [1.0, 1.3, 1.7, 2.0]
        return np.asarray(np.array(steps, dtype=float)[holding])

    def assumptions(self, k: Constants, settings: Settings) -> list[Message]:
        """Return a sentence on the disputed SI value of γ, or none in inch-pound units."""
        disputed = msg(
            "In Table 18.8.4.3 the SI value of γ for 15 √f'c psi is quoted as 1.2, 1.25 or 1.3; {gamma:g} is used.",
            gamma=settings.joint.middle_gamma,
        )
        return [] if k.inch_pound else [disputed]


class HoopSpacing(hoop_spacing.HoopSpacing):
    def special(self, *, side: Term, db: Term, so: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of confining hoops in a special frame, which is closer above Grade 420."""
        return minimum(side / 4, where(above_grade_420(fy, k), 5, 6) * db, so)

    def intermediate(self, *, side: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """Return the widest hoop spacing at a column's end in an intermediate frame, less above Grade 420."""
        return minimum(where(above_grade_420(fy, k), minimum(6 * db, k.mm(150)), minimum(8 * db, k.mm(200))), side / 2)


def concrete_factor(*, fc: Term, k: Constants) -> Term:
    """Return ψc, the factor on a hook's or a head's length for the concrete's strength."""
    return minimum(fc / k.mpa(105) + 0.6, 1)


def _tie_factor(symbol: str, bars: EndingBars, tie_area: Array, share: float) -> Term:
    """Record and return ψr of a hook or ψp of a head, the factor for the ties round the bars.

    Unknown hoops count as enough, so that a failure is certain, but they stop a pass.
    """
    calc, apart = bars.faces.calc, reaches(clear_spacing(bars.faces) + bars.db, 6 * bars.db)
    applies = bars.faces.steel.anchorage == ("hook" if symbol == "psi_r" else "headed")
    unknown = ~apart & np.isnan(bars.hoop_area_within(8))
    calc.withhold_pass(
        applies & unknown, msg("the length depends on the joint's hoops, which are not known", need=needs.HOOPS)
    )
    relieved = apart | unknown | reaches(tie_area, share * bars.faces.bars.area)
    return calc.given(
        symbol,
        np.where(relieved, 1, 1.6),
        "number",
        msg("1 with bars six diameters apart, or enough hoops round them"),
        applies,
    )


def _location_factor(bars: EndingBars, k: Constants) -> Term:
    """Return ψo, the factor for the side cover of bars that end inside a column's core. It is recorded once."""
    calc, symbol = bars.faces.calc, "psi_o"
    if all(step.symbol != symbol for step in calc.steps):
        covered = reaches(bars.side_cover, k.mm(anchorage.HOOK_SIDE_COVER))
        calc.given(symbol, np.where(covered, 1, 1.25), "number", msg("1 with enough cover beside the bars"))
    return calc.recorded(symbol)


class Anchorage(anchorage.Anchorage):
    headed_divisor = 31, 75  # in SI, and in inch-pound units

    def general_hook(self, bars: EndingBars, lam: Term, k: Constants) -> Term:
        """Return ldh of a hooked bar by the rule that is not seismic: 25.4.3.1."""
        # Two ties or more, within 15 db and no more than 8 db apart.
        tied = np.where(bars.hoops.spacing <= 7.5 * bars.db.value, bars.hoop_area_within(15), 0)
        factors = _tie_factor("psi_r", bars, tied, 0.4) * _location_factor(bars, k) * concrete_factor(fc=bars.fc, k=k)
        length = (
            factors * bars.fy * bars.db * k.root_length(bars.db) / (k.either(23, 55) * lam * k.capped_root(bars.fc))
        )
        return maximum(length, 8 * bars.db, k.mm(150))

    def headed(self, bars: EndingBars, psi_e: Term, seismic: bool, k: Constants) -> Term:
        """Return ldt of a headed bar: 25.4.4.2, with 1.25 fy where 18.8.5.2 applies."""
        factors = (
            psi_e
            * _tie_factor("psi_p", bars, bars.hoop_area_within(8), 0.3)
            * _location_factor(bars, k)
            * concrete_factor(fc=bars.fc, k=k)
        )
        stress = 1.25 * bars.fy if seismic else bars.fy
        length = (
            factors
            * stress
            * bars.db
            * k.root_length(bars.db)
            / (k.either(*self.headed_divisor) * k.capped_root(bars.fc))
        )
        return maximum(length, 8 * bars.db, k.mm(150))

    def headed_spacing(self, *, clear: Term, db: Term, frame_type: str) -> tuple[Term, Term]:
        """Return the spacing that headed bars require and the spacing provided, both centre to centre: 25.4.4.1."""
        return 3 * db, clear + db

    def diameters_through(self, *, fy: Array, lightweight: Array, k: Constants) -> Array:
        """Return the least column depth, in diameters of the beam bars that pass through.

        That is 20 / λ, and at least 26 above Grade 420.
        """
        by_weight = 20 / np.where(lightweight, materials.LIGHTWEIGHT, 1)
        return np.asarray(np.maximum(by_weight, np.where(above_grade_420(fy, k).value, 26, 0)))


class BeamLimits(beams.BeamLimits):
    def most_steel(self, *, fy: Array, k: Constants) -> Array:
        """Return the greatest steel ratio of a beam's top or bottom bars, which is lower above Grade 420."""
        return np.where(above_grade_420(fy, k).value, 0.02, 0.025)

    def least_strain(self, *, yield_strain: Array, crushing_strain: float) -> Array:
        """Return the strain in the tension bars that makes a beam tension-controlled: 9.3.3.1."""
        return yield_strain + 0.003

    def hinge_hoop_spacing(self, *, d: Term, db: Term, dh: Term, fy: Term, k: Constants) -> Term:
        """Return the widest spacing of hoops where a special frame's beam hinges, which is closer above Grade 420."""
        return minimum(d / 4, where(above_grade_420(fy, k), 5, 6) * db, k.mm(150))


class MemberShear(member_shear.MemberShear):
    def concrete_with_load(self, *, fc: Term, b: Term, d: Term, lam: Term, Nu: Term, Ag: Term, k: Constants) -> Term:
        """Return Vc, the shear that the concrete carries under the axial load Nu: 22.5.5.1."""
        stress = k.either(0.17, 2) * lam * k.capped_root(fc) + minimum(Nu / (6 * Ag), 0.05 * fc)
        return minimum(stress, k.either(0.42, 5) * lam * k.capped_root(fc)) * b * d


def strong_column_except_at_roof(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the strong-column rule, and waive it at a roof where the column's load is light."""
    calc, columns = strong_column.against_beams(joints)
    roof = joints.joints.roof[calc.joint]
    light = (joints.columns.most_seismic_load < strong_column.light_load(joints.columns))[calc.joint]
    calc.waive(columns.loads_known & roof & light, msg("no column above, and Pu is under Ag f'c / 10"))
    calc.mark_missing(~columns.loads_known & roof, light_load_might_waive(joints))
    columns.qualify_without_loads(calc)
    return calc


def development_length(
    *, fy: Term, db: Term, fc: Term, lam: Term, psi: Term, cb: Term, Ktr: Term, k: Constants
) -> Term:
    """Return ld, the length that develops a straight bar in tension: 25.4.2.4."""
    confinement = minimum((cb + Ktr) / db, 2.5)
    return maximum(fy * psi * db / (k.either(1.1, 40 / 3) * lam * k.capped_root(fc) * confinement), k.mm(300))


def column_bond(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that 1.25 times the development length of each column's bars fits in half of its clear height."""
    zones, k = at_column_ends(joints), edition.k
    column, steel, hoops, calc = zones.column, zones.column.steel, zones.hoops, Calculation(zones.column.joint)
    need_hoops(calc, zones)
    calc.mark_missing(np.isnan(steel.db), ties.NOT_ONE_BY_ONE)
    calc.limit_basis(steel.basis)
    fy = calc.given("fy", steel.fy, "stress", msg("yield strength of the bars"))
    db = calc.given("db", steel.db, "length", msg("largest bar"))
    fc = calc.given("fc", column.fc, "stress", msg("concrete strength of the column"))
    lu = calc.given("lu", column.clear_height, "length", msg("clear height"))
    factors = np.where(steel.db.round() <= 19, 0.8, 1) * np.where(above_grade_420(steel.fy, k).value, 1.15, 1)
    factors = factors * (anchorage.EPOXY_STRAIGHT if joints.settings.rebar.epoxy else 1)
    psi = calc.given("psi", factors, "number", msg("factors for the bars' size, grade and coating"))
    cb = calc.given(
        "cb",
        np.minimum(steel.edge, column.bar_pitch / 2),
        "length",
        msg("cover to the bar's centre, or half the pitch"),
    )
    # Past the end zone the hoops may open out to the widest that 18.7.5.5 allows.
    spacing = np.where(
        steel.hoop_zone >= lu.value / 2, hoops.spacing, np.maximum(hoops.spacing, minimum(6 * db, k.mm(150)).value)
    )
    legs_per_bar = np.where(
        column.circular,
        1,
        np.minimum(np.minimum(hoops.legs_0 / steel.along_width, hoops.legs_1 / steel.along_depth), 1),
    )
    Ktr = calc.given(
        "Ktr", 40 * legs_per_bar * hoops.leg_area / spacing, "length", msg("index of the hoops that cross a split")
    )
    ld = development_length(
        fy=fy, db=db, fc=fc, lam=materials.lightweight_factor(calc, column.lightweight), psi=psi, cb=cb, Ktr=Ktr, k=k
    )
    ld = calc.derive("ld", ld, "length", msg("length of a straight bar"))
    calc.compare(
        calc.derive("l_req", 1.25 * ld, "length", msg("length required")),
        calc.derive("l_avail", lu / 2, "length", msg("half of the clear height")),
    )
    return calc


def ordinary_tie_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each joint's ties give two layers within the shallowest beam, and are at most 200 mm apart."""
    hoops = hoop_spacing.spaced(in_the_joint(joints), by_bars=False)
    return hoops.within(minimum(hoop_spacing.shallowest_beam(hoops.calc, joints) / 2, edition.k.mm(200)))


def intermediate_tie_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each joint's ties give two layers within the shallowest beam, and are as close as a column's hoops."""
    zones = in_the_joint(joints)
    hoops = hoop_spacing.spaced(zones)
    as_column = edition.hoop_spacing.intermediate(
        side=hoops.side, db=hoops.db, dh=term(zones.hoops.db), fy=hoops.fy, k=edition.k
    )
    return hoops.within(minimum(hoop_spacing.shallowest_beam(hoops.calc, joints) / 2, as_column))


# Outside special frames, chapter 15 sets the joint's ties by spacing alone, and detailed as a column's.
_CHAPTER_15: dict[str, str | Requirement] = {
    "joint_hoop_area": NOT_ASKED,
    "joint_hoop_spacing": Rule(ordinary_tie_spacing, "15.3.1.3, 15.3.1.4"),
    "joint_hoop_size": "15.3.1.2, 25.7.2.2",
    "joint_bar_support": Rule(ties.joint_tie_support, "15.3.1.2, 25.7.2.3"),
    "joint_depth_for_beam": "15.2.5",
}
_COVER = dict.fromkeys(["column_cover", "beam_cover"], "20.5.1.3.1")

EDITION = replace(
    aci_318_14.EDITION,
    id="aci-318-19",
    title="ACI 318-19",
    clauses=amend(
        aci_318_14.EDITION.clauses,
        special={
            **_COVER,
            "joint_shear": "18.8.4.3",
            "joint_depth_for_beam": "18.8.2.3",
            "scwb": Rule(strong_column_except_at_roof, "18.7.3.1, 18.7.3.2"),
            "material_limits": "18.2.5, 18.2.6, 18.8.2.3.1, 20.2.1.1",
            "column_bond": Rule(column_bond, "18.7.4.3"),
        },
        intermediate={
            **_COVER,
            **_CHAPTER_15,
            "joint_shear": "18.4.4.7",
            "joint_hoop_spacing": Rule(intermediate_tie_spacing, "18.4.4.4"),
            "hook_length": Rule(anchorage.seismic_anchorage, "18.4.4.3"),
            "column_bond": NOT_ASKED,
        },
        ordinary={**_COVER, **_CHAPTER_15, "joint_shear": "18.3.4, 15.4.2.3", "column_bond": NOT_ASKED},
        gravity={
            **_COVER,
            **_CHAPTER_15,
            "joint_shear": "15.4.2.3",
            "joint_hoop_spacing": Rule(intermediate_tie_spacing, "18.14.3.3(d), 18.4.4"),
            "hook_length": Rule(anchorage.seismic_anchorage, "18.14.3.3(d), 18.4.4.3"),
            "column_bond": Rule(column_bond, "18.14.3.3(c), 18.7.4.3"),
        },
    ),
    duties=duties.renumbered({"15.4": "15.3", "18.2.1, 20.6.1": "18.2.1, 20.5.1"}),
    materials=Materials(),
    material_limits=MaterialLimits(ductile=Strengths(20.6, 35, 552), most_fy_in_lightweight=420),
    joint_strength=JointStrength(
        confinement_test=msg(
            "the beam's width is at least 3/4 of the column face, and it has the least bars and stirrups; only the "
            "two transverse beams count"
        )
    ),
    hoop_amount=HoopAmount(strongest_hoop=690),
    hoop_spacing=HoopSpacing(),
    anchorage=Anchorage(strongest_headed_bar=np.inf),
    beam_limits=BeamLimits(),
    member_shear=MemberShear(most_biaxial_sum=1.5),
)
