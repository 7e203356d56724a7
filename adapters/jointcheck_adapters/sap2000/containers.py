"""SAP2000's own text forms: .s2k and .$2k records, XML, and printed tables."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError, XMLPullParser

from jointcheck.errors import InputError
from jointcheck.files import read_head, read_text
from jointcheck.messages import msg
from jointcheck_adapters.sap2000.printed import printed_tables
from jointcheck_adapters.sap2000.specs import CATALOGUE
from jointcheck_adapters.tables.cells import Numbers
from jointcheck_adapters.tables.finding import tables_in
from jointcheck_adapters.tables.table import Table, table_of

Records = list[tuple[int, dict[str, str]]]

_FORMS = {
    "text": re.compile(r'^\s*TABLE:\s+"[^\n]*\n(\s*(TABLE:[^\n]*)?\n)*\s*\w+=', re.IGNORECASE | re.MULTILINE),
    "xml": re.compile(
        r"\A\s*(<\?xml[^>]*>\s*)?(<!DOCTYPE[^<]*(<!ENTITY[^>]*>\s*)*\]?>?\s*)?<NewDataSet", re.IGNORECASE
    ),
    "printed": re.compile(r"\A\s*SAP2000 v\d", re.IGNORECASE),
    "version_6": re.compile(r"^SYSTEM\s*\n[^\n]*(DOF|LENGTH|FORCE)=", re.IGNORECASE | re.MULTILINE),
}
FIELD = re.compile(r'([^\s="]+)=(?:"([^"]*)"|(\S*))')
_AGAIN = msg("Export the tables again.")


def text_form(path: Path) -> str:
    """Return the file's form: "text", "xml", "printed" or "version_6". Return an empty text if it is none of them."""
    try:
        head = read_head(path)
    except InputError:
        head = ""
    form = next((form for form, signature in _FORMS.items() if signature.search(head)), "")
    return form or ("text" if path.suffix.casefold() in (".s2k", ".$2k") else "")


def read_text_form(path: Path, form: str, encoding: str) -> list[Table]:
    """Return the known tables of a file in this form. Raise an error for the text of version 6 or 7."""
    if form == "version_6":
        remedy = msg("Import it into a recent SAP2000, and export it as .s2k or to Excel.")
        raise InputError(
            msg("it is in the text format of SAP2000 version 6 or 7, which has no tables"), path.name, remedy=remedy
        )
    text, numbers = read_text(path, encoding), Numbers(path.name)
    if form == "printed":
        # They have no thousands separators, so the comma of a force rounded to three decimals is not in doubt.
        return [table for rows in printed_tables(text, path.name) for table in tables_in("", rows, CATALOGUE, numbers)]
    titled_records = _text_records(text, path.name) if form == "text" else _xml_records(text, path.name)
    return [
        table_of(CATALOGUE.titled(title)[0], title, records, numbers) for title, records in titled_records if records
    ]


def _text_records(text: str, file: str) -> Iterator[tuple[str, Records]]:
    """Yield each table's title and numbered records from .s2k text. A table that is not needed has no records."""
    title, records, continued, wanted = "", Records(), False, False
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        word = line[:14].upper()
        if word.startswith("TABLE:") or word == "END TABLE DATA":
            yield title, records
            if word == "END TABLE DATA":
                return
            title, records, continued = line[6:].strip(' \t"'), [], False
            wanted = bool(CATALOGUE.titled(title))
        elif wanted and line:
            if not continued:
                records.append((number, {}))
            fields = FIELD.findall(line)
            if not fields:
                raise InputError(
                    msg("it is not a record of Field=Value pairs"),
                    file,
                    msg("table '{title}', row {number}", title=title, number=number),
                    _AGAIN,
                )
            records[-1][1].update((name, quoted or bare) for name, quoted, bare in fields)
            continued = line.endswith((" _", "\t_"))
    raise InputError(msg("it stops before END TABLE DATA, so it is cut off or is no SAP2000 text"), file, remedy=_AGAIN)


def _xml_records(text: str, file: str) -> Iterator[tuple[str, Records]]:
    """Yield the title and the numbered records of each known table in SAP2000's XML."""
    if "<!DOCTYPE" in text:
        raise InputError(msg("it declares a document type, which SAP2000's XML never does"), file, remedy=_AGAIN)
    parser: Any = XMLPullParser(("start", "end"))
    tables: dict[str, Records] = defaultdict(list)
    depth, text = 0, re.sub(r"\A\s*<\?xml[^>]*>", "", text)
    try:
        for start in range(0, len(text), 1 << 20):
            parser.feed(text[start : start + (1 << 20)])
            for event, element in parser.read_events():
                depth += 1 if event == "start" else -1
                if event == "end" and depth == 1:
                    records = tables[element.tag]
                    records.append((len(records) + 1, {field.tag: field.text or "" for field in element}))
                    element.clear()
        parser.close()
    except (ParseError, ValueError) as error:
        raise InputError(
            msg("it is cut off or is not valid XML ({reason})", reason=str(error)), file, remedy=_AGAIN
        ) from None
    for tag, records in tables.items():
        title = re.sub("_x([0-9A-Fa-f]{4})_", lambda code: chr(int(code[1], 16)), tag)
        if CATALOGUE.titled(title):
            yield title, records
