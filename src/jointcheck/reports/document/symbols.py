"""A recorded symbol as it is typeset: Ash_req is an italic A with the subscript sh,req."""

import re
from typing import NamedTuple

from jointcheck.messages import msg
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.working import pretty_symbol
from jointcheck.reports.document.markup import Markup, run, runs

# A factor or a sum before a capital; then a word, which has a vowel inside it, or else one letter.
_PARTS = re.compile(r"([φΣ](?=[A-Z]))?(?:((?=[a-z]{3})[a-z]*[aeiou][a-z]+)|(.'?)),?(.*)")
_WORDS = {
    "above": msg("above"),
    "across": msg("across"),
    "along": msg("along"),
    "avail": msg("avail"),
    "bar": msg("bar"),
    "bars": msg("bars"),
    "beam": msg("beam"),
    "beams": msg("beams"),
    "below": msg("below"),
    "bend": msg("bend"),
    "bottom": msg("bottom"),
    "capacity": msg("capacity"),
    "cast": msg("cast"),
    "clear": msg("clear"),
    "columns": msg("columns"),
    "concrete": msg("concrete"),
    "confined": msg("confined"),
    "conforming": msg("conforming"),
    "core": msg("core"),
    "cover": msg("cover"),
    "covered": msg("covered"),
    "crippling": msg("crippling"),
    "demand": msg("demand"),
    "drawn": msg("drawn"),
    "far": msg("far"),
    "flange": msg("flange"),
    "foot": msg("foot"),
    "gap": msg("gap"),
    "head": msg("head"),
    "headed": msg("headed"),
    "heavy": msg("heavy"),
    "high": msg("high"),
    "hook": msg("hook"),
    "hooked": msg("hooked"),
    "hoops": msg("hoops"),
    "known": msg("known"),
    "less": msg("less"),
    "light": msg("light"),
    "other": msg("other"),
    "prov": msg("prov"),
    "req": msg("req"),
    "round": msg("round"),
    "setback": msg("setback"),
    "share": msg("share"),
    "short": msg("short"),
    "slab": msg("slab"),
    "straight": msg("straight"),
    "sway": msg("sway"),
    "tension": msg("tension"),
    "top": msg("top"),
    "transverse": msg("transverse"),
    "yield": msg("yield"),
}


class Symbol(NamedTuple):
    prefix: str  # φ or Σ
    word: str  # upright; a symbol has a word or a letter
    letter: str  # italic
    subscript: str


def symbol_of(name: str, say: Say) -> Symbol:
    """Split a recorded symbol into its prefix, word or letter, and subscript, with any words translated."""

    def translated(text: str) -> str:
        return re.sub("[a-z]+", lambda word: say(_WORDS.get(word[0], word[0])), text)

    parts = _PARTS.fullmatch(pretty_symbol(name))
    assert parts
    prefix, word, letter, subscript = parts.groups("")
    return Symbol(prefix, translated(word), letter.replace("'", "′"), translated(subscript))


def as_text(symbol: Symbol) -> Markup:
    """Return a symbol as runs of ordinary text, for use outside an equation."""
    return runs(symbol.prefix, symbol.word, run(symbol.letter, "Variable"), run(symbol.subscript, "Subscript"))
