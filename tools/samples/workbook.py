"""Writes tables as a CSI workbook: one to a sheet, under a title row, a header row and a unit row.

The XML is written directly because no library streams shared strings, which real exports use and which
decide how fast a workbook reads. The file holds no author and no date, so equal tables give equal bytes.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from io import TextIOWrapper
from pathlib import Path
from string import ascii_uppercase
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

Cell = str | float
Row = Sequence[Cell]

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="1"><fill><patternFill patternType="none"/></fill></fills><borders count="1"><border/></borders>'
    '<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="1"><xf xfId="0"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


@dataclass(frozen=True)
class Table:
    title: str
    columns: str  # as in "Story, Station [m]"
    rows: Sequence[Row]  # "" is an empty cell, and a row may stop short
    sheet: str = ""  # where it is not the title

    @property
    def headers(self) -> list[str]:
        return [column.partition(" [")[0] for column in self.columns.split(", ")]

    @property
    def units(self) -> list[str]:
        return [column.partition(" [")[2].removesuffix("]") for column in self.columns.split(", ")]


def write_workbook(path: Path, tables: Iterable[Table]) -> None:
    """Tables with no rows are left out, as the programs leave them out."""
    strings: dict[str, int] = {}
    names = []
    with ZipFile(path, "w") as archive:
        for table in tables:
            if table.rows:
                names.append(table.sheet or table.title)
                _add(archive, f"xl/worksheets/sheet{len(names)}.xml", _sheet(table, strings))
        items = [f"<si><t>{escape(text)}</t></si>" for text in strings]
        _add(archive, "xl/sharedStrings.xml", [f'<sst {_MAIN} uniqueCount="{len(items)}">', *items, "</sst>"])
        _add(archive, "xl/styles.xml", [_STYLES])
        for part, text in _index(names).items():
            _add(archive, part, [text])


def _add(archive: ZipFile, part: str, pieces: Iterable[str]) -> None:
    entry = ZipInfo(part)
    entry.compress_type, entry.create_system = ZIP_DEFLATED, 0
    with TextIOWrapper(archive.open(entry, "w"), encoding="utf-8", newline="") as stream:
        stream.write('<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n')
        stream.writelines(pieces)


def _sheet(table: Table, strings: dict[str, int]) -> Iterator[str]:
    rows = [[f"TABLE:  {table.title}"], table.headers, table.units, *table.rows]
    last = ascii_uppercase[len(table.headers) - 1]
    yield f'<worksheet {_MAIN}><dimension ref="A1:{last}{len(rows)}"/><sheetFormatPr defaultColWidth="14" '
    yield 'defaultRowHeight="15"/><sheetData>'
    for number, row in enumerate(rows, 1):
        line = str(number)
        cells = [
            f'<c r="{letter}{line}" t="s"><v>{strings.setdefault(value, len(strings))}</v></c>'
            if isinstance(value, str)
            else f'<c r="{letter}{line}"><v>{value:.15g}</v></c>'
            for letter, value in zip(ascii_uppercase, row, strict=False)
            if value != ""
        ]
        yield f'<row r="{line}">{"".join(cells)}</row>'
    yield "</sheetData></worksheet>"


def _index(names: list[str]) -> dict[str, str]:
    """The parts that list the other parts."""
    parts = [("worksheet", f"worksheets/sheet{number}.xml") for number in range(1, len(names) + 1)]
    parts += [("sharedStrings", "sharedStrings.xml"), ("styles", "styles.xml")]
    sheets = "".join(f'<sheet name={quoteattr(name)} sheetId="{n}" r:id="rId{n}"/>' for n, name in enumerate(names, 1))
    types = "".join(
        f'<Override PartName="/xl/{target}" '
        f'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, target in [("sheet.main", "workbook.xml"), *parts]
    )
    return {
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><sheets>{sheets}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _relationships(parts),
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
    }


def _relationships(parts: list[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'
