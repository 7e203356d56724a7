"""Requirements at a steel joint that no export or schedule shows, and that are therefore left to the engineer."""

from jointcheck.codes.edition import FRAME_TYPES
from jointcheck.codes.questions import Duty
from jointcheck.messages import msg

_SPECIAL = ("special",)
_DUCTILE = ("special", "intermediate")

DUTIES = (
    Duty(msg("Welds, bolts, end plates, flange plates and shear tabs are designed for their forces"), "", FRAME_TYPES),
    Duty(
        msg("The connection is within its prequalification: the members' depth, weight and flanges"),
        "E3.6c, E2.6c",
        _DUCTILE,
    ),
    Duty(
        msg("Demand critical welds, access holes and backing are detailed and inspected as such"),
        "E3.6a, E2.6a",
        _DUCTILE,
    ),
    Duty(msg("The connection of the beam's web carries the shear at the hinges"), "E3.6d, E2.6d", _DUCTILE),
    Duty(msg("Nothing is welded, bolted or cut in the beams' protected zones"), "E3.5c, E2.5c", _DUCTILE),
    Duty(msg("Both flanges of the beams are braced, along the span and near the hinges"), "E3.4b, E2.4a", _DUCTILE),
    Duty(msg("Beams carry their axial force with bending, which is not counted here"), "", _DUCTILE),
    Duty(msg("The column's flanges are braced at the joint"), "E3.4c", _SPECIAL),
    Duty(
        msg("Columns and their splices carry the loads with overstrength, from both frames where two cross"),
        "D1.4a, D2.5",
        _DUCTILE,
    ),
    Duty(
        msg("Doublers and continuity plates are welded for their forces, which the plates carry past their clips"),
        "E3.6e.3, E3.6f",
        _DUCTILE,
    ),
    Duty(msg("A column's web with no continuity plates does not buckle between opposite beams"), "", _DUCTILE),
    Duty(
        msg("The plates of a built-up, box or cruciform column are joined by full-penetration welds at the joint"),
        "",
        _DUCTILE,
    ),
    Duty(
        msg("Columns and storeys that the settings exempt from the strong-column rule meet its limits on shear"),
        "E3.4a",
        _SPECIAL,
    ),
)

# That edition sizes the plates by the beam's flange, and names no force for them.
DUTIES_OF_2010 = (
    *DUTIES,
    Duty(msg("The column and its continuity plates have the local strengths of AISC 360 J10"), "E3.6f", _DUCTILE),
)
