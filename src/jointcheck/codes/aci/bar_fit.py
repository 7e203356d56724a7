"""The room that bars need in their own member, and that hooks need in a joint: 25.2.1, 25.2.3 and 25.3.1.

The sizes alone decide these rules. Whether the bars of several members can pass one another is found in `placement`.
"""

import numpy as np

from jointcheck.calculation import needs
from jointcheck.calculation.basis import DETAILED
from jointcheck.calculation.terms import Term, maximum
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aci.constants import Constants
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.common.beam_ends import NO_BAR_SIZE, about_beam, at_bar_faces, inside_stirrups, need_bars
from jointcheck.codes.common.column_ends import about_column, at_columns, need_column_bars
from jointcheck.codes.edition import Clauses, Rule, in_every_frame
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import msg


def least_beam_bar_gap(*, db: Term, aggregate: Term, k: Constants) -> Term:
    """Return the least clear gap between the bars of one layer in a beam: 25.2.1."""
    return maximum(k.mm(25), db, 4 * aggregate / 3)


def least_column_bar_gap(*, db: Term, aggregate: Term, k: Constants) -> Term:
    """Return the least clear gap between a column's bars: 25.2.3."""
    return maximum(k.mm(40), 1.5 * db, 4 * aggregate / 3)


def standard_hook_height(*, db: Term, bend: Term) -> Term:
    """Return a standard hook's height from the outside of the bar to the tip: Table 25.3.1.

    That is the bar, half of the bend, and a tail of 12 diameters.
    """
    return (1 + bend / 2 + 12) * db


def _stated_aggregate(calc: Calculation, joints: JointSet) -> Term:
    """Record the aggregate's size. A size that is only assumed must fail no joint, so it is recorded as zero."""
    size = joints.settings.rebar.stated_aggregate
    return calc.given("d_agg", size, "length", msg("size of the aggregate; zero if it is not stated"))


def beam_bar_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the gap between the bars of the tightest layer of each face."""
    calc, beams, steel, bars, *_ = at_bar_faces(joints)
    need_bars(calc, beams, steel)
    calc.mark_missing(np.isnan(bars.db), about_beam(beams, NO_BAR_SIZE))
    bw = calc.given("bw", beams.web, "length", msg("width of the beam"))
    inset = calc.given("c_s", inside_stirrups(steel), "length", msg("from its side to the inside of the stirrups"))
    count = calc.given("n", bars.widest_number, "count", msg("bars in the layer that needs the most width"))
    db = calc.given("db", bars.widest_db, "length", msg("diameter of those bars"))
    least = least_beam_bar_gap(db=db, aggregate=_stated_aggregate(calc, joints), k=edition.k)
    calc.compare(
        calc.derive("s_min", least, "length", msg("least gap allowed")),
        calc.derive("s", (bw - 2 * inset - count * db) / maximum(count - 1, 1), "length", msg("gap between the bars")),
    )
    return calc


def column_bar_spacing(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check the clear gap between each column's bars against the least allowed."""
    calc, column = at_columns(joints)
    need_column_bars(calc, column)
    not_drawn = (column.steel.basis != DETAILED) | np.isnan(column.steel.least_db)
    calc.mark_missing(not_drawn, about_column(column, msg("the size of its bars is not known", need=needs.DETAILS)))
    pitch = calc.given("s_c", column.bar_pitch, "length", msg("least distance between the bars' centres"))
    db = calc.given("db", column.steel.least_db, "length", msg("smallest bar"))
    least = least_column_bar_gap(db=db, aggregate=_stated_aggregate(calc, joints), k=edition.k)
    calc.compare(
        calc.derive("s_min", least, "length", msg("least gap allowed")),
        calc.derive("s", pitch - db, "length", msg("gap between the bars")),
    )
    return calc


def hook_height(joints: JointSet, edition: ConcreteEdition) -> Calculation:
    """Check that the hooks of bottom bars, which turn up, stay in the concrete where no column stands above.

    Every other tail points into a column. Only joints that have such hooks get a row.
    """
    calc, beams, steel, bars, is_top, through, _ = at_bar_faces(joints)
    need_bars(calc, beams, steel)
    db = calc.given("db", bars.tallest_db, "length", msg("bar whose hook reaches highest"))
    bend = np.select([db.value.round() <= 25, db.value.round() <= 36], [6, 8], 10)
    height = standard_hook_height(db=db, bend=calc.given("bend", bend, "count", msg("bar diameters inside the bend")))
    top = (joints.joints.top + joints.joints.stub_height)[calc.joint]
    depth = calc.given("h", top - (beams.top - beams.depth), "length", msg("from the soffit to the top of the joint"))
    below = calc.given("c_b", bars.tallest_inset, "length", msg("from the soffit to the underside of that bar"))
    calc.compare(
        calc.derive("h_hook", height, "length", msg("height of a standard hook")),
        calc.derive("h_avail", depth - below, "length", msg("concrete above the bar's underside")),
    )
    hooked = ~is_top & ~through & (steel.anchorage == "hook") & np.isfinite(bars.db)
    return calc.take(np.flatnonzero(hooked & joints.joints.roof[calc.joint]))


CLAUSES: Clauses = {
    "hook_height": in_every_frame(Rule(hook_height, "25.3.1")),
    "column_bar_spacing": in_every_frame(Rule(column_bar_spacing, "25.2.3")),
    "beam_bar_spacing": in_every_frame(Rule(beam_bar_spacing, "25.2.1")),
}
