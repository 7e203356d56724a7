"""Which of the model's storeys a cell or a heading names: L2..L5, LANTAI 2 s/d 5, 3RD FLOOR, Atap."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from jointcheck.measures import tidy

_FLOOR = r"(?:lantai|lt|floors?|flr|fl|levels?|lvl|lev|pisos?|nivel(?:es)?|tingkat)"
_STORY = r"(?:store?ys?|stories)"
_ROOF = r"(?:roof|rooftop|atap|dak|azotea|techo)"
_NUMBER = r"(?:[0-9]{1,3}[a-z]?|[ivx]{1,4})"
_OTHER = r"(?:dasar|ground|basement|mezz\w*|tipikal|typical|typ|tipico|podium|semi ?basement|sotano)"
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_IN_TITLE = re.compile(
    rf"\b(?:{_FLOOR}|{_STORY})[ .:_-]*(?:ke[ -]?)?(?:[a-z]{{0,5}}{_NUMBER}|{_ROOF}|{_OTHER})\b.*"
    rf"|\b(?:[0-9]{{1,2}} ?(?:st|nd|rd|th|er|do|ro|to|°|o)|{'|'.join(_ORDINALS)}"
    rf"|{_OTHER})\b.{{0,20}}?\b(?:{_FLOOR}|{_STORY})\b"
    rf"|\b(?:{_ROOF}|basement|mezz\w*|sotano)\b(?: ?[0-9]\b)?"
)
_SHORT = re.compile(r"(?:l ?[0-9]{1,2}|[0-9]{1,2} ?f)(?:\W.*)?")
_EVERY = re.compile(rf"(?:all|semua|seluruh|todos(?: los)?)(?: (?:{_FLOOR}|{_STORY}))?")
_RANGE = re.compile(r"\.\.+|…|@| → | ?\bs/d\b ?| s\.?d\.? | sampai | hingga | to | thru | through | al ")
_LIST = re.compile(r"[;&]|(?<![+±][0-9])(?<![+±][0-9]{2}),| dan | and | y ")  # the comma of +4,00 parts nothing
# What stands between the cells under From and To, once they are put together.
FROM_TO = " → "
_ELEVATION = re.compile(
    r"(?:(?:elevasi|elevation|elev|el|npt|n\.p\.t|ffl|ssl|toc|n)\.? ?:? ?)?"
    r"(?:(?P<metres>(?:[+±-]|\+/-|%%p)? ?[0-9]{1,3}[.,][0-9]{1,3}) ?m?|(?P<mm>[+±-] ?(?:[0-9]{4,6}|0)) ?(?:mm)?)"
)
_SAME_LEVEL = 110.0  # mm; a drawing may give the finished floor


class Storeys(NamedTuple):
    names: frozenset[str]  # empty for every storey
    unknown: str = ""  # a name that the model lacks
    loose: bool = False  # not written just as the model writes it
    link: str = ""  # of a single range: "between" its levels, under From and To "headers", or an open "dash"
    by_elevation: bool = False


def names_a_storey(text: str, short: bool = False) -> bool:
    """Return whether the text speaks of some storey, whatever the model's are. `short` lets L2 and 2F count."""
    text = tidy(text[:200]).replace("_", " ")
    return bool(_IN_TITLE.search(text) or (short and _SHORT.fullmatch(text)))


def elevation_of(text: str) -> float | None:
    """Return the height in mm that a text such as +4.00 or EL. +4000 gives."""
    if not (match := _ELEVATION.fullmatch(tidy(text))):
        return None
    number = float(re.sub(r"\+/-|%%p|[± ]", "", match["metres"] or match["mm"]).replace(",", "."))
    return 1000 * number if match["metres"] else number


def _gist(name: str) -> str:
    """Return a key for the name that is the same for LANTAI 2, Lt.02 and L2.

    Story2, as ETABS counts, is often the drawings' third floor.
    """
    name = re.sub(rf"\b(?:{'|'.join(_ORDINALS)})\b", lambda word: str(_ORDINALS.index(word[0]) + 1), tidy(name))
    if elevation_of(name) is not None:
        return name.replace(" ", "")
    name = re.sub(r"(?<=[0-9]) ?(?:st|nd|rd|th|er|do|ro|to|°|o)\b|\bke\b", "", name).replace("_", " ").strip(" .:()")
    if re.fullmatch(rf"(?:{_FLOOR}\W*)?{_ROOF}(?: {_FLOOR})?", name):
        return "roof"
    match = re.fullmatch(rf"(?:({_STORY})|{_FLOOR}|l|f|n)?[ .:-]*([0-9]+|(?<= )[ivx]+)(?: ?(?:{_FLOOR}|f))?", name)
    if not match:
        return re.sub(rf"^{_FLOOR}\b|\b{_FLOOR}$|\W", "", name)
    number = _ROMAN.index(match[2]) + 1 if match[2] in _ROMAN else match[2].lstrip("0") or 0
    return f"story {number}" if match[1] else str(number)


class StoreyNames:
    def __init__(
        self, order: list[str], aliases: Iterable[tuple[str, str]] = (), elevations: Mapping[str, float] | None = None
    ) -> None:
        """`aliases` are names on the drawings, each with the model's."""
        self.order, self._elevations = order, elevations or {}
        self._exact = {name.casefold(): index for index, name in enumerate(order)}
        gists = [_gist(name) for name in order]
        self._loose = {gist: index for index, gist in enumerate(gists) if gist and gists.count(gist) == 1}
        self._aliases = {_gist(drawn): modelled for drawn, modelled in aliases}

    def in_heading(self, text: str) -> Storeys | None:
        """Return the storeys that a heading names, or None if the heading is about something else."""
        if _gist(text) in self._aliases:
            return self.in_cell(text)
        plain = tidy(text[:200]).replace("_", " ")
        if _EVERY.search(plain) and re.search(rf"{_FLOOR}|{_STORY}", plain):
            return Storeys(frozenset())
        # After its first words a title may end in the model's own name: Beams L2.
        words = text.replace("_", " ").split()
        for rest in (text, *(" ".join(words[start:]) for start in range(1, min(len(words), 6)))):
            is_plain = rest is text or (
                any(map(str.isdigit, rest)) and not rest.isdecimal() and not names_a_storey(text)
            )
            if is_plain and not text.isdecimal() and not (storeys := self.in_cell(rest)).unknown and storeys.names:
                return storeys
        if not (match := _IN_TITLE.search(plain)):
            return None
        # Words after the storeys say something else: LANTAI 2 (ELEV. +4.00).
        parts = re.split(r"\(|\b(?:elev|el|balok|kolom|beams?|columns?|gedung|schedule)\b", match[0])
        return self.in_cell(parts[0].strip(" -,:)"))

    def in_cell(self, text: str) -> Storeys:
        if (whole := self._one(text)) is not None:
            return whole
        if _EVERY.fullmatch(tidy(text)):
            return Storeys(frozenset())
        names, loose = set[str](), False
        # In Story 1, 2 & 3 the word holds for every number.
        word = re.match(rf"{_STORY} ?", text.casefold())
        parts = [part.strip() for part in _LIST.split(text.casefold()) if part.strip()]
        for part in parts:
            storeys = self._one(part, word) or self._range(part, word)
            if storeys.unknown or len(parts) == 1:
                return storeys
            names, loose = names | storeys.names, loose or storeys.loose
        return Storeys(frozenset(names), "" if names else text, loose)

    def _one(self, name: str, word: re.Match[str] | None = None) -> Storeys | None:
        name = word[0] + name if word and name.isdecimal() else name
        if (modelled := self._aliases.get(_gist(name))) is not None:
            return StoreyNames(self.order).in_cell(modelled)
        if name.casefold() in self._exact:
            return Storeys(frozenset([self.order[self._exact[name.casefold()]]]))
        # LANTAI L2 names the model's L2.
        if (bare := re.sub(rf"^(?:{_FLOOR}|{_STORY})[ .:]+(?=[a-z])", "", name.casefold())) in self._exact:
            return Storeys(frozenset([self.order[self._exact[bare]]]))
        index = self._loose.get(gist := _gist(name))
        if index is None:
            return self._at_elevation(name)
        return Storeys(frozenset([self.order[index]]), loose=not gist.startswith("story"))

    def _at_elevation(self, text: str) -> Storeys | None:
        if (height := elevation_of(text)) is None:
            return None
        names = [name for name, elevation in self._elevations.items() if abs(elevation - height) <= _SAME_LEVEL]
        return Storeys(frozenset(names), loose=True, by_elevation=True) if len(names) == 1 else None

    def _range(self, text: str, word: re.Match[str] | None) -> Storeys:
        written = [end.strip() for end in _RANGE.split(text)]
        # A storey's name may hold a dash, so one marks a range only where that is the one reading.
        dashed = [[text[: at.start()], text[at.end() :]] for at in re.finditer(r"\s*[-–~]\s*", text)]
        readings = [[self._one(end, word) for end in pair] for pair in ([written] if len(written) > 1 else dashed[:8])]
        whole = [[end for end in ends if end and end.names] for ends in readings]
        whole = [ends for ends in whole if len(ends) == 2 == len(readings[0])]
        if len(whole) != 1:
            return Storeys(frozenset(), next((end for end in written if not self._one(end, word)), text) or text)
        levels = [self.order.index(name) for end in whole[0] for name in end.names]
        is_loose, by_elevation = any(end.loose for end in whole[0]), all(end.by_elevation for end in whole[0])
        link = "between" if "@" in text or by_elevation else "headers" if FROM_TO in text else "dash"
        names = frozenset(self.order[min(levels) : max(levels) + 1])
        return Storeys(names, "", is_loose, "" if re.search(r"\.\.|…", text) else link, by_elevation)
