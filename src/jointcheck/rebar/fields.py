"""The schedule's columns: their headers in English and Indonesian, and how each cell is read."""

import re
from collections.abc import Callable
from typing import NamedTuple

from jointcheck.grades import parse_steel_grade
from jointcheck.measures import LENGTH_UNITS, NotationError, parse_measure, tidy
from jointcheck.messages import msg
from jointcheck.rebar.notation import parse_groups, parse_joint_hoops, parse_ties

Parser = Callable[[str, str], object]  # of the cell's text, and the unit in its header

WHOLE_HEIGHT = float("inf")
FLUSH = "flush"
KINDS = ("beams", "columns", "steel")
_LENGTH = r"(?:l[nuc]?|h[nc]?|tinggi(?: bersih)?)"
_SHARE = re.compile(
    rf"1 ?/ ?([2-9]) ?[x*]? ?{_LENGTH}|{_LENGTH} ?/ ?([2-9])|(0?[.,](?:0[5-9]|[1-9])[0-9]*) ?[x*]? ?{_LENGTH}"
)


class Field(NamedTuple):
    header: str
    aliases: tuple[str, ...]
    kinds: tuple[str, ...]
    parse: Parser
    indonesian: str = ""  # the header of an Indonesian template
    refuses: bool = True  # a cell that cannot be read stops the run; otherwise it blocks the pass

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.header, self.indonesian, *self.aliases)))


class Share(NamedTuple):
    """A length given as a part of the column's clear height."""

    fraction: float

    def __str__(self) -> str:
        return f"{self.fraction:.10g} L"


def _text(text: str, unit: str) -> object:
    return text


def _groups(text: str, unit: str) -> object:
    return parse_groups(text)


def _ties(text: str, unit: str) -> object:
    return parse_ties(text, unit if unit in LENGTH_UNITS else "")


def _joint_hoops(text: str, unit: str) -> object:
    return parse_joint_hoops(text, unit if unit in LENGTH_UNITS else "")


def _measure(units: dict[str, float], low: float, high: float) -> Parser:
    return lambda text, unit: parse_measure(text, units, low, high, unit if units else "")


def _length(low: float, high: float) -> Parser:
    return _measure(LENGTH_UNITS, low, high)


def _zero_or_length(low: float, high: float) -> Parser:
    """Return a parser of zero, or of a length from `low` to `high`.

    Between zero and `low` lies only a length in another unit.
    """
    return lambda text, unit: _length(0, high)(text, unit) and _length(low, high)(text, unit)


def _count(text: str, unit: str) -> object:
    number = parse_measure(text, {}, 2, 99)
    if number != int(number):
        raise NotationError(msg("write a whole number"), msg("Write a whole number."))
    return int(number)


def _choice(**choices: tuple[str, ...]) -> Parser:
    def parse(text: str, unit: str) -> object:
        for choice, aliases in choices.items():
            if text.casefold() in (choice, *aliases):
                return choice
        names = ", ".join(choices)
        raise NotationError(
            msg("write one of: {choices}", choices=names), msg("Write one of: {choices}.", choices=names)
        )

    return parse


def _hoop_zone(text: str, unit: str) -> object:
    if text.casefold() in ("full", "all", "penuh"):
        return WHOLE_HEIGHT
    if share := _SHARE.fullmatch(tidy(text)):
        fraction = float(share[3].replace(",", ".")) if share[3] else 1 / int(share[1] or share[2])
        return Share(round(fraction, 10))
    return _length(100, 20_000)(text, unit)


def _offset(text: str, unit: str) -> object:
    if text.casefold() in ("flush", "rata", "rata sisi", "rata tepi", "rata luar", "rata kolom", "tepi"):
        return FLUSH
    if text.casefold() in ("centred", "centered", "centre", "center", "tengah", "sentris", "as"):
        return 0.0
    try:
        return _zero_or_length(10, 2000)(text, unit)
    except NotationError:
        advice = msg("Write centred, flush, or the distance from the column's centre in mm.")
        raise NotationError(advice, advice) from None


_STRENGTH = parse_steel_grade
_BEAMS, _COLUMNS, _STEEL, _CONCRETE = ("beams",), ("columns",), ("steel",), ("beams", "columns")
_END = _choice(
    i=("end-i", "end i", "start", "awal"),
    j=("end-j", "end j", "akhir"),
    both=("i,j", "i, j", "tumpuan"),
    outer=("luar",),
    inner=("dalam",),
)
_CONNECTION = _choice(
    rbs=(), bfp=(), other=("lain",), **{"wuf-w": ("wufw", "wuf"), "4e": ("bueep",), "4es": ("bseep",), "8es": ()}
)

FIELDS: dict[str, Field] = {
    "mark": Field("Mark", (), KINDS, _text, "Tipe", refuses=False),
    "section": Field("Section", ("profil", "section name", "nama penampang"), KINDS, _text, "Penampang"),
    "story": Field("Story", ("storey", "level", "floor", "tingkat"), KINDS, _text, "Lantai"),
    "label": Field("Label", ("member", "frame", "elemen", "batang"), KINDS, _text),
    "end": Field("End", (), ("beams", "steel"), _END, "Ujung"),
    "top": Field("Top", ("top bars", "atas", "tul atas"), _BEAMS, _groups, "Tulangan atas"),
    "bottom": Field("Bottom", ("bottom bars", "bot", "bawah", "tul bawah"), _BEAMS, _groups, "Tulangan bawah"),
    "stirrups": Field("Stirrups", ("stirrup", "links", "begel"), _BEAMS, _ties, "Sengkang"),
    "bars": Field("Bars", ("main bars", "tulangan", "tulangan longitudinal"), _COLUMNS, _groups, "Tulangan utama"),
    "bars_along_depth": Field(
        "Bars along depth", ("tulangan arah tinggi", "tulangan sisi h"), _COLUMNS, _count, "Tulangan sisi tinggi"
    ),
    "bars_along_width": Field(
        "Bars along width", ("tulangan arah lebar", "tulangan sisi b"), _COLUMNS, _count, "Tulangan sisi lebar"
    ),
    "hoops": Field("Hoops", ("hoop", "ties", "begel"), _COLUMNS, _ties, "Sengkang"),
    "legs_along_depth": Field(
        "Legs along depth", ("kaki sisi tinggi", "kaki arah h"), _COLUMNS, _count, "Kaki arah tinggi"
    ),
    "legs_along_width": Field(
        "Legs along width", ("kaki sisi lebar", "kaki arah b"), _COLUMNS, _count, "Kaki arah lebar"
    ),
    "joint_hoops": Field(
        "Joint hoops",
        ("joint hoop", "joint ties", "sengkang join", "sengkang hbk"),
        _COLUMNS,
        _joint_hoops,
        "Sengkang joint",
    ),
    "hoop_zone": Field("Hoop zone", ("lo", "panjang lo", "daerah sengkang"), _COLUMNS, _hoop_zone, "Zona sengkang"),
    "cover": Field("Cover", ("clear cover", "selimut beton", "selimut bersih"), _CONCRETE, _length(10, 200), "Selimut"),
    "fy": Field("fy", ("mutu tulangan",), _CONCRETE, _STRENGTH),
    "fyt": Field("fyt", ("fyh", "mutu sengkang"), _CONCRETE, _STRENGTH),
    "fy_plain": Field("fy plain", ("mutu tulangan polos",), _CONCRETE, _STRENGTH, "fy polos", refuses=False),
    "hoop_type": Field(
        "Hoop type", ("jenis sengkang",), _COLUMNS, _choice(hoops=("hoop", "ties", "sengkang"), spiral=())
    ),
    "top_centroid": Field("Top centroid", ("titik berat atas",), _BEAMS, _length(15, 1000)),
    "bottom_centroid": Field("Bottom centroid", ("titik berat bawah",), _BEAMS, _length(15, 1000)),
    "anchorage": Field(
        "Anchorage",
        ("angkur", "penjangkaran"),
        _BEAMS,
        _choice(hook=("kait",), straight=("lurus",), headed=("berkepala",)),
    ),
    "epoxy": Field("Epoxy", ("epoksi",), _BEAMS, _choice(yes=("ya", "true"), no=("tidak", "false"))),
    "joint_stirrups": Field("Joint stirrups", ("sengkang balok di joint",), _BEAMS, _ties),
    "offset": Field("Offset", ("eccentricity", "ofset"), _BEAMS, _offset, "Eksentrisitas", refuses=False),
    "slab_thickness": Field("Slab thickness", ("tebal pelat",), _BEAMS, _zero_or_length(40, 1000)),
    "slab_bars": Field("Slab bars", ("tulangan pelat",), _BEAMS, _ties),
    "shell_thickness": Field(
        "Shell thickness", ("u-shell", "tebal cangkang", "tebal u-shell"), _BEAMS, _length(20, 300)
    ),
    "bent_up_bars": Field("Bent-up bars", ("tulangan bengkok", "tulangan ditekuk"), _BEAMS, _groups),
    "spiral": Field("Spiral", ("sengkang spiral",), _BEAMS, _ties),
    "spiral_diameter": Field("Spiral diameter", ("diameter spiral",), _BEAMS, _length(100, 3000)),
    "connection": Field("Connection", (), _STEEL, _CONNECTION, "Sambungan"),
    "sh": Field("Sh", (), _STEEL, _zero_or_length(10, 3000)),
    "cpr": Field("Cpr", (), _STEEL, _measure({}, 1, 1.5)),
    "ry": Field("Ry", (), _STEEL, _measure({}, 1, 2)),
    "rbs_a": Field("RBS a", (), _STEEL, _length(10, 3000)),
    "rbs_b": Field("RBS b", (), _STEEL, _length(10, 3000)),
    "rbs_c": Field("RBS c", (), _STEEL, _length(1, 500)),
    "doubler": Field("Doubler", (), _STEEL, _length(0, 200), "Pelat pengganda"),
    "continuity_plates": Field(
        "Continuity plates", ("continuity plate", "pelat pengaku"), _STEEL, _length(0, 200), "Pelat penerus"
    ),
    "unresolved": Field("Unresolved", (), KINDS, _text, "Belum diselesaikan", refuses=False),
}

KEYS = ("mark", "section", "story", "label", "end")
MAIN_BARS = ("top", "bottom", "bars")
# The columns that a written schedule always has.
USUAL = {
    "beams": ("section", "story", "label", "end", "top", "bottom", "stirrups", "cover"),
    "columns": (
        "section",
        "story",
        "label",
        "bars",
        "bars_along_depth",
        "bars_along_width",
        "hoops",
        "legs_along_depth",
        "legs_along_width",
        "joint_hoops",
        "hoop_zone",
        "cover",
    ),
    "steel": (
        "section",
        "story",
        "label",
        "connection",
        "sh",
        "cpr",
        "ry",
        "rbs_a",
        "rbs_b",
        "rbs_c",
        "doubler",
        "continuity_plates",
    ),
}
