"""Bars as drawings write them: 8D25, 3+2D16, 4-20mmØ, 2D13-100, T10@100 c/c, #4@4in. Bad text raises NotationError."""

import math
import re
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from jointcheck.grades import Surface
from jointcheck.measures import LENGTH_UNITS, NUMBER, AmbiguityError, NotationError, parse_measure, tidy, unit_of
from jointcheck.messages import msg
from jointcheck.units import INCH

# ASTM A615 nominal diameter (in) and area (in²).
_US_BARS = {
    3: (0.375, 0.11),
    4: (0.5, 0.20),
    5: (0.625, 0.31),
    6: (0.75, 0.44),
    7: (0.875, 0.60),
    8: (1.0, 0.79),
    9: (1.128, 1.00),
    10: (1.27, 1.27),
    11: (1.41, 1.56),
    14: (1.693, 2.25),
    18: (2.257, 4.00),
}
_SURFACES: dict[str, Surface] = {
    **dict.fromkeys(("D", "T", "Y", "S", "H", "B", "N", "HD", "DB"), "deformed"),
    **dict.fromkeys(("P", "R", "RB"), "plain"),
    "Ø": "unstated",
}
# Drawings in centimetres write D10-25 and D10-30, which as millimetres would be ten times the steel.
_CLOSEST_UNMARKED = 40
# From this number up, # before a hoop's size may stand for millimetres.
_FIRST_DOUBTFUL_US_HOOP = 6
_FIRST_HOOP = 50.0  # mm from the face, where a text only counts the hoops

_DIAMETER = r"(?:ø|dia\.?|diam\.?)"
_INCHES = r'(?:(?:1[ -])?[1357]/[248] ?(?:"|in\b)?|1 ?(?:"|in\b))'
_SIZE = r"[0-9]{1,3}(?:[.,][0-9]{1,3})?"
_BAR = (
    rf"(?:{_DIAMETER} ?(?P<inches>{_INCHES})|(?P<inches_first>{_INCHES}) ?{_DIAMETER}?"
    rf"|(?P<symbol>hd|db|rb|[dtyshbnpr]|{_DIAMETER}) ?[-.]? ?(?P<metric>{_SIZE})(?: ?mm)?"
    rf"|(?P<metric_first>{_SIZE}) ?(?:mm ?{_DIAMETER}?|{_DIAMETER}(?: ?mm)?)"
    r"|(?:#|no\.?|n[°o]) ?(?P<us>[0-9]{1,2}))"
)
_PIECES = r"(?:nos?\.?|pcs\.?|bh|btg|buah|batang)"
# A size that comes before its symbol must stand apart from the count: 420mm is not 4-20mm.
_COUNT = rf"\(?(?P<count>[0-9]{{1,3}})(?![0-9])\)? ?(?:{_PIECES} ?)??[-x]? ?"
_GROUPS = (
    re.compile(rf"{_COUNT}{_BAR}(?: (?:cont\.?|continuous|menerus|corridos?|bars?|vert\.?))?"),
    re.compile(rf"{_BAR}(?: ?[-,x] ?| )(?P<count>[0-9]{{1,3}}) ?{_PIECES}"),
)
_BETWEEN_LAYERS = re.compile(r"\+|&|;| (?:and|dan|y) |, (?=[0-9(])")
_LEG_WORD = r"(?:kaki|legs?|legged|leg\.|ramas?|l)"
_LEGS_AFTER = re.compile(rf"[ ,(]+(?P<legs>[0-9]{{1,2}}) ?-?{_LEG_WORD}\)?$")
_TIE_WORDS = re.compile(
    r"\b(?:sengkang|begel|sk|stirrups?|hoops?|ties?|links?|estribos?|est|e(?= ?ø))\b\.?|[□▯]"
    r"|(?<![a-z])(?:c/c|c\.c\.?|o\.?c\.?|crs\.?|ctrs\.?|centres|centers)$"
)
_AT_EACH_END = re.compile(r"(?<![a-z])(?:c/ ?e(?:xt(?:remo)?)?\.?|e\.e\.|ea(?:ch|\.)? end)$")
# How many hoops make a set says nothing of how their legs lie.
_HOOPS_IN_A_SET = re.compile(r" ?\([1-9] ?(?:/|per) ?set\)$")
_COUNT_BEFORE_LEGS = re.compile(rf"\(?([0-9]{{1,2}})\)? ?(?:nos?\.?)? ?[-x ] ?(?=[0-9] ?-?{_LEG_WORD}(?![a-z]))")
_LAYERS_AFTER = re.compile(r"([0-9]{1,2}) ?([^0-9+()][^+()]*?) ?\(([0-9]{1,2}(?: ?\+ ?[0-9]{1,2})+)\)")
_TIES = re.compile(
    rf"(?:\(?(?P<count>[0-9]{{1,3}}(?:[.,]5)?)(?![0-9])\)? ?(?:-?(?P<legs>{_LEG_WORD}))? ?[-x]? ?)??{_BAR}"
    r"(?: ?(?:[-@/]|c/|at |a ?|cada |jarak ) ?(?P<spacings>[0-9.][^@]*)|[ :,;]+(?P<runs>[0-9]{1,2} ?@.+))"
)
_RUN = re.compile(
    rf"(?:(?P<count>[0-9]{{1,2}})|(?:r|rto|rsto|resto|rest|rem|bal|balance|sisa)\.?) ?@ ?"
    rf'(?P<spacing>{NUMBER} ?(?:mm|cm|m|in|")?)(?:[ ,;+]+|\.? *$)'
)
_IN_TEXT = re.compile(
    r"(?<![a-z0-9.])[0-9]{1,2}\)? ?(?:nos?\.?|bh)? ?[-x]? ?(?:[dptyrh] ?-?(?:[68]|[1-5][0-9])"
    r"|[ø#] ?[0-9]{1,2})(?![0-9]|[a-f]+[0-9])"
    r"|(?<![a-z])[dptyrhø#] ?[0-9]{1,2} ?(?:mm)? ?(?:@|[-/] ?[0-9]{2,3}(?![0-9]))"
    r"|[0-9] ?(?:mm)? ?(?:ø|dia\b)|ø ?[0-9]/|[0-9] ?@ ?\.?[0-9]"
)


class Bar(NamedTuple):
    name: str  # with the symbol that was written: D13, Ø10, #8
    diameter: float
    area: float
    surface: Surface = "deformed"


class Group(NamedTuple):
    number: int
    bar: Bar

    @property
    def area(self) -> float:
        return self.number * self.bar.area

    def __str__(self) -> str:
        return f"{self.number}{'-' if self.bar.name[0] == '#' else ''}{self.bar.name}"


class Ties(NamedTuple):
    bar: Bar
    spacing: float
    legs: int = 0  # 0: not written

    def __str__(self) -> str:
        if not self.bar.area:
            return "none"
        if self.bar.name[0] == "#":
            in_mm = self.spacing % 5 == 0 and self.spacing % 127 and int(self.bar.name[1:]) < _FIRST_DOUBTFUL_US_HOOP
            spacing = f"{self.spacing:.10g}mm" if in_mm else f"{self.spacing / INCH:.10g}in"
            return f"{f'{self.legs}-' if self.legs else ''}{self.bar.name}@{spacing}"
        return f"{self.legs or ''}{self.bar.name}-{self.spacing:.10g}{'mm' * (self.spacing < _CLOSEST_UNMARKED)}"


class Run(NamedTuple):
    """Hoops at this spacing or closer reach so far from the member's end: NaN if the text does not say."""

    ties: Ties
    reach: float


# Under Joint hoops: the joint has none.
NO_HOOPS = Ties(Bar("none", 0.0, 0.0), math.inf)


def metric_bar(diameter: float, symbol: str = "D") -> Bar:
    return Bar(f"{symbol}{diameter:g}", float(diameter), math.pi * diameter**2 / 4, _SURFACES[symbol])


def is_us_size(number: int) -> bool:
    return number in _US_BARS


def us_bar(number: int) -> Bar:
    diameter, area = _US_BARS[number]
    return Bar(f"#{number}", diameter * INCH, area * INCH**2)


@lru_cache(maxsize=256)
def bar_of_area(area: float) -> Bar:
    """Return the bar that a model gives only by its area."""
    for bar in map(us_bar, _US_BARS):
        if math.isclose(bar.area, area, rel_tol=2e-4):
            return bar
    diameter = math.sqrt(4 * area / math.pi)
    nominal = round(diameter, 0 if abs(diameter - round(diameter)) < 0.06 else 1)
    return Bar(f"D{nominal:g}", nominal, area)


def as_sold(bar: Bar) -> Bar:
    """Return the commercial bar that a model's bar stands for. A model's bar of 25.4 mm is sold as #8."""
    alike = (us for us in map(us_bar, _US_BARS) if bar.diameter % 1 and abs(us.diameter - bar.diameter) < 0.11)
    return next(alike, bar)


def write_groups(groups: tuple[Group, ...]) -> str:
    return "+".join(map(str, groups))


def parse_groups(text: str) -> tuple[Group, ...]:
    """Read a text of bars as layers from the face inward. In 3+2D16 a bare count takes the size that follows it."""
    lines = re.sub(r"\s*\+?\s*\n\s*\+?\s*", "+", text.strip()) if len(text) < 200 else ""
    groups: list[Group] = []
    for part in reversed([part.strip() for part in _BETWEEN_LAYERS.split(_without_brackets(tidy(lines)))]):
        match = next(filter(None, (pattern.fullmatch(part) for pattern in _GROUPS)), None)
        if match and int(match["count"]):
            groups.append(Group(int(match["count"]), _bar(match)))
        elif groups and re.fullmatch("[1-9][0-9]?", part):
            groups.append(Group(int(part), groups[-1].bar))
        else:
            raise NotationError(
                msg("write bars as 8D25, 5D25+4D25 or 8-#8"), msg("Write bars as 8D25, 5D25+4D25 or 8-#8.")
            )
    return tuple(reversed(groups))


def _without_brackets(text: str) -> str:
    """Return the bars' text without brackets. (3+2)D16 is 3+2D16, and so is 5D16 (3+2)."""
    if (layers := _LAYERS_AFTER.fullmatch(text)) and sum(map(int, layers[3].split("+"))) == int(layers[1]):
        return layers[3] + layers[2]
    return re.sub(r"^\(([0-9 ]+\+[0-9+ ]+)\)", r"\1", text)


def parse_ties(text: str, default_unit: str = "") -> Ties:
    """Return the hoops at a member's end. `default_unit` is the spacing's."""
    return parse_runs(text, default_unit)[0].ties


def parse_joint_hoops(text: str, default_unit: str = "") -> Ties:
    """Return the hoops of a joint, which may be stated to have none."""
    is_none = tidy(text).rstrip(".") in (
        "none",
        "nil",
        "no hoops",
        "no ties",
        "tidak ada",
        "tanpa sengkang",
        "sin estribos",
    )
    return NO_HOOPS if is_none else parse_ties(text, default_unit)


def parse_runs(text: str, default_unit: str = "") -> list[Run]:
    """Return the runs of hoops from a member's end. There are several where the text counts them: 1@.05, 10@.10.

    D13-100/150 gives the spacing at the end, then beyond it. `default_unit` is the spacing's.
    """
    text, at_each_end = _AT_EACH_END.subn("", tidy(text) if len(text) < 200 else "")
    text = _HOOPS_IN_A_SET.sub("", text.strip(" ,"))
    text = re.sub(r"ø(.*?) \(?(?:polos|plain)\)?$", r"p\1", text)
    if "#" in text and re.search(r"@ ?[0-9.]{1,4} ?o\.?c\.?$", text):
        default_unit = default_unit or "in"
    # D10-100 / D10-150 is D10-100/150.
    text = re.sub(r"^(.{2,12}?[-@] ?)([^/]+)/ ?\1", r"\1\2/", text)
    match, legs, number = _match_ties(text, bool(at_each_end))
    bar, written = _bar(match), match["runs"] or match["spacings"]
    if match["runs"]:
        lengths = _runs(written, default_unit, bar)
    else:
        spacing = _spacing(written, default_unit)
        lengths = [(spacing, _FIRST_HOOP + (number - 1) * spacing if number else math.nan)]
    in_inches = re.search(r'"|in', written) or default_unit in ('"', "in", "inch")
    if match["us"] and int(match["us"]) >= _FIRST_DOUBTFUL_US_HOOP and not in_inches:
        raise AmbiguityError(
            msg(
                "#{size} may be a bar of {size} mm or the US bar of {diameter:.0f} mm",
                size=match["us"],
                diameter=bar.diameter,
            ),
            msg("Write D{size} for the first, or give the spacing in inches for the second.", size=match["us"]),
        )
    return [Run(Ties(bar, spacing, legs), reach) for spacing, reach in lengths]


def _match_ties(text: str, at_each_end: bool) -> tuple[re.Match[str], int, int]:
    """Return the match of bar and spacing, the legs, and how many hoops there are. Zero is not written."""
    counted = _COUNT_BEFORE_LEGS.match(text)
    text = text[counted.end() :] if counted else text
    after = _LEGS_AFTER.search(text)
    match = _TIES.fullmatch(tidy(_TIE_WORDS.sub(" ", text[: after.start()] if after else text)).strip(" ,:"))
    if not match or float((match["count"] or "1").replace(",", ".")) < 1 or (counted and match["runs"]):
        raise _unreadable_ties()
    count = float((match["count"] or "0").replace(",", "."))
    # (4) #3 @ 4", and any leading number before "each end", count the hoops and not their legs.
    is_number = count and not match["legs"] and not match["runs"] and (at_each_end or text.startswith("("))
    if (count % 1 and (match["legs"] or is_number)) or (after and count and not is_number):
        raise _unreadable_ties()
    # 1,5D10 is a hoop and a crosstie: three legs.
    legs = int(after["legs"]) if after else 0 if is_number else int(2 * count if count % 1 else count)
    return match, legs, int(counted[1]) if counted else int(count) if is_number else 0


def _unreadable_ties() -> NotationError:
    return NotationError(
        msg("write hoops as D13-100, 2D13-100 or #4@4in"), msg("Write hoops as D13-100, 2D13-100 or #4@4in.")
    )


def _spacing(text: str, default_unit: str) -> float:
    # The slash of 3 1/2" parts nothing.
    near, *beyond = [text] if re.fullmatch(r'[0-9]+[ -][137]/[248] ?(?:"|in)', text) else text.split("/")
    if len(beyond) > 2:
        raise _unreadable_ties()
    # A unit at the end, as in D10-10/15 cm, is that of every spacing.
    unit = unit_of([near, *beyond][-1]) or default_unit
    spacing, others = _length(near, unit), [_length(length, unit, 25) for length in beyond]
    if any(other < spacing for other in others) or others[1:] not in ([], [spacing]):
        raise NotationError(
            msg("write the spacing at the member's end first, as in D13-100/150"),
            msg("Write the spacing at the member's end first, as in D13-100/150."),
        )
    return spacing


def _length(text: str, unit: str, closest_unmarked: float = _CLOSEST_UNMARKED) -> float:
    if not unit and re.fullmatch(r"0?[.,][0-9]+", text.strip()):
        unit = "m"
    return parse_measure(text, LENGTH_UNITS, 25 if unit or unit_of(text) else closest_unmarked, 1000, unit)


def _runs(text: str, unit: str, bar: Bar) -> list[tuple[float, float]]:
    """Return the spacing and the reach of each run of hoops. A single hoop before them only starts them off."""
    # In 1@5,10@10 the comma parts two runs, and is no decimal mark.
    text = re.sub(r",(?=[0-9]+ ?@)", ", ", text)
    runs = list(_RUN.finditer(text))
    if "".join(run[0] for run in runs) != text:
        raise _unreadable_ties()
    unit = unit or unit_of(runs[-1]["spacing"])
    # The first hoop stands 50 mm from the face, so 1@5 can only be centimetres, and 1@2 inches.
    if not unit and runs[0]["count"] == "1":
        unit = {"5": "cm", "2": "in" * (bar.name[0] == "#")}.get(runs[0]["spacing"].strip(), "")
    lengths = [(int(run["count"] or 0), _length(run["spacing"], unit)) for run in runs]
    reach = 0.0
    while len(lengths) > 1 and lengths[0][0] in (1, 2) and lengths[0][1] <= 51 and not reach:
        reach = math.prod(lengths.pop(0))
    spacings = [spacing for _, spacing in lengths]
    if lengths[0][0] == 1 or min(spacings) < spacings[0]:
        raise _unreadable_ties()
    reaches = accumulate(count * spacing if count else math.inf for count, spacing in lengths)
    return [(widest, reach + length) for widest, length in zip(accumulate(spacings, max), reaches, strict=True)]


def is_notation(text: str) -> bool:
    """Return whether the text holds anything in the form of bars or hoops, whatever its numbers."""
    text = tidy(text[:2000])
    if _IN_TEXT.search(text):
        return True
    # 2B12 is more often a beam's mark.
    whole = len(text) < 60 and (_GROUPS[0].fullmatch(text) or _GROUPS[1].fullmatch(text) or _TIES.fullmatch(text))
    return bool(whole and (whole["symbol"] or "d") not in "bsn")


def _bar(match: re.Match[str]) -> Bar:
    if match["us"]:
        if int(match["us"]) not in _US_BARS:
            raise NotationError(
                msg("there is no US bar #{size}; write a metric bar as D{size}", size=match["us"]),
                msg("There is no US bar #{size}; write a metric bar as D{size}.", size=match["us"]),
            )
        return us_bar(int(match["us"]))
    if inches := match["inches"] or match["inches_first"]:
        inches = inches.removesuffix("in").strip(' "').replace("-", " ")
        diameter = parse_measure(f'{inches}"', LENGTH_UNITS, 4, 60)
        # These are the US bars up to 1", and 1 3/8" is #11; the circle's area serves for the rest.
        eighths = round(8 * diameter / INCH)
        area = us_bar(eighths).area if eighths in (3, 4, 5, 6, 7, 8, 11) else math.pi * diameter**2 / 4
        return Bar(f'Ø{inches}"', diameter, area, "unstated")
    symbol = (match["symbol"] or "Ø").upper()
    diameter = parse_measure(match["metric"] or match["metric_first"], LENGTH_UNITS, 4, 60)
    return metric_bar(diameter, symbol if symbol in _SURFACES else "Ø")
