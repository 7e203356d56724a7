"""Every check that can appear in the results, in the order of the reports."""

from typing import Literal, NamedTuple

from jointcheck.units import Quantity


class Check(NamedTuple):
    title: str
    group: Literal["main", "joint", "member", "research"]
    quantity: Quantity
    formula: str  # of the ratio


GROUPS = {
    "main": "Main checks",
    "joint": "Other joint checks",
    "research": "Research method",
    "member": "Member checks at the faces",
}

CHECKS: dict[str, Check] = {
    "joint_shear": Check("Joint shear", "main", "force", "Vu / φVn"),
    "joint_hoop_area": Check("Joint hoop area", "main", "area_per_length", "Ash/s required / provided"),
    "joint_hoop_spacing": Check("Joint hoop spacing", "main", "length", "s / s max, or hx / hx max"),
    "scwb": Check("Strong column, weak beam", "main", "moment", "1.2 ΣMnb / ΣMnc, or ΣM*pb / ΣM*pc"),
    "panel_zone_shear": Check("Panel zone shear", "main", "force", "Ru / φRn"),
    "joint_geometry": Check("Members left out of the joint", "joint", "number", ""),
    "deep_joint_hoop_area": Check(
        "Joint hoops below the shallowest beam", "joint", "area_per_length", "Ash/s required / provided"
    ),
    "joint_bar_support": Check("Support of column bars", "joint", "count", "bars / bars held"),
    "joint_horizontal_steel": Check("Horizontal joint steel", "joint", "area", "Ajh required / provided"),
    "joint_vertical_steel": Check("Vertical joint steel", "joint", "area", "Ajv required / provided"),
    "joint_depth_for_bars": Check("Column depth for through bars", "joint", "length", "n db / hc"),
    "joint_depth_for_beam": Check("Column depth for beam depth", "joint", "length", "(hb / 2) / hc"),
    "hook_length": Check("Anchorage of beam bars", "joint", "length", "length required / available"),
    "headed_bar_spacing": Check("Spacing of headed bars", "joint", "length", "3 db / clear spacing"),
    "bars_outside_core": Check("Beam bars outside the core", "joint", "length", "s / s max"),
    "panel_zone_thickness": Check("Panel zone thickness", "joint", "length", "((dz + wz) / 90) / t"),
    "continuity_plates": Check("Continuity plates", "joint", "length", "t required / provided"),
    "ushell_joint_shear": Check("U-shell joint shear (research)", "research", "force", "Vu / φVn, cast-in-place part"),
    "ushell_moment": Check("U-shell confined moment (research)", "research", "moment", "Mu / φ(M core + M beam)"),
    "column_hoop_area": Check("Column hoop area", "member", "area_per_length", "Ash/s required / provided"),
    "column_hoop_spacing": Check("Column hoop spacing", "member", "length", "s / s max, or hx / hx max"),
    "column_hoop_zone": Check("Column hoop zone", "member", "length", "lo required / provided"),
    "column_size": Check("Column size", "member", "length", "least side / shorter side"),
    "column_steel_ratio": Check("Column steel ratio", "member", "percent", "ρ min / ρ, or ρ / ρ max"),
    "column_shear": Check("Column capacity shear", "member", "force", "Ve / φVn"),
    "beam_width": Check("Beam width", "member", "length", "bw min / bw, or bw / bw max"),
    "beam_moment_balance": Check("Beam sagging strength", "member", "moment", "(Mn− / 2) / Mn+"),
    "beam_steel_ratio": Check("Beam steel ratio", "member", "percent", "ρ min / ρ, or ρ / ρ max"),
    "beam_hoop_spacing": Check("Beam hoop spacing", "member", "length", "s / s max"),
    "beam_shear": Check("Beam capacity shear", "member", "force", "Ve / φVn"),
    "beam_flexure": Check("Beam flexure at the face", "member", "moment", "Mu / φMn"),
}
