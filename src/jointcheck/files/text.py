"""Decodes text in any encoding that Windows programs write."""

import codecs
import re
from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.files.complaints import cannot_open
from jointcheck.messages import msg

LARGEST_FILE = 1 << 30
_HEAD = 1 << 16
_PLAIN_START = 100  # characters
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
_UNDECODED = re.compile(r"[\udc80-\udcff]")


def read_bytes(path: Path, limit: int = -1) -> bytes:
    try:
        size = path.stat().st_size
        if size > LARGEST_FILE:
            remedy = msg("Export fewer tables or combinations, or split them over several files.")
            raise InputError(
                msg("it is larger than the limit of {limit} MB", limit=LARGEST_FILE >> 20), path.name, remedy=remedy
            )
        with path.open("rb") as file:
            data = file.read(limit)
    except OSError as error:
        raise InputError(
            cannot_open(error),
            path.name,
            remedy=msg("Check the path, and close any program that holds it."),
        ) from None
    if not data:
        raise InputError(msg("it is empty"), path.name, remedy=msg("Save or export it again."))
    return data


def read_text(path: Path, encoding: str = "", free_text: re.Pattern[str] | None = None) -> str:
    """Return the text of the file, with a line feed between lines.

    `encoding` is the code page of a file that is not Unicode; Western by default.

    What `free_text` matches, such as a log, may hold any character, and comes back as blank lines.
    """
    return _vetted(_decode(read_bytes(path), encoding, path.name, whole=True), path.name, free_text)


def read_head(path: Path, free_text: re.Pattern[str] | None = None) -> str:
    """Return the start of a text file."""
    data = read_bytes(path, _HEAD)
    return _vetted(_decode(data, "", path.name, whole=len(data) < _HEAD), path.name, free_text)


def _decode(data: bytes, code_page: str, name: str, whole: bool) -> str:
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(
        data[:4096]
    )
    for encoding in [marked] if marked else ["utf-8", code_page] if code_page else ["utf-8", "cp1252", "latin-1"]:
        try:
            "a".encode(encoding)  # refuses codecs that are not for text, such as hex
            text = codecs.getincrementaldecoder(encoding)().decode(data, final=whole)
            break
        except LookupError:
            raise InputError(
                msg("there is no encoding '{encoding}'", encoding=encoding),
                place=msg("setting '{name}'", name="input.encoding"),
                remedy=msg("Write one such as cp1252."),
            ) from None
        except UnicodeError:
            if encoding == "utf-8" and not code_page and (text := _mostly_utf8(data)):
                break
    else:
        raise InputError(
            msg("it is cut off or is not {encoding} text", encoding=encoding),
            name,
            remedy=msg("Save it again as UTF-8."),
        )
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _vetted(text: str, name: str, free_text: re.Pattern[str] | None) -> str:
    if free_text:
        text = free_text.sub(lambda part: "\n" * part[0].count("\n"), text)
    first_nul = text.find("\x00")
    # After a start that is plainly text, a NUL is damage to one line rather than the sign of another format.
    if first_nul > _PLAIN_START and not _CONTROL.search(text, 0, first_nul):
        raise InputError(
            msg("it holds a NUL byte, so it is damaged"),
            name,
            msg("line {number}", number=text.count("\n", 0, first_nul) + 1),
            msg("Save or export it again."),
        )
    if first_nul >= 0 or "\x1b[" in text or len(_CONTROL.findall(text[:4096])) > 8:
        raise InputError(
            msg("it is a binary file, not text or a workbook"),
            name,
            remedy=msg("See docs/exporting.md for the formats."),
        )
    if not text or text.isspace():
        raise InputError(msg("it is empty"), name, remedy=msg("Save or export it again."))
    return text


def _mostly_utf8(data: bytes) -> str:
    """Decode UTF-8 into which an editor has put a few Western bytes. Return an empty text for any other data."""
    text = data.decode("utf-8", "surrogateescape")
    beyond_ascii = re.findall(r"[^\x00-\x7f]", text)
    if 2 * sum(map(bool, map(_UNDECODED.match, beyond_ascii))) > len(beyond_ascii):
        return ""
    return _UNDECODED.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = (head[start::2].count(0) / max(len(head) // 2, 1) for start in (0, 1))
    return "utf-16-le" if odd > 0.6 > 0.05 > even else "utf-16-be" if even > 0.6 > 0.05 > odd else None
