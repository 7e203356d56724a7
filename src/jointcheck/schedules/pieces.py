"""Puts together bars that are spread over several cells: 4 | D | 19, or a size, a spacing and a number of legs."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from jointcheck.measures import NUMBER, tidy
from jointcheck.schedules.cells import DASH
from jointcheck.schedules.meanings import GROUPS, TIES, Meaning
from jointcheck.schedules.records import Fact

_SYMBOL = re.compile(r"[dtyshpr#ø]|dia\.?")
_BARE = re.compile(rf'{NUMBER}(?: ?\+ ?[0-9]+)*(?: ?(?:[cm]?m|"))?|[0-9]/[0-9]"?')
_SIZE_ONLY = re.compile(r'(?:[dtyshpr#ø]) ?[0-9/. ]+(?:mm|")?')

Parts = dict[str, list[Fact]]  # by count, symbol, diameter, spacing and legs; "" holds the cells of no stated part


class Piece(NamedTuple):
    """One value, as a single cell would have it."""

    meaning: Meaning
    text: str
    facts: tuple[Fact, ...]

    @property
    def gives_a_value(self) -> bool:
        """Whether it stands under the header of something at the joint."""
        return self.meaning.key not in ("", "remark", "side", "ignored") and self.meaning.zone != "span"

    @property
    def position(self) -> tuple[int, int]:
        return self.facts[-1].line, self.facts[-1].place


def is_blank(piece: Piece) -> bool:
    """Whether the cells are a dash or a count of zero. Under crossties or extra bars they may say so in words."""
    may_be_absent = piece.meaning.key in ("inner_hoops", "side") or piece.meaning.layer > 1
    return bool(DASH.fullmatch(piece.text)) or (may_be_absent and tidy(piece.text) in ("none", "nil", "tidak ada"))


def keeps_every_figure(piece: Piece) -> bool:
    """Whether the cells were put together with none of their figures and letters left out."""
    if len(piece.facts) == 1:
        return True
    in_cells = Counter(token for fact in piece.facts for token in re.findall(r"[0-9]+|[^\W\d]+", tidy(fact.text)))
    return not in_cells - Counter(re.findall(r"[0-9]+|[^\W\d]+", tidy(piece.text)))


def pieces_of(facts: list[tuple[Meaning, Fact]]) -> list[Piece]:
    sets: dict[Meaning, list[Parts]] = defaultdict(list)
    pieces = []
    for meaning, fact in facts:
        if meaning.key not in (*GROUPS, *TIES, "bottom+top") or (meaning.part and _is_complete(fact, meaning)):
            pieces.append(Piece(meaning._replace(part=""), fact.text, (fact,)))
            continue
        of_meaning = sets[meaning._replace(part="")]
        part = "symbol" if meaning.part and _SYMBOL.fullmatch(tidy(fact.text)) else meaning.part
        if any(fact.cell is other.cell and fact.text == other.text for parts in of_meaning for other in _all(parts)):
            continue
        if not of_meaning or (part in of_meaning[-1] and not (not part and _continues(of_meaning[-1][""], fact))):
            of_meaning.append({})
        of_meaning[-1].setdefault(part, []).append(fact)
    lent = {
        meaning: of_meaning[0]
        for meaning, of_meaning in sets.items()
        if len(of_meaning) == 1 and _is_shared(meaning, of_meaning[0], sets)
    }
    for meaning, of_meaning in sets.items():
        for parts in of_meaning if meaning not in lent else ():
            for lender in (Meaning(meaning.key), Meaning("bars" if meaning.key not in TIES else "")):
                if _needs(parts, lent.get(lender, {})):
                    parts = lent[lender] | parts
            pieces.append(Piece(meaning, _text(parts, meaning.key in TIES), tuple(_all(parts))))
    used = {fact.cell for piece in pieces for fact in piece.facts}
    unused = {meaning: parts for meaning, parts in lent.items() if used.isdisjoint(fact.cell for fact in _all(parts))}
    return pieces + [
        Piece(meaning, _text(parts, meaning.key in TIES), tuple(_all(parts))) for meaning, parts in unused.items()
    ]


def _is_complete(fact: Fact, meaning: Meaning) -> bool:
    """Whether a cell under Ø or No. holds whole bars all the same."""
    return (
        meaning.key in GROUPS
        and fact.cell.holds_bars
        and bool(re.match(r"[0-9]+ ?-? ?[^\W\d_m]|[0-9]+ ?-? ?#", fact.text))
    )


def _all(parts: Parts) -> list[Fact]:
    return [fact for facts in parts.values() for fact in facts]


def _continues(before: list[Fact], fact: Fact) -> bool:
    """Whether the cell goes on with what the cells before it began."""
    is_whole = fact.cell.holds_bars and before[-1].cell.holds_bars
    return fact.line == before[-1].line and fact.place - before[-1].place <= 2 and not is_whole


def _is_shared(meaning: Meaning, parts: Parts, sets: dict[Meaning, list[Parts]]) -> bool:
    """One cell may give the size, or the legs, for the cells of every zone and layer."""
    whole = " ".join(fact.text for fact in parts.get("", ()))
    is_partial = not parts.keys() & {"count", "spacing"} and (not whole or _SIZE_ONLY.fullmatch(tidy(whole)))
    return meaning == Meaning(meaning.key) and bool(is_partial) and len(sets) > 1


def _needs(parts: Parts, lent: Parts) -> bool:
    has_bar = "diameter" in parts or any(not _BARE.fullmatch(tidy(fact.text)) for fact in parts.get("", ()))
    return bool(lent) and (lent.keys() == {"legs"} or not has_bar) and not ("" in lent and "" in parts)


def _text(parts: Parts, is_ties: bool) -> str:
    """Nothing where the cells say that there are no such bars."""
    texts = {part: " ".join(fact.text for fact in facts) for part, facts in parts.items()}
    whole = texts.get("", "")
    if not texts.keys() - {""}:
        return _joined_cells([fact.text for fact in parts[""]], is_ties)
    count, bar, spacing = texts.get("count", ""), texts.get("diameter", ""), texts.get("spacing", "")
    if _BARE.fullmatch(tidy(whole)) or (is_ties and bar and whole):
        count, spacing, whole = (
            (count, spacing or whole, "") if is_ties and not spacing else (count or whole, spacing, "")
        )
    if whole and bar:
        return f"{whole} {bar}"
    if count == "0" or texts.keys() == {"symbol"}:
        return ""
    if _BARE.fullmatch(tidy(bar)):
        bar = texts.get("symbol", "D" if "d" in parts["diameter"][0].tags else "Ø") + bar
    bar = bar or whole
    if not is_ties:
        return f"{count}-{bar}" if count and bar else count or bar
    legs = f"{texts['legs']} legs " if "legs" in texts else f"{count} " if count else ""
    between = "" if not spacing else " " if re.match(r"[0-9]+ ?@|@", spacing) else " @ "
    return f"{legs}{bar}{between}{spacing}".strip()


def _joined_cells(texts: list[str], is_ties: bool) -> str:
    if texts[0] == "0" or all(_SYMBOL.fullmatch(tidy(text)) or text == "@" for text in texts):
        return ""
    if len(texts) == 1 or not _BARE.fullmatch(tidy(texts[-1])):
        return " ".join(texts)
    # A dash in a cell of its own reads as a blank, and bare numbers have no symbol between them.
    if is_ties and texts[-2][-1] not in "@-":
        texts = [*texts[:-1], "@", texts[-1]]
    if all(_BARE.fullmatch(tidy(text)) or text == "@" for text in texts) and len(texts) >= 2 + is_ties:
        texts = [*texts[: -1 - 2 * is_ties], "Ø", *texts[-1 - 2 * is_ties :]]
    return " ".join(texts)
