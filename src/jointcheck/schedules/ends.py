"""Settles what the cells of one record say of each end of the member."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

from jointcheck.messages import msg
from jointcheck.rebar.fields import MAIN_BARS, WHOLE_HEIGHT, Share
from jointcheck.rebar.notation import Ties
from jointcheck.rebar.schedule import ADD_LAYERS, SAME_BARS, quoted
from jointcheck.schedules.draft import Draft, EndTies
from jointcheck.schedules.meanings import EXTRA, TIES, Meaning, in_words, meaning_of, name_of, surplus_words
from jointcheck.schedules.pieces import Piece, is_blank, pieces_of
from jointcheck.schedules.records import Fact
from jointcheck.schedules.values import read_piece
from jointcheck.units import INCH

# A blank under these headers is not "none", though a dash or a zero may be meant so.
_BLANK_MEANS = {
    "joint_hoops": msg("the column's hoops continue through the joint"),
    "doubler": msg("the cell is blank"),
    "continuity_plates": msg("the cell is blank"),
}
_FILL_IN = msg("Fill in the first layer.")
_ZONES_OF_END = {"i": ("", "support", "i", "left", "outer"), "j": ("", "support", "j", "right", "inner")}


class Value(NamedTuple):
    value: Any
    piece: Piece


Values = dict[str, list[Value]]


def read_record(draft: Draft, facts: list[Fact]) -> None:
    """Fill in the draft's two ends. A cell that gives neither a value is left for the audit."""
    draft.pieces = pieces_of([(_meaning(draft, fact, facts), fact) for fact in facts])
    values: Values = defaultdict(list)
    for piece in draft.pieces:
        for fact in piece.facts if piece.meaning.key else ():
            fact.cell.describe(in_words(piece.meaning))
        if not piece.gives_a_value:
            continue
        if is_blank(piece):
            _note_dash(draft, piece.meaning, piece.facts[0])
            continue
        _ask_about_header(draft, piece)
        for key, value in read_piece(draft, piece).items():
            values[key].append(Value(value, piece))
    for fact in draft.record.dashes:
        _note_dash(draft, _meaning(draft, fact, facts), fact)
    _pair_off_ends(draft, values)
    _name_ends(draft, values)
    draft.ends = {end: _at_end(draft, values, end) if draft.is_at_end(end) else {} for end in "ij"}
    _check_denied_crossties(draft)
    _check_full_zone(draft)
    _check_grades(draft, values)
    _check_supports(draft, values)


def _meaning(draft: Draft, fact: Fact, others: list[Fact]) -> Meaning:
    tags, is_column, holds_bars = fact.tags, draft.kind == "columns", fact.cell.holds_bars
    if "ignored" in tags or fact.cell.is_ignored:
        return Meaning("ignored")
    if "unknown" in tags or (is_column and tags == {"spiral"}) or ("area_symbol" in tags and not holds_bars):
        return Meaning("")
    if fact.column.borrowed and draft.own_form and holds_bars:
        return Meaning("")
    if is_column and tags & {"middle", "side"} and any("corner" in other.tags for other in others):
        tags -= {"middle", "side"}  # beside the corner bars, these are the rest
    if is_column and holds_bars and tags <= {"diameter", "d"} and tags:
        tags = frozenset({"bars"})
    meaning = meaning_of(tags, draft.kind)
    return Meaning("hoops", "support") if meaning.key == "hoop_zone" and "ties" in tags and holds_bars else meaning


def _note_dash(draft: Draft, meaning: Meaning, fact: Fact) -> None:
    if (
        meaning.zone == "span"
        or meaning.layer > 1
        or (meaning.part and meaning.key != "inner_hoops")
        or fact.column.borrowed
    ):
        return
    if meaning.key in _BLANK_MEANS:
        cause = msg("'{text}' may mean that there are no {what}", text=fact.text, what=name_of(meaning.key))
        remedy = msg("Write none if there are none.") if meaning.key in TIES else msg("Write 0 if there are none.")
        draft.ask([fact], cause, _BLANK_MEANS[meaning.key], remedy)
    elif meaning.key == "inner_hoops":
        draft.denials.append(fact)
    elif meaning.key:
        draft.dashes[meaning.key] = draft.page.spot(fact.cell.at)


def _ask_about_header(draft: Draft, piece: Piece) -> None:
    """Ask about a cell whose place, or whose header, leaves more than one reading."""
    fact = piece.facts[0]
    if any(surplus_words(fact.tags, piece.meaning, draft.kind) or _has_two_zones(fact) for fact in piece.facts):
        cause = msg("the header '{header}' says more than was understood", header=fact.header)
        reading = msg("it gives the {what}", what=in_words(piece.meaning))
        draft.ask(piece.facts, cause, reading, msg("Give it a plainer header."))
    if piece.meaning.key == "bottom" and piece.meaning.layer == EXTRA and not piece.meaning.zone:
        cause = msg("the extra bottom bars under '{header}' may stop short of the supports", header=fact.header)
        draft.ask(piece.facts, cause, msg("they reach the joint"), msg("Add Support or Span to the header."))
    if fact.cell.is_ditto and (draft.table.across or draft.table.qualifiers):
        cause = msg("'{text}' may repeat the cell above it or the cell beside it", text=fact.cell.text)
        draft.ask(piece.facts, cause, msg("it is {value}", value=quoted(fact.text)), msg("Fill it in, or clear it."))


def _has_two_zones(fact: Fact) -> bool:
    """Whether one header puts the cell at the supports and another in the span."""
    return fact.tags >= {"support", "span"} and not any(header.tags >= {"support", "span"} for header in fact.headers)


def _pair_off_ends(draft: Draft, values: Values) -> None:
    """Tumpuan, Lapangan, Tumpuan are a beam's left end, its span and its right end."""
    for given in values.values() if draft.kind == "beams" else ():
        for meaning in {value.piece.meaning for value in given if value.piece.meaning.zone == "support"}:
            pair = [index for index, value in enumerate(given) if value.piece.meaning == meaning]
            if len(pair) == 2 and _have_span_between(draft, *(given[index].piece for index in pair)):
                for index, zone in zip(pair, ("left", "right"), strict=True):
                    piece = given[index].piece._replace(meaning=meaning._replace(zone=zone))
                    given[index] = given[index]._replace(piece=piece)


def _have_span_between(draft: Draft, first: Piece, last: Piece) -> bool:
    spans = [piece.position for piece in draft.pieces if piece.meaning.zone == "span"]
    return any(first.position[axis] < span[axis] < last.position[axis] for span in spans for axis in (0, 1))


def _name_ends(draft: Draft, values: Values) -> None:
    pieces = [value.piece for given in values.values() for value in given]
    by_place = [piece for piece in pieces if piece.meaning.zone in ("outer", "inner")]
    draft.by_side = any(piece.meaning.zone in ("left", "right") for piece in pieces)
    if not by_place:
        return
    draft.end_names = "outer", "inner"
    if "end" in draft.keys or any(piece.meaning.zone in ("left", "right", "i", "j") for piece in pieces):
        cause = msg("the ends are told apart in two ways")
        draft.report(by_place[0].facts, cause, msg("Give its ends as I and J, by Label."))


def _at_end(draft: Draft, values: Values, end: str) -> dict[str, Any]:
    settled = {}
    for key, every in values.items():
        if not (given := [value for value in every if value.piece.meaning.zone in _ZONES_OF_END[end]]):
            continue
        result = _layers(draft, given) if key in MAIN_BARS else _agreed(draft, given)
        if result is None:
            draft.unread.add(key)
            continue
        settled[key], first = result, given[0].piece.facts[0]
        draft.spots[key] = draft.page.spot(first.cell.at, draft.own_header(first))
        for value in given:
            draft.use(value.piece)
    if (zone := settled.pop("implied_zone", None)) and "hoop_zone" not in settled:
        settled["hoop_zone"], draft.spots["hoop_zone"] = zone, draft.spots["implied_zone"]
    for what in ("legs", "bars"):
        _along_depth_and_width(draft, settled, values, what)
    if inner := settled.pop("inner_hoops", None):
        _with_inner_hoops(draft, settled, inner, values["inner_hoops"][0].piece)
    return settled


def _along_depth_and_width(draft: Draft, settled: dict[str, Any], values: Values, what: str) -> None:
    """Counts along X and Y are the same either way if they are equal. Otherwise the column may be turned."""
    counts = {side: settled.pop(f"{what}_along_{axis}", None) for side, axis in (("depth", "x"), ("width", "y"))}
    facts = _facts(value for axis in "xy" for value in values.get(f"{what}_along_{axis}", ()))
    cause = msg("X and Y do not say which count lies along the column's depth")
    remedy = msg("Head them 'along depth' and 'along width'.")
    if not any(counts.values()):
        return
    if not all(counts.values()) or any(settled.get(f"{what}_along_{side}", n) != n for side, n in counts.items()):
        draft.report(facts, cause, remedy)
        return
    for side, axis in (("depth", "x"), ("width", "y")):
        settled[f"{what}_along_{side}"] = counts[side]
        draft.spots[f"{what}_along_{side}"] = draft.spots[f"{what}_along_{axis}"]
    if counts["depth"] != counts["width"]:
        draft.ask(facts, cause, msg("the first count, or that along X, lies along the depth"), remedy)


def _with_inner_hoops(draft: Draft, settled: dict[str, Any], inner: Ties, piece: Piece) -> None:
    """A set has one size and one spacing in the checks, so lighter inner hoops or crossties make all of it lighter."""
    key = "stirrups" if draft.kind == "beams" else "hoops"
    if not isinstance(outer := settled.get(key), EndTies):
        draft.report(piece.facts, msg("'{text}' is added to bars that are not given", text=piece.text), _FILL_IN)
        return
    ties = outer.runs[0].ties
    if (inner.bar, inner.spacing, inner.legs) == (ties.bar, ties.spacing, 0):
        return
    bar = min(ties.bar, inner.bar, key=lambda bar: (bar.area, bar.surface == "deformed"))
    runs = [run._replace(ties=Ties(bar, max(run.ties.spacing, inner.spacing), ties.legs)) for run in outer.runs]
    settled[key] = outer._replace(runs=tuple(runs))
    cause = msg("the inner hoops or crossties '{text}' cannot be counted apart", text=quoted(piece.text))
    reading = msg("the set is {hoops}, and has only the legs that are stated for it", hoops=str(runs[0].ties))
    draft.ask(piece.facts, cause, reading, msg("Give one size and spacing, and the legs of the whole set."))


def _facts(values: Iterable[Value]) -> list[Fact]:
    return [fact for value in values for fact in value.piece.facts]


def _agreed(draft: Draft, values: list[Value]) -> Any:
    """Return the value that all the cells give, or None."""
    first = values[0]
    other = next((value for value in values[1:] if value.value != first.value), None)
    if not other:
        return first.value
    cause = msg(
        "'{text}' and '{other}' in cell {cell} both give the {what}",
        text=other.piece.text,
        other=first.piece.text,
        cell=draft.page.spot(first.piece.facts[0].cell.at).address,
        what=name_of(other.piece.meaning.key),
    )
    remedy = msg("Say in the header which is for the span, for an end, for a layer or extra; or remove one.")
    draft.report(_facts([other, *values]), cause, remedy)
    return None


def _layers(draft: Draft, values: list[Value]) -> Any:
    """Return the groups of one face, from the face inward, or None."""
    extras = [value for value in values if value.piece.meaning.layer == EXTRA]
    main = [value for value in values if value.piece.meaning.layer != EXTRA]
    unclear = [value for value in main if not value.piece.meaning.continuous]
    if unclear and len(unclear) < len(main):
        cause = msg("'{text}' may or may not include the continuous bars", text=unclear[0].piece.text)
        draft.report(_facts([unclear[0], *values]), cause, msg("Head it Extra if it is added to them."))
        return None
    by_layer = _by_layer(draft, main)
    if not main or (draft.kind == "beams" and 1 not in by_layer):
        cause = msg("'{text}' is added to bars that are not given", text=values[0].piece.text)
        draft.report(_facts(values), cause, _FILL_IN)
        return None
    layers = [_agreed(draft, by_layer[number]) for number in sorted(by_layer)]
    if None in layers:
        for value in values:
            draft.use(value.piece)
        return None
    _ask_about_repeats(draft, by_layer, extras)
    return sum([*layers, *(value.value for value in extras)], ())


def _by_layer(draft: Draft, values: list[Value]) -> dict[int, list[Value]]:
    if draft.kind == "beams" and _are_stacked(values):
        return {number: [value] for number, value in enumerate(values, 1)}
    has_corners = draft.kind == "columns" and any("corner" in value.piece.facts[0].tags for value in values)
    by_layer: dict[int, list[Value]] = defaultdict(list)
    for value in values:
        # Beside a column's corner bars, its other bars are the rest.
        number = value.piece.meaning.layer or (2 if has_corners else 1)
        by_layer[number if has_corners or draft.kind == "beams" else 1].append(value)
    return by_layer


def _ask_about_repeats(draft: Draft, by_layer: dict[int, list[Value]], extras: list[Value]) -> None:
    """Equal bars in two cells may be two layers, and one cell over two layers may be all of the bars."""
    for first, *others in by_layer.values():
        for other in others:
            is_same_cell = other.piece.facts[0].cell is first.piece.facts[0].cell
            if not is_same_cell and not _have_span_between(draft, first.piece, other.piece):
                cause = msg("'{text}' is given twice, and may be two layers", text=quoted(other.piece.text))
                draft.ask(other.piece.facts, cause, SAME_BARS, ADD_LAYERS)
    counted = [*(values[0] for values in by_layer.values()), *extras]
    cells = [frozenset(fact.cell for fact in value.piece.facts) for value in counted]
    for value in (value for value, shared in zip(counted, cells, strict=True) if cells.count(shared) > 1):
        cause = msg("'{text}' is merged over several layers", text=quoted(value.piece.text))
        draft.ask(value.piece.facts, cause, msg("each layer has these bars"), ADD_LAYERS)


def _are_stacked(values: list[Value]) -> bool:
    """Whether these are layers, a row to each: cells next to each other under one header, whose zone is stated."""
    meanings = {value.piece.meaning for value in values}
    if len(values) < 2 or len(meanings) > 1 or not values[0].piece.meaning.zone or values[0].piece.meaning.layer > 1:
        return False
    firsts, size = [value.piece.facts[0] for value in values], len(values[0].piece.facts)
    return len({fact.owners for fact in firsts}) == 1 and all(
        abs(one.line - other.line) + abs(one.place - other.place) <= size for one, other in pairwise(firsts)
    )


def _check_denied_crossties(draft: Draft) -> None:
    """A set with no inner hoops or crossties has two legs."""
    values = [item for end in draft.ends.values() for item in end.items()]
    legs = [value.runs[0].ties.legs for _, value in values if isinstance(value, EndTies)]
    most = max([*legs, *(value for key, value in values if key.startswith("legs_along"))], default=0)
    for fact in draft.denials if most > 2 else ():
        cause = msg("'{text}' may mean that there are no {what}", text=fact.text, what=name_of("inner_hoops"))
        draft.ask([fact], cause, msg("the set has the legs that are stated for it"), msg("Fill it in, or clear it."))


def _check_full_zone(draft: Draft) -> None:
    """Hoops that are close over the whole height cannot open out in the middle."""
    ties, zone = (draft.ends["i"].get(key) for key in ("hoops", "hoop_zone"))
    if not isinstance(ties, EndTies) or ties.is_counted or not (zone == WHOLE_HEIGHT or zone == Share(0.5)):
        return
    for piece in (piece for piece in draft.pieces if piece.meaning.key == "hoops" and piece.text):
        last = re.findall("[0-9]+", piece.text)[-1:]
        opens_out = piece.meaning.zone == "span" or re.search("[-@] ?[0-9.,]+ ?/", piece.text)
        if opens_out and last and not any(float(last[0]) * unit == ties.runs[0].ties.spacing for unit in (1, 10, INCH)):
            cause = msg(
                "'{text}' is wider in the middle, yet the hoop zone is the whole height", text=quoted(piece.text)
            )
            draft.ask(
                piece.facts, cause, msg("the close hoops go all the way"), msg("Correct whichever is out of date.")
            )


def _check_grades(draft: Draft, values: Values) -> None:
    """A grade under one end alone is as likely to be the whole member's, in a cell that was never merged."""
    for key in ("fy", "fyt", "fy_plain") if draft.is_at_end("i") and draft.is_at_end("j") else ():
        if (key in draft.ends["i"]) != (key in draft.ends["j"]):
            piece = values[key][0].piece
            cause = msg("'{text}' is given for one end, and may be meant for both", text=piece.text[:60])
            draft.report(piece.facts, cause, msg("Give the grade at both ends."))


def _check_supports(draft: Draft, values: Values) -> None:
    """Bars in the span are harmless only beside bars for the supports."""
    for piece in draft.pieces:
        key = piece.meaning.key
        if piece.meaning.zone == "span" and piece.text and key in (*MAIN_BARS, *TIES, "bottom+top"):
            needed = {"top", "bottom"} if draft.kind == "beams" and key in ("bars", "bottom+top") else {key}
            if needed - values.keys() - draft.unread:
                cause = msg("'{text}' is for the span, and nothing is given for the supports", text=piece.text)
                draft.report(piece.facts, cause, msg("Fill in the cell for the supports."))
