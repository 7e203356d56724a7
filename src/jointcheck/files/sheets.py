"""Workbooks and delimited text, both as sheets of rows."""

import datetime
import unicodedata
import zipfile
from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import cycle, islice
from pathlib import Path

from python_calamine import CalamineSheet, CalamineWorkbook

from jointcheck.errors import InputError
from jointcheck.files.addresses import address
from jointcheck.files.delimited import delimited_rows
from jointcheck.files.text import read_bytes, read_head, read_text
from jointcheck.files.xlsx_head import farthest_cell, first_rows, most_cells, sheet_parts
from jointcheck.files.xlsx_packed import PackedRows, PlainSheets
from jointcheck.messages import msg

LARGEST_UNPACKED = 4 << 30
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PEEKED_ROWS = 30
CELL_LIMIT = 20_000_000  # of a sheet that is mostly blank
_MOST_CELLS = 100_000_000  # calamine refuses more
_WORTH_TWO_THREADS = 2 << 20


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: Sequence[Sequence[object]]  # from the file's first row, so that messages can give true numbers


def cell_text(value: object) -> str:
    """Return the value as it was typed: Excel keeps the name 13 as the number 13.0."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.date):
        return value.isoformat()
    text = "" if value is None else str(value).strip(" \t\r\n\xa0\u200b\u202f\u3000\ufeff")
    return unicodedata.normalize("NFC", text)


def is_workbook(path: Path) -> bool:
    return read_bytes(path, 4) in (_ZIP, _COMPOUND)


def read_sheets(path: Path, encoding: str = "") -> list[Sheet]:
    return [Sheet(name, list(rows)) for name, rows in stream_sheets(path, encoding)]


def stream_sheets(
    path: Path, encoding: str = "", only: Collection[str] | None = None
) -> Iterator[tuple[str, Iterable[Sequence[object]]]]:
    """Yield each sheet's name and rows; `only` limits a workbook to the sheets named. Long ones may be `PackedRows`."""
    if not is_workbook(path):
        yield path.stem, delimited_rows(read_text(path, encoding), path.name)
        return
    with open_workbook(path) as workbook:
        names = [name for name in workbook.sheet_names if only is None or name in only]
        plain = PlainSheets(path)

        def read(name: str, source: CalamineWorkbook) -> PackedRows | CalamineSheet:
            if packed := plain.read(name):
                return packed
            refuse_far_cells(path, [name])
            return source.get_sheet_by_name(name)

        if path.stat().st_size < _WORTH_TWO_THREADS:
            yield from ((name, _rows(read(name, workbook))) for name in names)
            return
        # Much of the parsing is outside the interpreter's lock, so two sheets can be read while a third is being used.
        with open_workbook(path) as twin, ThreadPoolExecutor(2) as pool:
            parsing = (pool.submit(read, name, source) for source, name in zip(cycle((workbook, twin)), names))
            waiting = list(islice(parsing, 2))
            for name in names:
                rows = _rows(waiting.pop(0).result())
                waiting += islice(parsing, 1)
                yield name, rows


def peek_sheets(path: Path) -> list[Sheet]:
    """Return the first rows of each sheet, quickly however large the file."""
    workbook, state = is_workbook(path), path.stat()
    if not workbook:
        return [Sheet(path.stem, list(islice(delimited_rows(read_head(path), path.name), _PEEKED_ROWS)))]
    return _peek_workbook(path, state.st_size, state.st_mtime_ns)


@lru_cache(maxsize=8)
def _peek_workbook(path: Path, size: int, modified: int) -> list[Sheet]:
    _refuse_oversize(path)
    # Whatever the shortcut cannot follow, the full reader either reads or explains.
    with suppress(Exception), zipfile.ZipFile(path) as archive:
        return [Sheet(name, rows) for name, rows in first_rows(archive, _PEEKED_ROWS).items()]
    return [Sheet(name, list(islice(rows, _PEEKED_ROWS))) for name, rows in stream_sheets(path)]


def _rows(sheet: PackedRows | CalamineSheet) -> Iterable[Sequence[object]]:
    if isinstance(sheet, PackedRows):
        return sheet
    return sheet.iter_rows() if sheet.height else ()


def _opens_by_name(path: Path) -> bool:
    """Return whether Calamine can open the file by its path.

    Calamine takes the format from the suffix, and needs a path that is valid Unicode.
    """
    with suppress(Exception), zipfile.ZipFile(path) as archive:
        return path.suffix == ".xlsx" and str(path).isprintable() and "xl/workbook.xml" in archive.namelist()
    return False


def _refuse_oversize(path: Path) -> None:
    with suppress(zipfile.BadZipFile, NotImplementedError, ValueError, OSError), zipfile.ZipFile(path) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            cause = msg("it unpacks to more than the limit of {limit} GB", limit=LARGEST_UNPACKED >> 30)
            raise InputError(cause, path.name, remedy=msg("Split the tables over several workbooks."))


def refuse_far_cells(path: Path, only: Collection[str] | None = None) -> None:
    """Raise InputError for a stray cell far from the table, which would have the reader lay out gigabytes of blanks."""
    _refuse_oversize(path)
    strays = []
    # Whatever cannot be followed here, the full reader either reads or explains.
    with suppress(Exception), zipfile.ZipFile(path) as archive:
        for name, part in sheet_parts(archive).items():
            # A sheet that is really full takes some bytes for each cell, and may have as many as the reader allows.
            limit = min(max(CELL_LIMIT, archive.getinfo(part).file_size // 10), _MOST_CELLS)
            if (only is None or name in only) and most_cells(archive, part) > limit:
                cell, count = farthest_cell(archive, part)
                if count > limit:
                    strays.append(far_cell_error(path.name, name, cell, limit))
    if strays:
        raise strays[0] from None


def far_cell_error(file: str, sheet: str, cell: tuple[int, int], limit: int) -> InputError:
    return InputError(
        msg("cell {cell} stretches the sheet past the limit of {limit:,} cells", cell=address(*cell), limit=limit),
        file,
        msg("sheet {name}", name=sheet),
        msg("Delete that cell, and any other far below or beside the table."),
    )


@contextmanager
def open_workbook(path: Path) -> Iterator[CalamineWorkbook]:
    _refuse_oversize(path)
    try:
        with path.open("rb") as file:
            # Given a path, calamine reads only what it needs; given a file, it copies the whole several times.
            if _opens_by_name(path):
                with closing(CalamineWorkbook.from_path(path)) as workbook:
                    yield workbook
            else:
                yield CalamineWorkbook.from_filelike(file)
    except (KeyboardInterrupt, GeneratorExit, MemoryError, InputError):
        raise
    except BaseException as error:  # a Rust panic is no Exception
        cause = msg(
            "it is cut off, damaged or password-protected, or is no workbook ({reason})", reason=str(error)[:80]
        )
        raise InputError(
            cause, path.name, remedy=msg("Open it in Excel and save it again, or export it again.")
        ) from None
