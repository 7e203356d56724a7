"""Layouts that no real file at hand shows, written from their documented headers."""

import openpyxl
import pytest

from adapters.portal import MODEL_TEXT, read, save
from jointcheck.errors import InputError
from jointcheck_adapters.etabs import ADAPTER

# By title: the header, the units and the rows.
TABLES_2016 = {
    "Story Data": "Name,Height,Elevation|,mm,mm|L1,3500,3500|Base,0,0",
    "Objects and Elements - Joints": (
        "Story,Element Label,Object Type,Object Label,Global X,Global Y,Global Z|,,,,m,m,m"
        "|Base,11,Joint,1,0,0,0|L1,12,Joint,1,0,0,3.5|L1,13,Joint,2,6,0,3.5|L1,~1,Shell,F1,3,0,3.5"
    ),
    "Objects and Elements - Frames": (
        "Story,Element Label,Object Type,Object Label,Joint I,Joint J|,,,,,"
        "|L1,1,Frame,C1,11,12|L1,2-2,Frame,B1,~1,13|L1,2-1,Frame,B1,12,~1|L1,9,Shell,F1,12,13"
    ),
    "Column Connectivity": "Story,Label,Unique Name,Points,Length|,,,,m|L1,C1,1,11; 12,3.5",
    "Beam Connectivity": "Story,Label,Unique Name,Points,Length|,,,,m|L1,B1,2,12; 13,6",
    "Frame Assignments - Sections": (
        "Story,Label,Unique Name,Design Type,Section Type,Analysis Section,Design Section|,,,,,,"
        "|L1,C1,1,Column,Concrete Rectangular,K1,K1|L1,B1,2,Beam,Concrete Rectangular,G1,N/A"
    ),
    "Frame Assignments - Local Axes": "Story,Label,Unique Name,Angle|,,,deg|L1,C1,1,90",
    "Frame Assignments - Offsets": "Story,Label,Unique Name,Offset I-end,Offset J-end|,,,mm,mm|L1,B1,2,200,0",
    "Frame Sections": (
        "Name,Material,Shape,t3,t2,Area|,,,mm,mm,cm²"
        "|K1,C30,Concrete Rectangular,600,400,2400|G1,C30,Concrete Rectangular,500,300,1500"
    ),
    "Concrete Column Rebar Data": (
        "Frame Property,Cover,# Long. Bars 3-axis,# Long. Bars 2-axis,Corner Bar Area|,mm,,,mm²|K1,40,3,5,491"
    ),
    "Concrete Beam Rebar Data": "Frame Property,Top Cover,Bottom Cover|,mm,mm|G1,60,55",
    "Material Properties - Concrete": "Name,E,Fc,Lightweight?|,MPa,MPa,|C30,25700,30,No",
    "Material Properties - Rebar": "Name,E,Fy|,MPa,MPa|S400,200000,400",
    "Column Forces": (
        "Story,Column,Unique Name,Load Case/Combo,Station,P,V2,V3,M2,M3|,,,,m,kN,kN,kN,kN-m,kN-m"
        "|L1,C1,1,U1 Max,3,-80,1,0,0,5|L1,C1,1,U1 Min,3,-120,-1,0,0,-5"
    ),
    "Concrete Beam Summary - ACI 318-14": (
        "Story,Label,Unique Name,Design Section,Station,As Top,As Bottom|,,,,mm,mm²,mm²|L1,B1,2,G1,200,900,450"
    ),
}
TOWERS = {
    "Story Definitions": "Tower,Name,Height|,,m|T1,L1,3.5|T2,L1,4",
    "Point Object Connectivity": (
        "UniqueName,Story,PointBay,X,Y,Z|,,,m,m,m|1,Base,1,0,0,0|2,L1,1,0,0,3.5|3,Base,2,20,0,0|4,L1,2,20,0,4"
    ),
    "Column Object Connectivity": "Unique Name,Story,ColumnBay,UniquePtI,UniquePtJ|,,,,|1,L1,C1,1,2|2,L1,C2,3,4",
}
TOWER_TEXT = MODEL_TEXT.replace(
    '  STORY "L1"  HEIGHT 3.5\n  STORY "Base"  ELEV -1\n',
    """  STORY "L2"  TOWER "T1"  HEIGHT 3
  STORY "L1"  TOWER "T1"  HEIGHT 3.5
  STORY "Base"  TOWER "T1"  ELEV 0
  STORY "Top"  TOWER "T2"  HEIGHT 5
  STORY "L1"  TOWER "T2"  HEIGHT 4
  STORY "Base"  TOWER "T2"  ELEV 1
  POINT "3"  20 0
  LINE  "C2"  COLUMN  "3"  "3"  1
  LINEASSIGN  "C1"  "T1-L2"  SECTION "K1"
  LINEASSIGN  "C2"  "T2-L1"  SECTION "K1"
  LINEASSIGN  "C2"  "T2-Top"  SECTION "K1"
""",
).replace('"L1"  SECTION', '"T1-L1"  SECTION')


@pytest.fixture
def read_book(tmp_path):
    def reader(tables, text=None):
        book = openpyxl.Workbook()
        for title, rows in tables.items():
            sheet = book.create_sheet(title[:31])
            for row in [f"TABLE:  {title}", *rows.split("|")]:
                sheet.append(row.split(","))
        book.save(tmp_path / "tables.xlsx")
        return read(ADAPTER, tmp_path / "tables.xlsx", *([save(tmp_path / "model.e2k", text)] if text else []))

    return reader


def without(*titles):
    return {title: rows for title, rows in TABLES_2016.items() if title not in titles}


def ends(model, axis):
    at = model.nodes.set_index("node")[axis]
    return {own.member: (at[own.node_i], at[own.node_j]) for own in model.members.itertuples()}


@pytest.mark.parametrize("absent", [("Objects and Elements - Frames",), ("Column Connectivity", "Beam Connectivity")])
def test_a_workbook_of_2013_to_2017(read_book, absent):
    model = read_book(without(*absent))
    assert ends(model, "x") == {"L1/C1": (0, 0), "L1/B1": (0, 6000)}
    assert ends(model, "z") == {"L1/C1": (0, 3500), "L1/B1": (3500, 3500)}
    members, sections = model.members.set_index("label"), model.sections.set_index("section")
    assert members.loc["C1", ["section", "angle", "problem"]].tolist() == ["K1", 90, ""]
    assert members.loc["B1", ["section", "offset_xi", "problem"]].tolist() == ["G1", 0, ""]
    assert sections.loc["K1", ["depth", "width", "bars_along_depth", "bars_along_width"]].tolist() == [600, 400, 5, 3]
    assert not sections.bars_to_check["K1"]
    assert model.materials[["material", "kind"]].to_numpy().tolist() == [["C30", "concrete"], ["S400", "rebar"]]
    assert model.forces[["case", "step", "p"]].to_numpy().tolist() == [["U1", "Max", 80e3], ["U1", "Min", 120e3]]
    assert model.beam_design.loc[0, ["station", "top_area", "bottom_area"]].tolist() == [200, 900, 450]


def test_a_kind_of_member_with_no_connectivity_comes_from_the_elements(read_book):
    assert ends(read_book(without("Beam Connectivity")), "x") == {"L1/C1": (0, 0), "L1/B1": (0, 6000)}


def test_each_tower_of_model_text_has_its_own_storeys(tmp_path):
    assert ends(read(ADAPTER, save(tmp_path / "model.e2k", TOWER_TEXT)), "z") == {
        "T1-L1/C1": (0, 3500),
        "T1-L1/B1": (3500, 3500),
        "T1-L2/C1": (3500, 6500),
        "T2-L1/C2": (1000, 5000),
        "T2-Top/C2": (5000, 10_000),
    }


def test_a_tables_column_of_towers_leads_to_the_storeys_of_model_text(read_book):
    forces = "Tower,Story,Column,Output Case,Station,P|,,,,m,kN|T1,L1,C1,U1,3,-10|T2,L1,C2,U1,3,-20"
    model = read_book({"Element Forces - Columns": forces}, TOWER_TEXT)
    assert model.forces[["member", "p"]].to_numpy().tolist() == [["T1-L1/C1", 10e3], ["T2-L1/C2", 20e3]]


def test_towers_in_a_workbook_may_share_a_storeys_name(read_book):
    assert ends(read_book(TOWERS), "z") == {"L1/C1": (0, 3500), "L1/C2": (0, 4000)}


@pytest.mark.parametrize(
    ("title", "header", "unset", "filled"),
    [
        ("Frame Assignments - Insertion Point", "Joint Offset Y at End I", "0", "150"),
        ("Frame Assignments - Frame Releases", "Moment Major I", "No", "Yes"),
    ],
)
def test_an_offset_or_release_under_an_unknown_header_is_not_passed_over(read_book, title, header, unset, filled):
    table = {title: f"Story,Label,{header}|,,|L1,C1,{unset}|L1,B1,{filled}"}
    problem = read_book(TABLES_2016 | table).members.set_index("label").problem
    assert not problem["C1"]
    assert header in problem["B1"]
    assert not read_book(table, MODEL_TEXT).members.problem.any()


def test_a_curved_beam_is_not_taken_as_its_chord(read_book, tmp_path):
    curve = '  LINECURVEDATA  "B1"  "L1"  POINT 1  GLOBALX 3  GLOBALY 1\n  END\n'
    table = {"Beam Connectivity": "Story,Label,Unique Name,Points,Curve Type|,,,,|L1,B1,2,12; 13,Circular"}
    text = save(tmp_path / "curved.e2k", MODEL_TEXT.replace("  END\n", curve))
    for model in (read(ADAPTER, text), read_book(TABLES_2016 | table)):
        assert model.members.set_index("label").problem.to_dict() == {"C1": "", "B1": "it is curved"}


def test_another_design_section_is_reported(tmp_path):
    text = MODEL_TEXT.replace("  END\n", '  CONCRETEDATA  "C1"  "L1"  SECTION "G1"\n  END\n')
    model = read(ADAPTER, save(tmp_path / "model.e2k", text))
    assert model.members.section.tolist() == ["K1", "G1"]
    assert model.warnings[0].endswith("designs them with another: L1 C1.")


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ({"Frame Assignments - Sections": "Story,Label,Analysis Section|,,|Base,B1,G1"}, "only one has Base/B1"),
        ({"Frame Assignments - Summary": "Story,Label,Analysis Section,Releases|,,,|L1,B1,G1,No"}, "release m2 j"),
        ({"Frame Assignments - Insertion Point": "Story,Label,Y Offset I|,,mm|L1,B1,50"}, "has a joint offset here"),
    ],
)
def test_tables_and_text_of_different_versions_are_refused(read_book, table, cause):
    with pytest.raises(InputError, match=cause):
        read_book(table, MODEL_TEXT)


def test_a_member_that_only_the_text_has_is_reported(read_book):
    text = MODEL_TEXT.replace("ELEV -1", "ELEV 0").replace("  END\n", '  LINEASSIGN "B1" "Base" SECTION "G1"\n  END\n')
    tables = {title: TABLES_2016[title] for title in ("Objects and Elements - Joints", "Beam Connectivity")}
    (warning,) = read_book(tables, text).warnings
    assert warning.endswith("Confirm that it is up to date: Base/B1.")
