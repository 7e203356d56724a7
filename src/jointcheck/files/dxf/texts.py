"""Where each line of a drawing's texts stands, and what it says."""

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from jointcheck.files.grid import Concealment

# Fonts differ, and are seldom at hand: a letter is taken to be this much of its height wide.
_LETTER_WIDTH = 0.7
_LINE_PITCH = 5 / 3
_NOT_SHOWN = re.compile(r"%%[uok]", re.IGNORECASE)
# A change of height that comes before the first letter, and so holds for the text.
_OPENING_HEIGHT = re.compile(r"(?:[{ ]|\\[fFCcWQTAp][^;]*;|\\[LlOo])*\\H([0-9]*\.?[0-9]+)(x?);")
_FRACTION = re.compile(r"\\S(\d+)[#^/] ?(\d+);")
_STACKED = re.compile(r"\\S([^;]*);")
_RAISED_FIGURES = re.compile(r"(?<=[0-9])(\{?\\H[0-9.]+x?;)(?=[0-9])")


class Text(NamedTuple):
    """One line of text. A paragraph that wraps is one line, which stands where it begins."""

    text: str
    x: float  # its middle
    y: float
    width: float
    height: float
    anchor: float  # the x that it is aligned on
    concealed: Concealment | None = None
    tag: str = ""  # of a block's attribute
    block: int = 0  # the same for the attributes of one block
    layer: str = ""

    @property
    def root(self) -> float:
        """Return an x just inside the text, on the side that it is aligned on.

        A long text runs out of its cell from there.
        """
        return min(max(self.x, self.anchor - 1.5 * self.height), self.anchor + 1.5 * self.height)


def texts_of(entity: Any, hidden: bool, block: int) -> list[Text]:
    """Return the lines of a TEXT, an MTEXT or an attribute that are not blank."""
    if entity.dxftype() == "MTEXT":
        return [text for text in _paragraphs(entity, hidden) if text.text]
    is_attribute = entity.dxftype() != "TEXT"
    hidden = hidden or (is_attribute and entity.is_invisible)
    if getattr(entity, "has_embedded_mtext_entity", False):
        lines = list(_paragraphs(entity.virtual_mtext_entity(), hidden))
    else:
        lines = [_line(entity, hidden)]
    return [text._replace(tag=entity.dxf.tag if is_attribute else "", block=block) for text in lines if text.text]


def _line(entity: Any, hidden: bool) -> Text:
    style, text = entity.dxf, _plain(entity.plain_text())
    _, first, second = entity.get_placement()
    point = entity.ocs().to_wcs(first if second is None else first.lerp(second))
    across = 0.5 if style.halign in (1, 3, 4, 5) else style.halign / 2
    up = 0.5 if style.halign == 4 else {2: 0.5, 3: 1}.get(style.valign, 0)
    width = _LETTER_WIDTH * style.height * style.width * len(text)
    concealed: Concealment | None = "hidden" if hidden else "struck" if "%%k" in style.text.lower() else None
    offset = (0.5 - across) * width, (0.5 - up) * style.height
    return _placed(text, point, style.rotation, offset, width, style.height)._replace(concealed=concealed)


def _paragraphs(entity: Any, hidden: bool) -> Iterator[Text]:
    from ezdxf.tools.text import plain_mtext

    # A stacked fraction, or the small figure of a footnote, must not run into the number before it.
    source = _STACKED.sub(r"[\1]", _FRACTION.sub(r" \1/\2", entity.text))
    paragraphs = [_plain(line) for line in plain_mtext(_RAISED_FIGURES.sub(r"*\1", source), split=True)]
    height, room = _letter_height(entity), entity.dxf.get("width") or math.inf
    lengths = [_LETTER_WIDTH * height * len(text) for text in paragraphs]
    wraps = [
        min(max(math.ceil(length / room), 1), text.count(" ") + 1)
        for text, length in zip(paragraphs, lengths, strict=True)
    ]
    down, across = divmod(entity.dxf.attachment_point - 1, 3)
    pitch = _LINE_PITCH * height * entity.dxf.line_spacing_factor
    # Where the lines break is only a guess, so a single paragraph stands at its point however it wraps.
    top = (height + pitch * (sum(wraps) - 1 if len(wraps) > 1 else 0)) * down / 2
    concealed: Concealment | None = "hidden" if hidden else "struck" if "\\K" in entity.text else None
    for text, length, count in zip(paragraphs, lengths, wraps, strict=True):
        width = length if count == 1 else min(length, room)
        offset = (1 - across) * width / 2, top - height / 2
        placed = _placed(text, entity.dxf.insert, entity.get_rotation(), offset, width, height)
        yield placed._replace(concealed=concealed)
        top -= count * pitch


def _letter_height(entity: Any) -> float:
    height = float(entity.dxf.char_height)
    if change := _OPENING_HEIGHT.match(entity.text):
        return float(change[1]) * (height if change[2] else 1)
    return height


def _plain(text: str) -> str:
    from ezdxf.lldxf.encoding import decode_dxf_unicode

    return " ".join(_NOT_SHOWN.sub("", decode_dxf_unicode(text)).encode(errors="replace").decode().split())


def _placed(text: str, point: Any, degrees: float, offset: tuple[float, float], width: float, height: float) -> Text:
    """Return the text whose middle is at `offset`, along and above its baseline, from the point."""
    cos, sin, (along, up) = math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), offset
    x, y = point.x + along * cos - up * sin, point.y + along * sin + up * cos
    return Text(text, x, y, max(width * abs(cos), height), height, point.x)
