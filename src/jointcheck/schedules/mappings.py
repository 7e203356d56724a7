"""Reads a table that ties the drawings' marks or storeys to the model's."""

import re

from jointcheck.messages import msg
from jointcheck.rebar.schedule import Alias
from jointcheck.schedules import harmless
from jointcheck.schedules.cells import Line, Page
from jointcheck.schedules.meanings import name_of
from jointcheck.schedules.tables import Table, kinds_of_header

# The notes that every release has written in these sheets, in both languages.
_TIED_BY_SIZE = re.compile(r"Filled in from its size; confirm it\.|Diisi menurut dimensinya; pastikan kebenarannya\.")
_ADVICE = re.compile(
    r"(?:Its size is that of|Dimensinya sama dengan|The model's storeys, from the bottom"
    r"|Lantai dalam model, dari bawah): [^\n]*\."
    r"|No section has its size\. Write none if it is not in the model\."
    r"|Tidak ada penampang yang berdimensi sama\. Tulis 'tidak ada' jika tidak dimodelkan\."
)


def read_aliases(page: Page, table: Table) -> list[Alias]:
    """Return an alias for each line that is filled in. Any other cell is left for the audit."""
    for cell in table.header_cells():
        if cell.is_whole_header:
            cell.use(msg("header"))
    return [alias for line in table.body.values() if (alias := _alias(page, table, line))]


def _alias(page: Page, table: Table, line: Line) -> Alias | None:
    cells = {key: line[index] for key, index in table.keys.items() if index in line}
    drawn = "mark" if "mark" in cells else "drawn_story"
    if drawn not in cells or any(cell.concealed for cell in cells.values()):
        return None
    for index, cell in line.items():
        if _ADVICE.fullmatch(cell.text):
            cell.excuse(harmless.TEMPLATE)
        elif table.columns[index].tags == {"no"} and cell.text.isdecimal():
            cell.excuse(harmless.ROW_NUMBER)
    if not cells.keys() & ({"section", "label"} if drawn == "mark" else {"story"}):
        if len(cells) == 1 and len(line) > 1:
            cells[drawn].excuse(harmless.NAME)
        return None
    for key, cell in cells.items():
        cell.use(name_of(key))
    name, values = cells[drawn].shown, {key: cell.shown for key, cell in cells.items() if key != drawn}
    alias = Alias(drawn, name, values, page.spot(cells[drawn].at), frozenset(kinds_of_header(table)))
    if notes := [cell for cell in line.values() if _TIED_BY_SIZE.fullmatch(cell.text)]:
        section = values.get("section", "")
        cause = msg("mark {mark} was tied to section {section} by its size alone", mark=name, section=section)
        remedy = msg("Correct the section if it is wrong, and clear the note.")
        question = page.question([*notes, *cells.values()], cause, msg("they are the same type"), remedy)
        return alias._replace(problems=(question,))
    return alias
