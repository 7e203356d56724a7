"""The notes beside a detail: its joints, what does not fit, its limits, its materials and what was not checked."""

from typing import Any, NamedTuple

from jointcheck.calculation.basis import DETAILED
from jointcheck.messages import counted, msg
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.flow import Topic, flow
from jointcheck.reports.drawing.lettering import NORMAL, SMALL, Words
from jointcheck.reports.drawing.shapes import Box, Figure
from jointcheck.reports.drawing.subject import DIRECTIONS, Subject
from jointcheck.reports.drawing.u_shell import PLOT_SIZE, stress_strain_plot

_NAMED = 24


class Notes(NamedTuple):
    """The contents of the notes beside one detail."""

    joints: list[str]  # the one that is drawn is first
    clearances: list[str]
    limits: list[Any]  # rows of the outcome's table of limits
    unmade: int  # the number of checks that could not be made
    reasons: list[str]


def write_notes(figure: Figure, rooms: list[Box], subject: Subject, notes: Notes) -> None:
    """Write a detail's notes into the boxes `rooms`, which are on paper.

    A U-shell's stress-strain plot goes there too.
    """
    say, scale = subject.say, figure.scale
    if plot := stress_strain_plot(subject, scale) if figure.parts else None:
        figure.place(plot, rooms[0].left * scale, rooms[0].bottom * scale)
        rooms = [rooms[0]._replace(bottom=rooms[0].bottom + PLOT_SIZE[1]), *rooms[1:]]
    unmade = say(counted("{count} check could not be made.", "{count} checks could not be made.", notes.unmade))
    topics = [
        Topic(say(msg("JOINTS ({count})", count=len(notes.joints))), _joint_list(subject, notes.joints)),
        Topic(say(msg("FIT OF THE BARS")), [f"- {note}" for note in notes.clearances], layers.CLEARANCES),
        Topic(say(msg("LIMITS FROM GEOMETRY")), [_limit_note(limit, say) for limit in notes.limits], layers.LIMITS),
        Topic(say(msg("MATERIALS")), _material_notes(subject)),
        Topic(say(msg("CROSSING")), _crossing_note(subject)),
        Topic(say(msg("NOT CHECKED")), [unmade, *notes.reasons] if notes.unmade else notes.reasons, layers.UNPROVEN),
    ]
    more = msg("More in compliance.xlsx and clearances.csv") if notes.clearances else msg("More in compliance.xlsx")
    flow(figure, rooms, topics, (NORMAL, SMALL), say(more))


def _joint_list(subject: Subject, names: list[str]) -> list[str]:
    """Return the paragraphs that name a type's joints and say which one is drawn."""
    say = subject.say
    if len(names) == 1:
        return names
    drawn = (
        msg("Drawn: {joint}, the worst. The others share its sizes, and their bars may differ.", joint=names[0])
        if subject.by_geometry
        else msg("Drawn: {joint}, the worst.", joint=names[0])
    )
    listed = ", ".join(names[:_NAMED])
    if len(names) > _NAMED:
        listed = say(msg("{first} and {count} more", first=listed, count=len(names) - _NAMED))
    return [listed] if subject.obstacle() else [say(drawn), listed]


def _limit_note(limit: Any, say: Words) -> str:
    """Return one row of the limits table as a paragraph."""
    steel = msg(
        "{direction}: beam steel of {area} at most ({percent:.2f} %), top of one beam plus bottom of the other.",
        direction=limit.direction,
        area=say.amount(limit.most_steel_mm2, "area"),
        percent=limit.most_steel_percent,
    )
    parts = [steel]
    if limit.largest_bar_mm > 0:
        parts.append(msg("Beam bars up to {size:g} mm.", size=limit.largest_bar_mm))
    if limit.hoops:
        parts.append(msg("Hoops {hoops}.", hoops=limit.hoops))
    if limit.column_for_usual_steel:
        parts.append(msg("Usual steel needs a column of {size}.", size=limit.column_for_usual_steel))
    return " ".join(map(say, parts))


def _crossing_note(subject: Subject) -> list[str]:
    """Return a paragraph that says which direction's beam bars lie outside, or none if no drawn bars cross."""
    placement = subject.placement
    if not placement or subject.by_geometry or len({beam.axis for beam in subject.beams}) < 2:
        return []
    outer = DIRECTIONS[placement.outer_axis == subject.lower.lengthwise(0)]
    order = [msg("The {direction} bars lie outside those that cross them.", direction=outer)]
    if placement.joint.outer_axis is None:
        order.append(msg("That is chosen for this drawing: upper_layer is not stated."))
    return [" ".join(map(subject.say, order))]


def _material_notes(subject: Subject) -> list[str]:
    """Return a line of the known strengths and cover for the column below, and one for the beams.

    The concrete strengths are those of all the type's joints.
    """
    say, lines = subject.say, []
    for title, members, concretes in (
        (msg("Column below"), [subject.lower.member], subject.concretes[0]),
        (msg("Beams"), [beam.member for beam in subject.beams], subject.concretes[1]),
    ):
        facts = [concrete_text(concretes, say), *(fact for member in members for fact in _steel_facts(member, say))]
        if any(facts):
            lines.append(f"{say(title)}: {', '.join(filter(None, dict.fromkeys(facts)))}")
    return lines


def concrete_text(strengths: list[float], say: Words) -> str:
    """Return the distinct concrete strengths as one text, such as "f'c 30 / 35 MPa"; empty if there are none."""
    figures = dict.fromkeys(say.number(fc, "stress") for fc in strengths)
    return f"f'c {' / '.join(figures)} {say.unit('stress')}" if figures else ""


def _steel_facts(member: Any, say: Words) -> list[str]:
    """Return the texts of a member's known yield strengths, and of its cover if its bars are as drawn."""
    steel, bars = member.material_kind == "steel", member.bars
    stresses = {"Fy": member.fy} if steel else {}
    detailed = not steel and bars and bars.basis == DETAILED
    stresses |= {"fy": bars.fy, "fyt": bars.fyt} if detailed else {}
    facts = [f"{name} {say.amount(value, 'stress')}" for name, value in stresses.items() if value > 0]
    return facts + ([say(msg("cover {size}", size=say.amount(bars.cover)))] if detailed and bars.cover > 0 else [])
