"""Audits the cells that belong to a member's record and gave it no value."""

import json
import re

from jointcheck.measures import tidy
from jointcheck.messages import msg
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.schedule import CHANGES_NOTHING, Problem, Stated, quoted
from jointcheck.rebar.sizes import parse_size
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules import harmless, titles
from jointcheck.schedules.draft import Draft
from jointcheck.schedules.ledger import WRITE_IT_IN, Ledger
from jointcheck.schedules.meanings import NAMES, name_of
from jointcheck.schedules.notes import FILLING_KEYS, read_note
from jointcheck.schedules.pieces import Piece
from jointcheck.schedules.vocabulary import is_about_other_members, kinds_named, known_words

# The note that a template writes in each row, in any release and language.
_TEMPLATE_NOTE = re.compile(
    r"(?:beam|column|balok|kolom), "
    r"(?:(?:lebar )?(?P<width>[0-9.]+) (?:wide x|x tinggi) (?P<depth>[0-9.]+)(?: deep)?, )?(?P<storeys>[^,]+)"
)
# A remark with one of these may concern other rows than its own.
_GENERAL_WORDS = re.compile(
    r"\b(?:all|every|each|others?|also|typ\w*|semua|seluruh|setiap|tiap|lain\w*|juga|tod[oa]s)\b"
)


def audit_rows(ledger: Ledger) -> None:
    keys = (item for draft in ledger.drafts for item in draft.record.keys.items())
    names = {tidy(cell.text) for key, cell in keys if key in (*NAMES, "story")}
    for draft in ledger.drafts:
        for piece in draft.open_pieces():
            if rule := harmless.rule_for(draft, piece):
                for fact in piece.facts:
                    fact.cell.excuse(rule)
            elif not (_is_remark(piece) and _read_remark(ledger, draft, piece)):
                problem = _problem_of(ledger, draft, piece)._replace(members=draft.names)
                ledger.add(problem, draft)
                if _may_concern_others(draft, piece, names):
                    ledger.add(problem)
        if draft.says_anything:
            draft.use_names()


def _is_remark(piece: Piece) -> bool:
    tags = piece.facts[0].tags
    return piece.meaning.key == "remark" and bool(tags & {"remark", "position"}) and not tags & {"aside", "no"}


def _read_remark(ledger: Ledger, draft: Draft, piece: Piece) -> bool:
    """Take what a remark says, and return whether that is all of it."""
    cell, text = piece.facts[0].cell, piece.text
    question = ledger.not_understood([cell], text)._replace(members=draft.names)
    if template := _TEMPLATE_NOTE.fullmatch(text):
        ledger.check_name(template["storeys"], "known", question)
        if template["width"] and draft.kind != "steel":
            size = f"{template['width']}x{template['depth']}"
            draft.state("size", parse_size(size), piece._replace(text=size))
            draft.state("template", None, piece)
        cell.excuse(harmless.TEMPLATE)
        return True
    rest = titles.rest_of_title(text)
    if not rest and not is_about_other_members(text) and not known_words(text) & {"bars", "ties", "remark"}:
        cell.excuse(harmless.TITLE)
        return True
    if names_a_storey(rest) and not titles.has_alert(rest) and not cell.holds_bars:
        draft.headings.insert(0, cell)
        ledger.check_name(rest, "heading", question)
        cell.use(name_of("story"))
        return True
    return draft.kind != "steel" and _read_sizes_and_grades(draft, piece)


def _read_sizes_and_grades(draft: Draft, piece: Piece) -> bool:
    note, cell = read_note(piece.text), piece.facts[0].cell
    compared = [item for item in note.statements if item.key not in FILLING_KEYS and item.kinds <= {draft.kind}]
    draft.stated += [Stated(item.key, item.value, item.text, draft.page.spot(cell.at)) for item in compared]
    is_whole = note.is_whole and not note.of_other_members and compared == note.statements
    if is_whole:
        cell.use(msg("compared with the model"))
    return is_whole


def _problem_of(ledger: Ledger, draft: Draft, piece: Piece) -> Problem:
    """Return the problem of cells that nothing accounts for. Bars are unread, and anything else is a question."""
    fact, cells = piece.facts[0], [fact.cell for fact in piece.facts]
    text, has_bars = quoted(piece.text or fact.text), any(is_notation(fact.text) for fact in piece.facts)
    if harmless.is_notation_of_sides(piece):
        cause = msg("the side bars '{text}' are more steel than the top or the bottom has", text=text)
        return ledger.page.question(cells, cause, msg("they add no strength at the joint"), WRITE_IT_IN)
    if harmless.is_notation_of_span(piece):
        cause = msg("'{text}' in the span is not among the bars at the supports, and may run on to them", text=text)
        return ledger.page.question(
            cells, cause, msg("it stops short of the joint"), msg("Give all the bars at the supports.")
        )
    unknown = [cell for cell in fact.headers if not cell.label and cell not in draft.record.keys.values()]
    headers = unknown or [cell for cell in fact.headers if cell.label]
    if _is_remark(piece) or piece.meaning.key not in ("", "remark") or not headers:
        if not has_bars:
            return ledger.not_understood(cells, piece.text)
        cause = msg("'{text}' may be bars, and is not read", text=text)
        return ledger.page.problem(cells, cause, msg("Move it into its own column, or remove it."))
    header = headers[-1].shown
    if has_bars:
        cause = msg("'{text}' under '{header}' may be bars, and is not read", text=text, header=quoted(header))
        return ledger.page.problem([*cells, *unknown], cause, _how_to_teach(header))._replace(header=header)
    cause = msg("'{text}' stands under '{header}', which is not understood", text=text, header=quoted(header))
    question = ledger.page.question([*cells, *unknown], cause, CHANGES_NOTHING, _how_to_teach(header))
    return question._replace(header=header)


def _how_to_teach(header: str) -> str:
    line = f'{json.dumps(header, ensure_ascii=False)} = "Top"'
    return msg(
        'Teach the header under [schedule.words], as {line}: give the header that it means, or "ignore".', line=line
    )


def _may_concern_others(draft: Draft, piece: Piece, names: set[str]) -> bool:
    """Whether a text in one row speaks of all members, or names another row or kind of member."""
    if piece.facts[0].cell.is_value and len(piece.text.split()) < 3:
        return False
    text = tidy(piece.text)
    others = names - {tidy(cell.text) for cell in draft.record.keys.values()}
    words = set(re.split(r"[\s,;:()/&]+", text.rstrip(".")))
    return bool(_GENERAL_WORDS.search(text) or words & others or kinds_named(text) - {draft.kind})
