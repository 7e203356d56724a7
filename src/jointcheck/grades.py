"""Grades of steel and concrete, and types of frame, by the names that drawings give them. Strengths are in MPa."""

import re
from typing import Literal, Self

from jointcheck.measures import NUMBER, STRESS_UNITS, AmbiguityError, NotationError, parse_measure, tidy
from jointcheck.messages import msg
from jointcheck.units import KGF, PSI

Surface = Literal["deformed", "plain", "unstated"]

# K-300 is a cube strength in kgf/cm². Indonesian practice takes a cylinder as 0.83 of it, and 10 kgf/cm² as 1 MPa.
CUBE_TO_CYLINDER = 0.083

# A cube grade in brackets is taken for the f'c beside it, loosely converted, down to this part of it.
NEAR_ITS_CUBE = 0.8

_FRAME_TYPES = {
    "special": ("srpmk", "smf", "smrf", "srmf", "khusus", "especial"),
    "intermediate": ("srpmm", "imf", "imrf", "menengah", "intermedio"),
    "ordinary": ("srpmb", "omf", "omrf", "biasa", "ordinario"),
}
_SNI_STEEL = r"(?P<sni>bj ?\.? ?t[psd]|u) ?[-.]? ?(?P<number>[0-9]{2,3}) ?[ab]?"
_US_STEEL = r"(?:(?:astm )?a ?-?(?:615|706)m?,? )?(?:grade|grado|gr\.?) ?-?(?P<grade>[0-9]{2,3})"
_OTHER_STEEL = r"(?:b|fe ?-?)(?P<mpa>[2-6][0-9][05]) ?(?:[a-d]|sd|s)?"
_STEEL = re.compile(f"{_SNI_STEEL}|{_US_STEEL}|{_OTHER_STEEL}")
_STRENGTH = rf"{NUMBER}(?: ?(?:mpa|n/mm2|psi|ksi|kgf?/cm2))?"
_FY = r"f ?y[thsv]? ?[=:]? ?"
_FC = r"f ?'? ?c ?'? ?[=:-]? ?"
_CUBE = r"k ?[-.]? ?(?P<cube>[1-9][0-9][05])"
STEEL_IN_TEXT = re.compile(rf"\b(?:{_SNI_STEEL}|{_US_STEEL}|{_FY}{_STRENGTH})(?![0-9a-z])")
CONCRETE_IN_TEXT = re.compile(rf"\b(?:k[-. ]+[1-9][0-9][05]|k[1-9](?:00|25|50|75)|{_FC}{_STRENGTH})(?![0-9a-z])")


class Grade(float):
    """A yield strength that remembers whether its name is one for plain or for deformed bars."""

    surface: Surface

    def __new__(cls, strength: float, surface: Surface = "unstated") -> Self:
        grade = super().__new__(cls, strength)
        grade.surface = surface
        return grade

    @property
    def written(self) -> str | float:
        """Return the grade as a cell's value that reads back as the same grade."""
        word = {"plain": "BjTP", "deformed": "BjTS"}.get(self.surface)
        return f"{word} ({self:.10g} MPa)" if word and self % 1 else f"{word} {self:g}" if word else float(self)


def parse_steel_grade(text: str, unit: str = "") -> Grade:
    """Read a steel grade such as 420, 4200 kg/cm2, BjTS 420B, BjTP 24, U-40 or Grade 60.

    A strength in brackets overrules the name's own.
    """
    name, _, stated = tidy(text).removesuffix(")").partition("(")
    name = name.strip().removesuffix(" mpa") if _STEEL.match(name) else name.strip()
    named = _STEEL.fullmatch(name)
    surface: Surface = "unstated"
    if name.startswith("bj") or (named and not named["sni"]):
        surface = "plain" if re.match(r"bj\W*tp", name) or (named and named["mpa"] == "250") else "deformed"
    if stated and (named or name in ("bjtp", "bjts")):
        strength = re.sub(f"^{_FY}", "", stated.strip())
    elif not named:
        return Grade(parse_measure(re.sub(f"^{_FY}", "", tidy(text)), STRESS_UNITS, 150, 1000, unit))
    else:
        number = int(named["number"] or named["grade"] or named["mpa"])
        # The older names give kgf/mm², and the American ones ksi.
        strength = f"{number * (1000 * PSI if named['grade'] else KGF):f}" if number <= 100 else str(number)
    return Grade(parse_measure(strength, STRESS_UNITS, 150, 1000), surface)


def parse_concrete_grade(text: str, unit: str = "", cylinder: bool = False) -> float:
    """Return f'c in MPa for a grade such as 30, fc' 25 MPa, K-300, 4000 psi or C30/37.

    `cylinder` says that a header calls the number f'c.
    """
    text = tidy(text)
    parts = [part.strip() for part in re.split(r"[()]| / ", text) if part.strip()]
    if len(parts) > 1:
        return _one_concrete_grade(parts, unit, cylinder)
    if cube := re.fullmatch(rf"{_CUBE}(?: ?kgf?/cm2)?", text):
        return round(int(cube["cube"]) * CUBE_TO_CYLINDER, 6)
    if both := re.fullmatch(r"c ?([0-9]{2}) ?/ ?[0-9]{2,3}", text):
        return parse_measure(both[1], STRESS_UNITS, 8, 200)
    cylinder, text = cylinder or bool(re.match(_FC, text)), re.sub(f"^{_FC}", "", text)
    if re.fullmatch(r"[0-9]{4,5}", text) and not unit:
        unit = "psi"
    elif re.fullmatch(r"[1-9][0-9]{2}", text) and not unit and cylinder:
        unit = "kg/cm2"
    elif re.fullmatch(r"[cmhg] ?-?[0-9]{2}", text) or (not unit and re.fullmatch(r"[1-9][0-9]{2}", text)):
        raise AmbiguityError(
            msg("it may be the strength of a cube or of a cylinder"), msg("Write it as K-300 or as f'c 25 MPa.")
        )
    return parse_measure(text, STRESS_UNITS, 8, 200, unit)


def _one_concrete_grade(parts: list[str], unit: str, cylinder: bool) -> float:
    """Return the grade that a text gives in several ways. A stated f'c governs the cube grade beside it."""
    stated = [part for part in parts if not re.match(_CUBE, part) and not re.fullmatch("mpa|psi|kgf?/cm2", part)]
    first, *others = (parse_concrete_grade(part, unit, cylinder) for part in stated or parts)
    cubes = [parse_concrete_grade(part) for part in parts if re.match(_CUBE, part)]
    if any(abs(other - first) > 0.03 * first for other in others) or any(
        cube < NEAR_ITS_CUBE * first for cube in cubes
    ):
        raise AmbiguityError(msg("it gives more than one grade"), msg("Give each grade a row of its own."))
    return first


def parse_grade(text: str) -> float:
    """Return the strength of a steel or concrete grade that is given by its name or with its unit."""
    if CONCRETE_IN_TEXT.match(tidy(text)) or not (STEEL_IN_TEXT.match(tidy(text)) or _STEEL.fullmatch(tidy(text))):
        try:
            return parse_concrete_grade(text)
        except NotationError:
            pass
    return parse_steel_grade(text)


def frame_type_of(text: str) -> str:
    """Return the frame type that a text names (special, intermediate or ordinary), or else an empty text."""
    word = tidy(text).replace(".", "").removesuffix(" moment frame")
    return next((name for name, others in _FRAME_TYPES.items() if word in (name, *others)), "")
