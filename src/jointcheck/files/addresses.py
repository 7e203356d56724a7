"""Cells by the names that a spreadsheet gives them."""

import re


def address(row: int, column: int) -> str:
    """Return the address, such as B3, of a row and a column counted from zero."""
    letters, column = "", column + 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(65 + letter) + letters
    return f"{letters}{row + 1}"


def position_of(reference: str) -> tuple[int, int] | None:
    """Return the row and column of the first cell in a reference such as B3 or B3:D9."""
    first = re.match(r"([A-Z]+)([0-9]+)", reference)
    return (int(first[2]) - 1, column_of(first[1], 0)) if first else None


def column_of(reference: str, otherwise: int) -> int:
    letters = re.sub(r"[^A-Z]", "", reference)
    if not letters:
        return otherwise
    return sum(int(26**power) * (ord(letter) - 64) for power, letter in enumerate(reversed(letters))) - 1
