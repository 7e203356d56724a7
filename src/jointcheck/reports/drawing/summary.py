"""The first sheet: the statement, what does not fit, what is left to the engineer, the contents and the quantities."""

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.placement import findings as kinds
from jointcheck.reports.common.marks import by_geometry
from jointcheck.reports.common.open_items import DUTIES_HEADING, duty_texts
from jointcheck.reports.common.places import places
from jointcheck.reports.common.quantities import PARTS, steel_quantities
from jointcheck.reports.common.statement import FIT_OF_BARS, joint_count, statement
from jointcheck.reports.drawing import layers
from jointcheck.reports.drawing.flow import Topic, flow
from jointcheck.reports.drawing.lettering import HEADING, NORMAL, TITLE, Words, wrapped
from jointcheck.reports.drawing.shapes import Box, Figure
from jointcheck.reports.drawing.table import Row, Table

_MARGIN, _GAP, _TABLES = 8.0, 14.0, 190.0
_CONTENTS = 62.0  # high, with a row for each kind of sheet
_HEADLINE = 7.0
_FINDINGS = {
    kinds.AWAITING: msg("Bars fit only at the sizes of sizes.csv"),
    kinds.CLASH: msg("Bars clash"),
    kinds.TIGHT_GAP: msg("Gaps are too tight for the aggregate"),
    kinds.LONG_TAIL: msg("A hook's tail leaves the joint"),
    kinds.SHORT_HOOK: msg("A nested hook is too short"),
    kinds.MOVED: msg("Bars lie further in than checked"),
    kinds.BUNDLED: msg("Bars pass only if tied in pairs"),
    kinds.LEANING: msg("Hooks must lean to pass the opposite bars"),
    kinds.HOOP_GAP: msg("Beam bars keep the hoops apart"),
    kinds.STARTERS: msg("Starter bars meet beam bars"),
}


class Summary:
    """The summary page, with its origin at its top left corner. The contents are added once the sheets are numbered."""

    def __init__(self, outcome: Outcome, say: Words, room: tuple[float, float]) -> None:
        self.page, self._say, run_statement = Figure(), say, statement(outcome)
        headline = wrapped(say(run_statement.headline), _HEADLINE, room[0] - 2 * _MARGIN, 2)
        top = self.page.paragraph(layers.TITLES, _MARGIN, -_MARGIN, headline, _HEADLINE) - _MARGIN
        width = (room[0] - _TABLES - 2 * _MARGIN - 2 * _GAP) / 2
        left, middle = (Box(x, _MARGIN - room[1], x + width, top) for x in (_MARGIN, _MARGIN + width + _GAP))
        sizes, more = (TITLE, HEADING), say(msg("More in compliance.xlsx"))
        # The fit of the bars is given in full below.
        sections = (section for section in run_statement.sections(most=12) if section[0] is not FIT_OF_BARS)
        topics = [Topic(say(heading).upper(), [say(text) for text in texts]) for heading, texts in sections]
        flow(
            self.page,
            [left],
            [*topics, Topic(say(msg("FIT OF THE BARS")), list(map(say, _fit_sentences(outcome))))],
            sizes,
            more,
        )
        duties = Topic(say(DUTIES_HEADING).upper(), [f"- {say(duty)}" for duty in duty_texts(outcome)])
        flow(self.page, [middle], [duties], sizes, more)
        self._corner = middle.right + _GAP, top
        _draw_quantities(self.page, outcome, say, self._corner[0], top - _CONTENTS)
        self.bottom = min(self.page.extent().bottom, top - _CONTENTS) - _MARGIN

    def add_contents(self, contents: list[tuple[str, list[str]]]) -> None:
        """Draw the table of contents. `contents` has the title of each kind of sheet, with its sheet numbers."""
        say, x = self._say, self._corner[0]
        top = self.page.paragraph(layers.TITLES, *self._corner, [say(msg("CONTENTS"))], TITLE)
        rows = [Row([" - ".join(dict.fromkeys((numbers[0], numbers[-1]))), title]) for title, numbers in contents]
        Table([say(msg("Sheet")), say(msg("Title"))], (60, _TABLES - 60), HEADING).draw(self.page, x, top, rows)


def _fit_sentences(outcome: Outcome) -> list[str]:
    """Return sentences that say where the bars fit, where they do not and why, and where it is not known."""
    table, sentences = outcome.clearances, list[str]()
    for kind, title in _FINDINGS.items():
        if len(rows := table.loc[table["finding"] == kind, "joint_row"].unique()):
            where = places(outcome, rows)
            sentences.append(
                msg("{finding}, at {joints} ({places}).", finding=title, joints=joint_count(len(rows)), places=where)
            )
    concrete = outcome.joint_set.rows_of("concrete")
    unplaced = int(by_geometry(outcome)[concrete].sum()) - len(outcome.awaiting_sizes)
    if sentences:
        sentences.append(msg("The details show these findings."))
    elif unplaced < len(concrete):
        sentences.append(msg("The bars fit at {joints}.", joints=joint_count(len(concrete) - unplaced)))
    if unplaced:
        sentences.append(
            msg("The fit is not known at {joints}, whose bars are not as drawn.", joints=joint_count(unplaced))
        )
    return sentences


def _draw_quantities(page: Figure, outcome: Outcome, say: Words, x: float, top: float) -> None:
    """Draw the table of the mass of steel in the joints, by bar size, if any bars are as drawn."""
    table = steel_quantities(outcome)
    if table.empty:
        return
    masses = table.groupby(["diameter_mm", "bar", "part"])["mass_kg"].sum().unstack().reindex(columns=list(PARTS))
    masses = masses.fillna(0).assign(total=masses.sum(axis=1))
    named = [
        *zip(masses.index.get_level_values("bar"), masses.to_numpy(), strict=True),
        (say(msg("Total")), masses.sum()),
    ]
    rows = [Row([name, *(f"{mass:.0f}" if mass else "-" for mass in part_masses)]) for name, part_masses in named]
    headers = msg("Size"), msg("Column bars"), msg("Beam bars"), msg("Hoops and crossties"), msg("Total")
    top = page.paragraph(layers.TITLES, x, top, [say(msg("STEEL IN THE JOINTS, kg"))], TITLE)
    top = Table([say(header) for header in headers], (30, 42, 42, 46, 30), HEADING, 2).draw(page, x, top, rows[-40:])
    note = msg(
        "Within the columns' faces and the beams' depth, at the joints whose bars are as drawn. There is no allowance "
        "for laps or waste. quantities.csv has it by storey."
    )
    page.paragraph(layers.NOTES, x, top - 3, wrapped(say(note), NORMAL, _TABLES), NORMAL)
