"""Requirements at a joint that no export or schedule shows, and that are therefore left to the engineer."""

from collections.abc import Mapping
from dataclasses import replace

from jointcheck.codes.edition import FRAME_TYPES
from jointcheck.codes.questions import Duty
from jointcheck.messages import msg

_SPECIAL = ("special",)
_CONFINED = ("special", "gravity")
_HINGING = ("special", "intermediate")

# Any edition's checks rest on these.
TAKEN_AS_MET = (
    Duty(
        msg("Beam bars are uncoated and end in standard hooks, unless the schedule or the settings say otherwise"),
        "25.4",
        FRAME_TYPES,
    ),
    Duty(msg("Hooks turn into the joint"), "25.3.1", FRAME_TYPES),
    Duty(
        msg("Beam bars that the opposite beam lacks run far enough into it to be developed"),
        "9.7.3, 25.4",
        FRAME_TYPES,
    ),
    Duty(msg("Where the column steps or shifts, its bars are cranked or dowelled"), "10.7.4", FRAME_TYPES),
    Duty(msg("Beams carry their axial force and torsion, which are not counted here"), "9.5.1.1", FRAME_TYPES),
)

DUTIES = (
    *TAKEN_AS_MET,
    Duty(msg("The scheduled hoops continue through the joint, and are placed there on site"), "15.4", FRAME_TYPES),
    Duty(
        msg("Hoops and crossties close with seismic hooks, and crossties alternate end for end"),
        "25.3.4, 25.3.5",
        (*_HINGING, "gravity"),
    ),
    Duty(
        msg("Beam bars reach the far face of the core, and are not lapped in the joint or within two depths of it"),
        "18.8.2.2, 18.6.3.3",
        _SPECIAL,
    ),
    Duty(msg("Column bars are lapped only in the middle half of the storey"), "18.7.4", _CONFINED),
    Duty(msg("Column bars are spliced or anchored for their forces, at a roof too"), "10.7.5, 25.4", FRAME_TYPES),
    Duty(
        msg("The first beam hoop is within 50 mm of the face, and the close spacing runs for two depths"),
        "18.6.4, 18.4.2.4",
        _HINGING,
    ),
    Duty(
        msg("Along its span, a beam keeps its share of the greatest strength at a face"), "18.6.3.2, 18.4.2.2", _HINGING
    ),
    Duty(msg("Every other bar of a beam's outer layers is held by a leg"), "18.6.4.2, 25.7.2.3", _SPECIAL),
    Duty(
        msg("Column hoops beyond the end zones, and under walls that stop"),
        "18.7.5.5, 18.7.5.6",
        _CONFINED,
    ),
    Duty(msg("The bars are of a ductile grade, as their mill certificates show"), "20.2.2.5", _CONFINED),
    Duty(
        msg("Columns carry biaxial bending and slenderness, and spans their forces, as the analysis program checks"),
        "10.5.1.1, 9.5.1.1",
        FRAME_TYPES,
    ),
    Duty(
        msg("The frame type is one that the seismic design category allows, and cover suits exposure and fire"),
        "18.2.1, 20.6.1",
        FRAME_TYPES,
    ),
)


def renumbered(clauses: Mapping[str, str]) -> tuple[Duty, ...]:
    """Return the duties with their clause numbers replaced, by a mapping from the old number to the new."""
    return tuple(replace(duty, clause=clauses.get(duty.clause, duty.clause)) for duty in DUTIES)


# For editions whose numbers for these are not known.
UNNUMBERED = tuple(replace(duty, clause="") for duty in DUTIES)
