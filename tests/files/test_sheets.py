import re
import zipfile

import openpyxl
import pytest
import xlwt

from jointcheck.errors import InputError
from jointcheck.files import cell_text, peek_sheets, read_sheets, sheets

ROWS = [["Label", "Story", "P"], ["007", "Lt 2/Mezz", "-3977,25"], ["NA", "1E3", "12,5"]]


def texts(sheet):
    return [list(map(cell_text, row)) for row in sheet.rows]


def save_workbook(path, rows=ROWS):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("separator", [";", "\t", "|"])
def test_a_decimal_comma_is_not_taken_for_the_separator(tmp_path, separator):
    path = tmp_path / "forces.csv"
    path.write_text("\n".join(map(separator.join, ROWS)), encoding="utf-8")
    (sheet,) = read_sheets(path)
    assert (sheet.name, texts(sheet)) == ("forces", ROWS)


def test_excels_separator_line_is_obeyed_and_keeps_its_row_number(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("sep=;\na,b,c;d\n", encoding="utf-8")
    assert texts(read_sheets(path)[0]) == [[], ["a,b,c", "d"]]


def test_a_workbook_is_told_by_its_content(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Old")
    for down, row in enumerate(ROWS):
        for across, cell in enumerate(row):
            sheet.write(down, across, cell)
    book.save(tmp_path / "old.xlsx")
    for path in (tmp_path / "old.xlsx", save_workbook(tmp_path / "new.csv")):
        assert texts(read_sheets(path)[0]) == texts(peek_sheets(path)[0]) == ROWS


def test_empty_rows_at_the_top_are_counted(tmp_path):
    path = save_workbook(tmp_path / "a.xlsx", [[], [], *ROWS])
    assert texts(read_sheets(path)[0])[2:] == ROWS


def test_every_row_is_read_when_the_size_tag_says_a1(tmp_path):
    path = tmp_path / "b.xlsx"
    with zipfile.ZipFile(save_workbook(tmp_path / "a.xlsx")) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1"', source.read(name)))
    assert texts(read_sheets(path)[0]) == ROWS


@pytest.mark.parametrize("read", [read_sheets, peek_sheets])
def test_a_cut_off_workbook_is_refused(tmp_path, read):
    path = save_workbook(tmp_path / "a.xlsx")
    path.write_bytes(path.read_bytes()[:-300])
    with pytest.raises(InputError, match=r"a\.xlsx: it is cut off"):
        read(path)


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "LARGEST_UNPACKED", 1000)
    with pytest.raises(InputError, match="unpacks"):
        read_sheets(save_workbook(tmp_path / "a.xlsx"))


@pytest.mark.parametrize(("value", "text"), [(13.0, "13"), (0.1, "0.1"), (None, ""), (" C1\xa0", "C1"), ("007", "007")])
def test_cells_read_as_they_were_typed(value, text):
    assert cell_text(value) == text
