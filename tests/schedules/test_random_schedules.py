"""Random schedules, written in random layouts and notations, must read back as the bars that they were made from."""

import contextlib
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jointcheck.errors import InputError
from jointcheck.files import Sheet
from jointcheck.rebar.notation import Ties
from jointcheck.schedules import parse_sheets, read_schedules
from office_tables import grid_of, save_csv, save_dxf, workbook

WORDS = [
    {
        "mark": ["TIPE", "Nama", "Kode"],
        "top": ["Tul. atas", "ATAS", "Tulangan Atas"],
        "bottom": ["Tul. bawah", "BAWAH"],
        "bars": ["Tul. pokok", "Tulangan utama"],
        "ties": ["Sengkang", "Begel", "Tul. geser"],
        "zones": [("Tumpuan", "Lapangan"), ("TUMP.", "LAP.")],
        "other": ["Posisi", "Dimensi", "Keterangan"],
        "title": ["TABEL PENULANGAN BALOK", "DETAIL KOLOM"],
    },
    {
        "mark": ["Mark", "TYPE", "Ref."],
        "top": ["Top", "Top steel", "TOP BARS"],
        "bottom": ["Bottom", "Btm. reinf."],
        "bars": ["Main bars", "Vertical bars"],
        "ties": ["Links", "Shear reinforcement"],
        "zones": [("Support", "Span"), ("Ends", "Midspan")],
        "other": ["Location", "Size (mm)", "Remarks"],
        "title": ["BEAM SCHEDULE", "Column schedule"],
    },
    {
        "mark": ["Tipo", "Código"],
        "top": ["Acero superior"],
        "bottom": ["Acero inferior"],
        "bars": ["Refuerzo longitudinal"],
        "ties": ["Estribos"],
        "zones": [("Apoyo", "Centro")],
        "other": ["Ubicación", "Dimensiones", "Observaciones"],
        "title": ["CUADRO DE VIGAS", "CUADRO DE COLUMNAS"],
    },
]
BARS = ["{}D{}", "{} D {}", "{}T{}", "{}-{}mmØ", "{}Ø{}", "{} Y{}", "({}) D{}"]
TIES = ["D{}-{}", "Ø{} - {}", "T{}@{} c/c", "P{}-{}", "{}mm dia @ {}"]


def random_value(draw, field):
    if field == "ties":
        return draw.choice([8, 10, 13]), draw.randrange(75, 225, 25)
    return tuple((draw.randint(2, 9), draw.choice([16, 19, 22, 25])) for _ in range(draw.choice([1, 1, 2])))


def random_table(draw):
    """The cells, and by mark what they give at the supports."""
    words, is_column = draw.choice(WORDS), draw.random() < 0.4
    fields = ["bars", "ties"] if is_column else ["top", "bottom", "ties"]
    draw.shuffle(fields)
    name = {key: draw.choice(words[key]) for key in (*fields, "mark")}
    zones, (position, size, remarks) = list(draw.choice(words["zones"])), words["other"]
    support = zones[0]
    draw.shuffle(zones)
    marks = [f"{'K' if is_column else 'B'}{number}" for number in range(1, draw.randint(2, 5))]
    values = {(m, f, z): random_value(draw, f) for m in marks for f in fields for z in zones}
    for mark, span in ((mark, zone) for mark in marks for zone in zones if zone != support):
        # A column's bars run through it, and a beam has fewer top bars in its span.
        values |= {(mark, "bars", span): values.get((mark, "bars", support)), (mark, "top", span): ((2, 13),)}
    bars, ties, between = draw.choice(BARS), draw.choice(TIES), draw.choice(["+", " + ", "\n"])

    def cell(*key):
        return ties.format(*values[key]) if key[1] == "ties" else between.join(bars.format(*own) for own in values[key])

    style = draw.choice(["flat", "field over zone", "zone over field", "zone rows", "field rows", "no zones"])
    if style in ("flat", "no zones"):
        pairs = [(f, z) for f in fields for z in (zones if style == "flat" else [support])]
        head = [[name["mark"], size, *(f"{name[f]} {z}" if style == "flat" else name[f] for f, z in pairs), remarks]]
        body = [[m, "400x600", *(cell(m, *pair) for pair in pairs), "OK"] for m in marks]
    elif "over" in style:
        upper = style == "field over zone"
        pairs = [(f, z) for f in fields for z in zones] if upper else [(f, z) for z in zones for f in fields]
        levels = [[name[f] for f, _ in pairs], [z for _, z in pairs]][:: 1 if upper else -1]
        merged = [own if not at or own != levels[0][at - 1] else "<" for at, own in enumerate(levels[0])]
        head = [[name["mark"], size, *merged, remarks], ["^", "^", *levels[1], "^"]]
        body = [[m, "400x600", *(cell(m, *pair) for pair in pairs), "OK"] for m in marks]
    else:
        downs, alongs = (zones, fields) if style == "zone rows" else (fields, zones)
        head = [[name["mark"], position, *(name.get(own, own) for own in alongs)]]
        again = draw.random() < 0.3
        body = [
            [m if again or not at else "^", name.get(down, down)]
            + [cell(m, *((own, down) if style == "zone rows" else (down, own))) for own in alongs]
            for m in marks
            for at, down in enumerate(downs)
        ]
    cells = head + body
    if draw.random() < 0.5:
        cells = [[{"<": "^", "^": "<"}.get(own, own) for own in row] for row in zip(*cells, strict=True)]
    if draw.random() < 0.6:
        cells = [[words["title"][is_column], *["<"] * (len(cells[0]) - 1)], *cells]
    return cells, {m: {f: values[m, f, support] for f in fields} for m in marks}


def read_back(schedule):
    assert [problem.text for problem in schedule.all_problems()] == []
    return {
        row.values["mark"]: {
            "ties" if isinstance(own, Ties) else key: (own.bar.diameter, own.spacing)
            if isinstance(own, Ties)
            else tuple((group.number, group.bar.diameter) for group in own)
            for key, own in row.values.items()
            if key != "mark"
        }
        for row in schedule.rows
    }


@pytest.mark.sampled(2)
@pytest.mark.parametrize("merged", [True, False])
def test_sheets(merged):
    for seed in range(300):
        draw = random.Random(seed)
        cells, expected = random_table(draw)
        indent = [""] * draw.randint(0, 2)
        cells = [[""]] * draw.randint(0, 2) + [indent + row for row in cells]
        assert read_back(parse_sheets([grid_of(cells, merged)], "a")) == expected, seed


@pytest.mark.sampled(4)
@pytest.mark.parametrize("form", ["xlsx", "csv", "ruled dxf", "unruled dxf"])
def test_files(tmp_path, form):
    for seed in range(15):
        cells, expected = random_table(random.Random(seed))
        path = tmp_path / f"{seed}.{form[-4:].strip()}"
        if form == "xlsx":
            workbook(Sheet1=cells).save(path)
        elif form == "csv":
            save_csv(path, cells)
        else:
            cells = cells if form == "ruled dxf" else [[own.replace("\n", "+") for own in row] for row in cells]
            save_dxf(path, cells, ruled=form == "ruled dxf", mtext=seed % 2, height=10 ** (seed % 3))
        assert read_back(read_schedules([path])) == expected, seed


@pytest.mark.slow
def test_no_bars_go_unnoticed_in_a_damaged_table():
    """Whatever is done to a table, each cell of bars has a meaning or a problem."""
    for seed in range(400):
        draw = random.Random(seed)
        rows = grid_of(random_table(draw)[0], merged=False).rows
        for _ in range(draw.randint(1, 4)):
            row, pool = draw.choice(rows), ["", "", "Xyz", "7D19", "12", *draw.choice(rows)]
            row[draw.randrange(len(row))] = draw.choice(pool)
        for cell in parse_sheets([Sheet("a", rows)], "a").readings():
            if cell.text == "7D19":
                assert cell.problem or cell.meaning not in ("passed over", "header", "remark", "not read"), seed


TEXTS = st.sampled_from(
    [
        "Section",
        "Label",
        "Tipe",
        "Lantai",
        "End",
        "Top",
        "Atas",
        "Bars",
        "Sengkang",
        "Tumpuan",
        "Lapangan",
        "kiri",
        "Lapis",
        "n",
        "D",
        "Ø",
        "Kaki",
        "Size",
        "Mutu",
        "Cover",
        "Penampang",
        "Gambar",
        "Ekstra",
        "LANTAI 2",
        "Kolom",
        "Sh",
        "mm",
        "K1",
        "8D25",
        "D10-100",
        "4",
        "19",
        "0",
        "@",
        "K-300",
        "300x500",
        "#REF!",
        "Tipe : G1",
        "Atas : 4D19",
        "",
        "",
        "",
    ]
)


@pytest.mark.slow
@settings(max_examples=400)
@given(st.lists(st.lists(TEXTS | st.text(max_size=6) | st.floats(), max_size=6), max_size=7))
def test_any_sheet_gives_only_rows_that_name_their_members(rows):
    schedule = parse_sheets([Sheet("Beams", rows)], "a.csv")
    assert all(row.is_note or row.values.keys() & {"mark", "section", "label"} for row in schedule.rows)
    assert all(problem.spots and problem.remedy for problem in schedule.all_problems())


@pytest.mark.slow
def test_a_damaged_drawing_is_read_or_refused(tmp_path):
    lines = save_dxf(tmp_path / "a.dxf", random_table(random.Random(1))[0]).read_text("utf-8").splitlines()
    start, read = lines.index("ENTITIES"), 0
    for seed in range(25):
        draw, own = random.Random(seed), lines[:]
        at = draw.randrange(start, lines.index("OBJECTS"))
        own[at : at + draw.choice([1, 1, 2, 99999])] = [draw.choice(["", "nan", "1e308", "0", "-1", "INSERT", "é"])]
        (tmp_path / f"{seed}.dxf").write_text("\n".join(own), encoding="utf-8")
        with contextlib.suppress(InputError):
            read += bool(read_schedules([tmp_path / f"{seed}.dxf"]).cells)
    assert 0 < read < 25
