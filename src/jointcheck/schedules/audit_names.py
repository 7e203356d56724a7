"""Audits the name of a sheet, a layout or a file, which may give storeys or a grade, or cancel what it holds."""

import re

from jointcheck.messages import msg
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.schedule import CellReading, Problem
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules import harmless, titles
from jointcheck.schedules.audit_texts import GENERAL_NOTE, read_general_note
from jointcheck.schedules.ledger import Ledger
from jointcheck.schedules.meanings import ZONE_WORDS
from jointcheck.schedules.vocabulary import label_of

# What programs call a new sheet or layout, a drawing's number, and words that say only "here is the data".
_SAYS_NOTHING = re.compile(
    r"(?:sheet|lembar|hoja|feuil|tabelle|planilha|foglio|blad|лист|工作表|シート|model|layout|data|input|main|export|copy"
    r"|[a-z]{0,3})[ ._-]?[0-9]{0,4}(?: \([0-9]\))?",
    re.IGNORECASE,
)


def audit_names(ledger: Ledger) -> list[CellReading]:
    """Return a reading for the page's name if it says anything. A file may have any name that does not cancel it."""
    page, name = ledger.page, ledger.page.caption
    is_in_use, spot = any(draft.pieces for draft in ledger.drafts), page.caption_spot
    cause = msg("the name '{text}' may say something about its table", text=name)
    question = Problem((spot,), cause, msg("Rename it, or delete it."), reading=msg("the table holds as it was read"))
    if is_in_use and titles.is_cancelled(page.file):
        cause = msg("the name '{text}' may say something about its table", text=page.file)
        of_file = spot._replace(address="file", place="", text=page.file)
        ledger.add(question._replace(spots=(of_file,), cause=cause))
        return [CellReading(of_file, page.file, msg("not read"))]
    has_figures = is_notation(name) or titles.has_grade(name)
    if page.file.startswith(f"{name}.") or not (is_in_use or has_figures):
        return []
    if has_figures and read_general_note(ledger, name, spot):
        return [CellReading(spot, name, GENERAL_NOTE, used=True)]
    if not has_figures and _is_plain(ledger, name):
        return []
    rest = titles.rest_of_title(name, may_name=True)
    if has_figures and not re.fullmatch(r"\w+", rest):
        ledger.add(question)
    else:
        ledger.check_name(rest, "heading", question)
    return [CellReading(spot, name, harmless.NAME, used=names_a_storey(rest, short=True))]


def _is_plain(ledger: Ledger, name: str) -> bool:
    """Whether the name is a title, says nothing, or gives only the zone that the reader took from it."""
    header = ledger.page.words.translate(name)
    rest, label = titles.rest_of_title(header, may_name=True), label_of(header)
    is_zone = label and header is name and len(label.tags & ZONE_WORDS) == 1 and label.tags & {"support", "span"}
    says_nothing = _SAYS_NOTHING.fullmatch(rest) and not titles.has_alert(rest) and not names_a_storey(rest, short=True)
    return bool(says_nothing or is_zone or ledger.page.words.ignores(name))
