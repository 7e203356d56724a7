"""The tables of a DXF drawing, as grids."""

from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.files.text import read_bytes
from jointcheck.messages import msg

LARGEST_DRAWING = 50 << 20
MOST_ENTITIES = 500_000  # with every block laid out
MOST_TEXTS = 20_000


def is_drawing(path: Path) -> bool:
    """Return whether the file is a DXF, judged by its content, or a DWG."""
    try:
        head = read_bytes(path, 400).removeprefix(b"\xef\xbb\xbf")
    except InputError:
        return False
    words = head.split()
    opens_a_section = words[:2] == [b"0", b"SECTION"] or (words[:1] == [b"999"] and path.suffix.casefold() == ".dxf")
    return opens_a_section or head.startswith(b"AutoCAD Binary DXF") or is_dwg(path)


def is_dwg(path: Path) -> bool:
    head = read_bytes(path, 7)
    return head[:4] == b"AC10" and head[4:6].isdigit() and (head[6:] == b"\0" or path.suffix.casefold() == ".dwg")


def too_large(path: Path, cause: str) -> InputError:
    return InputError(cause, path.name, remedy=msg("Copy the schedule into a drawing of its own (WBLOCK in AutoCAD)."))
