"""yielding.svg: a row for each storey and a panel for each direction, with a bar of what gives way first."""

import math
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ElementTree, SubElement

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined, msg, translate
from jointcheck.reports.yielding.words import INDEX_NOTE, MECHANISM_WORDS, SCOPE, SOFTNESS_WORDS, TITLE

FILE_NAME = "yielding.svg"

# Fill and lettering. They differ in lightness too, for print and for colour-blind readers.
_COLOURS = {
    "beam_hinge": ("#9ecae1", "black"),
    "column_hinge": ("#fdae3b", "black"),
    "beam_shear": ("#b57edc", "black"),
    "joint": ("#c62828", "white"),
    "column_shear": ("#3b0a0a", "white"),
    "not_known": ("#e3e3e3", "black"),
}
_FLAGS = {"likely": "#c62828", "possible": "#b36b00"}
_MARGIN, _TOP, _ROW, _BAR, _PANEL, _LETTER = 20, 110, 28, 260, 520, 8.5
_LONGEST_NAME = 30


class _Picture:
    """An SVG picture with a white background, whose texts are translated."""

    def __init__(self, width: float, height: float, lang: str) -> None:
        size = {"width": f"{width:g}", "height": f"{height:g}", "viewBox": f"0 0 {width:g} {height:g}"}
        style = {"font-family": "Arial, Helvetica, sans-serif", "font-size": "13"}
        self.root, self.lang = Element("svg", size | style, xmlns="http://www.w3.org/2000/svg"), lang
        self.box(0, 0, width, height, fill="white")

    def box(self, x: float, y: float, width: float, height: float, **look: str) -> None:
        """Add a rectangle. `look` holds SVG attributes, with underscores for hyphens."""
        place = {"x": x, "y": y, "width": width, "height": height}
        self._add("rect", {name: f"{value:.1f}" for name, value in place.items()}, look)

    def text(self, x: float, y: float, words: str, **look: str) -> None:
        """Add a translated text. `look` holds SVG attributes, with underscores for hyphens."""
        # XML cannot hold a control character.
        shown = "".join(filter(str.isprintable, translate(words, self.lang)))
        self._add("text", {"x": f"{x:.1f}", "y": f"{y:.1f}"}, look).text = shown

    def _add(self, tag: str, place: dict[str, str], look: dict[str, str]) -> Element:
        """Add an SVG element with these attributes, and return it."""
        return SubElement(self.root, tag, place | {name.replace("_", "-"): value for name, value in look.items()})


def write_picture(outcome: Outcome, folder: Path) -> None:
    """Write yielding.svg into the folder. Nothing is written for a building with no concrete joints."""
    storeys = outcome.storeys
    if storeys.empty:
        return
    names, directions = list(dict.fromkeys(storeys["story"])), sorted(set(storeys["direction"]))
    left = _MARGIN + 12 + _LETTER * min(max(map(len, names)), _LONGEST_NAME)
    bottom = _TOP + _ROW * len(names)
    picture = _Picture(left + 2 * _PANEL, bottom + 115, outcome.settings.lang)
    picture.text(_MARGIN, 30, TITLE, font_size="18", font_weight="bold")
    picture.text(_MARGIN, 52, joined(" | ", [outcome.settings.project, outcome.edition.title]))
    for row, name in enumerate(names):
        picture.text(left - 10, _TOP + _ROW * row + 18, name[:_LONGEST_NAME], text_anchor="end")
    for panel, direction in enumerate(directions):
        x = left + _PANEL * panel
        picture.text(x, _TOP - 12, msg("Joints along {direction}", direction=direction), font_weight="bold")
        picture.text(x + _BAR + 12, _TOP - 12, msg("Sway index"), font_weight="bold")
        for storey in storeys[storeys["direction"] == direction].itertuples():
            _draw_storey(picture, x, _TOP + _ROW * names.index(storey.story), storey)
        picture.box(x - 4, bottom + 2, _BAR + 8, 3, fill="#555")
    _draw_key(picture, bottom + 30)
    ElementTree(picture.root).write(folder / FILE_NAME, encoding="utf-8")


def _draw_storey(picture: _Picture, x: float, y: float, storey: Any) -> None:
    """Draw one storey's bar of what gives way first, with its sway index and any warning of a soft storey."""
    start = x
    for name, (fill, ink) in _COLOURS.items():
        count = getattr(storey, name)
        width = _BAR * count / storey.joints
        if count:
            picture.box(start, y + 3, width, _ROW - 6, fill=fill)
        if width >= _LETTER * len(str(count)):
            picture.text(start + width / 2, y + 18, str(count), text_anchor="middle", fill=ink)
        start += width
    flag = _FLAGS.get(storey.soft_storey)
    if flag:
        picture.box(x - 3, y + 1, _PANEL - 14, _ROW - 2, fill="none", stroke=flag, stroke_width="1.5")
    if math.isfinite(storey.sway_index):
        picture.text(x + _BAR + 12, y + 18, f"{storey.sway_index:.2f}")
    picture.text(x + _BAR + 55, y + 18, SOFTNESS_WORDS[storey.soft_storey], fill=flag or "#555")


def _draw_key(picture: _Picture, y: float) -> None:
    """Draw the key to the colours, and the notes under it."""
    for index, (name, (fill, _)) in enumerate(_COLOURS.items()):
        x = _MARGIN + 165 * index
        picture.box(x, y - 11, 14, 14, fill=fill)
        picture.text(x + 20, y + 1, MECHANISM_WORDS[name])
    notes = (
        msg("Each row is a floor's joints and the columns under them. A joint counts by its worse sense of sway."),
        INDEX_NOTE,
        SCOPE,
    )
    for line, note in enumerate(notes):
        picture.text(_MARGIN, y + 28 + 18 * line, note, fill="#444")
