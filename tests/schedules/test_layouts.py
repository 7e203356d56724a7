"""Tables laid out as offices keep them. The expected values are the cells as typed here."""

import pytest

from jointcheck.schedules import parse_sheets
from office_tables import grid_of, summary

G1 = "beams G1: top 4D19, bottom 3D19, stirrups D10-100"
G2 = "beams G2: top 5D22, bottom 4D22, stirrups D13-125"
K1 = "columns K1: bars 12D22, hoops D13-100"
K2 = "columns K2: bars 8D19, hoops D10-125"

# < and ^ are merged with the cell to the left and above; ~ is a line break.
LAYOUTS = {
    "a type to a column": (
        """
        TABEL PENULANGAN BALOK | < | < | < | <
        TIPE BALOK  | G1 | < | G2 | <
        POSISI      | TUMPUAN | LAPANGAN | TUMPUAN | LAPANGAN
        POTONGAN    | | | |
        DIMENSI     | 350 x 600 | < | 400 x 700 | <
        TUL. ATAS   | 4 D19 | 2 D19 | 5 D22 | 2 D22
        TUL. PINGGANG | 2 D13 | 2 D13 | - | -
        TUL. BAWAH  | 3 D19 | 4 D19 | 4 D22 | 5 D22
        SENGKANG    | D10-100 | D10-150 | D13-125 | D13-200
        """,
        [G1, G2],
    ),
    "blocks under each other, titled": (
        """
        DETAIL KOLOM
        NAMA KOLOM | K1 | <
        KETERANGAN | Tumpuan | Lapangan
        Tul. pokok | 12D22 | 12D22
        Sengkang   | D13-100 | D13-150

        NAMA KOLOM | K2 | <
        KETERANGAN | Tumpuan | Lapangan
        Tul. pokok | 8D19 | <
        Sengkang   | D10-125 | D10-150
        """,
        [K1, K2],
    ),
    "cards side by side": (
        """
        Tipe | : | G1 | Tipe | : | G2
        Tul. atas | : | 4D19 | Tul. atas | : | 5D22
        Tul. bawah | : | 3D19 | Tul. bawah | : | 4D22
        Begel | : | D10-100 | Begel | : | D13-125
        """,
        [G1, G2],
    ),
    "cards named by their titles": (
        """
        BALOK G1 | < | <
        | Tumpuan | Lapangan
        Atas | 4D19 | 2D19
        Bawah | 3D19 | 4D19
        Sengkang | D10-100 | D10-200

        BALOK G2 | < | <
        | Tumpuan | Lapangan
        Atas | 5D22 | 2D19
        Bawah | 4D22 | 4D19
        Sengkang | D13-125 | D10-200
        """,
        [G1.replace("G1", "BALOK G1"), G2.replace("G2", "BALOK G2")],
    ),
    "header and value in one text": (
        """
        Tipe : G1
        Tul. atas : 4D19
        Tul. bawah : 3D19
        Sengkang : D10-100
        """,
        [G1],
    ),
    "no header over the marks": (
        """
        | Top bars | Bottom bars | Links
        G1 | 4D19 | 3D19 | D10-100
        G2 | 5D22 | 4D22 | D13-125
        """,
        [G1, G2],
    ),
    "marks beside a corner that says nothing": (
        """
        URAIAN | K1 | K2
        Dimensi | 600x600 | 400x400
        Tulangan | 12D22 | 8D19
        Sengkang | D13-100 | D10-125
        """,
        [K1, K2],
    ),
    "three levels, with count and size apart": (
        """
        No | Tipe | Dimensi (mm) | < | Tumpuan | < | < | < | < | < | Lapangan | < | Ket.
        ^ | ^ | b | h | Atas | < | Bawah | < | Sengkang | < | Atas | < | ^
        ^ | ^ | ^ | ^ | n | D | n | D | D | s | n | D | ^
        1 | G1 | 350 | 600 | 4 | 19 | 3 | 19 | 10 | 100 | 2 | 19 | OK
        2 | G2 | 400 | 700 | 5 | 22 | 4 | 22 | 13 | 125 | 2 | 22 |
        """,
        [G1, G2],
    ),
    "count, letter and size under one header": (
        """
        Balok | Tul. atas | < | < | Tul. bawah | < | < | Sengkang | < | < | <
        G1 | 4 | D | 19 | 3 | D | 19 | D | 10 | - | 100
        G2 | 5 | D | 22 | 4 | D | 22 | D | 13 | - | 125
        """,
        [G1, G2],
    ),
    "one size for all the counts": (
        """
        Tipe | Diameter tulangan | Jml. atas | Jml. bawah | Ø sengkang | Jarak tumpuan | Jarak lapangan
        G1 | D19 | 4 | 3 | D10 | 100 | 200
        """,
        [G1],
    ),
    "faces down the side": (
        """
        Tipe | Dimensi | Tulangan | Tumpuan | Lapangan
        G1 | 35/60 | Atas | 4D19 | 2D19
        ^ | ^ | Tengah | 2D13 | 2D13
        ^ | ^ | Bawah | 3D19 | 4D19
        ^ | ^ | Sengkang | D10-100 | D10-150
        G2 | 40/70 | Atas | 5D22 | 2D19
        ^ | ^ | Bawah | 4D22 | 4D19
        ^ | ^ | Sengkang | D13-125 | D10-150
        """,
        [G1, G2],
    ),
    "the mark on the middle row": (
        """
        Beam | Location | Top | Bottom | Stirrups
        | Left | 4D19 | 3D19 | D10-100
        G1 | Mid | 2D19 | 4D19 | D10-200
        | Right | 4D19 | 3D19 | D10-100
        | Left | 5D22 | 4D22 | D13-125
        G2 | Mid | 2D19 | 4D19 | D10-200
        | Right | 5D22 | 4D22 | D13-125
        """,
        [G1, G2],
    ),
    "a layer to a row": (
        """
        Tipe | < | G1 | <
        Posisi | < | Tumpuan | Lapangan
        Tul. atas | Lapis 1 | 4D19 | 2D19
        ^ | Lapis 2 | 2D16 | -
        Tul. bawah | Lapis 2 | - | 2D19
        ^ | Lapis 1 | 3D19 | 4D19
        """,
        ["beams G1: top 4D19+2D16, bottom 3D19"],
    ),
    "layers with no numbers": (
        """
        Tipe | G1 | <
        Posisi | Tumpuan | Lapangan
        Tul. atas | 4D19 | 2D19
        ^ | 2D16 | -
        Tul. bawah | 3D19 | 4D19
        """,
        ["beams G1: top 4D19+2D16, bottom 3D19"],
    ),
    "a column of layers": (
        """
        Mark | Layer | Top | Bottom
        G1 | 1 | 4T20 | 3T20
        G1 | 2 | 2T16 |
        """,
        ["beams G1: top 4T20+2T16, bottom 3T20"],
    ),
    "Tumpuan at each end": (
        """
        TIPE | G1 | < | <
        POSISI | TUMPUAN | LAPANGAN | TUMPUAN
        ATAS | 4D19 | 2D19 | 6D19
        BAWAH | 3D19 | 4D19 | 3D19
        """,
        ["beams G1: bottom 3D19", "beams G1 i: top 4D19", "beams G1 j: top 6D19"],
    ),
    "British, with extra bars": (
        """
        BEAM SCHEDULE
        Beam ref | Size | Top steel | < | < | Bottom steel | < | Links | <
        ^ | ^ | Continuous | Extra left | Extra right | Continuous | Curtailed | Support | Span
        G1 | 300x600 | 2T20 | 2T16 | 2T16 | 3T20 | 2T16 | 2L-T8@150 | T8@250 c/c
        """,
        ["beams G1: top 2T20+2T16, bottom 3T20, stirrups 2T8-150"],
    ),
    "American": (
        """
        CONCRETE BEAM SCHEDULE
        MARK | SIZE | < | REINFORCING | < | STIRRUPS | < | REMARKS
        ^ | W | D | TOP | BOTTOM | SIZE | SPACING | ^
        G1 | 14" | 24" | (4) #8 | (3) #7 | #4 | 1@2", 12@4", BAL @ 10" | OK
        """,
        ["beams G1: top 4-#8, bottom 3-#7, stirrups #4@4in"],
    ),
    "storeys down the side, marks along the top": (
        """
        COLUMN SCHEDULE
        LEVEL | MARK | K1 | K2
        L2 | SIZE | 500x500 | 400x400
        ^ | VERT. BARS | 8D22 | 8D16
        ^ | TIES | D10-100 | D10-100
        L1 | SIZE | 600x600 | 400x400
        ^ | VERT. BARS | 12D22 | 8D19
        ^ | TIES | D13-100 | D10-125
        """,
        [
            "columns K1 L2: bars 8D22, hoops D10-100",
            "columns K2 L2: bars 8D16, hoops D10-100",
            K1.replace(":", " L1:"),
            K2.replace(":", " L1:"),
        ],
    ),
    "storeys along the top": (
        """
        Tipe kolom | Lantai 1 | < | Lantai 2 | <
        ^ | Tulangan | Sengkang | Tulangan | Sengkang
        K1 | 12D22 | D13-100 | 8D22 | D10-100
        """,
        [K1.replace(":", " Lantai 1:"), "columns K1 Lantai 2: bars 8D22, hoops D10-100"],
    ),
    "Peruvian, a column to a cell": (
        """
        CUADRO DE COLUMNAS
        NIVEL | C-1 | C-2
        1er PISO | .30x.60~8Ø5/8"~Ø3/8" 1@.05, 10@.10, Rto.@.25 | .25x.40~4Ø5/8"+2Ø1/2"~Ø3/8" 1@.05, 5@.10, Rto.@.25
        """,
        [
            'columns C-1 1er PISO: bars 8Ø5/8", hoops Ø3/8"-100, hoop_zone 1050',
            'columns C-2 1er PISO: bars 4Ø5/8"+2Ø1/2", hoops Ø3/8"-100, hoop_zone 550',
        ],
    ),
    "a column's zones": (
        """
        Tipe | Tulangan utama | Sengkang | < | < | Jumlah kaki | <
        ^ | ^ | Tumpuan (1/4 L) | Lapangan (1/2 L) | Joint | Arah X | Arah Y
        K1 | 12D22 | D13-100 | D13-150 | D13-75 | 4 | 4
        """,
        [
            "columns K1: bars 12D22, hoops D13-100, legs_along_depth 4, legs_along_width 4, joint_hoops "
            "D13-75, hoop_zone 0.25 L"
        ],
    ),
    "storeys down the side, marks and zones along the top": (
        """
        LANTAI | TIPE | K1 | < | K2 | <
        ^ | POSISI | TUMPUAN | LAPANGAN | TUMPUAN | LAPANGAN
        LT. 1 | TULANGAN | 12D22 | 12D22 | 8D19 | 8D19
        ^ | SENGKANG | D13-100 | D10-150 | D10-125 | D10-150
        """,
        [K1.replace(":", " LT. 1:"), K2.replace(":", " LT. 1:")],
    ),
    "storey headings between the rows of a table read across": (
        """
        TIPE | K1
        LANTAI 1 | <
        Tulangan | 12D22
        LANTAI 2 | <
        Tulangan | 8D22
        """,
        ["columns K1 LANTAI 1: bars 12D22", "columns K1 LANTAI 2: bars 8D22"],
    ),
    "faces and layers down the side": (
        """
        Tipe | Tulangan | Lapis | Tumpuan | Lapangan
        G1 | Atas | 1 | 4D19 | 2D19
        ^ | ^ | 2 | 2D19 | -
        ^ | Bawah | 1 | 3D19 | 4D19
        ^ | Sengkang | | D10-100 | D10-150
        """,
        [G1.replace("4D19", "4D19+2D19")],
    ),
    "a note of the slab is no title, and a total no member": (
        """
        Mutu beton pelat = K-250
        Tipe | Jumlah | Atas | Bawah | Sengkang
        G1 | 12 | 4D19 | 3D19 | D10-100
        Total | 12 | | |
        """,
        [G1],
    ),
    "tension and compression": (
        """
        Balok | Tumpuan | < | Lapangan | < | Sengkang tumpuan / lapangan
        ^ | Tarik | Tekan | Tarik | Tekan | ^
        G1 | 4D19 | 3D19 | 5D19 | 2D19 | D10-100 / D10-150
        """,
        [G1],
    ),
    "two tables side by side, and one of slabs": (
        """
        BALOK | | | | | KOLOM
        Tipe | Atas | Bawah | Sengkang | | No | Tipe | Tulangan | Sengkang
        G1 | 4D19 | 3D19 | D10-100 | | 1 | K1 | 12D22 | D13-100
        G2 | 5D22 | 4D22 | D13-125 | | 2 | K2 | 8D19 | D10-125

        TABEL PELAT
        Tipe | Atas | Bawah
        S1 | D10-150 | D10-200
        """,
        [G1, G2, K1, K2],
    ),
}


@pytest.mark.parametrize("merged", [True, False], ids=["merged", "as CSV"])
@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout(name, merged):
    text, expected = LAYOUTS[name]
    schedule = parse_sheets([grid_of(text, merged)], "a.xlsx")
    assert (sorted(summary(schedule)), [problem.text for problem in schedule.all_problems()]) == (sorted(expected), [])


@pytest.mark.parametrize(
    ("text", "cell", "cause"),
    [
        ("Tipe | Atas | Khusus\nG1 | 4D19 | 2D22", "C2", "may be bars"),
        ("Tipe | Atas | Keterangan\nG1 | 4D19 | tambah 2D22 di as B", "C2", "may be bars"),
        ("Tipe | Atas | Tul. atas revisi\nG1 | 4D19 | 6", "C2", "is not understood"),
        ("Tipe | Atas | Gambar\nG1 | 4D19 | 5D19", "C2", "may be bars"),
        ("Tipe | Atas | <\nG1 | 4D19 | 2D19", "C2", "both give the top bars"),
        ("Tipe | Atas\nG1 | 4D19\nG1 | 5D19", "B3", "both give the top bars"),
        ("Tipe | Atas lapangan | Bawah\nG1 | 2D19 | 3D19", "B2", "nothing is given for the supports"),
        ("Tipe | Lapangan | Bawah\nG1 | 2D19 | 3D19", "B2", "nothing is given for the supports"),
        ("Tipe | Top cont. | Top support\nG1 | 2D19 | 3D19", "C2", "may or may not include"),
        ("Tipe | Bawah | Ekstra atas\nG1 | 2D19 | 3D19", "C2", "added to bars that are not given"),
        ("Tipe | Tulangan | Kaki X | Kaki Y\nK1 | 12D22 | 3 | 4", "C2", "X and Y"),
        ("Tipe | Tulangan | Sengkang | Pengikat\nK1 | 12D22 | D10-100 | 2D10-100", "D2", "cannot be counted apart"),
        ("Tipe | Tulangan | Mutu beton\nK1 | 12D22 | 300", "C2", "cube or of a cylinder"),
        ("Tipe | Atas | Bawah\nG1 | 4D19 | lihat detail", "C2", "cannot read"),
        ("Tipe | Atas | Ket.\nG1 | 4D19 | kecuali lantai 2", "C2", "is not understood"),
        ("Tipe | Sengkang\nG1 | D10-100", "B2", "a beam or of a column"),
        ("Tipe | Atas\nG1 | 4D19\n\n| | | | | | | | 6D25", "I4", "in no table"),
        ("Tipe | Posisi | Tumpuan\nG1 | Atas | 4D19\n| Bawah | 3D19\n| Diagonal | 2D19", "C4", "may be bars"),
        ("Section | Top | | Cover\nG1 | 4D22 | 2D22 | 40", "C2", "may be bars"),
    ],
)
def test_a_cell_with_two_readings_or_none_is_a_problem(text, cell, cause):
    (problem,) = parse_sheets([grid_of(text)], "a.xlsx").all_problems()
    assert (problem.spots[0].address, problem.fatal) == (cell, False)
    assert cause in problem.cause


def test_every_cell_has_its_meaning_as_data():
    schedule = parse_sheets([grid_of("Tipe | Atas tumpuan | Atas lapangan | Lain\nG1 | 4D19 | 2D19 | 2D22")], "a.xlsx")
    assert [(own.spot.address, own.text, own.meaning, bool(own.problem)) for own in schedule.readings()][4:] == [
        ("A2", "G1", "Mark", False),
        ("B2", "4D19", "top bars, at the supports", False),
        ("C2", "2D19", "bars in the span", False),
        ("D2", "2D22", "not read", True),
    ]
