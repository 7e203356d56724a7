"""Finds English in what a user is shown."""

import base64
import gzip
import html
import json
import re
import zipfile
from functools import cache
from xml.etree import ElementTree

from ezdxf.lldxf.tagger import ascii_tags_loader

from jointcheck.files import read_sheets
from jointcheck.messages.catalogues import catalogue

_NOT_PROSE = re.compile(
    r"""\{[^}]*\}                                  # a placeholder
    | ^\ *jointcheck\ write-back\ INPUT.*          # a command to type
    | `[^`]*` | (?<!\w)'[^']*'(?!\w) | "[^"]*"     # what is typed or quoted
    | \[\w+\](\ \w+)? | \w+\ =                     # a setting, or a symbol being defined
    | \S*\w[_.,/\\]\w\S* | --[\w-]+                # a name, a file, a symbol with a subscript, or a flag
    | \b(min|max|if|abs)\( | \b(s|hx|bw|ρ)\ m(in|ax)\b
    | [A-Z][a-z]+(\ ([->&]\ |and\ )?[A-Z][a-z]+)+   # a table or menu of the analysis program""",
    re.VERBOSE,
)


def _words(text):
    return set(re.findall(r"\b[a-z]{2,}\b", _NOT_PROSE.sub(" ", text).lower()))


@cache
def _english_words():
    """The words of our English that our Indonesian has no use for, and some that no sentence gets far without."""
    entries = catalogue("id")
    english, indonesian = (set().union(*map(_words, texts)) for texts in (entries, entries.values()))
    return english - indonesian | {"the", "of", "is", "are", "and", "not", "no", "with", "from", "beam", "column"}


def leaks(texts, names=(), symbols=()):
    """A line for each text that has English in it, apart from the user's own names and the symbols of formulas."""
    # Indonesian engineers say "joint" too, and their schedules do.
    name, symbol = _any_of({*names, "Sengkang joint", "Sengkang balok di joint"}), _any_of(symbols)
    operand = rf"{symbol}(?= [=×/−+^<>]| -?\d)|(?<=[=×/−+] ){symbol}|(?<=\(){symbol}(?=,)|(?<=, ){symbol}(?=[,)])"
    kept = re.compile(rf"(?m){name}|^{symbol}$|{operand}")
    found = {}
    for text in sorted(set(texts)):
        english = _words(kept.sub("Nama", text)) & _english_words()
        # A drawing wraps a long name over several lines.
        if english and not any(text in own for own in names):
            found.setdefault(" ".join(sorted(english)), text)
    return "\n".join(f"{text!r} ({words})" for words, text in found.items())


def _any_of(names):
    english = sorted({name for name in names if _words(name) & _english_words()}, key=len, reverse=True)
    return rf"(?<![\w,])(?:{'|'.join(map(re.escape, english)) or '(?!)'})(?!\w)"


def texts_in(folder):
    """Of every file but the CSV tables and the manifest, which stay English."""
    readers = {
        ".svg": lambda path: [own.strip() for own in ElementTree.parse(path).getroot().itertext() if own.strip()],
        ".xlsx": _workbook,
        ".dxf": _drawing,
        ".html": _viewer,
        ".toml": _settings,
        ".docx": _document,
    }
    paths = [path for path in folder.rglob("*.*") if path.suffix not in (".csv", ".json")]
    return [text for path in paths for text in readers[path.suffix](path)]


def _workbook(path):
    for sheet in read_sheets(path):
        yield sheet.name
        for row in sheet.rows:
            # The record of a setting goes on with its name and value as they are typed.
            yield from (cell for cell in (row[:1] if "Pengaturan" in row[:1] else row) if isinstance(cell, str))


def _document(path):
    """Each paragraph; the pieces of an equation stand apart."""
    with zipfile.ZipFile(path) as package:
        parts = [
            package.read(name).decode() for name in package.namelist() if re.search("document|header|footer", name)
        ]
    for paragraph in re.findall(r"<w:p>.*?</w:p>", "".join(parts), flags=re.DOTALL):
        pieces = re.findall(r"<([wm]):t\b(?: [^>]*)?>([^<]*)", paragraph)
        yield html.unescape(
            "".join(text if kind == "w" else f" {text}{'(' * (text in ('min', 'max'))} " for kind, text in pieces)
        )


def _drawing(path):
    entity = ""
    with path.open(encoding="utf-8") as file:
        for code, value in ascii_tags_loader(file):
            entity = value if code == 0 else entity
            if code == 1 and entity in ("TEXT", "DIMENSION", "LAYOUT"):
                yield value


def _markup(text):
    text = re.sub(r"<(script|style)\b.*?</\1>", "", text, flags=re.DOTALL)
    return map(html.unescape, re.findall(r'(?<=>)[^<]+|(?<=aria-label=")[^"]+', text))


def _viewer(path):
    page = path.read_text(encoding="utf-8")
    data = json.loads(gzip.decompress(base64.b64decode(re.search(r'id="data">([^<]+)', page)[1])))
    yield from _markup(page)
    yield from (cause[part] for cause in data["causes"] + data["sizeCauses"] for part in ("title", "text", "advice"))
    yield from (text for drawing in data["details"].values() for text in _markup(drawing))
    yield from (re.sub(r"\{\w+\}", "", text) for name in ("words", "texts", "titles") for text in data[name].values())
    yield from (data["formulaUnits"], *data["warnings"], *data["assumptions"])
    yield from (text for name in ("note", "clause", "combination") for text in data["checks"][name]["values"])
    for step in (step for calculation in data["calculations"] for step in calculation["steps"]):
        yield step["meaning"]
        yield from step["values"]["values"] if step["quantity"] == "text" else ()


def _settings(path):
    for line in path.read_text(encoding="utf-8").splitlines():
        comment = re.sub(r"^# \S+ = [^#]*", "", line)
        # What follows "or" are values to type.
        yield re.sub(r"atau [\w-]+(, [\w-]+)*", "", comment)
