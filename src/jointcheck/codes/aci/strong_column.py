"""Strong column, weak beam: 18.7.3."""

from jointcheck.arrays import Array, pick
from jointcheck.calculation.terms import Term, exceeds, total
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.columns import with_strength_through_floor
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.common.column_pair import ColumnPair
from jointcheck.codes.common.sway import Sway, plane_calculation, worse_sense
from jointcheck.codes.edition import Clauses, Rule, Waiver, in_special_frames
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.reinforcement import ReinforcedColumns
from jointcheck.messages import msg


def required_strength(*, sum_Mnb: Term) -> Term:
    """Return the moment strength that a joint's columns need: 1.2 times that of its beams."""
    return 1.2 * sum_Mnb


def light_load(columns: ReinforcedColumns) -> Array:
    """Return 0.1 Ag f'c, the load up to which some editions exempt a column from the strong-column rule."""
    return 0.1 * columns.gross_area * columns.fc


def strong_column(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that each joint's columns are stronger in bending than its beams, in each direction."""
    calc, columns = against_beams(joints)
    columns.qualify_without_loads(calc)
    return calc


def against_beams(joints: JointSet) -> tuple[Calculation, ColumnPair]:
    """Return the strong-column calculation at the joint's faces before any waiver, and the pair of columns."""
    calc, columns = plane_calculation(joints), ColumnPair(with_strength_through_floor(joints))
    hold_columns_to(calc, columns, required_strength(sum_Mnb=beam_strength(calc, joints)))
    return calc, columns


def hold_columns_to(calc: Calculation, columns: ColumnPair, required: Term) -> None:
    """Compare the required moment with the columns' strength, and note the code's other way where it fails."""
    columns.resist(calc, calc.derive("M_req", required, "moment", msg("strength that the columns need")))
    calc.add_note(
        exceeds(calc.demand, calc.capacity),
        msg("the code's other way is to leave these columns out of the lateral system, and name them under `gravity`"),
    )


def beam_strength(calc: Calculation, joints: JointSet) -> Term:
    """Record and return ΣMnb in the worse sense of sway, with the slab's bars in the effective flange."""
    strengths, steel = joints.strengths, joints.steel

    def summed(sway: Sway) -> Term:
        """Record and return the sum of the beams' nominal moments in one sense of sway."""
        moments = []
        for beam in sway.beams(joints):
            if steel.slab_thickness.any():
                beam.given("bf", joints.flanges.width, "length", msg("effective width of the flange"))
                beam.given("As_slab", joints.flanges.slab_area, "area", msg("slab bars within that width"))
            meaning = msg("nominal moment, by strain compatibility")
            Mnb = beam.given("Mnb", strengths.hogging, "moment", meaning, sagging=strengths.sagging, blank=0)
            moments += beam.resolved(Mnb)
        return sway.calc.derive("sum_Mnb", total(moments), "moment", msg("strength of the beams"))

    without_slab = pick(~steel.has_slab_bars & ~joints.without_slab, joints.planes.beam, False).any(axis=1)
    calc.add_note(without_slab, msg("no slab bars were given, so none are counted"))
    return worse_sense(calc, summed, "moment")


CLAUSES: Clauses = {
    "scwb": in_special_frames(Rule(strong_column, "18.7.3.2"))
    | {
        "gravity": Waiver(
            msg("the column is a gravity column, whose lateral strength and stiffness the analysis must not count"),
            clause="18.7.3.3",
        )
    }
}
