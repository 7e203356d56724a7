"""What a workbook or a drawing shows besides its plain values. The expected values are the cells as made here."""

import io
import zipfile

import ezdxf
import pytest
import xlwt
from ezdxf import xref
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Border, Font, PatternFill, Side
from openpyxl.worksheet.datavalidation import DataValidation
from PIL import Image as Picture

from jointcheck.errors import InputError
from jointcheck.files import read_sheets
from jointcheck.files.number_formats import shown_text
from jointcheck.schedules import read_schedules
from office_tables import draw, summary, workbook

TABLE = "Tipe | Atas | Ekstra atas | Bawah\nG1 | 4D19 | | 3D19\nG2 | 5D19 | | 4D19"
PLAIN = ["beams G1: top 4D19, bottom 3D19", "beams G2: top 5D19, bottom 4D19"]
WITH_EXTRA = ["beams G1: top 4D19+2D16, bottom 3D19", PLAIN[1]]


def read(path):
    schedule = read_schedules([path])
    problems = [*schedule.all_problems(), *(check.problem for check in schedule.name_checks)]
    return summary(schedule), " ".join(problem.cause for problem in problems)


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (12.0, '"P"0', "P12"),
        (4.0, '0" D19"', "4 D19"),
        (100.0, "\\D\\1\\0\\-0", "D10-100"),
        (419.0, '0"D"00', "4D19"),
        (0.625, '"Ø"# ?/?\\"', 'Ø5/8"'),
        (8.0, '[<10]"P"0;"D"0', "P8"),
        (13.0, '[<10]"P"0;"D"0', "D13"),
        ("4D19", '@"+2D16"', "4D19+2D16"),
        ("4D19", ";;;", ""),
        (37.5, "#,##0.00_);(#,##0.00)", None),
        (40.0, "General", None),
        ("4D19", '"P"0', None),
    ],
)
def test_a_number_format_adds_its_words(value, code, shown):
    assert shown_text(value, code) == shown


def test_a_cell_is_read_as_it_shows(tmp_path):
    book = workbook(Kolom="Tipe | Tulangan | Ø sengkang | Jarak\nK1 | 12D22 | 12 | 100")
    book["Kolom"]["C2"].number_format = '"P"0'
    book.save(tmp_path / "a.xlsx")
    old = xlwt.Workbook()
    sheet = old.add_sheet("Kolom")
    for down, row in enumerate(book["Kolom"].values):
        for across, value in enumerate(row):
            sheet.write(down, across, value, xlwt.easyxf(num_format_str='"P"0' if value == 12 else "General"))
    old.save(tmp_path / "a.xls")
    assert read(tmp_path / "a.xlsx") == read(tmp_path / "a.xls") == (["columns K1: bars 12D22, hoops P12-100"], "")


def picture():
    content = io.BytesIO()
    Picture.new("RGB", (2, 2)).save(content, "png")
    return Image(content)


def white_on_blue(sheet):
    sheet["B1"].font, sheet["B1"].fill = Font(color="FFFFFF"), PatternFill("solid", fgColor="000080")


def footnote(sheet):
    sheet["B2"] = CellRichText("4D1", TextBlock(InlineFont(vertAlign="superscript"), "9"))


LOOKS = {
    "a comment": (lambda sheet: setattr(sheet["B2"], "comment", Comment("cek lagi", "")), "its comment 'cek lagi'"),
    "a picture": (lambda sheet: sheet.add_image(picture(), "F2"), "cannot be read"),
    "white letters": (lambda sheet: setattr(sheet["B2"], "font", Font(color="FFFFFF")), "it is hidden"),
    "white on blue": (white_on_blue, ""),
    "a format that hides": (lambda sheet: setattr(sheet["B2"], "number_format", ";;;"), "it is hidden"),
    "a cross": (
        lambda sheet: setattr(sheet["B2"], "border", Border(diagonal=Side("thin"), diagonalUp=True)),
        "struck out",
    ),
    "a strike by condition": (
        lambda sheet: sheet.conditional_formatting.add("A2:D3", FormulaRule(["TRUE"], font=Font(strike=True))),
        "may change what 'A2:D3' shows",
    ),
    "a footnote": (footnote, "cannot read '4D1^9'"),
    "a printed footer": (
        lambda sheet: setattr(sheet.oddFooter.center, "text", "NOT FOR CONSTRUCTION"),
        "is not understood",
    ),
    "a pop-up": (
        lambda sheet: sheet.add_data_validation(DataValidation(prompt="now 6D19", sqref="B2")),
        "may give bars",
    ),
    "a grade in the sheet's name": (lambda sheet: setattr(sheet, "title", "Balok M20"), "may say something"),
    "a name in another script": (lambda sheet: setattr(sheet, "title", "二樓"), "may say something"),
    "a name that says nothing": (lambda sheet: setattr(sheet, "title", "Data (2)"), ""),
    "page numbers": (lambda sheet: setattr(sheet.oddFooter.center, "text", "Page &P of &N"), ""),
    "the sheet's name": (lambda sheet: setattr(sheet, "title", "Balok (lama)"), "may say something about its table"),
}


@pytest.mark.parametrize("name", LOOKS)
def test_a_workbooks_looks(tmp_path, name):
    change, cause = LOOKS[name]
    book = workbook(Balok=TABLE)
    change(book["Balok"])
    book.save(tmp_path / "a.xlsx")
    causes = read(tmp_path / "a.xlsx")[1]
    assert (cause in causes, bool(causes)) == (True, bool(cause))


def test_a_text_box(tmp_path):
    book = workbook(Balok=TABLE)
    book["Balok"].add_image(picture(), "F2")
    book.save(tmp_path / "a.xlsx")
    box = b"<wsDr><oneCellAnchor><sp><txBody><p><r><t>tambah 2D16</t></r></p></txBody></sp></oneCellAnchor></wsDr>"
    with zipfile.ZipFile(tmp_path / "a.xlsx") as source, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name, box if name == "xl/drawings/drawing1.xml" else source.read(name))
    assert read(tmp_path / "b.xlsx") == (PLAIN, "its comment or text box 'tambah 2D16' may give bars, and is not read")


@pytest.mark.parametrize("cell", ["ZZ140000", "ZZ200000"])
@pytest.mark.parametrize("reader", [read_sheets, lambda path: read_schedules([path])], ids=["export", "schedule"])
def test_a_far_stray_cell_is_named_before_the_sheet_is_laid_out(tmp_path, cell, reader):
    book = workbook(Balok=TABLE)
    book["Balok"][cell] = "x"
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match=f"sheet Balok: cell {cell} stretches"):
        reader(tmp_path / "a.xlsx")


# The table's cells are 32.5 wide and 7.5 high, and G1's empty one begins at x = 65.
EMPTY_CELL = (66, -10)


def mtext(space, text, at=EMPTY_CELL, **style):
    space.add_mtext(text, dxfattribs={"char_height": 2.5, "insert": at} | style)


def constant_attribute(space):
    space.doc.blocks.new("C").add_attdef("N", (0, -2.5), "2D16", height=2.5, dxfattribs={"flags": 2})
    space.add_blockref("C", EMPTY_CELL)


def on_a_layer_that_does_not_plot(space):
    space.doc.layers.add("DRAFT", plot=False)
    mtext(space, "2D16", layer="DRAFT")


def fill(space):
    space.add_solid([(0, 0), (130, 0), (0, -7.5), (130, -7.5)])


OBJECTS = {
    "a constant attribute": (constant_attribute, WITH_EXTRA, ""),
    "an inline height": (lambda space: mtext(space, "{\\H0.25x;2D16}", char_height=10), WITH_EXTRA, ""),
    "a wrapped text": (
        lambda space: mtext(space, "2D16 + 2D16 + 2D16 + 2D16 + 2D16 + 2D16 + 2D16", width=28),
        [f"beams G1: top 4D19{'+2D16' * 7}, bottom 3D19", PLAIN[1]],
        "",
    ),
    "a slip": (lambda space: mtext(space, "2DD16"), PLAIN, "cannot read '2DD16'"),
    "a footnote": (lambda space: mtext(space, "2D16{\\H0.7x;\\S1^ ;}"), PLAIN, "cannot read"),
    "a layer that does not plot": (on_a_layer_that_does_not_plot, PLAIN, "it is hidden"),
    "an external reference": (
        lambda space: xref.attach(space.doc, block_name="EK", filename="extra.dxf", insert=EMPTY_CELL),
        PLAIN,
        "'EK' is in another drawing",
    ),
    "a cross": (lambda space: space.add_line((0, 0), (130, -22.5)), PLAIN, "drawn over the table"),
    "a wipeout": (lambda space: space.add_wipeout([(0, 0), (130, -22.5)]), PLAIN, "drawn over the table"),
    "a fill over the texts": (fill, PLAIN, "drawn over the table"),
    "an object of another kind": (
        lambda space: space.add_3dface([(0, 9), (1, 9), (1, 8)]),
        PLAIN,
        "'3DFACE' cannot be read",
    ),
    "words in a dimension": (
        lambda space: space.add_linear_dim((0, 40), (0, 30), (9, 30), text="+2D16"),
        PLAIN,
        "may give bars",
    ),
    "an attribute outside a block": (lambda space: space.add_attdef("2D16", (66, -12.5), height=2.5), WITH_EXTRA, ""),
    "a layer's name": (lambda space: mtext(space, "2D16", layer="SUPERSEDED"), WITH_EXTRA, "may say something"),
    "an upright line": (lambda space: space.add_line((48.75, -8), (48.75, -22)), PLAIN, "drawn over the table"),
    "a stamp": (lambda space: mtext(space, "VOID", (400, 400)), PLAIN, "'VOID' is not understood"),
}


@pytest.mark.parametrize("name", OBJECTS)
def test_a_drawings_objects(tmp_path, name):
    add, rows, cause = OBJECTS[name]
    document = ezdxf.new()
    draw(document.modelspace(), TABLE)
    add(document.modelspace())
    document.saveas(tmp_path / "a.dxf")
    found, causes = read(tmp_path / "a.dxf")
    assert (found, cause in causes, bool(causes)) == (rows, True, bool(cause))


def test_a_fill_behind_the_header_is_its_background(tmp_path):
    document = ezdxf.new()
    fill(document.modelspace())
    draw(document.modelspace(), TABLE)
    document.saveas(tmp_path / "a.dxf")
    assert read(tmp_path / "a.dxf") == (PLAIN, "")
