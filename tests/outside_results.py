"""Laboratory tests and ETABS's results from the shared folder, each beside what jointcheck gives for it.

A function for laboratory tests returns a table with a row for each specimen. `test` and `predicted` are in kN or kN-m,
with no φ, and `ratio` is the first over the second. docs/validation.md credits the sources.
"""

import math
from functools import cache

import numpy as np
import pandas as pd

import jointcheck
import one_joint
import steel_joints
from jointcheck.codes.aci.materials import Materials
from jointcheck.sections.concrete import BarRow, Section, circular_rows, interaction_curves
from jointcheck.units import INCH, POUND, PSI

KIP = 1000 * POUND
# A column is governed by flexure if its shear at Mn is at most this share of its shear strength.
FLEXURE_LIMIT = 0.6
HIGH_STRENGTH = 8000 * PSI
# A panel zone reaches the strength that counts the flanges at about this multiple of its yield distortion.
FULL_PANEL_DUCTILITY = 4
# This specimen's shear is about a fifth of the least of the file's own four predictions, and is taken for an error.
OUTLYING_JOINT = 198

_MATERIALS = Materials()
# Our name for each column of the two ACI 369 files, with its size in N, mm and MPa.
_COLUMN_FIELDS = {
    "ID": ("id", 1),
    "Clear Cover cc [in.]": ("cover", INCH),
    "a [in.]": ("shear_span", INCH),
    "Bar dia. [in.]": ("bar", INCH),
    "Trans. bar dia. [in.]": ("hoop", INCH),
    "fy (longi. reinf.) [psi]": ("fy", PSI),
    "f'c [psi]": ("fc", PSI),
    "Axial load(P) [kips]": ("load", KIP),
    "Axial load ratio": ("load_ratio", 1),
    "Spliced longi. bars": ("spliced", 1),
    "Maximum lateral load (primary) (Vmax1) [kips]": ("peak_shear", KIP),
    "Vp1 (primary) [kips]": ("compilers_shear", KIP),
    "Vp1/Vo1": ("shear_share", 1),
}
_RECTANGLE_FIELDS = {
    "Section depth (h) [in.]": ("depth", INCH),
    "Section width (b) [in.]": ("width", INCH),
    "d1 [in.]": ("d", INCH),
    "Longi. bars along first face (perp.)": ("first_count", 1),
    "Longi. bars along second face (perp.)": ("second_count", 1),
    "Bar dia. [in.].1": ("second_bar", INCH),
    "Longi. bars in middle layers(perp.)": ("middle_count", 1),
    "Longi. bars in middle layers (parl.)": ("middle_rows", 1),
    "Bar dia. [in.].2": ("middle_bar", INCH),
}
_CIRCLE_FIELDS = {
    "Section diameter D [in.]": ("depth", INCH),
    "No.of bars": ("bar_count", 1),
    "Angle [degrees]": ("angle", 1),
}
_PANEL_FIELDS = {
    "ID": "id",
    "Beam/db (mm)": "beam_depth",
    "Column/dc (mm)": "depth",
    "Column/bcf (mm)": "width",
    "Column/tcf (mm)": "flange_thickness",
    "Column/Ac(mm2)": "area",
    "Panel Zone Dimensions/twpz (mm)": "web_thickness",
    "Panel Zone Dimensions/tp (mm)": "panel_thickness",
    "Column Material Properties/fycw (MPa)": "web_fy",
    "Column Material Properties/fydp (MPa)": "doubler_fy",
    "Panel Zone Nominal Shear Resistance/fypz (MPa)": "nominal_fy",
    "Panel Zone Nominal Shear Resistance/Pc (kN)": "load",
    "Panel Zone Nominal Shear Resistance/nP": "compilers_load_ratio",
    "Panel Zone Nominal Shear Resistance/AISC Elastic/Rnel (kN)": "compilers_web",
    "Panel Zone Nominal Shear Resistance/AISC Inelastic/Rnpl (kN)": "compilers_with_flanges",
    "Panel Zone Experimental Data/Vpzmmax (kN)": "test",
    "Panel Zone Experimental Data/gmax over gy": "ductility",
}
_JOINT_FIELDS = {
    "No.": "id",
    "hc [mm]": "hc",
    "bc [mm]": "bc",
    "hb [mm]": "hb",
    "bb [mm]": "bb",
    "fcm [MPa]": "fc",
    "ρshfyh [MPa]": "hoop_stress",
    "VExp [kN]": "test",
}


def _bar_area(diameter):
    return math.pi * diameter**2 / 4


def _read_columns(path, shape_fields):
    # Two rows under the header describe the file's columns.
    source = pd.read_csv(path, encoding="latin-1", skiprows=[1, 2])
    fields = _COLUMN_FIELDS | shape_fields
    return pd.DataFrame({name: source[header] * size for header, (name, size) in fields.items()}).set_index("id")


def _section(column, width, rows, circular=False):
    block = _MATERIALS.stress_block(column.fc)
    return Section(width, column.depth, column.fc, column.fy, _MATERIALS.steel_modulus, block, rows, circular)


def _rectangle(column):
    edge = column.depth - column.d
    middle_depths = np.linspace(edge, column.d, int(column.middle_rows) + 2)[1:-1]
    rows = [(edge, column.first_count, column.bar), (column.d, column.second_count, column.second_bar)]
    rows += [(depth, column.middle_count, column.middle_bar) for depth in middle_depths]
    return _section(column, column.width, tuple(BarRow(at, count * _bar_area(bar), bar) for at, count, bar in rows))


def _circle(column):
    edge, turn = column.cover + column.hoop + column.bar / 2, column.angle * column.bar_count / 360
    rows = circular_rows(column.depth, edge, int(column.bar_count), _bar_area(column.bar), turn)
    return _section(column, column.depth, rows, circular=True)


def nominal_moments(sections, loads):
    """Return Mn in kN-m of each section at its axial load."""
    return interaction_curves(list(sections)).moment(np.arange(len(loads)), np.asarray(loads)) / 1e6


def _with_moments(columns, build_section):
    sections = [build_section(column) for column in columns.itertuples()]
    columns["section"] = pd.Series(sections, index=columns.index, dtype=object)
    columns["predicted"] = nominal_moments(sections, columns["load"])
    columns["compilers"] = columns["compilers_shear"] * columns["shear_span"] / 1e6
    columns["test"] = columns["peak_shear"] * columns["shear_span"] / 1e6
    columns["ratio"] = columns["test"] / columns["predicted"]
    columns["flexural"] = (columns["shear_share"] <= FLEXURE_LIMIT) & (columns["spliced"] == 0)
    columns["high_strength"] = columns["fc"] > HIGH_STRENGTH
    return columns


@cache
def rectangular_columns(shared):
    return _with_moments(_read_columns(shared / "validation/lab/aci369_rect.csv", _RECTANGLE_FIELDS), _rectangle)


@cache
def round_columns(shared):
    return _with_moments(_read_columns(shared / "validation/lab/aci369_circ.csv", _CIRCLE_FIELDS), _circle)


def _panel_strength(panel, fy, plate_fy, with_flanges):
    """Run the whole check of the panel zone on one specimen, and return its strength in kN."""
    sizes = {name: getattr(panel, name) for name in ("depth", "width", "flange_thickness", "web_thickness", "area")}
    row = steel_joints.check(
        "panel_zone_shear",
        column=sizes | {"fy": fy},
        beams={"depth": panel.beam_depth},
        loads={"E": panel.load * 1e3},
        doubler=max(panel.panel_thickness - panel.web_thickness, 0),
        plate_fy=plate_fy,
        panel_zone_modelled=with_flanges,
    )
    return row.capacity / 1e3


@cache
def panel_zones(shared):
    """The prediction counts the flanges, and takes the web's measured fy. It is NaN where that was not reported."""
    source = pd.read_csv(shared / "validation/lab/panel_zones.csv", na_values="NR")
    panels = source[list(_PANEL_FIELDS)].rename(columns=_PANEL_FIELDS).set_index("id")
    panels["doubler_fy"] = panels["doubler_fy"].fillna(panels["web_fy"])
    for panel in panels.itertuples():
        for name, with_flanges in (("nominal_web", False), ("nominal_with_flanges", True)):
            panels.loc[panel.Index, name] = _panel_strength(panel, panel.nominal_fy, panel.nominal_fy, with_flanges)
        if math.isfinite(panel.web_fy):
            for name, with_flanges in (("predicted_web", False), ("predicted", True)):
                panels.loc[panel.Index, name] = _panel_strength(panel, panel.web_fy, panel.doubler_fy, with_flanges)
    return panels.assign(ratio=panels["test"] / panels["predicted"])


def _joint_shear(joint, code):
    """Run the whole check of joint shear on one specimen. Any hoops are taken as close enough to conform."""
    hoops = {"joint_hoops": "D10-50"} if joint.hoop_stress else {}
    sizes = {"k": (joint.hc, joint.bc), "g": (joint.bb, joint.hb), "fc": joint.fc, "faces": (0,)}
    # The file gives no bars, and the strength does not depend on them.
    bars = {"beam": one_joint.by_area(200), "column": {"bars": None, **hoops}}
    return one_joint.check("joint_shear", code=code, joint={"hoops_continue": False}, **sizes, **bars)


@cache
def exterior_joints(shared):
    """The specimens that failed in the joint, before (J) or after (BJ) the beam yielded."""
    source = pd.read_csv(shared / "validation/lab/exterior_joints.csv", na_values="-").rename(columns=str.strip)
    joints = source[list(_JOINT_FIELDS)].rename(columns=_JOINT_FIELDS).fillna({"hoop_stress": 0})
    joints["failure"] = source["FM"]
    joints["repeated"] = source.assign(series=source["Authors"].ffill()).duplicated(["series", "VExp [kN]"], keep=False)
    joints = joints[joints["failure"].isin(["J", "BJ"])].set_index("id").drop(OUTLYING_JOINT)
    designed = [_joint_shear(joint, "aci-318-14") for joint in joints.itertuples()]
    assessed = [_joint_shear(joint, "asce-41-17") for joint in joints.itertuples()]
    return joints.assign(
        aci=[row["phi_Vn"] / row["phi"] / 1e3 for row in designed],
        asce=[row["Vj"] / 1e3 for row in assessed],
        hoop_index=joints["hoop_stress"] / joints["fc"],
        aspect=joints["hb"] / joints["hc"],
    )


def _beside_our_joint_shear(etabs, folder, code, units):
    checks = jointcheck.check(jointcheck.load(folder), code=code, units=units).checks
    ours = checks.loc[checks["check"] == "joint_shear", ["joint", "direction", "ratio"]]
    return etabs.merge(ours, on=["joint", "direction"], how="left").rename(columns={"ratio": "ours"})


@cache
def first_etabs_run(shared, code="aci-318-14", units="inch-pound"):
    """Return ETABS's joint shear ratio and ours, for each joint and direction. The columns' major axes lie along X."""
    folder = shared / "validation/etabs-318-14"
    source = pd.read_csv(folder / "joint-summary.csv", skiprows=[0, 2])
    joints = source["Story"] + "/" + source["Label"]
    etabs = pd.concat(
        pd.DataFrame({"joint": joints, "direction": direction, "etabs": source[header]})
        for direction, header in (("X", "JSMajRatio"), ("Y", "JSMinRatio"))
    )
    return _beside_our_joint_shear(etabs, folder, code, units)


@cache
def second_etabs_run(shared, code="aci-318-14", units="inch-pound"):
    """Return ETABS's joint shear ratio and ours, for each joint and direction."""
    source = pd.read_csv(shared / "validation/etabs-318-19-ratios.csv")
    etabs = source.assign(joint=source["story"] + "/" + source["column"], etabs=source["etabs_joint_shear"])
    return _beside_our_joint_shear(etabs, shared / "validation/etabs-318-19", code, units)
