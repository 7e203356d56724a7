"""Text in a CSV file that a spreadsheet would run as a formula, such as the joint +4.00/A-1."""

import re

# Apostrophes before it are covered too, so that taking one off always gives the text back.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_NEEDS_QUOTES = re.compile(r'[,"\r\n]')
_NUMBER = re.compile(r"[+-]\d+(\.\d+)?")


def as_text(text: str) -> str:
    """Return the text with a leading apostrophe if a spreadsheet would run it as a formula.

    A signed number runs nothing, and stays as it is.
    """
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def as_field(value: object) -> str:
    """Return a value as it stands between the commas of a CSV file, in quotes if it needs them."""
    text = as_text(value) if isinstance(value, str) else str(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def as_written(cell: str) -> str:
    """Return a cell's original text, without the apostrophe that `as_text` may have added."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
