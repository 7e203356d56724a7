"""What a cell is, from all the words above it and beside it."""

from functools import lru_cache
from typing import NamedTuple

from jointcheck.messages import joined, msg
from jointcheck.rebar.fields import FIELDS, KEYS, MAIN_BARS
from jointcheck.schedules.vocabulary import Tags

NAMES = ("mark", "section", "label")
GROUPS, TIES = MAIN_BARS, ("stirrups", "hoops", "joint_stirrups", "joint_hoops", "inner_hoops")
# Compared with the model, and not used in its place.
COMPARED = ("size", "width", "depth", "either_side", "fc", "frame_type", "modelled")
EXTRA = 9  # as a layer

_WHOLE_FIELDS = frozenset({*FIELDS, "fc", "frame_type", "modelled"}) - {
    *KEYS,
    *GROUPS,
    "stirrups",
    "hoops",
    "joint_hoops",
}
# Left and right may be these ones' sides of the beam, not its ends, so the two must agree.
_ON_EITHER_SIDE = frozenset({"cover", "offset", "slab_thickness", "slab_bars", "shell_thickness"})
_STEEL_WORDS = frozenset({"bars", "ties", "top", "bottom", "side", "corner", "crosstie", "extra", "continuous"})
_SIZE_WORDS = frozenset({"size", "width", "depth"})
ZONE_WORDS = frozenset({"support", "span", "middle", "left", "right", "joint", "end", "i", "j"})
_PART_WORDS = frozenset({"count", "diameter", "d", "spacing", "legs"})
QUANTITY_WORDS = _STEEL_WORDS | _WHOLE_FIELDS | {"size", "width", "depth", "grade", "concrete", "spacing", "legs"}
LAYER_WORDS = frozenset(f"layer{number}" for number in range(1, 5))
QUALIFIER_WORDS = QUANTITY_WORDS | ZONE_WORDS | _PART_WORDS | LAYER_WORDS | {"curtailed", "outer", "inner"}
# Under a header that is merged over them, these still mean what they say.
SELF_CONTAINED = _WHOLE_FIELDS | {*NAMES, "story", "remark", "position", "drawn_story"}
_KEY_WORDS = ("from", "to", "drawn_story", "story", "elevation", "label", "section", "mark")

# The words that a header of main bars, of hoops, or of any other field may have. Any other would change its meaning.
_ANYWHERE = (
    ZONE_WORDS
    | _PART_WORDS
    | {"bars", "beams", "columns", "position", "title", "size", "no", "length", "total", "span_first"}
)
_OF_MAIN_BARS = _ANYWHERE | {"main", "vertical", "area_symbol", "extra", "layer", *LAYER_WORDS}
_OF_FACES = {"top", "bottom", "tension", "compression", "continuous", "curtailed", "face"}
_OF_TIES = _ANYWHERE | {"ties", "stirrup", "hoop", "crosstie", "hoop_zone", "side", "vertical", "outer", "inner"}
_OF_NO_FIELD = frozenset({"extra", "curtailed", "example", "from", "to", "elevation", "story", "corner", "x", "y"})


class Meaning(NamedTuple):
    key: str  # a field, one of COMPARED, or grade, side, remark or ignored; nothing if it is not known
    zone: str = ""  # support, span, left, right, outer, inner, i or j
    layer: int = 0
    part: str = ""  # count, diameter, spacing or legs, where the bars are spread over several cells
    continuous: bool = False


def key_of(tags: Tags) -> str:
    """Which members a column names, if it does."""
    if tags & (QUANTITY_WORDS | {"remark", "aside", "ignored"}):
        return ""
    named = [key for key in _KEY_WORDS if key in tags]
    if named == ["label", "mark"] or (not named and tags & {"beams", "columns"} and tags <= {"beams", "columns", "no"}):
        return "mark"
    return named[0] if named else ""


@lru_cache(maxsize=4096)
def meaning_of(tags: Tags, kind: str) -> Meaning:
    """Return what the cells under a header with these tags hold, in a table of this kind of member."""
    if "ignored" in tags:
        return Meaning("ignored")
    whole = sorted(tags & _WHOLE_FIELDS)
    if kind == "columns" and "ties" in tags and whole == ["hoop_zone"] and tags & _PART_WORDS:
        whole = []  # the hoops within lo
    if "aside" in tags and not whole:
        is_zone = kind == "columns" and "support" in tags and not tags & {"bars", "top", "bottom"}
        return Meaning("hoop_zone" if is_zone else "remark")
    if whole:
        return _whole_field(whole, tags, kind)
    if tags & {"grade", "concrete"} and not tags & ({"size"} | _PART_WORDS):
        steel = "fyt" if "ties" in tags else "fy" if tags & _STEEL_WORDS else "grade"
        return Meaning("fc" if "concrete" in tags else steel)
    if tags & (_STEEL_WORDS | {"spacing", "legs", "curtailed"}) or (
        tags & ZONE_WORDS and not tags & (_SIZE_WORDS | {"remark"})
    ):
        if "mark" in tags:
            return Meaning("hoop_type" if "ties" in tags and kind == "columns" else "remark")
        return _steel(tags, kind)
    return _size_or_remark(tags)


def _size_or_remark(tags: Tags) -> Meaning:
    """Return the meaning of a header that names no bars and no grade: a size, a remark, or nothing known."""
    if tags & _SIZE_WORDS and len(tags & {"x", "y"}) == 1 and not tags >= {"width", "depth"}:
        return Meaning("either_side")
    if sides := tags & {"width", "depth", "d"}:
        return Meaning("size" if len(sides) > 1 else "width" if "width" in sides else "depth")
    if tags & {"size", "diameter"}:
        return Meaning("size")
    return Meaning("remark" if tags & {"remark", "no", "count", "position"} else "")


def _whole_field(whole: list[str], tags: Tags, kind: str) -> Meaning:
    if len(whole) > 1:
        return Meaning("")
    key = "fyt" if whole[0] == "fy" and "ties" in tags else whole[0]
    zone = "" if key in COMPARED else _zone(tags)
    if zone == "span":
        return Meaning(key, "" if key in ("fy", "fyt", "cover") else zone)
    if zone in ("left", "right") and (kind == "columns" or key in _ON_EITHER_SIDE):
        return Meaning(key)
    return Meaning(key, zone if zone != "support" or (kind == "beams" and "support" in tags) else "")


def _zone(tags: Tags, by_place: bool = False) -> str:
    """Return where along the member a cell holds. `by_place` lets its ends be told apart as outer and inner."""
    ends: list[str] = [zone for zone in ("left", "right", "i", "j") if zone in tags]
    if tags & {"support", "end"} and by_place:
        ends += [zone for zone in ("outer", "inner") if zone in tags]
    if len(ends) == 1:
        return ends[0]
    if ends or tags & {"support", "end", "joint"}:
        return "support"
    return "span" if tags & {"span", "middle"} else ""


def _steel(tags: Tags, kind: str) -> Meaning:
    zone = _zone(tags, by_place=kind == "beams")
    parts = {"legs": "legs", "spacing": "spacing", "diameter": "diameter", "d": "diameter", "size": "diameter"}
    part = next((part for tag, part in parts.items() if tag in tags), "count" if tags & {"count", "no"} else "")
    axis = next((axis for axis in ("depth", "width", "x", "y") if axis in tags), "")
    if tags & {"ties", "legs", "spacing", "crosstie"}:
        return _ties(tags, kind, Meaning("", zone, 0, part), axis)
    numbers = [int(tag[-1]) for tag in tags & LAYER_WORDS]
    if "layer" in tags and zone not in ("outer", "inner"):
        numbers += [number for number, tag in enumerate(("outer", "inner"), 1) if tag in tags]
    layer = EXTRA if "extra" in tags else max(numbers, default=0)
    if kind == "beams":
        return _beam_bars(tags, Meaning("", zone, layer, part, "continuous" in tags))
    if axis:
        return Meaning(f"bars_along_{axis}", zone) if part in ("", "count") else Meaning("")
    if tags & {"side", "top", "bottom", "left", "right"} or ("middle" in tags and zone != "span"):
        return Meaning("side" if zone == "span" else "")
    return Meaning("bars", zone, 1 if "corner" in tags else layer, part)


def _ties(tags: Tags, kind: str, meaning: Meaning, axis: str) -> Meaning:
    is_beam = kind == "beams"
    is_inner = "crosstie" in tags or ("inner" in tags and meaning.zone != "inner")
    counts_legs = not is_beam and not is_inner and meaning.part in ("legs", "count")
    if "extra" in tags or (axis and not counts_legs) or (is_inner and "joint" in tags):
        return Meaning("side" if meaning.zone == "span" else "")
    if axis:
        return Meaning(f"legs_along_{axis}", meaning.zone) if "joint" not in tags else Meaning("")
    key = ("joint_" if "joint" in tags else "") + ("stirrups" if is_beam else "hoops")
    zone = "support" if not is_beam and tags & {"top", "bottom"} else meaning.zone
    return meaning._replace(key="inner_hoops" if is_inner else key, zone=zone)


def _beam_bars(tags: Tags, meaning: Meaning) -> Meaning:
    faces = sorted(tags & {"top", "bottom"})
    if not faces and tags & {"tension", "compression"}:
        # Only the zone tells which face is in tension.
        if not meaning.zone:
            return Meaning("")
        faces = ["top" if ("tension" in tags) != (meaning.zone == "span") else "bottom"]
    if "side" in tags or (not faces and "middle" in tags):
        return Meaning("side" if not faces else "")
    if "curtailed" in tags:
        # Top bars are cut off in the span, and bottom bars short of the supports.
        usual = {"top": "support", "bottom": "span"}.get("+".join(faces), "")
        if not (meaning.zone or usual):
            return Meaning("")
        meaning = meaning._replace(zone=meaning.zone or usual, layer=EXTRA)
    return meaning._replace(key="+".join(faces) or "bars")


@lru_cache(maxsize=4096)
def surplus_words(tags: Tags, meaning: Meaning, kind: str) -> Tags:
    """Return the words of a header that its meaning takes no account of, as "per face" in "Bars per face"."""
    key = meaning.key
    if key in (*GROUPS, "bottom+top"):
        allowed = _OF_MAIN_BARS | (_OF_FACES if kind == "beams" else {"corner"})
        if meaning.zone in ("outer", "inner") or meaning.layer in (1, 2):
            allowed |= {"outer", "inner"}
        if key == "bottom+top":
            allowed = allowed - {"total"} | {"per"}
        return tags - allowed - ({"side"} if kind == "columns" else set())
    if key in TIES:
        return tags - _OF_TIES - {key} - ({"top", "bottom"} if kind == "columns" else set())
    if key == "cover":
        return tags & (_OF_NO_FIELD | {"main", "middle", "slab_thickness"})
    return frozenset() if key in COMPARED or "_along_" in key else tags & _OF_NO_FIELD


_NAMES = {
    "size": msg("size"),
    "either_side": msg("size"),
    "inner_hoops": msg("inner hoops or crossties"),
    "ignored": msg("taught to be ignored"),
    "width": msg("width"),
    "depth": msg("depth"),
    "fc": "f'c",
    "grade": msg("grade"),
    "frame_type": msg("frame type"),
    "modelled": msg("the model's bars"),
    "side": msg("side bars, which no check counts"),
    "remark": msg("remark"),
    "section": msg("Section"),
    "story": msg("Story"),
    "label": msg("Label"),
    "end": msg("End"),
    "mark": msg("Mark"),
    "drawn_story": msg("Storey on the drawings"),
    "top": msg("top bars"),
    "bottom": msg("bottom bars"),
    "bottom+top": msg("top and bottom bars"),
    "bars": msg("main bars"),
    "stirrups": msg("stirrups"),
    "hoops": msg("hoops"),
    "joint_hoops": msg("joint hoops"),
    "cover": msg("cover"),
    "hoop_zone": msg("hoop zone"),
    "bars_along_depth": msg("bars along the depth"),
    "bars_along_width": msg("bars along the width"),
    "legs_along_depth": msg("legs along the depth"),
    "legs_along_width": msg("legs along the width"),
    "hoop_type": msg("hoop type"),
    "top_centroid": msg("centroid of the top bars"),
    "bottom_centroid": msg("centroid of the bottom bars"),
    "anchorage": msg("anchorage"),
    "epoxy": msg("epoxy"),
    "joint_stirrups": msg("stirrups in the joint"),
    "offset": msg("offset"),
    "slab_thickness": msg("slab thickness"),
    "slab_bars": msg("slab bars"),
    "shell_thickness": msg("shell thickness"),
    "bent_up_bars": msg("bent-up bars"),
    "spiral": msg("spiral"),
    "spiral_diameter": msg("spiral diameter"),
    "connection": msg("connection"),
    "doubler": msg("doubler"),
    "continuity_plates": msg("continuity plates"),
    "fy_plain": msg("fy of plain bars"),
    "unresolved": msg("unresolved problem"),
    **dict.fromkeys(("legs_along_x", "legs_along_y"), msg("legs")),
    **dict.fromkeys(("bars_along_x", "bars_along_y"), msg("bars on a face")),
}
_ZONES = {
    "support": msg("at the supports"),
    "span": msg("in the span, away from the joints"),
    "left": msg("at the left end"),
    "right": msg("at the right end"),
    "outer": msg("at an end that no beam continues"),
    "inner": msg("at an end that a beam continues"),
    "i": msg("at end I"),
    "j": msg("at end J"),
}


def name_of(key: str) -> str:
    return _NAMES.get(key) or FIELDS[key].header


@lru_cache(maxsize=1024)
def in_words(meaning: Meaning) -> str:
    layer = msg("extra") if meaning.layer == EXTRA else msg("layer {number}", number=meaning.layer)
    return joined(", ", [name_of(meaning.key), layer if meaning.layer else "", _ZONES.get(meaning.zone, "")])
