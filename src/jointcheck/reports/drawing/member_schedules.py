"""Beam and column schedules as offices draw them: a type to a column, with its section. They read back as input."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.lettering import HEADING, NORMAL, Words, width_of
from jointcheck.reports.drawing.member_types import MemberType, Section, beam_types, column_types
from jointcheck.reports.drawing.sections import beam_section, column_section
from jointcheck.reports.drawing.shapes import CENTRE, Box, Figure
from jointcheck.reports.drawing.table import Row, Table

SCALE = 20
# On paper, in mm.
_ROW, _PADDING, _NARROWEST, _MARGIN = 7.0, 4.0, 40.0, 6.0
_LINES_IN_A_TABLE = 50
_POSITIONS = {"": msg("Support"), "i": msg("Support I"), "j": msg("Support J")}


def member_schedules(outcome: Outcome, say: Words, widest: float) -> list[Figure]:
    """Draw the beam and column schedules, and then the tables that say which members are of each type.

    No schedule is made wider than `widest` on paper, unless one type needs it.
    """
    beams, columns = beam_types(outcome), column_types(outcome)
    figures = []
    for title, types in ((msg("BEAM SCHEDULE"), beams), (msg("COLUMN SCHEDULE"), columns)):
        used = {key for member_type in types for section in member_type.sections for key, _ in section.cells}
        headers = {key: _header(key, say) for key in FIELDS if key in used}
        header_width = max([_NARROWEST, *(width_of(text, NORMAL) + _PADDING for text in headers.values())])
        for group in _side_by_side(types, widest - header_width - 2 * _MARGIN):
            figures.append(_draw_schedule(say(title), group, headers, header_width, types is beams, say))
    for title, types in ((msg("BEAMS OF EACH TYPE"), beams), (msg("COLUMNS OF EACH TYPE"), columns)):
        rows = [Row([member_type.mark, *scope]) for member_type in types for scope in member_type.scopes]
        for start in range(0, len(rows), _LINES_IN_A_TABLE):
            figures.append(_draw_member_list(say(title), rows[start : start + _LINES_IN_A_TABLE], say))
    return figures


def _header(key: str, say: Words) -> str:
    """Return the header of a schedule's field, in the drawing's language."""
    field = FIELDS[key]
    usual = {"top": msg("Top bars"), "bottom": msg("Bottom bars"), "bars": msg("Main bars")}
    if key in usual:
        header = say(usual[key])
    elif say.lang == "id" and field.indonesian:
        header = field.indonesian
    else:
        header = field.header
    return f"{header} (mm)" if key in ("cover", "hoop_zone") else header


def _table_column_width(member_type: MemberType, section: Section) -> float:
    """Return the width on paper of the table's column for one section: enough for its sketch and its text."""
    texts = (width_of(text, NORMAL) + _PADDING for _, text in section.cells)
    return max(_NARROWEST, member_type.width / SCALE + 2 * _PADDING, *texts)


def _side_by_side(types: list[MemberType], widest: float) -> Iterator[list[MemberType]]:
    """Yield the types in groups, each of which fits in a table `widest` wide."""
    group, used = list[MemberType](), 0.0
    for member_type in types:
        width = sum(_table_column_width(member_type, section) for section in member_type.sections)
        if group and used + width > widest:
            yield group
            group, used = [], 0
        group.append(member_type)
        used += width
    if group:
        yield group


def _draw_schedule(
    title: str, types: list[MemberType], headers: dict[str, str], header_width: float, is_beams: bool, say: Words
) -> Figure:
    """Draw one schedule table, with a column for each section of each type and a row for each field."""
    figure = Figure(SCALE, title)
    position_header = [say(msg("Position"))] if is_beams else []
    names = [say(msg("Type")), *position_header, say(msg("Sketch")), f"{say(msg('Size'))} (mm)"]
    heights = [_ROW] * (len(names) + len(headers))
    heights[1 + is_beams] = max(member_type.depth for member_type in types) / SCALE + 2 * _PADDING
    levels = [-SCALE * height for height in accumulate(heights, initial=0)]
    middles = [(high + low) / 2 for high, low in pairwise(levels)]

    def write(x: float, row: int, text: str) -> None:
        """Write text in the middle of a row, centred on x."""
        figure.text(layers.NOTES, x, middles[row] - NORMAL * SCALE / 2, text, NORMAL, CENTRE)

    for row, name in enumerate([*names, *headers.values()]):
        write(header_width * SCALE / 2, row, name)
    left = header_width * SCALE
    for member_type in types:
        start = left
        size = (
            f"Ø{member_type.depth:.6g}"
            if member_type.circular
            else f"{member_type.width:.6g} x {member_type.depth:.6g}"
        )
        for section in member_type.sections:
            figure.line(layers.TABLES, (left, levels[left != start]), (left, levels[-1]))
            x, cells = left + _table_column_width(member_type, section) * SCALE / 2, dict(section.cells)
            position = [say(_POSITIONS[section.end])] if is_beams else []
            texts = [*position, "", size, *(cells.get(key, "") for key in headers)]
            for row, text in enumerate(texts, 1):
                write(x, row, text)
            if is_beams:
                figure.place(beam_section(section.bars, member_type.depth, member_type.width, SCALE), x, middles[2])
            else:
                figure.place(
                    column_section(section.bars, member_type.depth, member_type.width, member_type.circular, SCALE),
                    x,
                    middles[1],
                )
            left = 2 * x - left
        write((start + left) / 2, 0, member_type.mark)
    for level in levels[1:-1]:
        figure.line(layers.TABLES, (0, level), (left, level))
    return _titled(figure, Box(0, levels[-1], left, 0), f"{title}, {say(msg('scale 1:{scale:g}', scale=SCALE))}")


def _draw_member_list(title: str, rows: list[Row], say: Words) -> Figure:
    """Draw a table of the model sections, storeys and labels that belong to each type."""
    figure = Figure(SCALE, title)
    headers = [say(header) for header in (msg("Type"), msg("Model section"), msg("Storey"), msg("Label"))]
    columns = zip(headers, *(row.cells for row in rows), strict=True)
    widths = [max(width_of(text, NORMAL) for text in column) + _PADDING for column in columns]
    bottom = Table(headers, widths, NORMAL).draw(figure, 0, 0, rows)
    return _titled(figure, Box(0, bottom, sum(widths) * SCALE, 0), title, ruled=True)


def _titled(figure: Figure, table: Box, title: str, ruled: bool = False) -> Figure:
    """Add a title and a frame to a table's figure, and a border unless it is already `ruled`. Return the figure."""
    if not ruled:
        figure.outline(layers.TITLES, table.corners)
    figure.text(layers.TITLES, 0, 3 * SCALE, title, HEADING)
    right = max(table.right, width_of(title, HEADING * SCALE))
    figure.frame = Box(0, table.bottom - 2 * _MARGIN * SCALE, right, (3 + HEADING) * SCALE).grown(_MARGIN * SCALE)
    return figure
