"""The only reasons for which a cell that was not used lets a joint pass. docs/schedule.md prints this list."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress

from jointcheck.measures import NUMBER, NotationError, tidy
from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS, MAIN_BARS
from jointcheck.rebar.notation import Group, parse_groups, parse_ties
from jointcheck.rebar.schedule import Stated
from jointcheck.rebar.sizes import parse_size
from jointcheck.schedules.draft import Draft
from jointcheck.schedules.meanings import QUANTITY_WORDS, ZONE_WORDS
from jointcheck.schedules.pieces import Piece, is_blank
from jointcheck.schedules.records import Fact
from jointcheck.schedules.vocabulary import Tags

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
_DIMENSIONS = re.compile("[Øø]?[0-9 ]+")


def rule_for(draft: Draft, piece: Piece) -> str:
    """Return the rule under which cells of a table that gave no value are harmless, or nothing."""
    return next((rule for rule, applies in _IN_A_TABLE if applies(draft, piece)), "")


def _is_ignored(draft: Draft, piece: Piece) -> bool:
    return piece.meaning.key == "ignored"


def _is_blank(draft: Draft, piece: Piece) -> bool:
    """A count of zero, or a symbol with no figures, under a known header."""
    has_bars = any(fact.cell.holds_bars and not fact.text.startswith("0") for fact in piece.facts)
    return is_blank(piece) and not has_bars


def _is_row_number(draft: Draft, piece: Piece) -> bool:
    fact, columns = piece.facts[0], draft.table.columns
    is_in_front = not any(column.tags & QUANTITY_WORDS for place, column in columns.items() if place < fact.place)
    return fact.tags == {"no"} and is_in_front and bool(re.fullmatch(r"[0-9]{1,4}[.)]?", piece.text))


def _is_quantity(draft: Draft, piece: Piece) -> bool:
    """How many members there are, or their length, weight or volume. Next to bars, it may be those bars'."""
    fact = piece.facts[0]
    tags = fact.tags - {"beams", "columns", "total", "aside"}
    is_count = tags in ({"count"}, {"count", "no"}) and not any(len(cell.text) < 3 for cell in fact.headers)
    is_amount = "quantity" in tags and tags <= {"quantity", "concrete"}
    if not (is_count or is_amount) or not _FIGURE.fullmatch(tidy(piece.text)):
        return False
    return bool(fact.tags & {"beams", "columns"}) or not _follows_bars(draft, fact)


def _follows_bars(draft: Draft, fact: Fact) -> bool:
    before = [column.tags for place, column in draft.table.columns.items() if place < fact.place and column.cells]
    last = next((tags for tags in reversed(before) if not tags <= {"count", "no", "aside", "quantity"}), frozenset())
    return bool(
        last & {"bars", "ties", "top", "bottom", "crosstie", "extra", "legs", "spacing", "hoop_zone", *ZONE_WORDS}
    )


def _is_in_span(draft: Draft, piece: Piece) -> bool:
    return is_notation_of_span(piece) and not _may_reach_the_joint(draft, piece)


def is_notation_of_span(piece: Piece) -> bool:
    """Whether the cells are under a header of the span, and hold a value and nothing else."""
    if piece.meaning.zone != "span":
        return False
    with suppress(KeyError, NotationError):
        FIELDS[piece.meaning.key].parse(piece.text, piece.facts[0].unit)
        return True
    return _is_only_notation(piece.text) or all(fact.cell.is_ditto for fact in piece.facts)


def _may_reach_the_joint(draft: Draft, piece: Piece) -> bool:
    """Whether the span has bars that the supports' cells leave out: continuous, plain, more on top, or a column's."""
    key = piece.meaning.key
    at_ends = [end[key] for end in draft.ends.values() if key in MAIN_BARS and key in end]
    if not at_ends or not (groups := _groups(piece.text)):
        return False
    if draft.kind == "columns":
        return _area(groups) != _area(at_ends[0]) and piece.meaning.layer == 0
    if any(group.bar.surface == "plain" for group in groups) and at_ends[0][0].bar.surface != "plain":
        return True
    if piece.meaning.continuous or re.search("cont|menerus|corrido", piece.text.casefold()):
        return not all(groups == at_end[: len(groups)] for at_end in at_ends)
    layers = [other for other in draft.pieces if other.meaning[:2] == piece.meaning[:2]]
    if key == "bottom":
        # With no cell for the supports as such, nothing says that these bars stop short of them.
        is_zoned = any(other.meaning.key == key and other.meaning.zone not in ("", "span") for other in draft.pieces)
        return not is_zoned and not piece.meaning.layer and _area(groups) > _area(at_ends[0])
    if max(group.bar.area for group in groups) > max(group.bar.area for at_end in at_ends for group in at_end):
        return True
    return sum(_area(_groups(layer.text)) for layer in layers) > max(map(_area, at_ends)) + 1


def _groups(text: str) -> tuple[Group, ...]:
    with suppress(NotationError):
        return parse_groups(text)
    return ()


def _area(groups: tuple[Group, ...]) -> float:
    return round(sum(group.area for group in groups))


def _are_side_bars(draft: Draft, piece: Piece) -> bool:
    """Bars on the sides of the web, unless they are more steel than either face has."""
    faces = [_area(end[face]) for end in draft.ends.values() for face in ("top", "bottom") if face in end]
    is_heavy = faces and _area(_groups(_ON_EACH_FACE.sub("", tidy(piece.text)))) > max(faces)
    return is_notation_of_sides(piece) and not is_heavy


def is_notation_of_sides(piece: Piece) -> bool:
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
    """A sketch calls out no bars but those of its row and zone. Its figures are the cover, or the member's sides."""
    fact = piece.facts[0]
    if "sketch" not in fact.tags:
        return False
    lines = [line.strip() for line in piece.text.splitlines()]
    callouts = [_callout(line) for line in lines if not _DIMENSIONS.fullmatch(line)]
    zones = frozenset().union(*(header.tags for header in fact.headers)) & ZONE_WORDS
    beside = [other for other in draft.pieces if other.meaning.key not in ("", "remark") and _is_in_zone(other, zones)]
    given = Counter(name for other in beside for name in _callout(other.text))
    if (
        not all(callouts)
        or Counter(name for names in callouts for name in names) - given
        or _is_upside_down(callouts, beside)
    ):
        return False
    covers = {f"{end['cover']:g}" for end in draft.ends.values() if "cover" in end}
    for figure in (word for line in lines if _DIMENSIONS.fullmatch(line) for word in re.findall("[0-9]+", line)):
        if figure not in covers:
            stated = Stated("side", parse_size(figure, single=True), figure, draft.page.spot(fact.cell.at))
            draft.stated.append(stated)
    return True


def _is_in_zone(piece: Piece, zones: Tags) -> bool:
    stated = piece.facts[0].tags & ZONE_WORDS
    return not zones or not stated or stated == zones


def _is_upside_down(callouts: list[list[str]], pieces: list[Piece]) -> bool:
    """Whether the highest callout of a sketch is the bottom bars', and the lowest the top bars'."""
    top, bottom = (
        {name for p in pieces if p.meaning.key == face for name in _callout(p.text)} for face in ("top", "bottom")
    )
    faces = [names[0] for names in callouts if names[0] in top | bottom]
    return len(faces) > 1 and faces[0] not in top and faces[-1] not in bottom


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
