"""`sizes.csv`: members of other sizes or grades than the model's, to be checked before it is analysed again."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from jointcheck.errors import InputError, suggest
from jointcheck.files import cell_text, read_sheets
from jointcheck.measures import NUMBER, NotationError, parse_measure, tidy
from jointcheck.messages import msg
from jointcheck.model.members import PLAUSIBLE_FC, PLAUSIBLE_SIZE
from jointcheck.rebar.fields import FIELDS

FILE_NAME = "sizes.csv"
SIZES = ("depth", "width", "fc")
# The schedule's cells that a column of another size needs.
CELLS = (
    *("bars", "bars_along_depth", "bars_along_width", "hoops", "legs_along_depth", "legs_along_width"),
    *("joint_hoops", "hoop_zone", "cover", "fy", "fyt"),
)
SIZE_COLUMNS = ["section", "story", "labels", "before", "after", "joints_cleared", *(f"new_{name}" for name in CELLS)]
_SAME = 0.05  # mm or MPa; the file rounds them
_SIZE = re.compile(
    rf"(?:(?P<width>{NUMBER}) ?x ?(?P<depth>{NUMBER})|[dø] ?(?P<diameter>{NUMBER}))?(?: ?mm)?"
    rf"(?:[ ,;]*f'?c'? ?=? ?(?P<fc>{NUMBER})(?: ?mpa)?)?"
)
_REMEDY = msg("`jointcheck design` and `jointcheck fix` write such a file.")


class Resize(NamedTuple):
    depth: float
    width: float
    fc: float
    modelled: tuple[float, float, float]
    members: tuple[str, ...]  # the model's, that have its storey and label
    circular: bool
    is_beam: bool = False
    cells: tuple[tuple[str, Any], ...] = ()  # in place of the schedule's

    @property
    def differs(self) -> bool:
        return not _alike(self[:3], self.modelled)

    def in_words(self) -> tuple[str, str]:
        """Return the old and the new size as texts: the width by the depth, and the grade where that changes."""
        return self._describe(self.modelled), self._describe(self[:3])

    def _describe(self, sizes: tuple[float, float, float]) -> str:
        depth, width, fc = (round(size, 2) for size in sizes)
        text = f"D{depth:g}" if self.circular else f"{width:g}x{depth:g}"
        if self.fc != self.modelled[2]:
            text += f" fc {fc:g}"
        return text


def _alike(first: tuple[float, ...], second: tuple[float, ...]) -> bool:
    return not any(abs(size - other) > _SAME for size, other in zip(first, second, strict=True))


# By storey and label.
Sizes = Mapping[tuple[str, str], Resize]


def changes_of_size(before: Sizes, after: Sizes) -> Sizes:
    """Return the entries of `after` whose size or grade differs from that in `before`, or that `before` lacks."""
    return {name: resize for name, resize in after.items() if name not in before or resize[:3] != before[name][:3]}


def with_sizes(members: pd.DataFrame, sizes: Sizes) -> pd.DataFrame:
    """Return the members at their new sizes and grades.

    The sections keep their names, so that a schedule still finds them.
    """
    if not sizes:
        return members
    by_member = {member: resize for resize in sizes.values() for member in resize.members}
    members, rows = members.copy(), members["member"].isin(by_member)
    for size in SIZES:
        members.loc[rows, size] = [getattr(by_member[member], size) for member in members.loc[rows, "member"]]
    return members


def unchanged_columns(members: pd.DataFrame) -> dict[tuple[str, str], Resize]:
    """Return every concrete column of a frame's members, at the size that it has."""
    return _unchanged(members[members["kind"] == "column"], is_beam=False)


def unchanged_beams(members: pd.DataFrame) -> dict[tuple[str, str], Resize]:
    """Return every rectangular concrete beam of a frame's members, at the size that it has."""
    return _unchanged(members[(members["kind"] == "beam") & (members["shape"] == "rectangle")], is_beam=True)


def _unchanged(members: pd.DataFrame, is_beam: bool) -> dict[tuple[str, str], Resize]:
    sizes: dict[tuple[str, str], Resize] = {}
    concrete = members.loc[members["material_kind"] == "concrete", ["story", "label", "member", "shape", *SIZES]]
    for story, label, member, shape, depth, width, fc in concrete.itertuples(index=False, name=None):
        resize = sizes.get((story, label), Resize(depth, width, fc, (depth, width, fc), (), shape == "circle", is_beam))
        sizes[story, label] = resize._replace(members=(*resize.members, member))
    return sizes


def read_sizes(path: Path, members: pd.DataFrame, stories: list[str]) -> Sizes:
    """Read a file of new member sizes. A size or a grade that is left out is the model's."""
    rows = [[cell_text(cell).strip() for cell in row] for sheet in read_sheets(path)[:1] for row in sheet.rows]
    filled = [(number, row) for number, row in enumerate(rows, 1) if any(row)]
    headers = [header.casefold() for header in filled[0][1]] if filled else []
    if not {"story", "labels", "after"} <= set(headers):
        raise InputError(msg("it needs the headers story, labels and after"), path.name, remedy=_REMEDY)
    for header in headers:
        if header and (header not in SIZE_COLUMNS or headers.count(header) > 1):
            cause = msg("the header '{name}' is unknown or repeated", name=header)
            raise InputError(cause, path.name, msg("row {number}", number=filled[0][0]), suggest(header, SIZE_COLUMNS))
    known = unchanged_beams(members) | unchanged_columns(members)
    sizes: dict[tuple[str, str], Resize] = {}
    for number, row in filled[1:]:
        try:
            if any(text for text, header in zip(row, headers + [""] * len(row), strict=False) if not header):
                raise NotationError(msg("a cell has no header over it"), "")
            cells = {header: text.removeprefix("'") for header, text in zip(headers, row, strict=False) if text}
            for name in _names(cells, stories, known):
                if name in sizes:
                    raise NotationError(msg("{name} is given twice", name=" ".join(name)), "")
                sizes[name] = _resize(cells, known[name])
        except NotationError as error:
            raise InputError(error.args[0], path.name, msg("row {number}", number=number), _REMEDY) from None
    return sizes


def stories_in(written: str, stories: list[str]) -> list[str]:
    """Return the storeys that a text names: one storey, or a range such as L2..L5."""
    ends = sorted(stories.index(end) for end in written.split("..") if end in stories)
    return stories[ends[0] : ends[1] + 1] if len(ends) == written.count("..") + 1 == 2 else [written]


def _names(cells: dict[str, str], stories: list[str], known: Sizes) -> list[tuple[str, str]]:
    written, row_stories = cells.get("labels", ""), stories_in(cells.get("story", ""), stories)
    labels = [written] if (row_stories[0], written) in known else [label.strip() for label in written.split(",")]
    names = [(story, label) for label in labels for story in row_stories]
    for story, label in names:
        if (story, label) not in known:
            cause = msg(
                "the model has no concrete column '{label}' at storey '{story}', nor such a rectangular beam",
                label=label,
                story=story,
            )
            raise NotationError(cause, "")
    return names


def _resize(cells: dict[str, str], member: Resize) -> Resize:
    def read(header: str, parse: Any) -> Any:
        try:
            return parse(cells.get(header, ""))
        except NotationError as error:
            text = cells[header]
            raise NotationError(
                msg("cannot read {header} '{text}': {why}", header=header, text=text, why=error.args[0]), ""
            ) from None

    before, after = (read(header, lambda text: _parse_size(text, member)) for header in ("before", "after"))
    if not _alike(before, member.modelled) and not _alike(after, member.modelled):
        size = member._replace(fc=0).in_words()[0]
        raise NotationError(msg("before is {before}, but the model has {size}", before=cells["before"], size=size), "")
    given = [key for key in CELLS if f"new_{key}" in cells]
    if given and member.is_beam:
        raise NotationError(msg("a beam takes its bars from the schedule"), "")
    values = tuple((key, read(f"new_{key}", lambda text, key=key: FIELDS[key].parse(text, ""))) for key in given)
    return member._replace(depth=after[0], width=after[1], fc=after[2], cells=values)


def _parse_size(text: str, member: Resize) -> tuple[float, ...]:
    """Return the depth, the width and the grade that the text gives. What it leaves out is the model's."""
    match = _SIZE.fullmatch(tidy(text))
    if not match:
        raise NotationError(msg("write the width by the depth in mm, a grade in MPa, or both, as 600x800 fc 35"))
    written = match["depth"] or match["diameter"], match["width"] or match["diameter"], match["fc"]
    depth, width, fc = (
        old if not figure or abs((new := parse_measure(figure, {}, *limits)) - old) <= _SAME else new
        for figure, old, limits in zip(
            written, member.modelled, (PLAUSIBLE_SIZE, PLAUSIBLE_SIZE, PLAUSIBLE_FC), strict=True
        )
    )
    if member.circular and depth != width:
        raise NotationError(msg("a round column's depth and width are both its diameter"))
    if match["diameter"] and not member.circular:
        raise NotationError(msg("only a round column has a diameter"))
    return depth, width, fc
