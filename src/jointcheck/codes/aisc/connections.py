"""Steel connections: each value from the schedule, else the settings, else the model, else an assumption."""

import math
from typing import Any, NamedTuple, cast

from jointcheck.calculation.basis import DETAILED, ESTIMATED, UNKNOWN
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.aisc.grades import modelled_ry, usual_ry
from jointcheck.errors import InputError
from jointcheck.messages import Message, joined, msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.records import Basis, Length, Number, Record, Stress, Text
from jointcheck.settings import Steel

WUF_W_PEAK_FACTOR = 1.4
GREATEST_PEAK_FACTOR = 1.2


def peak_factor(*, Fy: float, Fu: float) -> float:
    """Return Cpr, the factor for a connection's peak strength."""
    return min((Fy + Fu) / (2 * Fy), GREATEST_PEAK_FACTOR)


class Connections(Record):
    """The connections of many beam ends. Each field is that of `Connection`."""

    kind: Text
    sh: Length
    cpr: Number
    cpr_in_ratio: Number
    ry: Number
    ry_basis: Basis
    rbs_a: Length
    rbs_b: Length
    rbs_c: Length
    basis: Basis
    source: Text
    missing: Text


class Plates(Record):
    """The plates of many columns. Each field is that of `ColumnPlates`."""

    doubler: Length
    continuity_plates: Length
    fy: Stress
    plate_ry: Number
    ry: Number
    ry_basis: Basis
    missing: Text


class Connection(NamedTuple):
    """The moment connection at one beam end. The sizes of the cut are zero where there is none."""

    kind: str = ""
    sh: float = math.nan
    cpr: float = math.nan
    cpr_in_ratio: float = math.nan  # for the strong-column rule
    ry: float = math.nan
    ry_basis: int = UNKNOWN
    rbs_a: float = 0.0
    rbs_b: float = 0.0
    rbs_c: float = 0.0
    basis: int = UNKNOWN
    source: str = ""
    missing: str = ""


class ColumnPlates(NamedTuple):
    """The plates at the top of one column. A thickness is NaN where it is not given, and zero for no plate."""

    doubler: float
    continuity_plates: float
    fy: float  # of those plates
    plate_ry: float
    ry: float  # of the column
    ry_basis: int
    missing: str  # why the column cannot be checked


def _stated_values(member: Any, options: Steel) -> dict[str, Any]:
    """Return the values that the engineer states for a member: the schedule's, and otherwise the settings'."""
    given = {key: value for key, value in options.model_dump().items() if key in FIELDS and value not in (None, "")}
    try:
        given |= {"connection": FIELDS["connection"].parse(options.connection, "")} if options.connection else {}
    except ValueError as error:
        raise InputError(
            msg("cannot read '{text}': {reason}", text=options.connection, reason=error.args[0]),
            place=msg("setting '{name}'", name="steel.connection"),
        ) from None
    return given | dict(member.entry.values)


def _ry(member: Any, given: dict[str, Any]) -> tuple[float, int]:
    """Return the member's Ry and its basis: as stated or modelled, or else estimated from the usual value."""
    ry = given.get("ry", modelled_ry(member.fy, member.fye))
    return (usual_ry(member.fy, member.shape), ESTIMATED) if math.isnan(ry) else (ry, DETAILED)


def unusable(member: Any, shapes: tuple[str, ...]) -> str:
    """Return why a member cannot be checked as steel of one of these shapes, or empty text if it can."""
    if member.problem:
        return cast(str, member.problem)
    if member.material_kind != "steel":
        return msg("it is not steel; composite joints are not covered")
    if member.shape not in shapes:
        return msg("its shape ({shape}) is not covered here", shape=member.shape_name or member.shape)
    if not member.fy > 0:
        return msg("Fy of {material} was not exported", material=member.material)
    return (
        ""
        if member.z33 > 0 and member.area > 0
        else msg("the sizes of its section {section} were not exported", section=member.section)
    )


def connection_of(beam: Any, options: Steel, edition: SteelEdition) -> Connection:
    """Return a beam end's connection. What the schedule and the settings leave out is assumed, and noted."""
    if missing := unusable(beam, ("i",)):
        return Connection(missing=missing)
    given, assumed = _stated_values(beam, options), list[Message]()
    cut = [given.get(f"rbs_{size}", 0.0) for size in "abc"]
    kind = given.get("connection", "rbs" if any(cut) else "")
    if kind != "rbs" or not all(cut):
        if kind == "rbs":
            assumed.append(msg("no cut in the flanges assumed"))
        cut = [0.0, 0.0, 0.0]
    a, b, c = cut
    if 2 * c >= beam.width:
        return Connection(missing=msg("its cut of {cut:g} leaves no flange", cut=c))
    by_kind = {"wuf-w": 0.0, "4e": min(beam.depth / 2, 3 * beam.width)} | ({"rbs": a + b / 2} if c else {})
    if (sh := given.get("sh", by_kind.get(kind))) is None:
        sh = beam.depth / 2
        assumed.append(msg("Sh of half the depth assumed"))
    ry, ry_basis = _ry(beam, given)
    if ry_basis == ESTIMATED:
        assumed.append(msg("Ry {ry:g} assumed", ry=ry))
    if not kind and not sh and "cpr" not in given:
        # A hinge at the column's face is what sets WUF-W apart, and its Cpr is the highest.
        kind = "wuf-w"
        assumed.append(msg("WUF-W assumed"))
    sources = [
        beam.entry.source(*beam.entry.rows) or (msg("the settings") if given else ""),
        msg("Ry from the model's expected strength") if ry_basis == DETAILED and "ry" not in given else "",
        *assumed,
    ]
    connection_cpr = given.get("cpr", WUF_W_PEAK_FACTOR if kind == "wuf-w" else None)
    by_steel = peak_factor(Fy=beam.fy, Fu=beam.fu) if beam.fu > beam.fy else GREATEST_PEAK_FACTOR
    cpr, in_ratio = connection_cpr or by_steel, connection_cpr or edition.moment_ratio_factor or by_steel
    basis = ESTIMATED if assumed else DETAILED
    return Connection(kind, sh, cpr, in_ratio, ry, ry_basis, a, b, c, basis, joined("; ", sources))


def plates_of(column: Any, options: Steel) -> ColumnPlates:
    """Return a column's doubler and continuity plates with their steel, from the schedule or the settings."""
    given = _stated_values(column, options)
    ry, ry_basis = _ry(column, given)
    return ColumnPlates(
        doubler=given.get("doubler", math.nan),
        continuity_plates=given.get("continuity_plates", math.nan),
        fy=options.plate_fy or column.fy,
        plate_ry=usual_ry(options.plate_fy) if options.plate_fy else ry,
        ry=ry,
        ry_basis=ry_basis,
        missing=unusable(column, ("i", "box", "pipe", "cross")),
    )
