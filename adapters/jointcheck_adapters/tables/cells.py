"""Turns columns of cells into arrays. A cell that cannot be read is an error, never a zero."""

import re
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, objects
from jointcheck.errors import InputError
from jointcheck.files import cell_text
from jointcheck.messages import msg

Cells: TypeAlias = Sequence[Any] | Array | pd.Categorical  # of one column
Place = Callable[[int], str]  # of a cell, by its position in the column

_NO_VALUE = {"", "-", "n.a.", "n/a", "na", "n/c", "n/n", "none"}
_FLAGS = {"yes": 1.0, "true": 1.0, "ya": 1.0, "1": 1.0, "no": 0.0, "false": 0.0, "tidak": 0.0, "0": 0.0, "": np.nan}
_PLAIN = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?")
_GROUPED = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?P<group>[.,' ])[0-9]{3}((?P=group)[0-9]{3})*((?P<mark>(?!(?P=group))[.,])[0-9]+)?"
)
_LARGEST = 1e30


def is_overstressed(text: str) -> bool:
    """Return whether a cell has the programs' mark of overstress: O/S, or with the error's number, O/S #2."""
    return text.casefold().startswith(("o/s", "overstress"))


class Numbers:
    """Reads the numbers of one file. A file has one decimal mark, so finding both marks is an error."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._seen: dict[str, tuple[str, str]] = {}  # by decimal mark: a cell that has it, and its place
        self._ambiguous: tuple[str, str] | None = None
        self._comma_is_certain = False

    def read(self, cells: Cells, place: Place) -> Array:
        """Return the cells as numbers, with NaN for a blank. Raise an error for a cell that is not a number."""
        try:
            values = np.asarray(cells, dtype=float)
        except (ValueError, TypeError, OverflowError):
            values = None
        kinds = {float} if values is cells else set(map(type, cells))
        if values is not None and (abs(values) < _LARGEST).all() and kinds <= {float, int}:
            return values
        if (
            values is not None
            and (abs(values) < _LARGEST).all()
            and kinds == {str}
            and "_" not in (joined := "".join(cells))
        ):
            if "." in joined and "." not in self._seen:
                index = next(index for index, cell in enumerate(cells) if "." in cell)
                self._record_mark(".", cells[index].strip(), place(index))
            return values
        codes, distinct = pd.factorize(objects(cells), use_na_sentinel=False)
        first = np.unique(codes, return_index=True)[1]
        return np.asarray(
            np.array([self._read_cell(cell, place, index) for cell, index in zip(distinct, first, strict=True)])[codes]
        )

    def _read_cell(self, cell: object, place: Place, index: int) -> float:
        """Return one cell as a number, or NaN if it has no value, and record its decimal mark."""
        text = re.sub("[\xa0\u202f\u2009]", " ", cell_text(cell)).replace("−", "-").replace("’", "'").lstrip("'")
        if text.casefold() in _NO_VALUE or is_overstressed(text):
            return np.nan
        if _PLAIN.fullmatch(text):
            mark = next((mark for mark in ".," if mark in text), "") if isinstance(cell, str) else ""
            if mark == "," and _GROUPED.fullmatch(text):
                self._ambiguous = self._ambiguous or (text, place(index))
            elif mark == ",":
                self._comma_is_certain = True
            value = float(text.replace(",", "."))
        elif grouped := _GROUPED.fullmatch(text):
            mark = grouped["mark"] or {".": ",", ",": "."}.get(grouped["group"], "")
            self._comma_is_certain |= mark == ","
            value = float(text.replace(grouped["group"], "").replace(",", "."))
        else:
            mark, value = "", np.inf
        if not abs(value) < _LARGEST:
            raise InputError(
                msg("'{text}' is not a number", text=text[:40]),
                self.file,
                place(index),
                msg("Correct the cell, or export the table again."),
            )
        if mark and mark not in self._seen:
            self._record_mark(mark, text, place(index))
        return value

    def _record_mark(self, mark: str, text: str, place: str) -> None:
        """Record the first use of a decimal mark. Raise an error if the file has already used the other mark."""
        if self._seen:
            other, other_place = next(iter(self._seen.values()))
            cause = msg(
                "'{text}' and '{other}' ({place}) disagree on the decimal mark",
                text=text,
                other=other,
                place=other_place,
            )
            raise InputError(
                cause, self.file, place, msg("Use one decimal mark in the file, and no thousands separators.")
            )
        self._seen[mark] = text, place

    def finish(self) -> None:
        """Raise an error if the file never showed whether its commas are decimal marks or thousands separators."""
        if self._ambiguous and not self._comma_is_certain:
            text, place = self._ambiguous
            remedy = msg("Save the file with decimal points and no thousands separators.")
            raise InputError(
                msg("the comma in '{text}' could be a decimal mark or a thousands separator", text=text),
                self.file,
                place,
                remedy,
            )


def read_texts(cells: Cells) -> pd.Categorical:
    """Return the cells as categorical text, with an empty text for a blank."""
    codes, distinct = pd.factorize(objects(cells) if isinstance(cells, Sequence) else cells, use_na_sentinel=False)
    merged, names = pd.factorize(objects(cell_text(cell) if cell == cell else "" for cell in distinct))
    return pd.Categorical.from_codes(merged[codes], pd.Index(names, dtype=object), validate=False)


def read_flags(cells: Cells, file: str, place: Place) -> Array:
    """Return 1 for yes, 0 for no and NaN for a blank. Raise an error for any other cell."""
    texts = read_texts(cells)
    for code, text in enumerate(texts.categories):
        if text.casefold() not in _FLAGS:
            raise InputError(
                msg("'{text}' is neither Yes nor No", text=text[:40]),
                file,
                place(int(np.argmax(texts.codes == code))),
                msg("Correct the cell."),
            )
    return np.asarray(np.array([_FLAGS[text.casefold()] for text in texts.categories])[texts.codes])
