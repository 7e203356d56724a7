"""Every check that can appear in the results, in the order of the reports."""

from typing import Literal, NamedTuple

from jointcheck.messages import Message, msg
from jointcheck.units import Quantity

# What gets a row of its own: the joint; both its directions; both, where only one with beams can be checked; those that
# have a beam; those in which headed bars end; or only those where the check arises.
Rows = Literal["joint", "directions", "planes", "beams", "headed bars", "rare"]
Construction = Literal["concrete", "steel", "u-shell"]


class Check(NamedTuple):
    """How one check is named, grouped and shown in the reports, under any edition."""

    title: Message
    group: Literal["main", "joint", "member", "research"]
    quantity: Quantity
    formula: str  # of the ratio
    rows: Rows
    constructions: tuple[Construction, ...] = ("concrete",)
    is_proportion: bool = False  # a rule of detailing that happens to compare moments

    @property
    def is_strength(self) -> bool:
        """Return whether the check compares a force or a moment with a strength.

        Its ratio is then a margin of safety.
        """
        return self.quantity in ("force", "moment") and not self.is_proportion


GROUPS = {
    "main": msg("Main checks"),
    "joint": msg("Other joint checks"),
    "research": msg("Research method"),
    "member": msg("Member checks at the faces"),
}

CHECKS: dict[str, Check] = {
    "joint_shear": Check(msg("Joint shear"), "main", "force", "Vu / φVn", "planes"),
    "joint_hoop_area": Check(
        msg("Joint hoop area"), "main", "area_per_length", msg("Ash/s required / provided"), "directions"
    ),
    "joint_hoop_spacing": Check(msg("Joint hoop spacing"), "main", "length", msg("s / s max, or hx / hx max"), "joint"),
    "scwb": Check(
        msg("Strong column, weak beam"),
        "main",
        "moment",
        msg("1.2 ΣMnb / ΣMnc, or ΣM*pb / ΣM*pc"),
        "planes",
        ("concrete", "steel"),
    ),
    "panel_zone_shear": Check(msg("Panel zone shear"), "main", "force", "Ru / φRn", "planes", ("steel",)),
    "joint_geometry": Check(msg("Members left out of the joint"), "joint", "number", "", "joint", ()),
    "schedule_cells": Check(msg("Schedule cells unused or at odds"), "joint", "number", "", "joint", ()),
    "material_limits": Check(msg("Material limits"), "joint", "stress", msg("f'c min / f'c, or fy / fy max"), "joint"),
    "deep_joint_hoop_area": Check(
        msg("Joint hoops below the shallowest beam"),
        "joint",
        "area_per_length",
        msg("Ash/s required / provided"),
        "rare",
    ),
    "joint_hoop_size": Check(msg("Joint hoop size"), "joint", "length", "dh min / dh", "joint"),
    "joint_bar_support": Check(
        msg("Support of column bars"), "joint", "count", msg("bars to hold / bars held"), "joint"
    ),
    "joint_horizontal_steel": Check(
        msg("Horizontal joint steel"), "joint", "area", msg("Ajh required / provided"), "planes"
    ),
    "joint_vertical_steel": Check(
        msg("Vertical joint steel"), "joint", "area", msg("Ajv required / provided"), "planes"
    ),
    "joint_depth_for_bars": Check(msg("Column depth for through bars"), "joint", "length", "n db / hc", "beams"),
    "joint_depth_for_beam": Check(msg("Column depth for beam depth"), "joint", "length", "(hb / 2) / hc", "beams"),
    "hook_length": Check(msg("Anchorage of beam bars"), "joint", "length", msg("length required / available"), "beams"),
    "hook_height": Check(msg("Height of hooks at a roof"), "joint", "length", msg("hook / concrete"), "rare"),
    "headed_bar_spacing": Check(
        msg("Spacing of headed bars"), "joint", "length", msg("spacing required / provided"), "headed bars"
    ),
    "bars_outside_core": Check(msg("Beam bars outside the core"), "joint", "length", "s / s max", "beams"),
    "panel_zone_thickness": Check(
        msg("Panel zone thickness"), "joint", "length", "((dz + wz) / 90) / t", "planes", ("steel",)
    ),
    "continuity_plates": Check(
        msg("Continuity plates"), "joint", "length", msg("t required / provided"), "planes", ("steel",)
    ),
    "rbs_cut": Check(
        msg("Sizes of the RBS cut"), "joint", "length", msg("least / size, or size / greatest"), "beams", ("steel",)
    ),
    "rbs_face_moment": Check(msg("RBS moment at the face"), "joint", "moment", "Mf / Mpe", "beams", ("steel",)),
    "ushell_joint_shear": Check(
        msg("U-shell joint shear (research)"),
        "research",
        "force",
        msg("Vu / φVn, cast-in-place part"),
        "planes",
        ("u-shell",),
    ),
    "ushell_moment": Check(
        msg("U-shell confined moment (research)"),
        "research",
        "moment",
        msg("Mu / φ(M core + M beam)"),
        "beams",
        ("u-shell",),
    ),
    "column_hoop_area": Check(
        msg("Column hoop area"), "member", "area_per_length", msg("Ash/s required / provided"), "directions"
    ),
    "column_hoop_spacing": Check(
        msg("Column hoop spacing"), "member", "length", msg("s / s max, or hx / hx max"), "joint"
    ),
    "column_hoop_zone": Check(msg("Column hoop zone"), "member", "length", msg("lo required / provided"), "joint"),
    "column_hoop_size": Check(msg("Column hoop size"), "member", "length", "dh min / dh", "joint"),
    "column_bar_support": Check(
        msg("Support of bars at the column's end"), "member", "count", msg("bars to hold / bars held"), "joint"
    ),
    "column_cover": Check(msg("Column cover"), "member", "length", "c min / c", "joint"),
    "column_size": Check(msg("Column size"), "member", "length", msg("least side / shorter side"), "joint"),
    "column_steel_ratio": Check(
        msg("Column steel ratio"), "member", "percent", msg("ρ min / ρ, or ρ / ρ max"), "joint"
    ),
    "column_bar_spacing": Check(msg("Gap between column bars"), "member", "length", "s min / s", "joint"),
    "column_bond": Check(msg("Bond of column bars"), "member", "length", "1.25 ld / (lu / 2)", "joint"),
    "column_axial": Check(msg("Column axial load"), "member", "force", "Pu / φPn,max", "joint"),
    "column_flexure": Check(msg("Column load with bending"), "member", "moment", "Mu / φMn", "directions"),
    "column_shear": Check(msg("Column capacity shear"), "member", "force", "Ve / φVn", "directions"),
    "beam_width": Check(msg("Beam width"), "member", "length", msg("bw min / bw, or bw / bw max"), "beams"),
    "beam_clear_span": Check(msg("Beam clear span"), "member", "length", "4 d / ln", "beams"),
    "beam_cover": Check(msg("Beam cover"), "member", "length", "c min / c", "beams"),
    "beam_moment_balance": Check(
        msg("Balance of a beam's strengths"),
        "member",
        "moment",
        msg("(Mn− / 2) / Mn+, or (Mn max / 4) / Mn min"),
        "beams",
        is_proportion=True,
    ),
    "beam_steel_ratio": Check(msg("Beam steel ratio"), "member", "percent", msg("ρ min / ρ, or ρ / ρ max"), "beams"),
    "beam_bar_spacing": Check(msg("Gap between beam bars"), "member", "length", "s min / s", "beams"),
    "beam_hoop_spacing": Check(msg("Beam hoop spacing"), "member", "length", "s / s max", "beams"),
    "beam_bar_support": Check(msg("Support of beam bars"), "member", "length", "hx / hx max", "beams"),
    "beam_shear": Check(msg("Beam capacity shear"), "member", "force", "Ve / φVn", "beams"),
    "beam_flexure": Check(msg("Beam flexure at the face"), "member", "moment", "Mu / φMn", "beams"),
    "column_width_thickness": Check(
        msg("Column width-to-thickness"), "member", "number", msg("λ / λ max"), "joint", ("steel",)
    ),
    "beam_width_thickness": Check(
        msg("Beam width-to-thickness"), "member", "number", msg("λ / λ max"), "beams", ("steel",)
    ),
    "beam_span_for_depth": Check(
        msg("Beam span for its connection"), "member", "length", "n d / ln", "rare", ("steel",)
    ),
    "beam_hinge_shear": Check(msg("Beam shear at the hinge"), "member", "force", "Vh / φVn", "beams", ("steel",)),
}


def checks_of(construction: Construction) -> list[str]:
    """Return the names of the checks that apply to this kind of construction, in the order of the reports."""
    return [name for name, check in CHECKS.items() if construction in check.constructions]
