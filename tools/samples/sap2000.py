"""A concrete building as SAP2000 model text (.s2k), with its results in a workbook. Units are kN and m."""

from collections.abc import Iterator
from math import pi
from pathlib import Path

from .building import Building, Results
from .frame import Frame, X, Y, Z
from .loads import DEAD, LATERAL_CASES, LIVE, SUPERIMPOSED
from .sections import BAR_DIAMETERS, Rectangle, cracked_share
from .workbook import Cell, Row, Table, write_workbook

_DESIGN_TYPES = {DEAD: "Dead", SUPERIMPOSED: "Super Dead", LIVE: "Live"} | dict.fromkeys(LATERAL_CASES, "Quake")
_LINE_WIDTH = 240
_PROGRAM = Table(
    "Program Control",
    "ProgramName [Text], Version [Text], CurrUnits [Text], SteelCode [Text], ConcCode [Text]",
    [["SAP2000", "24.2.0", "KN, m, C", "AISC 360-16", "ACI 318-14"]],
)


def write_sap2000(folder: Path, results: Results) -> None:
    building, frame = results.building, results.building.frame
    tables = [_PROGRAM, *_geometry(frame), *_assignments(frame), *_sections(frame), *_materials(frame)]
    lines = ["File model.s2k was saved on m/d/yy at h:mm:ss", " "]
    for table in (*tables, *_load_definitions(building)):
        records = [_record(table.headers, row) for row in table.rows]
        lines += [f'TABLE:  "{table.title.upper()}"', *records, " "]
    (folder / "model.s2k").write_text("\n".join([*lines, "END TABLE DATA", ""]), encoding="ascii", newline="\n")
    write_workbook(folder / "results.xlsx", [*_result_tables(results), _PROGRAM])


def _record(headers: list[str], row: Row) -> str:
    lines = [""]
    for pair in (f"{header}={_text(value)}" for header, value in zip(headers, row, strict=False) if value != ""):
        if len(lines[-1]) + len(pair) > _LINE_WIDTH:
            lines.append(" " * 5)
        lines[-1] += f"   {pair}"
    return " _\n".join(lines)


def _text(value: Cell) -> str:
    if isinstance(value, str):
        return f'"{value}"' if " " in value else value
    return f"{value:.12G}"


def _geometry(frame: Frame) -> Iterator[Table]:
    yield Table(
        "Project Information", "Item, Data", [["Model Description", "Generated sample, not written by SAP2000"]]
    )
    yield Table(
        "Coordinate Systems", "Name, Type, X, Y, Z, AboutZ, AboutY, AboutX", [["GLOBAL", "Cartesian", *[0] * 6]]
    )
    yield Table(
        "Grid Lines",
        "CoordSys, AxisDir, GridID, XRYZCoord, LineType, Visible, BubbleLoc",
        [["GLOBAL", "XYZ"[axis], *at, "Primary", "Yes", "End"] for axis in (X, Y, Z) for at in frame.grid.lines(axis)],
    )
    yield Table(
        "Joint Coordinates",
        "Joint, CoordSys, CoordType, XorR, Y, Z, SpecialJt, GlobalX, GlobalY, GlobalZ",
        [[node.number, "GLOBAL", "Cartesian", *node.xyz, "No", *node.xyz] for node in frame.nodes],
    )
    yield Table(
        "Connectivity - Frame",
        "Frame, JointI, JointJ, IsCurved, Length",
        [[member.number, member.start.number, member.end.number, "No", member.length] for member in frame.members],
    )
    restraints: list[Row] = [[node.number, *["Yes"] * 6] for node in frame.supports]
    yield Table("Joint Restraint Assignments", "Joint, U1, U2, U3, R1, R2, R3", restraints)


def _assignments(frame: Frame) -> Iterator[Table]:
    yield Table(
        "Frame Section Assignments",
        "Frame, SectionType, AutoSelect, AnalSect, DesignSect, MatProp",
        [[m.number, "Rectangular", "N.A.", m.section.name, m.section.name, "Default"] for m in frame.members],
    )
    yield Table(
        "Frame Offset Along Length Assignments",
        "Frame, Type, LengthI, LengthJ, RigidFactor",
        [[member.number, "User", *member.offsets, 0] for member in frame.members],
    )
    yield Table(
        "Frame Insertion Point Assignments",
        "Frame, CardinalPt, Mirror2, Mirror3, Transform",
        [[m.number, "10 (centroid)" if m.is_column else "8 (top center)", "No", "No", "No"] for m in frame.members],
    )


def _sections(frame: Frame) -> Iterator[Table]:
    sections = frame.rectangles.items()
    yield Table(
        "Frame Section Properties 01 - General",
        "SectionName, Material, Shape, t3, t2, Area, TorsConst, I33, I22, Z33, Z22, ConcCol, ConcBeam, I2Mod, I3Mod",
        [_section_row(section, is_column) for section, is_column in sections],
    )
    yield Table(
        "Frame Section Properties 02 - Concrete Column",
        "SectionName, RebarMatL, RebarMatC, ReinfConfig, LatReinf, Cover, NumBars3Dir, NumBars2Dir, BarSizeL, "
        "BarSizeC, SpacingC, NumCBars2, NumCBars3, ReinfType",
        [
            [s.name, s.bars.name, s.ties.name, "Rectangular", "Ties", 0.04, 3, 5, "20d", "10d", 0.15, 3, 3, "Design"]
            for s, is_column in sections
            if is_column
        ],
    )
    yield Table(
        "Frame Section Properties 03 - Concrete Beam",
        "SectionName, RebarMatL, RebarMatC, TopCover, BotCover, TopLeftArea, TopRghtArea, BotLeftArea, BotRghtArea",
        [[s.name, s.bars.name, s.ties.name, 0.06, 0.06, 0, 0, 0, 0] for s, is_column in sections if not is_column],
    )
    sizes: list[Row] = [[f"{size}d", round(pi * size**2 / 4, 1) / 1e6, size / 1000] for size in BAR_DIAMETERS]
    yield Table("Rebar Sizes", "RebarID, Area, Diameter", sizes)


def _section_row(section: Rectangle, is_column: bool) -> Row:
    return [
        *(section.name, section.material.name, "Rectangular"),
        *(section.depth / 1000, section.width / 1000, section.area / 1e6),
        *(section.torsion_constant / 1e12, section.i33 / 1e12, section.i22 / 1e12),
        *(section.z33 / 1e9, section.z22 / 1e9),
        *(("Yes", "No") if is_column else ("No", "Yes")),
        *[cracked_share(is_column)] * 2,
    ]


def _materials(frame: Frame) -> Iterator[Table]:
    yield Table(
        "Material Properties 01 - General",
        "Material, Type, SymType",
        [[m.name, "Concrete", "Isotropic"] for m in frame.concretes]
        + [[m.name, "Rebar", "Uniaxial"] for m in frame.rebars],
    )
    yield Table(
        "Material Properties 02 - Basic Mechanical Properties",
        "Material, UnitWeight, E1, U12",
        [[m.name, m.unit_weight, m.modulus * 1000, m.poisson] for m in frame.concretes + frame.rebars],
    )
    yield Table(
        "Material Properties 03b - Concrete Data",
        "Material, Fc, eFc, LtWtConc",
        [[concrete.name, concrete.fc * 1000, concrete.fc * 1000, "No"] for concrete in frame.concretes],
    )
    yield Table(
        "Material Properties 03e - Rebar Data",
        "Material, Fy, Fu, EffFy, EffFu",
        [[rebar.name, *(stress * 1000 for stress in rebar.strengths)] for rebar in frame.rebars],
    )


def _load_definitions(building: Building) -> Iterator[Table]:
    yield Table(
        "Load Pattern Definitions",
        "LoadPat, DesignType, SelfWtMult",
        [[case, _DESIGN_TYPES[case], int(case == DEAD)] for case in building.cases],
    )
    yield Table(
        "Load Case Definitions",
        "Case, Type, InitialCond, DesTypeOpt, DesignType, RunCase",
        [[case, "LinStatic", "Zero", "Prog Det", _DESIGN_TYPES[case], "Yes"] for case in building.cases],
    )
    yield Table(
        "Case - Static 1 - Load Assignments",
        "Case, LoadType, LoadName, LoadSF",
        [[case, "Load pattern", case, 1] for case in building.cases],
    )
    yield Table(
        "Combination Definitions",
        "ComboName, ComboType, AutoDesign, CaseType, CaseName, ScaleFactor, SteelDesign, ConcDesign",
        [
            [name, "", "", "Linear Static", case, factor]
            if position
            else [name, "Linear Add", "No", "Linear Static", case, factor, "None", "Strength"]
            for name, terms in building.named_combinations.items()
            for position, (case, factor) in enumerate(terms.items())
        ],
    )


def _result_tables(results: Results) -> Iterator[Table]:
    frame = results.building.frame
    yield Table(
        "Element Forces - Frames",
        "Frame [Text], Station [m], OutputCase [Text], CaseType [Text], P [KN], V2 [KN], V3 [KN], T [KN-m], "
        "M2 [KN-m], M3 [KN-m], FrameElem [Text], ElemStation [m]",
        [
            [str(member.number), station, output.name, output.case_type, *forces, f"{member.number}-1", station]
            for member in frame.members
            for output, station, forces in results.member_rows(member)
        ],
    )
    yield Table(
        "Joint Reactions",
        "Joint [Text], OutputCase [Text], CaseType [Text], F1 [KN], F2 [KN], F3 [KN], M1 [KN-m], M2 [KN-m], M3 [KN-m]",
        [
            [str(node.number), output.name, output.case_type, *forces]
            for node in frame.supports
            for output, forces in results.reaction_rows(node)
        ],
    )
