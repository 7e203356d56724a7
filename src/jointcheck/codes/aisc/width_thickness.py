"""Flanges and webs stocky enough to yield without buckling: D1.1, by E3.5a and E2.5a."""

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.terms import Term, sqrt, where
from jointcheck.calculation.working import Calculation
from jointcheck.codes.aisc.column_panel import flange_width
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.aisc.grades import ELASTIC_MODULUS
from jointcheck.codes.aisc.members import SteelJoints, in_ductile_frames
from jointcheck.codes.common.beam_ends import about_beam, at_beams
from jointcheck.codes.common.column_ends import about_column
from jointcheck.codes.edition import Clauses, Waiver
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.members import MemberEnds
from jointcheck.messages import msg


def width_in_cut(*, bf: Term, b: Term, c: Term) -> Term:
    """Return the width of a reduced flange at the ends of the middle two thirds of its cut: AISC 358 5.3.1."""
    radius = (4 * c * c + b * b) / (8 * c)
    return bf - 2 * (c - radius + sqrt(radius**2 - (b / 3) ** 2))


def of_beams(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check the width-to-thickness ratios of each steel beam's flange and web."""
    connections, limits = SteelJoints(joints, edition).connections, edition.ductility.by_frame[joints.frame_type]
    calc, beams, _ = at_beams(joints)
    calc.mark_missing(connections.missing != "", about_beam(beams, connections.missing))
    bf = calc.given("bf", beams.width, "length", msg("width of the beam's flange"))
    if (reduced := connections.rbs_c > 0).any():
        b = calc.given("b", connections.rbs_b, "length", msg("length of the cut in the flanges"))
        c = calc.given("c", connections.rbs_c, "length", msg("depth of the cut in the flanges"))
        bf = calc.derive("bf_RBS", where(c > 0, width_in_cut(bf=bf, b=b, c=c), bf), "length", msg("width in the cut"))
        calc.add_note(reduced, msg("the flange's width is taken in the cut"))
    root, strength = _yield_terms(calc, beams, connections.ry, connections.ry_basis, edition)
    loaded = beams.compression > 0
    Pu = calc.given("Pu", np.where(loaded, beams.compression, 0), "force", msg("largest axial load"))
    Ag = calc.given("Ag", beams.area, "area", msg("gross area of the beam"), loaded)
    Ca = where(Pu > 0, Pu / (edition.ductility.phi_c * strength * Ag), 0)
    Ca = calc.derive("Ca", Ca, "number", msg("axial load over the yield load"))
    flange, web = _ratios(calc, beams, bf / 2, _web_height(beams))
    _compare(calc, flange, limits.flange * root, web, limits.web(Ca) * root)
    return calc


def of_columns(joints: JointSet, edition: SteelEdition) -> Calculation:
    """Check the width-to-thickness ratios of each steel column's flange and web, or of its walls."""
    rows, limits = np.flatnonzero(joints.columns.member >= 0), edition.ductility.by_frame[joints.frame_type]
    column, plates = joints.columns.take(rows), SteelJoints(joints, edition).plates.take(rows)
    calc = Calculation(column.joint)
    calc.part = column.part
    calc.label(msg("column"), column.story + " " + column.label + ", " + column.section)
    calc.mark_missing(plates.missing != "", about_column(column, plates.missing))
    root, strength = _yield_terms(calc, column, plates.ry, plates.ry_basis, edition)
    boxed, round_ = column.shape == "box", column.shape == "pipe"
    open_ = ~boxed & ~round_
    load = np.where(column.loads_known, np.maximum(column.most_load, 0), 0)
    Pu = calc.given("Pu", load, "force", msg("largest axial load"), open_)
    Ag = calc.given("Ag", column.area, "area", msg("gross area of the column"), open_)
    meaning = msg("axial load over the yield load")
    Ca = calc.derive("Ca", Pu / (edition.ductility.phi_c * strength * Ag), "number", meaning, open_)
    calc.combination = np.where(open_ & column.loads_known, column.most_load_combination, "")
    calc.withhold_pass(open_ & ~column.loads_known, joints.forces_missing)
    box = calc.given("k_B", boxed, "count", msg("1 for a box column"), not open_.all())
    pipe = calc.given("k_P", round_, "count", msg("1 for a pipe column"), not open_.all())
    widths = np.select(
        [boxed, round_], [column.width - 2 * column.web_thickness, column.depth], flange_width(column) / 2
    )
    b = calc.given("b", widths, "length", msg("half a flange, a box's clear width, or a pipe's diameter"))
    flange, web = _ratios(calc, column, b, np.where(round_, column.depth, _web_height(column)))

    def limit(of_open_shapes: Term) -> Term:
        """Return each column's limit by its shape: a box's, a pipe's, or else the one given."""
        return where(box > 0, limits.box * root, where(pipe > 0, limits.pipe * root**2, of_open_shapes))

    _compare(calc, flange, limit(limits.flange * root), web, limit(limits.web(Ca) * root))
    return calc


def _web_height(members: MemberEnds) -> Array:
    """Return the clear height of each member's web, between its flanges and their fillets."""
    fillets = np.where(members.shape == "box", 0, np.nan_to_num(members.fillet_radius))
    return np.asarray(members.depth - 2 * (members.flange_thickness + fillets))


def _yield_terms(
    calc: Calculation, members: MemberEnds, ry: Array, ry_basis: Array, edition: SteelEdition
) -> tuple[Term, Term]:
    """Record and return √(E / Ry Fy) and Ry Fy. Ry is left out in the edition that has none."""
    E = calc.given("E", ELASTIC_MODULUS, "stress", msg("elastic modulus"))
    strength = calc.given("Fy", members.fy, "stress", msg("yield strength"))
    if edition.ductility.uses_ry:
        strength = calc.given("Ry", ry, "number", msg("expected over specified yield strength")) * strength
        calc.limit_basis(ry_basis)
    return calc.derive("kE", sqrt(E / strength), "number", msg("the scale of the limits")), strength


def _ratios(calc: Calculation, members: MemberEnds, b: Term, height: Array) -> tuple[Term, Term]:
    """Record and return the width-to-thickness ratios of the flange and of the web."""
    tf = calc.given("tf", members.flange_thickness, "length", msg("thickness of its flange"))
    h = calc.given("h", height, "length", msg("clear height of its web"))
    tw = calc.given("tw", members.web_thickness, "length", msg("thickness of its web"))
    return (
        calc.derive("lam_f", b / tf, "number", msg("the flange's width over its thickness")),
        calc.derive("lam_w", h / tw, "number", msg("the web's height over its thickness")),
    )


def _compare(calc: Calculation, flange: Term, flange_limit: Term, web: Term, web_limit: Term) -> None:
    """Compare the flange's or the web's ratio with its limit, whichever is nearer to it."""
    flange_limit = calc.derive("lam_f_max", flange_limit, "number", msg("limit for the flange"))
    web_limit = calc.derive("lam_w_max", web_limit, "number", msg("limit for the web"))
    in_web = web * flange_limit > flange * web_limit
    calc.compare(
        calc.derive("lam", where(in_web, web, flange), "number", msg("the one that is nearer its limit")),
        calc.derive("lam_max", where(in_web, web_limit, flange_limit), "number", msg("that limit")),
    )
    known = np.isfinite((flange + web + web_limit).value)
    calc.mark_missing(~known, msg("the thicknesses of its section were not exported"))
    calc.add_note(known & in_web.value, msg("the web governs"))
    calc.add_note(known & ~in_web.value, msg("the flange governs"))


_NO_LIMITS = Waiver(msg("only special and intermediate frames have limits beyond those of the members' own design"))

CLAUSES: Clauses = {
    "column_width_thickness": in_ductile_frames(of_columns, "E3.5a, D1.1", "E2.5a, D1.1", _NO_LIMITS),
    "beam_width_thickness": in_ductile_frames(of_beams, "E3.5a, D1.1", "E2.5a, D1.1", _NO_LIMITS),
}
