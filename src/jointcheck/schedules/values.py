"""Reads the text of one cell, or of several that make one value, as the fields that it gives."""

import math
import re
from contextlib import suppress
from typing import Any

from jointcheck.grades import STEEL_IN_TEXT, frame_type_of, parse_concrete_grade, parse_steel_grade
from jointcheck.measures import LENGTH_UNITS, AmbiguityError, NotationError, tidy
from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS, MAIN_BARS, Share
from jointcheck.rebar.notation import NO_HOOPS, Group, Run, Ties, is_us_size, parse_groups, parse_runs, write_groups
from jointcheck.rebar.schedule import quoted
from jointcheck.rebar.sizes import parse_size
from jointcheck.schedules.draft import Draft, EndTies
from jointcheck.schedules.meanings import COMPARED, TIES, name_of
from jointcheck.schedules.pieces import Piece, keeps_every_figure

BOTH_FACES = re.compile(r" ?\(?\b(?:t ?[&+/] ?b|top (?:and|&) bot(?:tom|t?\.)?|atas (?:dan|&) bawah)\.?\)?$")
EXCEL_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")

_KIND_NAMES = {"beams": msg("beams"), "columns": msg("columns"), "steel": msg("steel")}
_LEGS_EACH_WAY = re.compile(r"\(?([0-9]{1,2}) ?x ?([0-9]{1,2}) (?:legs|kaki|ramas)\)?")
_SUPPLIED_SYMBOL = re.compile(r"[ØD] ?([0-9]{1,2})(?![0-9.,/])")
_SECOND_SPACING = re.compile(r"[-@/a] ?[0-9.,]+ ?(?:[cm]m|in|\")? ?/ ?[0-9.a-zø#]*[0-9]")
_LARGEST_US_SIZE = 11  # in common use; no main bar is so thin in millimetres


def read_piece(draft: Draft, piece: Piece) -> dict[str, Any]:
    """Return the values by field. What is compared with the model, or cannot be read, is left on the draft."""
    text = quoted(piece.text, 60)
    try:
        if EXCEL_ERROR.fullmatch(piece.text) or piece.text.startswith("="):
            raise NotationError(msg("Correct the cell."), msg("Correct the cell."))
        if not keeps_every_figure(piece):
            raise AmbiguityError(msg("its cells do not make one value"), msg("Write the bars in one cell."))
        values = _values(draft, piece)
        _ask_about_spacings(draft, piece, values)
        return values
    except AmbiguityError as error:
        draft.report(piece.facts, msg("'{text}': {reason}", text=text, reason=error.reason), error.remedy)
    except NotationError as error:
        draft.report(piece.facts, _cannot_read(draft, piece), error.remedy, fatal=True)
    draft.unread.update(piece.meaning.key.split("+"))
    return {}


def _cannot_read(draft: Draft, piece: Piece) -> str:
    if len(piece.facts) == 1:
        return msg("cannot read '{text}'", text=quoted(piece.text, 60))
    cells = ", ".join(f"{draft.page.spot(fact.cell.at).address} '{quoted(fact.text, 20)}'" for fact in piece.facts)
    return msg("cannot read cells {cells} as one value of the {what}", cells=cells, what=name_of(piece.meaning.key))


def _ask_about_spacings(draft: Draft, piece: Piece, values: dict[str, Any]) -> None:
    """Ask about a second spacing, or a count of hoops, where the header has no other zone that it could be for."""
    tags, has_second = piece.facts[0].tags, bool(_SECOND_SPACING.search(tidy(piece.text)))
    for key, value in values.items():
        if isinstance(value, EndTies):
            is_doubtful, ties = has_second and "support" in tags and not tags & {"span", "middle"}, value.runs[0].ties
        elif isinstance(value, Ties) and value != NO_HOOPS:
            is_doubtful, ties = has_second or _is_counted(piece), value
        else:
            continue
        if is_doubtful:
            cause = msg(
                "'{text}' gives more than one spacing, or a count, for the {what}",
                text=quoted(piece.text),
                what=name_of(key),
            )
            draft.ask(piece.facts, cause, msg("they are {hoops} throughout", hoops=str(ties)), msg("Give one spacing."))


def _is_counted(piece: Piece) -> bool:
    with suppress(NotationError):
        return not math.isnan(parse_runs(piece.text, _unit(piece))[0].reach)
    return False


def _values(draft: Draft, piece: Piece) -> dict[str, Any]:
    key = piece.meaning.key
    if key in (*COMPARED, "grade"):
        return _compared(draft, piece)
    if key.endswith(("_x", "_y")):
        return {key: _count(piece.text)}
    if key == "inner_hoops":
        return {key: _runs(draft, piece)[0].ties}
    if key == "bottom+top" or (draft.kind == "beams" and key in MAIN_BARS and BOTH_FACES.search(tidy(piece.text))):
        return _both_faces(draft, piece)
    if draft.kind not in FIELDS[key].kinds:
        _report_wrong_kind(draft, piece)
        return {}
    if key in MAIN_BARS:
        return {key: _groups(draft, piece)}
    if key in ("stirrups", "hoops"):
        return _end_ties(draft, piece)
    if key in ("fy", "fyt"):
        return _steel_grades(draft, piece, key)
    # A length such as 0.70 can only be in metres.
    in_metres = key == "hoop_zone" and not draft.own_form and re.fullmatch(r"[0-3]?[.,][0-9]{2}", piece.text)
    text = _with_bar_symbol(draft, piece) if key in TIES else piece.text
    return {
        key: FIELDS[key].parse(text, _unit(piece) or ("m" if in_metres and not draft.table.is_headed_in_inches else ""))
    }


def _unit(piece: Piece) -> str:
    """Return the unit of the value: that of a spacing, and never that of a bar's diameter beside it."""
    facts = [fact for fact in piece.facts if "spacing" in fact.tags] or piece.facts
    return next((fact.unit for fact in reversed(facts) if fact.unit), "")


def _count(text: str) -> object:
    return FIELDS["legs_along_depth"].parse(text, "")


def _report_wrong_kind(draft: Draft, piece: Piece) -> None:
    header = draft.own_header(piece.facts[0]) or piece.facts[0].header
    cause = msg("'{header}' does not belong in a row for {kind}", header=header, kind=_KIND_NAMES[draft.kind])
    remedy = msg("Give it a row of its own.")
    if piece.meaning.key == "bars" and draft.kind == "beams":
        remedy = msg("Head it Top or Bottom, or give it a row of its own.")
    draft.report(piece.facts, cause, remedy, fatal=True)


def _with_bar_symbol(draft: Draft, piece: Piece) -> str:
    """Return the text, in which a size that was a bare number is a US bar if the table is in inches."""
    size = _SUPPLIED_SYMBOL.search(piece.text)
    is_bare = size and not any(re.search("[^0-9 +]", fact.text) and size[1] in fact.text for fact in piece.facts)
    if not size or not is_bare or not is_us_size(int(size[1])):
        return piece.text
    if any(fact.unit == "mm" and fact.tags & {"diameter", "d", "size"} for fact in piece.facts):
        return piece.text
    if any(fact.text.upper() in ("D", "Ø") for fact in piece.facts):
        return piece.text
    is_us = draft.table.has_inches
    is_thin_main_bar = piece.meaning.key not in TIES and int(size[1]) <= _LARGEST_US_SIZE
    if not draft.table.is_headed_in_inches and (is_us or is_thin_main_bar):
        cause = msg("size {size} may be in millimetres, or the number of a US bar", size=size[1])
        value = f"#{size[1]}" if is_us else f"{size[1]} mm"
        reading = msg("it is {value}", value=value)
        draft.ask(piece.facts, cause, reading, msg("Write the size with its symbol, as D10 or #6."))
    return _SUPPLIED_SYMBOL.sub(r"#\1", piece.text) if is_us else piece.text


def _halves(text: str) -> list[tuple[Group, ...]]:
    """Return the two sets of bars in 4D19/2D19, or nothing."""
    with suppress(NotationError):
        if len(halves := re.split(r"/(?= ?[0-9]{1,2} ?[-A-Za-zØø#])", text)) == 2:
            return [parse_groups(half) for half in halves]
    return []


def _ask_about_halves(draft: Draft, piece: Piece, reading: str) -> None:
    cause = msg("'{text}' may be two layers, two faces, or the support and the span", text=quoted(piece.text))
    draft.ask(piece.facts, cause, reading, msg("Write layers with +, and give the others a cell each."))


def _groups(draft: Draft, piece: Piece) -> tuple[Group, ...]:
    text = _with_bar_symbol(draft, piece)
    if not (halves := _halves(text)):
        return parse_groups(text)
    tags = piece.facts[0].tags
    halves = halves[::-1] if "span_first" in tags else halves
    groups = halves[0] + halves[1] if piece.meaning.zone and not tags & {"span", "middle"} else halves[0]
    _ask_about_halves(draft, piece, msg("the bars at the joint are {bars}", bars=write_groups(groups)))
    return groups


def _both_faces(draft: Draft, piece: Piece) -> dict[str, Any]:
    text = _with_bar_symbol(draft, piece)
    if halves := _halves(text):
        _ask_about_halves(draft, piece, msg("the first are the top bars, and the second the bottom bars"))
        return dict(zip(("top", "bottom"), halves, strict=True))
    groups = parse_groups(BOTH_FACES.sub("", tidy(text)) if BOTH_FACES.search(tidy(text)) else text)
    if len(groups) > 1 and "+" not in text:
        _ask_about_halves(draft, piece, msg("each face has {bars}", bars=write_groups(groups)))
    return dict.fromkeys(("top", "bottom"), groups)


def _runs(draft: Draft, piece: Piece) -> list[Run]:
    """Return the runs of hoops. An office's spacing that is too close for millimetres is asked about."""
    text, unit = _LEGS_EACH_WAY.sub("", _with_bar_symbol(draft, piece)), _unit(piece)
    if "span_first" in piece.facts[0].tags:
        text = re.sub(r"([0-9.,]+) ?/ ?([0-9.,]+)(?= ?(?:[cm]m|c/c)?$)", r"\2/\1", text, count=1)
        text = " / ".join(reversed(re.split(r" ?/ ?(?=[0-9]? ?[A-BD-Za-bd-zØ#])", text)))
    try:
        return parse_runs(text, unit if unit in LENGTH_UNITS else "")
    except AmbiguityError:
        raise
    except NotationError as error:
        if unit or draft.own_header(piece.facts[0]):
            raise
        unit = "in" if re.search(r"#.*@ ?[2-7](?![0-9])", text) or draft.table.is_headed_in_inches else "cm"
        try:
            runs = parse_runs(text, unit)
        except NotationError:
            raise error from None
    cause = msg("a spacing such as that of '{text}' has no unit, and is too close for millimetres", text=quoted(text))
    draft.ask(piece.facts, cause, msg("it is in {unit}", unit=unit), msg("Write the unit in the cell or the header."))
    return runs


def _end_ties(draft: Draft, piece: Piece) -> dict[str, Any]:
    key, share, text = piece.meaning.key, piece.facts[0].share, tidy(piece.text)
    each_way = _LEGS_EACH_WAY.search(text)
    if each_way and key == "stirrups":
        raise NotationError(msg("write a whole number"), msg("Write a whole number."))
    legs = {"legs_along_x": _count(each_way[1]), "legs_along_y": _count(each_way[2])} if each_way else {}
    if key == "hoops" and (alone := re.fullmatch("([0-9]+) legs", text)):
        return dict.fromkeys(("legs_along_depth", "legs_along_width"), _count(alone[1]))
    if each_way and each_way[0] == text:
        return legs
    runs = tuple(_runs(draft, piece))
    is_counted = not math.isnan(runs[0].reach)
    runs = runs if is_counted else (runs[0]._replace(reach=0.0),)
    if key == "stirrups":
        return {key: EndTies(runs, is_counted, share)}
    zone = runs[0].reach if is_counted else Share(share) if share else None
    return {key: EndTies(runs, is_counted)} | legs | ({"implied_zone": zone} if zone else {})


def _steel_grades(draft: Draft, piece: Piece, key: str) -> dict[str, Any]:
    """One cell may give the grade of the deformed bars and that of the plain ones."""
    text = tidy(piece.text)
    grades = [parse_steel_grade(match[0]) for match in STEEL_IN_TEXT.finditer(text)] if "bj" in text else []
    by_surface = {grade.surface: grade for grade in grades}
    rest = re.sub(r"ulir|polos|deformed|plain|dan|and|mpa|\W", "", STEEL_IN_TEXT.sub("", text))
    if len(grades) != 2 or by_surface.keys() != {"plain", "deformed"} or rest:
        grade = parse_steel_grade(piece.text, _unit(piece))
        if key == "fy" and not re.search(r"(?i)f ?y", piece.facts[0].header) and "main" not in piece.facts[0].tags:
            draft.state("row_steel", grade, piece)  # such a header may cover the hoops too
        return {key: grade}
    if key == "fyt":
        draft.state("fyt", by_surface["deformed"], piece)
    return {"fy_plain": by_surface["plain"]} | ({"fy": by_surface["deformed"]} if key == "fy" else {})


def _compared(draft: Draft, piece: Piece) -> dict[str, Any]:
    key, text, tags, unit = piece.meaning.key, piece.text, piece.facts[0].tags, _unit(piece)
    if key == "grade" and STEEL_IN_TEXT.search(tidy(text)) and draft.kind != "steel":
        return _steel_grades(draft, piece, "fy")
    if draft.kind == "steel":
        if key == "size":
            draft.state("shape", text, piece)
    elif key in ("grade", "fc"):
        # No concrete is as weak as 15 MPa in an American schedule, where f'c is in ksi.
        in_ksi = not unit and draft.table.has_inches and re.fullmatch(r"(?:[3-9]|1[0-5])(?:\.[0-9]+)?", text)
        draft.state("fc", parse_concrete_grade(text, "ksi" if in_ksi else unit, cylinder="fc" in tags), piece)
    elif key == "frame_type":
        if not frame_type_of(text):
            names = "special, intermediate, ordinary, SRPMK, SRPMM, SRPMB"
            raise NotationError(names, msg("Write one of: {choices}.", choices=names))
        draft.state(key, frame_type_of(text), piece)
    elif key == "modelled":
        if piece.facts[0].cell.holds_bars and draft.kind == "columns":
            draft.state(key, text, piece)
    elif any(map(str.isdigit, text)):
        size = parse_size(text, unit, single=key != "size", depth_first="depth_first" in tags)
        size = size._replace(is_round=size.is_round or (key == "size" and "diameter" in tags and len(size.sides) == 1))
        shown = piece._replace(text=f"{text} (h x b)") if "depth_first" in tags else piece
        draft.state("side" if key == "either_side" else key, size, shown)
    return {}
