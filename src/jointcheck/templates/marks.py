"""The sheets that tie an office's schedule to the model: its marks to sections, and its storeys to the model's."""

from collections import Counter

from jointcheck.errors import listing
from jointcheck.joints import Frame
from jointcheck.messages import msg
from jointcheck.rebar.marks import gist, split_marks, without_size
from jointcheck.rebar.schedule import Row, Schedule
from jointcheck.rebar.scopes import ScopeFinder
from jointcheck.rebar.storeys import names_a_storey

Rows = list[list[object]]


def mapping_sheets(frame: Frame, schedule: Schedule) -> dict[str, Rows]:
    finder = ScopeFinder(schedule, frame.members, frame.stories)
    sheets = {msg("Marks"): _marks(frame, schedule, finder), msg("Storeys"): _storeys(schedule, finder)}
    return {name: rows for name, rows in sheets.items() if len(rows) > 1}


def _marks(frame: Frame, schedule: Schedule, finder: ScopeFinder) -> Rows:
    """Return the rows of the sheet that ties marks to sections.

    A section is filled in only where its size fits one mark, and that mark's size fits no other section.
    """
    mapped = {
        without_size(mark) for alias in schedule.aliases if alias.key == "mark" for mark in split_marks(alias.name)
    }
    sections = frame.members.drop_duplicates(["kind", "section"])
    fitting: dict[tuple[str, str], list[str]] = {}
    named: set[str] = set()
    for row in schedule.rows:
        if "mark" not in row.values or "label" in row.values or finder.is_section(row.values.get("section", "")):
            continue
        whole = row.values["mark"]
        for mark in [whole] if finder.candidates(row.kind, whole) else split_marks(whole):
            if len(by_name := finder.candidates(row.kind, mark)) == 1 or without_size(mark) in mapped:
                named.update(by_name)
                continue
            same_kind = sections[sections["kind"] + "s" == row.kind].itertuples()
            same_size = fitting.setdefault((row.kind, mark), [])
            same_size += [m.section for m in same_kind if _fits(row, m.width, m.depth) and m.section not in same_size]
    claims = Counter(section for same_size in fitting.values() for section in same_size)
    twice = Counter(gist(mark) for _, mark in fitting)
    rows: Rows = [["Mark", "Section", "Story", "Label", msg("Notes")]]
    for (_, mark), same_size in fitting.items():
        is_sure = (
            len(same_size) == 1 and claims[same_size[0]] == 1 and same_size[0] not in named and twice[gist(mark)] == 1
        )
        if is_sure:
            note = msg("Filled in from its size; confirm it.")
        elif same_size:
            note = msg("Its size is that of: {sections}.", sections=listing(same_size, 12))
        else:
            note = msg("No section has its size. Write none if it is not in the model.")
        rows.append([mark, same_size[0] if is_sure else "", "", "", note])
    return rows


def _fits(row: Row, width: float, depth: float) -> bool:
    sizes = {statement.key: statement.value for statement in row.stated}
    if "size" in sizes:
        return bool(sizes["size"].describes(width, depth, row.kind == "columns"))
    return sizes.keys() >= {"width", "depth"} and sizes["width"].fits(width) and sizes["depth"].fits(depth)


def _storeys(schedule: Schedule, finder: ScopeFinder) -> Rows:
    names: dict[str, None] = {}
    for row in schedule.rows:
        storeys, _ = finder.storeys_of(row)
        if storeys.unknown or finder.may_stand_on(row):
            written = [row.values["story"]] if "story" in row.values else [text for text, _ in row.headings]
            names[next((text for text in written if names_a_storey(text, short=True)), written[0])] = None
    note = msg("The model's storeys, from the bottom: {names}.", names=listing(finder.storeys.order, 60))
    header: list[object] = [msg("Storey on the drawings"), "Story", msg("Notes")]
    rows: Rows = [[name, "", "" if index else note] for index, name in enumerate(names)]
    return [header, *rows]
