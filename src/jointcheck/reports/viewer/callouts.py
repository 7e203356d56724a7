"""The members at a joint and their bars, as a drawing calls them out."""

import math
from typing import Any

from jointcheck.calculation.basis import DETAILED
from jointcheck.messages import msg
from jointcheck.rebar.bars import BeamBars, ColumnBars, are_named, describe_column, describe_layers
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.wording import typeset_units
from jointcheck.units import DISPLAY

FIELD_LABELS: dict[str, str] = {
    "top": msg("Top"),
    "bottom": msg("Bottom"),
    "stirrups": msg("Stirrups"),
    "bars": msg("Main bars"),
    "hoops": msg("Hoops"),
    "joint_hoops": msg("Joint hoops"),
    "legs_along_depth": msg("Legs along depth"),
    "legs_along_width": msg("Legs along width"),
    "cover": msg("Cover"),
    "connection": msg("Connection"),
    "doubler": msg("Doubler"),
    "continuity_plates": msg("Continuity plates"),
}


def size_text(shape: str, width: float, depth: float, units: str) -> str:
    """Return a section's size in the display units, such as 400 × 600 or Ø800, or nothing if it is not known."""
    unit = DISPLAY[units]["length"].size
    if math.isnan(width + depth):
        return ""
    if shape in ("circle", "pipe"):
        return f"Ø{depth / unit:.4g}"
    return f"{width / unit:.4g} × {depth / unit:.4g}"


def bar_texts(bars: BeamBars | ColumnBars | None) -> dict[str, str]:
    """Return a member's bars by the schedule's field. A field is blank unless its bars are known as drawn."""
    if bars is None:
        return {}
    is_drawn = bars.basis == DETAILED and are_named(bars)
    if isinstance(bars, BeamBars):
        faces = {"top": bars.top, "bottom": bars.bottom}
        texts = {name: describe_layers(layers) if is_drawn else "" for name, layers in faces.items()}
        return texts | {"stirrups": str(bars.stirrups or "")}
    return {
        "bars": describe_column(bars) if is_drawn else "",
        "hoops": str(bars.hoops or ""),
        "joint_hoops": str(bars.joint_hoops or bars.hoops or ""),
    }


def callout(member: Any, fields: tuple[str, ...], units: str, say: Say) -> list[str]:
    """Return the lines that name a member's section and then its bars."""
    width = member.web_thickness if member.shape in ("tee", "ell") else member.width
    texts = bar_texts(member.bars)
    lines = [f"{say(FIELD_LABELS[name])} {typeset_units(texts[name])}" for name in fields if texts.get(name)]
    return [f"{member.section} · {size_text(member.shape, width, member.depth, units)}", *lines]
