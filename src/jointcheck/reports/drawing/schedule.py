"""The joint schedule: a row for each type."""

from collections.abc import Iterable, Iterator
from typing import Any

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing import reinforcement as r
from jointcheck.reports.drawing.detail import Detail, Details
from jointcheck.reports.drawing.findings import VERDICT_LAYERS
from jointcheck.reports.drawing.lettering import NORMAL, TITLE
from jointcheck.reports.drawing.notes import concrete_text
from jointcheck.reports.drawing.shapes import Figure
from jointcheck.reports.drawing.steel_views import continuity_text, doubler_text
from jointcheck.reports.drawing.subject import Subject
from jointcheck.reports.drawing.table import Row, Table

_COLUMNS = {
    msg("Type"): 16,
    msg("Joints"): 20,
    msg("Storeys"): 44,
    msg("Position"): 26,
    msg("Column below"): 78,
    msg("Column above"): 42,
    msg("Joint hoops or plates"): 62,
    msg("Beams along X: top / bottom"): 120,
    msg("Beams along Y: top / bottom"): 120,
    msg("Governing check"): 68,
    msg("Ratio"): 16,
    msg("Result"): 72,
    msg("Sheet"): 28,
}
_HEADING = 16.0


def schedule_pages(
    outcome: Outcome, details: Details, sheet_of: dict[int, str], room: tuple[float, float]
) -> Iterator[Figure]:
    """Yield the joint schedule as pages that fit in `room`. Each page's origin is its top left corner.

    `sheet_of` gives the number of the sheet that holds each detail, by the id of its figure.
    """
    say = details.say
    table = Table([say(header) for header in _COLUMNS], list(_COLUMNS.values()), NORMAL, max_lines=3)
    joints = (
        outcome.joints[["story", "z_mm", "governing_check", "ratio", "strength_check", "strength_ratio"]]
        .to_numpy()
        .tolist()
    )
    pages: list[list[Row]] = [[]]
    used = start = _HEADING + table.row_height(table.headers)
    for detail in details.by_mark.values():
        row = _type_row(detail, [joints[joint_row] for joint_row in detail.subject.rows], sheet_of[id(detail.figure)])
        height = table.row_height(row.cells)
        if used + height > room[1]:
            pages.append([])
            used = start
        pages[-1].append(row)
        used += height
    for rows in pages:
        page = Figure()
        page.text(layers.TITLES, 5, -_HEADING + 5, say(msg("Joint schedule")).upper(), TITLE)
        table.draw(page, 5, -_HEADING, rows)
        yield page


def _type_row(detail: Detail, joints: list[list[Any]], sheet: str) -> Row:
    """Return one joint type's row of the schedule. `joints` holds each of its joints' storey, level and ratios."""
    subject, say = detail.subject, detail.subject.say
    stories = list(dict.fromkeys(joint[0] for joint in sorted(joints, key=lambda joint: joint[1])))
    # A failing check governs. Otherwise a check of strength does: a minimum that is just met says little.
    worst = [joint[2:4] if joint[3] > 1 else joint[4:] for joint in joints]
    check, ratio = max(worst, key=lambda result: result[1] if result[0] else -1)
    column, hoops = _column_cells(subject)
    cells = [
        subject.mark,
        str(len(joints)),
        ", ".join(stories) if len(stories) < 4 else f"{stories[0]} ... {stories[-1]} ({len(stories)})",
        say(word_for(subject.joint.position)),
        column,
        subject.upper.member.section if subject.upper else "-",
        hoops,
        *(_listed(_beam_texts(subject, axis)) for axis in (0, 1)),
        say(CHECKS[check].title) if check else "-",
        ratio_text(ratio),
        detail.result,
        sheet,
    ]
    return Row(cells, VERDICT_LAYERS.get(detail.verdict, layers.NOTES))


def _listed(texts: Iterable[str]) -> str:
    """Join the distinct texts with semicolons, or return "-" if there are none."""
    return "; ".join(dict.fromkeys(texts)) or "-"


def _column_cells(subject: Subject) -> tuple[str, str]:
    """Return two cells: the column below with its bars, and the joint's hoops or plates."""
    say, section = subject.say, subject.lower.member.section
    if subject.plates:
        doubler, continuity = subject.plates.doubler, subject.plates.continuity_plates
        plates = [doubler_text(doubler, say)] if doubler > 0 else []
        return section, _listed(plates + ([continuity_text(continuity, say)] if continuity > 0 else []))
    if subject.obstacle():
        return section, "-"
    cage = r.ColumnCallouts(subject.lower)
    text = r.lettered(f"{section}: {cage.bar_text(say)}", cage.detailed, say)[0]
    return ", ".join(filter(None, (text, concrete_text(subject.concretes[0], say)))), cage.hoop_text(True, say)


def _beam_texts(subject: Subject, axis: int) -> Iterator[str]:
    """Yield the section and bars of each beam along this axis."""
    for beam in subject.beams:
        if beam.axis == axis and subject.joint.material == "concrete":
            top, bottom = (r.beam_bar_text(beam, face, subject.say) for face in (0, 1))
            bars = top if top == bottom == subject.say(msg("bars not known")) else f"{top} / {bottom}"
            yield r.lettered(f"{beam.member.section}: {bars}", r.is_detailed(beam), subject.say)[0]
        elif beam.axis == axis:
            yield beam.member.section
