"""The audit of one sheet, after all reading. A cell or an object stops the pass unless it is known to be safe.

It goes over what the file holds, and not over what the reader kept. A cell is safe if it was used, if it is a note
whose every word is understood, or if a rule of `harmless` covers it. `audit_rows`, `audit_texts` and `audit_names` try
those, and word the questions. Whatever they leave is asked about here.
"""

from collections.abc import Iterable

from jointcheck.files.grid import Extra, Position
from jointcheck.messages import joined, msg
from jointcheck.rebar.schedule import CellReading, Problem
from jointcheck.schedules import harmless
from jointcheck.schedules.audit_names import audit_names
from jointcheck.schedules.audit_rows import audit_rows
from jointcheck.schedules.audit_texts import GENERAL_NOTE, audit_texts, read_general_note, rule_for_text
from jointcheck.schedules.cells import DASH, Cell
from jointcheck.schedules.extras import question_about, spot_of
from jointcheck.schedules.ledger import Ledger
from jointcheck.schedules.titles import is_cancelled

_NOT_READ = msg("not read")


def audit(ledger: Ledger, others: Iterable[Problem] = ()) -> list[CellReading]:
    """Account for every raw cell and object, and return their readings. `others` are problems kept elsewhere."""
    page = ledger.page
    for problem in (*ledger.problems, *others, *(problem for draft in ledger.drafts for problem in draft.problems)):
        ledger.note_reported(problem)
    audit_rows(ledger)
    audit_texts(ledger)
    # The reader may have parted a raw cell into a header and a value.
    parts: dict[Position, list[Cell]] = {}
    for cell in page.cells():
        parts.setdefault(cell.at, []).append(cell)
    readings = [_audit_cell(ledger, raw, parts.get(at, [raw])) for at, raw in page.raw.items()]
    extras = [extra for extra in page.grid.extras if extra.kind != "layer" or is_cancelled(extra.text, is_file=False)]
    readings += [_audit_extra(ledger, extra, number) for number, extra in enumerate(extras)]
    return readings + audit_names(ledger)


def _audit_cell(ledger: Ledger, raw: Cell, parts: list[Cell]) -> CellReading:
    if DASH.fullmatch(raw.text):
        raw.excuse(harmless.BLANK)
    elif any(map(ledger.is_open, parts)):
        ledger.add(ledger.not_understood([raw]))
    meanings = list(dict.fromkeys(meaning for cell in parts for meaning in cell.meanings))
    meaning = meanings[0] if len(meanings) == 1 else joined("; ", meanings)
    return CellReading(ledger.page.spot(raw.at), raw.shown, meaning or _NOT_READ, used=any(cell.used for cell in parts))


def _audit_extra(ledger: Ledger, extra: Extra, number: int) -> CellReading:
    spot = spot_of(ledger.page, extra, number)
    if ledger.page.words.ignores(extra.text):
        return CellReading(spot, extra.text, harmless.IGNORED)
    if extra.kind == "text" and (rule := rule_for_text(ledger, extra.text, [])):
        return CellReading(spot, extra.text, rule)
    if extra.kind == "text" and read_general_note(ledger, extra.text, spot):
        return CellReading(spot, extra.text, GENERAL_NOTE, used=True)
    ledger.add(question_about(extra, spot))
    return CellReading(spot, extra.text, _NOT_READ)
