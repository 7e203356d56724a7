"""The only reasons for which a cell that was not used lets a joint pass. docs/schedule.md prints this list."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress

from jointcheck.measures import NUMBER, NotationError, tidy
from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.notation import parse_groups, parse_ties
from jointcheck.rebar.sizes import parse_size
from jointcheck.schedules.cells import DASH
from jointcheck.schedules.draft import Draft
from jointcheck.schedules.meanings import QUANTITY_WORDS
from jointcheck.schedules.pieces import Piece

BLANK = msg("a blank")
TITLE = msg("a title")
TITLE_BLOCK = msg("an entry of a title block")
EMPTY_HEADER = msg("the header of an empty column")
NAME = msg("a name with no bars")
ROW_NUMBER = msg("a row number")
QUANTITY = msg("a quantity")
SPAN = msg("bars in the span")
SIDE_BARS = msg("side bars")
SKETCH = msg("a sketch that repeats its row")
APPROVAL = msg("the word OK")
OTHER_MEMBERS = msg("of members that are not checked")
TEMPLATE = msg("a template's own words")
IGNORED = msg("taught to be ignored")

RULES = (
    *(BLANK, TITLE, TITLE_BLOCK, EMPTY_HEADER, NAME, ROW_NUMBER, QUANTITY),
    *(SPAN, SIDE_BARS, SKETCH, APPROVAL, OTHER_MEMBERS, TEMPLATE, IGNORED),
)

_FIGURE = re.compile(rf'{NUMBER} ?(?:mm|cm|m|in|"|kg|m3|bh|buah|pcs)?(?: legs)?')
_ON_EACH_FACE = re.compile(
    r"^2 ?x ?(?=[0-9]+ ?[a-zø#])| ?\(?(?:e\.?f\.?|e\.?s\.?|each (?:face|side)|(?:per|tiap) sisi)\)?$"
)
_SHORTEST_SIDE = 150  # mm; a smaller figure in a sketch is a cover, a slab, or in centimetres


def rule_for(draft: Draft, piece: Piece) -> str:
    """Return the rule under which cells of a table that gave no value are harmless, or nothing."""
    return next((rule for rule, applies in _IN_A_TABLE if applies(draft, piece)), "")


def _is_ignored(draft: Draft, piece: Piece) -> bool:
    return piece.meaning.key == "ignored"


def _is_blank(draft: Draft, piece: Piece) -> bool:
    """A count of zero, or a symbol with no figures, under a known header."""
    has_bars = any(fact.cell.holds_bars and not fact.text.startswith("0") for fact in piece.facts)
    return bool(DASH.fullmatch(piece.text)) and not has_bars


def _is_row_number(draft: Draft, piece: Piece) -> bool:
    fact, columns = piece.facts[0], draft.table.columns
    is_in_front = not any(column.tags & QUANTITY_WORDS for place, column in columns.items() if place < fact.place)
    return fact.tags == {"no"} and is_in_front and bool(re.fullmatch(r"[0-9]{1,4}[.)]?", piece.text))


def _is_quantity(draft: Draft, piece: Piece) -> bool:
    """How many members there are, or their length, weight or volume."""
    fact = piece.facts[0]
    tags = fact.tags - {"beams", "columns", "total", "aside"}
    is_count = tags in ({"count"}, {"count", "no"}) and not any(len(cell.text) < 3 for cell in fact.headers)
    is_amount = "quantity" in tags and tags <= {"quantity", "concrete"}
    return (is_count or is_amount) and bool(_FIGURE.fullmatch(tidy(piece.text)))


def _is_in_span(draft: Draft, piece: Piece) -> bool:
    if piece.meaning.zone != "span":
        return False
    with suppress(KeyError, NotationError):
        FIELDS[piece.meaning.key].parse(piece.text, piece.facts[0].unit)
        return True
    return _is_only_notation(piece.text) or all(fact.cell.is_ditto for fact in piece.facts)


def _are_side_bars(draft: Draft, piece: Piece) -> bool:
    return piece.meaning.key == "side" and _is_only_notation(_ON_EACH_FACE.sub("", tidy(piece.text)))


def _is_only_notation(text: str) -> bool:
    if _FIGURE.fullmatch(tidy(text)) or re.fullmatch(r"[dpøt#]? ?[0-9]{0,2}", tidy(text)):
        return True
    text = re.sub(r"(?i) ?t ?& ?b$", "", text)
    return any(_callout(text, unit) for unit in ("", "cm", "in"))


def _callout(text: str, unit: str = "") -> list[str]:
    """Return the groups of bars, or the hoops, in one spelling. Nothing if the text is neither."""
    with suppress(NotationError):
        return [str(group) for group in parse_groups(text)]
    with suppress(NotationError):
        return [str(parse_ties(text, unit)._replace(legs=0))]
    return []


def _is_sketch(draft: Draft, piece: Piece) -> bool:
    """A sketch calls out no bars but those of its row. Its long dimensions are compared with the model."""
    if "sketch" not in piece.facts[0].tags:
        return False
    lines = [line.strip() for line in piece.text.splitlines()]
    figures = [word for line in lines if re.fullmatch("[Øø]?[0-9 ]+", line) for word in re.findall("[0-9]+", line)]
    callouts = [_callout(line) for line in lines if not re.fullmatch("[Øø]?[0-9 ]+", line)]
    of_row = [other for other in draft.pieces if other.meaning.key not in ("", "remark")]
    given = Counter(name for other in of_row for name in _callout(other.text))
    if not all(callouts) or Counter(name for names in callouts for name in names) - given:
        return False
    for figure in figures:
        if int(figure) >= _SHORTEST_SIDE:
            draft.state("dimension", parse_size(figure, single=True), piece._replace(text=figure))
    return True


def _is_approval(draft: Draft, piece: Piece) -> bool:
    return (
        tidy(piece.text).strip(".! ") in ("ok", "o.k", "oke", "aman", "memenuhi", "cumple") and not piece.gives_a_value
    )


_IN_A_TABLE: tuple[tuple[str, Callable[[Draft, Piece], bool]], ...] = (
    (IGNORED, _is_ignored),
    (BLANK, _is_blank),
    (SIDE_BARS, _are_side_bars),
    (SPAN, _is_in_span),
    (ROW_NUMBER, _is_row_number),
    (QUANTITY, _is_quantity),
    (SKETCH, _is_sketch),
    (APPROVAL, _is_approval),
)
