"""A building and its results as the tables of an ETABS v22 workbook."""

from collections.abc import Iterator
from math import pi
from pathlib import Path

from .building import Building, Results
from .frame import Frame, Member, X, Y, story_name
from .loads import DEAD, LATERAL_CASES, LIVE, SPECTRUM_CASES, SUPERIMPOSED
from .sections import BAR_DIAMETERS, Concrete, IShape, Rectangle, Section, Steel, cracked_share
from .workbook import Row, Table, write_workbook

_PATTERN_TYPES = {DEAD: "Dead", SUPERIMPOSED: "Super Dead", LIVE: "Live"} | dict.fromkeys(LATERAL_CASES, "Seismic")
_SECTION = "Frame Section Property Definitions - "
_CASE_COLUMNS = "Unique Name, Output Case, Case Type, Step Type"


def write_etabs(folder: Path, results: Results) -> None:
    building = results.building
    tables = [*model_tables(building), *force_tables(results, building.frame.members), reaction_table(results)]
    write_workbook(folder / "tables.xlsx", tables)


def model_tables(building: Building) -> Iterator[Table]:
    yield Table(
        "Program Control",
        "ProgramName, Version, ProgLevel, LicenseNum, CurrUnits, StlFrmCode, ConcFrmCode",
        [["ETABS", "22.3.0", "Ultimate", "", "kN, m, C", "AISC 360-16", "ACI 318-14"]],
    )
    yield Table("Project Information", "Item, Data", [["Model Description", "Generated sample, not written by ETABS"]])
    for tables in (_levels_and_grids, _connectivity, _assignments, _sections, _reinforcing, _materials):
        yield from tables(building.frame)
    yield from _load_definitions(building)


def force_tables(results: Results, members: list[Member]) -> Iterator[Table]:
    components = "P [kN], V2 [kN], V3 [kN], T [kN-m], M2 [kN-m], M3 [kN-m]"
    for kind, is_column in (("Column", True), ("Beam", False)):
        columns = f"Story, {kind}, {_CASE_COLUMNS}, Station [m], {components}, Element, Elem Station [m], Location"
        rows = [
            (*key, output.name, output.case_type, output.step, station, *forces, member.number, station)
            for member in members
            if member.is_column == is_column
            for key in [_key(member)]
            for output, station, forces in results.member_rows(member)
        ]
        yield Table(f"Element Forces - {kind}s", columns, rows)


def reaction_table(results: Results) -> Table:
    return Table(
        "Joint Reactions",
        f"Story, Label, {_CASE_COLUMNS}, FX [kN], FY [kN], FZ [kN], MX [kN-m], MY [kN-m], MZ [kN-m]",
        [
            [node.story, node.label, node.number, output.name, output.case_type, output.step, *forces]
            for node in results.building.frame.supports
            for output, forces in results.reaction_rows(node)
        ],
    )


def _key(member: Member) -> Row:
    return member.story, member.label, member.number


def _shape(section: Section) -> str:
    return "Concrete Rectangular" if isinstance(section, Rectangle) else "Steel I/Wide Flange"


def _levels_and_grids(frame: Frame) -> Iterator[Table]:
    grid = frame.grid
    yield Table(
        "Story Definitions",
        "Tower, Name, Height [m], Master Story, Similar To, Splice Story",
        [["T1", story_name(level), grid.story_height, "No", "None", "No"] for level in range(grid.stories, 0, -1)],
    )
    title = "Tower and Base Story Definitions"
    yield Table(title, "Tower, BSName, BSElev [m]", [["T1", story_name(0), 0]], title[:31])
    yield Table(
        "Grid Definitions - General",
        "Tower, Name, Type, Ux [m], Uy [m], Rz [deg], Story Range, Bubble Size [mm]",
        [["T1", "G1", "Cartesian", 0, 0, 0, "Default", 1250]],
    )
    yield Table(
        "Grid Definitions - Grid Lines",
        "Name, Grid Line Type, ID, Ordinate [m], Bubble Location, Visible",
        [["G1", f"{'XY'[axis]} (Cartesian)", *line, "End", "Yes"] for axis in (X, Y) for line in grid.lines(axis)],
    )


def _connectivity(frame: Frame) -> Iterator[Table]:
    yield Table(
        "Point Object Connectivity",
        "UniqueName, Is Auto Point, Story, PointBay, IsSpecial, X [m], Y [m], Z [m]",
        [[node.number, "No", node.story, node.label, "No", *node.xyz] for node in frame.nodes],
    )
    for kind, members in (("Column", frame.columns), ("Beam", frame.beams)):
        yield Table(
            f"{kind} Object Connectivity",
            f"Unique Name, Story, {kind}Bay, UniquePtI, UniquePtJ, Length [m]",
            [[m.number, m.story, m.label, m.start.number, m.end.number, m.length] for m in members],
        )
    yield Table(
        "Joint Assignments - Restraints",
        "Story, Label, UniqueName, UX, UY, UZ, RX, RY, RZ",
        [[node.story, node.label, node.number, *["Yes"] * 6] for node in frame.supports],
        "Joint Assigns - Restraints",
    )


def _assignments(frame: Frame) -> Iterator[Table]:
    def table(title: str, sheet: str, columns: str, rows: list[Row]) -> Table:
        columns = f"Story, Label, UniqueName, {columns}"
        return Table(f"Frame Assignments - {title}", columns, rows, f"Frame Assigns - {sheet}")

    yield table(
        "Section Properties",
        "Sect Prop",
        "Shape, Auto Select List, Section Property",
        [[*_key(member), _shape(member.section), "N.A.", member.section.name] for member in frame.members],
    )
    yield table(
        "Insertion Point",
        "Insertion Point",
        "Cardinal Point, Mirror2, Mirror3, No Transform Stiffness",
        [[*_key(m), "10 (Centroid)" if m.is_column else "8 (Top Center)", "No", "No", "Yes"] for m in frame.members],
    )
    yield table(
        "End Length Offsets",
        "End Len Offsets",
        "Offset Option, Offset I [mm], Offset J [mm], Rigid Factor, Self Weight Option",
        [[*_key(m), "Auto", m.offsets[0] * 1000, m.offsets[1] * 1000, 0, "Full Length"] for m in frame.members],
    )
    yield table(
        "Releases and Partial Fixity",
        "Releases",
        "PI, PJ, V2I, V2J, V3I, V3J, TI, TJ, M2I, M2J, M3I, M3J",
        [[*_key(member), *["No"] * 6, "Yes", "No", *["Yes"] * 4] for member in frame.members if member.pinned],
    )


def _sections(frame: Frame) -> Iterator[Table]:
    yield Table(
        _SECTION + "Summary",
        "Name, Material, Shape, Area [cm²], J [cm⁴], I33 [cm⁴], I22 [cm⁴], Z33 [cm³], Z22 [cm³]",
        [[section.name, section.material.name, _shape(section), *_properties(section)] for section in frame.sections],
        "Frame Prop - Summary",
    )
    yield Table(
        _SECTION + "Concrete Rectangular",
        "Name, Material, From File?, Depth [mm], Width [mm], Design Type, I22 Modifier, I33 Modifier",
        [
            [s.name, s.material.name, "No", s.depth, s.width, "Column" if column else "Beam", share, share]
            for s, column in frame.rectangles.items()
            for share in [cracked_share(column)]
        ],
        "Frame Sec Def - Conc Rect",
    )
    yield Table(
        _SECTION + "Steel I/Wide Flange",
        "Name, Material, From File?, Total Depth [mm], Top Flange Width [mm], Top Flange Thickness [mm], "
        "Web Thickness [mm], Bottom Flange Width [mm], Bottom Flange Thickness [mm], Fillet Radius [mm]",
        [
            [s.name, s.material.name, "No", s.depth, s.width, s.flange, s.web, s.width, s.flange, s.fillet]
            for s in frame.sections
            if isinstance(s, IShape)
        ],
        "Frame Sec Def - Steel I",
    )


def _properties(section: Section) -> list[float]:
    inertias = [value / 1e4 for value in (section.torsion_constant, section.i33, section.i22)]
    return [round(value, 4) for value in (section.area / 100, *inertias, section.z33 / 1000, section.z22 / 1000)]


def _reinforcing(frame: Frame) -> Iterator[Table]:
    """The program's untouched defaults, as in most real models: the bars as drawn are in the schedule."""
    names = "Name, Longitudinal Bar Material, Tie Bar Material"
    sections = [([s.name, s.bars.name, s.ties.name], is_column) for s, is_column in frame.rectangles.items()]
    yield Table(
        _SECTION + "Concrete Column Reinforcing",
        f"{names}, Reinforcement Configuration, Is Designed?, Clear Cover to Ties [mm], Number Bars 3-Dir, "
        "Number Bars 2-Dir, Longitudinal Bar Size, Corner Bar Size, Tie Bar Size, Tie Bar Spacing [mm], "
        "Number Ties 3-Dir, Number Ties 2-Dir",
        [[*key, "Rectangular", "Yes", 40, 3, 5, 20, 20, 10, 150, 3, 3] for key, is_column in sections if is_column],
        "Frame Sec Def - Conc Col Reinf",
    )
    yield Table(
        _SECTION + "Concrete Beam Reinforcing",
        f"{names}, Top Cover [mm], Bottom Cover [mm], Top I-End Area [cm²], Top J-End Area [cm²], "
        "Bottom I-End Area [cm²], Bottom J-End Area [cm²]",
        [[*key, 60, 60, 0, 0, 0, 0] for key, is_column in sections if not is_column],
        "Frame Sec Def - Conc Beam Reinf",
    )
    sizes = [[diameter, diameter, round(pi * diameter**2 / 400, 3)] for diameter in BAR_DIAMETERS]
    yield Table("Reinforcing Bar Sizes", "Name, Diameter [mm], Area [cm²]", sizes)


def _materials(frame: Frame) -> Iterator[Table]:
    def table(title: str, columns: str, rows: list[Row]) -> Table:
        return Table(f"Material Properties - {title}", f"Material, {columns}", rows, f"Mat Prop - {title}")

    kinds: list[tuple[Concrete | Steel, str, str]] = [
        *((material, "Concrete", "Isotropic") for material in frame.concretes),
        *((material, "Rebar", "Uniaxial") for material in frame.rebars),
        *((material, "Steel", "Isotropic") for material in frame.steels),
    ]
    yield table("General", "Type, SymType", [[material.name, kind, symmetry] for material, kind, symmetry in kinds])
    yield Table(
        "Material Properties - Basic Mechanical Properties",
        "Material, DensityType, UnitWeight [kN/m³], E1 [MPa], U12",
        [[m.name, "Weight", m.unit_weight, round(m.modulus, 2), m.poisson] for m, _, _ in kinds],
        "Mat Prop - Basic Mech Props",
    )
    yield table("Concrete Data", "Fc [MPa], LtWtConc", [[m.name, m.fc, "No"] for m in frame.concretes])
    for title, steels in (("Rebar Data", frame.rebars), ("Steel Data", frame.steels)):
        yield table(title, "Fy [MPa], Fu [MPa], Fye [MPa], Fue [MPa]", [[m.name, *m.strengths] for m in steels])


def _load_definitions(building: Building) -> Iterator[Table]:
    static = [case for case in building.cases if case not in SPECTRUM_CASES]
    yield Table(
        "Load Pattern Definitions",
        "Name, Is Auto Load, Type, Self Weight Multiplier",
        [[case, "No", _PATTERN_TYPES[case], int(case == DEAD)] for case in static],
    )
    yield Table(
        "Load Case Definitions - Summary",
        "Name, Type",
        [[case, "Linear Static" if case in static else "Response Spectrum"] for case in building.cases],
        "Load Cases - Summary",
    )
    yield Table(
        "Load Case Definitions - Linear Static",
        "Name, Exclude Group, Mass Source, Stiffness Type, Load Type, Load Name, Load SF, Design Type",
        [[case, "None", "MsSrc1", "P-Delta", "Load", case, 1, "Program Determined"] for case in static],
        "Load Cases - Linear Static",
    )
    yield Table(
        "Load Combination Definitions",
        "Name, Type, Is Auto, Load Name, SF",
        [
            [name, *(("", "") if position else ("Linear Add", "No")), case, factor]
            for name, terms in building.named_combinations.items()
            for position, (case, factor) in enumerate(terms.items())
        ],
    )
