"""A sheet as its filled cells, which can be read down or across."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from jointcheck.files import cell_text
from jointcheck.files.addresses import address
from jointcheck.files.grid import Concealment, Grid, Position
from jointcheck.measures import is_unit
from jointcheck.messages import joined, msg
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.schedule import Problem, Spot
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules.taught import IGNORE, TaughtWords
from jointcheck.schedules.vocabulary import Label, Tags, label_of

DASH = re.compile(r"[-–—:=_\s]*|n/a|n\.a\.", re.IGNORECASE)
_DITTO = re.compile(r"""["”“〃]|''|,,|-? ?(?:do|ditto|idem|id\.|sda|s\.d\.a|same as above)\.? ?-?""", re.IGNORECASE)
_LABEL_AND_VALUE = re.compile(r"([^:=\n]+)[:=]([^:=\n]+)")
_FIGURES = re.compile(r'[0-9.,x×/ "]+(?:[cm]m)?', re.IGNORECASE)
_MISTYPED_BARS = re.compile(r"[0-9]{1,2} ?[a-zø#]{1,3} ?[0-9]{1,3}[a-z]?", re.IGNORECASE)
_holds_bars = lru_cache(maxsize=1 << 14)(is_notation)


@dataclass(eq=False)
class Cell:
    """A merged cell is one of these in all of its places."""

    text: str  # with taught words in place of the office's
    at: Position
    concealed: Concealment | None = None
    written: str = ""  # the office's own words, where taught ones replaced them
    meanings: list[str] = field(default_factory=list)
    used: bool = False  # it gave a value, or named or headed a cell that did
    excused: bool = False  # a rule says that it is harmless

    @property
    def shown(self) -> str:
        return self.written or self.text

    @property
    def is_ignored(self) -> bool:
        return bool(self.written) and self.text == IGNORE

    @cached_property
    def label(self) -> Label | None:
        if self.is_ignored:
            return Label(frozenset({"ignored"}))
        return None if self.text == '"' else label_of(self.text)  # a ditto mark, and no unit

    @property
    def tags(self) -> Tags:
        return self.label.tags if self.label else frozenset()

    @property
    def is_whole_header(self) -> bool:
        """Whether every word of it is a header's. `Top (existing)` is found as Top, with a word left over."""
        return bool(self.label and (not self.label.unit or is_unit(self.label.unit))) and self.concealed != "struck"

    @property
    def holds_bars(self) -> bool:
        return _holds_bars(self.text)

    @property
    def resembles_bars(self) -> bool:
        """Whether it holds bars, or would but for a slip such as 4DD25."""
        return self.holds_bars or bool(_MISTYPED_BARS.fullmatch(self.text))

    @property
    def is_ditto(self) -> bool:
        return bool(_DITTO.fullmatch(self.text))

    @property
    def is_value(self) -> bool:
        return self.holds_bars or bool(_FIGURES.fullmatch(self.text))

    def describe(self, meaning: str) -> None:
        """Say what the cell was taken for. That alone does not account for it."""
        if meaning not in self.meanings:
            self.meanings.append(meaning)

    def use(self, meaning: str) -> None:
        self.describe(meaning)
        self.used = True

    def excuse(self, rule: str) -> None:
        if not self.used:
            self.meanings[:] = [rule]
        self.excused = True


Line = dict[int, Cell]
Lines = dict[int, Line]


def distinct_cells(cells: Iterable[Cell | None]) -> list[Cell]:
    return [cell for cell in dict.fromkeys(cells) if cell]


@dataclass
class Page:
    """A sheet, or a table of a drawing. `where` names it in a message, if the file has several."""

    grid: Grid
    file: str
    where: str = ""
    words: TaughtWords = field(default_factory=TaughtWords)
    _spots: dict[tuple[Position, str], Spot] = field(default_factory=dict, repr=False)

    @property
    def caption(self) -> str:
        """The name that a person gave to the sheet or the layout."""
        return self.grid.layout or self.grid.name

    @property
    def caption_spot(self) -> Spot:
        return Spot(self.file, self.grid.name, "name", msg("sheet {name}", name=self.caption), self.caption)

    @cached_property
    def raw(self) -> dict[Position, Cell]:
        """Every cell of the file that shows anything, dashes included. The audit goes over these."""
        cells = {}
        for down, row in enumerate(self.grid.rows):
            for across, value in enumerate(row):
                if value != "" and (text := cell_text(value)):
                    text = text if DASH.fullmatch(text) else re.sub(r"^[:=]\s+|^:", "", text)
                    header = self.words.translate(text)
                    concealed = self.grid.concealed.get((down, across))
                    cells[down, across] = Cell(header, (down, across), concealed, text if header is not text else "")
        return cells

    @cached_property
    def rows(self) -> Lines:
        """The cells as tables are looked for in them: without dashes, and with a merged cell in all of its places."""
        rows: Lines = {}
        for (down, across), cell in self.raw.items():
            if not DASH.fullmatch(cell.text):
                rows.setdefault(down, {})[across] = cell
        last_row, last_column = max(rows, default=0), max(map(max, rows.values()), default=0)
        for (top, left), (bottom, right) in self.grid.merged:
            if merged := rows.get(top, {}).get(left):
                for down in range(top, min(bottom, last_row) + 1):
                    line = rows.setdefault(down, {})
                    rows[down] = dict.fromkeys(range(left, min(right, last_column) + 1), merged) | line
        _add_corners(rows)
        return _parted({down: dict(sorted(rows[down].items())) for down in sorted(rows)})

    @cached_property
    def columns(self) -> Lines:
        columns: Lines = {}
        for down, line in self.rows.items():
            for across, cell in line.items():
                columns.setdefault(across, {})[down] = cell
        return dict(sorted(columns.items()))

    @cached_property
    def titles(self) -> dict[int, Cell]:
        """The texts that have a row to themselves and are no header, by row."""
        alone = {down: cells[0] for down, line in self.rows.items() if len(cells := distinct_cells(line.values())) == 1}
        return {
            down: cell
            for down, cell in alone.items()
            if not cell.is_value and (not cell.label or cell.tags & {"title", "beams", "columns"})
        }

    def cells(self) -> Iterator[Cell]:
        return iter(dict.fromkeys(cell for line in self.rows.values() for cell in line.values()))

    def dash_at(self, at: Position) -> Cell | None:
        cell = self.raw.get(at)
        return cell if cell and DASH.fullmatch(cell.text) else None

    def spot(self, at: Position, header: str = "") -> Spot:
        if (at, header) not in self._spots:
            self._spots[at, header] = self._new_spot(at, header)
        return self._spots[at, header]

    def _new_spot(self, at: Position, header: str) -> Spot:
        name = address(*at)
        if point := self.grid.points.get(at):
            name = f"{name} ({point[0]:.6g}, {point[1]:.6g})"
        if header:
            place = msg("row {number}, column {header} (cell {cell})", number=at[0] + 1, header=header, cell=name)
        else:
            place = msg("cell {cell}", cell=name)
        text = self.raw[at].shown if at in self.raw else ""
        return Spot(self.file, self.grid.name, name, joined(", ", [self.where, place]) if self.where else place, text)

    def problem(self, cells: Iterable[Cell], cause: str, remedy: str, fatal: bool = False, header: str = "") -> Problem:
        """Return the problem of cells that cannot be read."""
        cells = distinct_cells(cells)
        spots = tuple(self.spot(cell.at, header) for cell in cells)
        return Problem(spots, cause, remedy, fatal, hides_bars=any(cell.resembles_bars for cell in cells))

    def question(self, cells: Iterable[Cell], cause: str, reading: str, remedy: str) -> Problem:
        """Return the problem of cells whose reading the engineer can confirm."""
        return Problem(tuple(self.spot(cell.at) for cell in distinct_cells(cells)), cause, remedy, reading=reading)


def _add_corners(rows: Lines) -> None:
    """Head a table that has no header words: names along two sides, and bars over hoops in each cell."""
    for down in [down for down in rows if down - 1 in rows]:
        left, above = min(rows[down]), rows[down - 1]
        side, first = rows[down][left], rows[down].get(min(above))
        if left + 1 != min(above) or not first or any(cell.label or cell.is_value for cell in (side, *above.values())):
            continue
        if sum(map(_holds_bars, first.text.split("\n"))) > 1:
            storeys_on_top = names_a_storey(above[left + 1].text, True) and not names_a_storey(side.text, True)
            above[left] = Cell("Mark" if storeys_on_top else "Story", (down - 1, left), excused=True)


def _parted(rows: Lines) -> Lines:
    """Return the rows with a column of texts such as `Tul. atas : 4D19` as a column of headers and one of values."""
    pairs = {
        (down, across): (match[1].strip(), match[2].strip())
        for down, line in rows.items()
        for across, cell in line.items()
        if (match := _LABEL_AND_VALUE.fullmatch(cell.text)) and label_of(match[1]) and cell.at == (down, across)
    }
    with_bars = {across for (_, across), (_, value) in pairs.items() if _holds_bars(value)}
    parted = {
        column
        for column in with_bars
        if sum(across == column for _, across in pairs) > 1 and not _has_values(rows, column, pairs)
    }
    if not parted:
        return rows
    wider: Lines = {down: {} for down in rows}
    for down, line in rows.items():
        for across, cell in line.items():
            texts = pairs.get((down, across)) if across in parted else None
            halves = [replace(cell, text=text, meanings=[]) for text in texts] if texts else [cell]
            wider[down] |= dict(enumerate(halves, across + sum(column < across for column in parted)))
    return wider


def _has_values(rows: Lines, column: int, pairs: dict[Position, tuple[str, str]]) -> bool:
    """Whether bars stand alone beside those texts, which are then the remarks of a table."""
    lines = [(down, rows[down]) for down, across in pairs if across == column]
    return any(cell.holds_bars and (down, across) not in pairs for down, line in lines for across, cell in line.items())
