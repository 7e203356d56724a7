"""A sheet as its filled cells, which can be read down or across."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from jointcheck.files import cell_text
from jointcheck.files.addresses import address
from jointcheck.files.grid import Concealment, Grid, Position
from jointcheck.messages import joined, msg
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.schedule import Problem, Spot
from jointcheck.schedules.taught import TaughtWords
from jointcheck.schedules.vocabulary import Label, Tags, label_of

_NOTHING = re.compile(r"[-–—:=_\s]*|n/a|n\.a\.", re.IGNORECASE)
_LABEL_AND_VALUE = re.compile(r"([^:=\n]+)[:=]([^:=\n]+)")
_holds_bars = lru_cache(maxsize=1 << 14)(is_notation)


@dataclass(eq=False)
class Cell:
    """A merged cell is one of these in all of its places."""

    text: str
    at: Position
    concealed: Concealment | None = None
    meanings: list[str] = field(default_factory=list)  # empty while nothing has accounted for it

    @cached_property
    def label(self) -> Label | None:
        return label_of(self.text)

    @property
    def tags(self) -> Tags:
        return self.label.tags if self.label else frozenset()

    @property
    def holds_bars(self) -> bool:
        return _holds_bars(self.text)

    @property
    def is_value(self) -> bool:
        return self.holds_bars or bool(re.fullmatch(r'[0-9.,x×/ "]+(?:[cm]m)?', self.text, re.IGNORECASE))

    def means(self, meaning: str) -> None:
        if meaning not in self.meanings:
            self.meanings.append(meaning)


Line = dict[int, Cell]
Lines = dict[int, Line]


def distinct_cells(cells: Iterable[Cell | None]) -> list[Cell]:
    return [cell for cell in dict.fromkeys(cells) if cell]


@dataclass
class Page:
    """`where` names the sheet in a message, if the file has several."""

    grid: Grid
    file: str
    where: str = ""
    words: TaughtWords = field(default_factory=TaughtWords)

    @cached_property
    def rows(self) -> Lines:
        rows: Lines = {}
        for down, row in enumerate(self.grid.rows):
            for across, value in enumerate(row):
                if value != "" and not _NOTHING.fullmatch(text := cell_text(value)):
                    cell = Cell(
                        self.words.translate(re.sub(r"^[:=]\s+|^:", "", text)),
                        (down, across),
                        self.grid.concealed.get((down, across)),
                    )
                    rows.setdefault(down, {})[across] = cell
        last_row, last_column = max(rows, default=0), max(map(max, rows.values()), default=0)
        for (top, left), (bottom, right) in self.grid.merged:
            if merged := rows.get(top, {}).get(left):
                for down in range(top, min(bottom, last_row) + 1):
                    line = rows.setdefault(down, {})
                    # A text that lies under a merged cell still has to be accounted for.
                    rows[down] = dict.fromkeys(range(left, min(right, last_column) + 1), merged) | line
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
        """By row, the texts that have a row to themselves and are no header."""
        alone = {down: own[0] for down, line in self.rows.items() if len(own := distinct_cells(line.values())) == 1}
        return {
            down: cell
            for down, cell in alone.items()
            if not cell.is_value and (not cell.label or cell.tags & {"title", "beams", "columns"})
        }

    def cells(self) -> Iterator[Cell]:
        return iter(dict.fromkeys(cell for line in self.rows.values() for cell in line.values()))

    def spot(self, at: Position, header: str = "") -> Spot:
        name = address(*at)
        if point := self.grid.points.get(at):
            name = f"{name} ({point[0]:.6g}, {point[1]:.6g})"
        place = msg("cell {cell}", cell=name)
        if header:
            place = msg("row {number}, column {header} (cell {cell})", number=at[0] + 1, header=header, cell=name)
        return Spot(self.file, self.grid.name, name, joined(", ", [self.where, place]))

    def problem(self, cells: Iterable[Cell], cause: str, remedy: str, fatal: bool = False, header: str = "") -> Problem:
        return Problem(tuple(self.spot(cell.at, header) for cell in distinct_cells(cells)), cause, remedy, fatal)


def _parted(rows: Lines) -> Lines:
    """A column of texts such as `Tul. atas : 4D19`, as a column of headers and one of values."""
    pairs = {
        (down, across): (found[1].strip(), found[2].strip())
        for down, line in rows.items()
        for across, cell in line.items()
        if (found := _LABEL_AND_VALUE.fullmatch(cell.text)) and label_of(found[1]) and cell.at == (down, across)
    }
    parted = {across for (_, across), (_, value) in pairs.items() if _holds_bars(value)}
    parted = {
        own for own in parted if sum(across == own for _, across in pairs) > 1 and not _has_values(rows, own, pairs)
    }
    if not parted:
        return rows
    wider: Lines = {down: {} for down in rows}
    for down, line in rows.items():
        for across, cell in line.items():
            texts = pairs.get((down, across)) if across in parted else None
            halves = [replace(cell, text=text, meanings=[]) for text in texts] if texts else [cell]
            wider[down] |= dict(enumerate(halves, across + sum(own < across for own in parted)))
    return wider


def _has_values(rows: Lines, column: int, pairs: dict[Position, tuple[str, str]]) -> bool:
    """Whether bars stand alone beside those texts, which are then the remarks of a table."""
    lines = [(down, rows[down]) for down, across in pairs if across == column]
    return any(cell.holds_bars and (down, across) not in pairs for down, line in lines for across, cell in line.items())
