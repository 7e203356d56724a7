"""A long .xlsx sheet of plain numbers, texts and days, read into arrays with no Python object for each cell.

An export's forces are such a sheet. One that holds anything else, be it one formula or time, is left to calamine.
"""

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from pydantic_core import from_json

from jointcheck.arrays import Array, objects
from jointcheck.files.addresses import column_of
from jointcheck.files.xlsx_head import sheet_parts, tag_of

_SHORTEST = 500_000  # bytes of XML; calamine is as quick with less
_CHUNK = 4 << 20
_WIDEST = 100
_LONGEST_NUMBER = 32
_BLANK, _TEXT, _NUMBER, _DAY = range(4)
_KINDS = {b"s": _TEXT, b"n": _NUMBER, b"": _NUMBER, b"D": _DAY}
# Without its figures, a row's XML is that of most other rows, so these patterns vet only a few. In a row that they
# accept, the letter v is found only in the tags around a value. The kind "D" is our own mark for a day.
_FIGURES = b"0123456789.+-"
_CELL = re.compile(rb'<c r="([A-Z]{1,2})"(?: s="")?(?: t="([nsD])")?(?: s="")?(?:/>|><(v)>[Ee]?</v></c>)')
_ROW = re.compile(rb'<row r=""(?: [A-Za-uw-z:]+=":?")*>((?:%b)*+)' % _CELL.pattern)
_START = re.compile(rb"(?:\xef\xbb\xbf)?(?:<\?xml [^>]*>\s*)?<worksheet\b(?:[^<]|<(?![!?]))*?<sheetData>")
_END = b"</sheetData>"
# Excel's own formats for numbers and text, and the letters of a user's. Any other may make a date of a number.
_PLAIN_FORMATS = {*range(14), *range(37, 45), 48, 49}
_PLAIN_FORMAT = re.compile(r"General|[0#?.,E+\-%@ ]+")
_DAY_FORMATS = (14, 15, 16, 17, 22)
# Excel takes 1900 for a leap year, so its count of days holds from March of that year, and ends with 9999.
_DAY_ZERO, _FIRST_DAY, _LAST_DAY = np.datetime64("1899-12-30"), 61, 2_958_465


@dataclass(frozen=True)
class PackedRows:
    """A sheet's cells, held in arrays by row and column.

    A text's value is its position in `texts`, whose last is empty.
    """

    values: Array
    kinds: Array
    texts: pd.Categorical

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[list[object]]:
        for start in range(0, len(self), 1000):
            yield from self._cells(self.values[start : start + 1000], self.kinds[start : start + 1000]).tolist()

    def between(self, start: int, stop: int) -> "PackedRows":
        return PackedRows(self.values[start:stop], self.kinds[start:stop], self.texts)

    def column(self, index: int) -> Array | pd.Categorical:
        """Return a column: floats if all cells are numbers, categories if all are texts or blank, else objects."""
        values, kinds = self.values[:, index].copy(), self.kinds[:, index].copy()
        if (kinds == _NUMBER).all():
            return values
        return self._cells(values, kinds) if (kinds > _TEXT).any() else self._texts_at(values, kinds)

    def _texts_at(self, values: Array, kinds: Array) -> pd.Categorical:
        return self.texts[np.where(kinds == _TEXT, values, -1).astype(int).ravel()]

    def _cells(self, values: Array, kinds: Array) -> Array:
        cells = np.asarray(self._texts_at(values, kinds), dtype=object).reshape(kinds.shape)
        cells[kinds == _NUMBER] = values[kinds == _NUMBER]
        cells[kinds == _DAY] = (_DAY_ZERO + values[kinds == _DAY].astype(int)).tolist()
        return cells


class NotPlainError(ValueError):
    pass


class PlainSheets:
    def __init__(self, path: Path) -> None:
        self._path = path

    def read(self, name: str) -> PackedRows | None:
        """Return the rows of a long sheet that starts at A1, skips no row and is wholly understood; else None."""
        try:
            return self._read(self._long_parts[name])
        except Exception:  # whatever cannot be followed here, calamine either reads or explains
            return None

    def _read(self, target: str) -> PackedRows:
        pieces, count = [], 0
        with ZipFile(self._path) as archive, archive.open(target) as part:
            for xml in _whole_rows(part):
                pieces.append(_cells(self._with_days_marked(xml), count + 1))
                count += len(pieces[-1][0])
        shape = count, max(piece_values.shape[1] for piece_values, _ in pieces)
        values, kinds = np.zeros(shape), np.zeros(shape, dtype=np.int8)
        while pieces:
            piece_values, piece_kinds = pieces.pop()
            place = np.s_[count - len(piece_kinds) : count, : piece_kinds.shape[1]]
            values[place], kinds[place], count = piece_values, piece_kinds, count - len(piece_kinds)
        used, days = pd.unique(values[kinds == _TEXT]), values[kinds == _DAY]
        _require(((days % 1 == 0) & (days >= _FIRST_DAY) & (days <= _LAST_DAY)).all())
        _require(kinds[0, 0] != _BLANK and np.isin(used, np.arange(len(self._texts) - 1)).all())
        _require(pd.notna(self._texts[used.astype(int)]).all())
        return PackedRows(values, kinds, self._texts)

    @cached_property
    def _long_parts(self) -> dict[str, str]:
        with ZipFile(self._path) as archive:
            parts = sheet_parts(archive)
            return {name: target for name, target in parts.items() if archive.getinfo(target).file_size >= _SHORTEST}

    def _part(self, target: str) -> Element:
        with ZipFile(self._path) as archive:
            return fromstring(archive.read(target))

    @cached_property
    def _texts(self) -> pd.Categorical:
        codes, texts = pd.factorize(objects([*map(_plain_text, self._part("xl/sharedStrings.xml")), ""]))
        return pd.Categorical.from_codes(codes, pd.Index(texts, dtype=object))

    @cached_property
    def _other_styles(self) -> dict[bytes, bool]:
        """Return each style that is not plain, as a cell names it, and whether it makes a day of a whole number."""
        lists = {tag_of(element): list(element) for element in self._part("xl/styles.xml")}
        plain = dict.fromkeys(_PLAIN_FORMATS, True)
        for number_format in lists.get("numFmts", ()):
            plain[int(number_format.attrib["numFmtId"])] = bool(
                _PLAIN_FORMAT.fullmatch(number_format.attrib["formatCode"])
            )
        formats = [int(cell_style.get("numFmtId", 0)) for cell_style in lists["cellXfs"]]
        _require(plain.get(formats[0]))
        from_1900 = all(element.get("date1904", "0") in ("0", "false") for element in self._part("xl/workbook.xml"))
        return {
            b' s="%d"' % style: from_1900 and format_id in _DAY_FORMATS and format_id not in plain
            for style, format_id in enumerate(formats)
            if not plain.get(format_id)
        }

    def _with_days_marked(self, xml: bytes) -> bytes:
        """Return the XML with each date cell marked as a day.

        Excel makes a day of an element's name such as 3-1, so an export often has some.
        """
        for style, is_day in self._other_styles.items():
            if style in xml:
                _require(is_day and style + b' t="n"' not in xml)
                xml = xml.replace(style + b"><v>", b' t="D"><v>')
        return xml


def _require(condition: object) -> None:
    if not condition:
        raise NotPlainError


def _plain_text(string: Element) -> str | None:
    """Return a shared string's text, or None if it has runs of formatting, escapes or line breaks."""
    if [tag_of(element) for element in (string, *string)] != ["si", "t"]:
        return None
    text = string[0].text or ""
    return None if "_x" in text or "\n" in text else text


def _whole_rows(part: IO[bytes]) -> Iterator[bytes]:
    """Yield the sheet's rows, some thousands at a time. Each lot is unpacked while the one before it is being read."""
    head = part.read(_CHUNK)
    if not (start := _START.match(head)):
        raise NotPlainError
    rest = head[start.end() :]
    with ThreadPoolExecutor(1) as pool:
        while True:
            ahead = pool.submit(part.read, _CHUNK)
            rows, closing, rest = rest.rpartition(b"</row>")
            if closing:
                yield rows
            if not (more := ahead.result()):
                break
            _require(len(rest) < _CHUNK)
            rest += more
    _require(rest.startswith(_END) and rest.rstrip().endswith(b"</worksheet>"))


def _cells(xml: bytes, first_row: int) -> tuple[Array, Array]:
    """Return the values and kinds of these rows, by row and column."""
    codes, outlines = pd.factorize(objects(xml.translate(None, _FIGURES).split(b"</row>")))
    _require(xml.startswith(b'<row r="%d"' % first_row))
    _require(xml.startswith(b'<row r="%d"' % (first_row + len(codes) - 1), xml.rfind(b"<row ")))
    kinds = np.array([_kinds(outline) for outline in outlines], dtype=np.int8)
    kinds = kinds[codes, : np.flatnonzero(kinds.any(axis=0)).max(initial=-1) + 1]
    values = np.zeros(kinds.shape)
    values[kinds != _BLANK] = _values(xml)
    return values, kinds


def _kinds(outline: bytes) -> list[int]:
    if not (row := _ROW.fullmatch(outline)):
        raise NotPlainError
    kinds, last = [_BLANK] * _WIDEST, -1
    for letters, kind, filled in _CELL.findall(row[1]):
        column = column_of(letters.decode(), 0)
        _require(last < column < _WIDEST)
        kinds[column], last = _KINDS[kind] if filled else _BLANK, column
    return kinds


def _values(xml: bytes) -> Array:
    """Return the number between each <v> and </v>."""
    letters = np.frombuffer(xml + bytes(_LONGEST_NUMBER), dtype=np.uint8)
    tags = np.flatnonzero(letters == ord("v"))
    starts, ends = tags[::2] + len("v>"), tags[1::2] - len("</")
    lengths, values = ends - starts, np.empty(len(starts))
    _require((longest := lengths.max(initial=0)) <= _LONGEST_NUMBER)

    def written(chosen: Array, width: int) -> Array:
        """Return a row of letters for each chosen value, padded with zeros."""
        padded = sliding_window_view(letters, width)[starts[chosen]]
        padded *= np.tri(width + 1, width, -1, dtype=np.uint8).take(lengths[chosen], axis=0)
        return np.asarray(padded)

    # The short ones are names and stations, which repeat, so each is converted once.
    short, long = np.flatnonzero(lengths <= 8), np.flatnonzero(lengths > 8)
    codes, distinct = pd.factorize(written(short, 8).view(np.uint64).ravel())
    values[short] = distinct.view("S8").astype(float)[codes]
    # As a JSON list they are read just as exactly, and four times as fast.
    listed = np.maximum(written(long, longest + 1), ord(" "))
    listed[:, -1] = ord(",")
    values[long] = from_json(b"[%b]" % listed.tobytes()[:-1])
    _require(np.isfinite(values).all())
    return values
