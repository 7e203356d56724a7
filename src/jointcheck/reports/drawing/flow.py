"""Headed paragraphs that run on from one box to the next."""

from collections.abc import Sequence
from typing import NamedTuple

from jointcheck.reports.drawing.layers import NOTES, TITLES, UNPROVEN, Layer
from jointcheck.reports.drawing.lettering import PITCH, wrapped
from jointcheck.reports.drawing.shapes import Box, Figure

_LONGEST = 10  # lines of a paragraph


class Topic(NamedTuple):
    """A heading and its paragraphs. A topic with no paragraphs is not drawn."""

    heading: str
    paragraphs: Sequence[str]
    layer: Layer = NOTES


def flow(figure: Figure, rooms: list[Box], topics: list[Topic], sizes: tuple[float, float], more: str) -> None:
    """Write the topics into the boxes `rooms`, going on to the next box when one is full.

    `sizes` are the letter heights of a heading and of the text. Boxes and sizes are on paper. If the last box fills,
    the text ends with `more`.
    """
    (heading_size, size), scale = sizes, figure.scale
    room, *later = [box for box in rooms if box.height > 3 * PITCH * heading_size] or rooms[:1]
    top = room.top
    for topic in topics:
        for index, paragraph in enumerate(topic.paragraphs):
            while True:
                lines = wrapped(paragraph, size, room.width, _LONGEST)
                heading_height = heading_size if index == 0 else 0
                line_count = len(lines) if later else len(lines) + 1  # the last box keeps a line for `more`
                if top - PITCH * (heading_height + size * line_count) >= room.bottom:
                    break
                if not later:
                    figure.paragraph(UNPROVEN, room.left * scale, top * scale, wrapped(more, size, room.width, 1), size)
                    return
                room, *later = later
                top = room.top
            if index == 0:
                heading = wrapped(topic.heading, heading_size, room.width, 1)
                top = figure.paragraph(TITLES, room.left * scale, top * scale, heading, heading_size) / scale
            top = figure.paragraph(topic.layer, room.left * scale, top * scale, lines, size) / scale - size / 3
        if topic.paragraphs:
            top -= size
