"""The first sheet: does it pass, where not, and what next?"""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from jointcheck.calculation.catalogue import CHECKS, GROUPS
from jointcheck.checks.outcome import VERDICTS
from jointcheck.errors import listing
from jointcheck.messages import Message, joined, msg
from jointcheck.reports.common import sizing
from jointcheck.reports.common.open_items import DUTIES_HEADING, QUESTIONS_HEADING, duty_texts, open_questions
from jointcheck.reports.common.places import places
from jointcheck.reports.common.ranking import leading_checks, worst_joints
from jointcheck.reports.common.statement import statement
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.check_sheets import Workings
from jointcheck.reports.workbook.context import Context, worst_first
from jointcheck.reports.workbook.layout import CENTRED, HEADER, HEADING, TEXT, WRAPPED, Column
from jointcheck.reports.workbook.package import Cell, Look, Page

_WORST = 12
_LIMITS = 10
_WARNINGS = 5
_ROOM = 1.1  # a merged cell has no margins between its columns
_OTHER_TOPICS: dict[str, Message] = {
    "strength": msg("Other strength checks"),
    "detailing": msg("Other detailing"),
    "research": GROUPS["research"],
}


def fill_summary(context: Context, page: Page, workings: Workings) -> None:
    """Fill the Summary sheet: the verdict, findings, questions, warnings, worst joints, limits and duties."""
    _Summary(context, page, workings).fill()


def _cell(column: Column, row: int) -> Cell:
    """Return one row of a column as a cell, with its look."""
    return Cell(column.values[row], column.looks[0 if column.chosen is None else column.chosen[row]])


def _topic(check: str) -> str:
    """Return the column of the storey table that a check falls under: its own if it is a main check, else its kind."""
    about = CHECKS[check]
    if about.group in ("main", "research"):
        return check if about.group == "main" else about.group
    return "strength" if about.is_strength else "detailing"


class _Summary:
    """Writes the sections of the Summary sheet, from the top down."""

    def __init__(self, context: Context, page: Page, workings: Workings) -> None:
        self.context, self.page, self.workings = context, page, workings
        self.outcome, self.say = context.outcome, context.say
        self.widths = [max(18, min(max(map(len, self.outcome.joints["joint"])) + 3, 45)), *[12.5] * 9]

    def fill(self) -> None:
        """Write every section, and set the sheet up for printing."""
        outcome, page, say = self.outcome, self.page, self.say
        page.add([Cell(outcome.settings.project or say(msg("Beam-column joint check")), layout.TITLE)], 24)
        codes = msg("Beam-column joints to {codes}", codes=joined(", ", outcome.code_titles))
        page.add([Cell(say(codes), layout.REMARK)])
        page.add(height=6)
        self._add_verdict()
        self._add_paragraph(statement(outcome).headline, layout.PLAIN._replace(bold=True))
        for heading, texts in statement(outcome).sections():
            self._add_bullets(heading, texts)
        self._add_questions()
        warnings = list(outcome.warnings[:_WARNINGS])
        if more := len(outcome.warnings) - len(warnings):
            warnings.append(msg("and {count} more, on the sheet Assumptions.", count=more))
        self._add_bullets(msg("Warnings"), warnings)
        self._add_worst_joints()
        self._add_limits()
        self._add_results_by_storey()
        self._add_bullets(DUTIES_HEADING, duty_texts(outcome))
        layout.set_up(page, self.widths, self.context.footer, landscape=False)
        page.sheet.freeze_panes = "A5"

    def _add_heading(self, text: str) -> None:
        self.page.add(height=6)
        self.page.add([Cell(self.say(text), HEADING)], 18)

    def _add_paragraph(self, text: str, look: Look = layout.PLAIN) -> None:
        layout.add_paragraph(self.page, self.say(text), self.widths, look)

    def _add_bullets(self, heading: str, texts: Sequence[str]) -> None:
        """Add a heading and a bulleted line for each text. Nothing is added if there are no texts."""
        if texts:
            self._add_heading(heading)
        for text in texts:
            self._add_paragraph(joined(" ", ["•", text]))

    def _add_row(self, cells: Sequence[Cell], spans: Sequence[int]) -> int:
        """Add a row in which each cell is merged across its span of columns, and return the row's number."""
        starts = np.cumsum([0, *spans]).tolist()
        translated = [
            cell._replace(value=self.say(cell.value)) if isinstance(cell.value, str) else cell for cell in cells
        ]
        lines = (
            layout.lines_of(str(cell.value), _ROOM * sum(self.widths[start:end]))
            for cell, start, end in zip(translated, starts, starts[1:], strict=False)
            if cell.look.wrap
        )
        spread: list[Cell] = []
        for cell, span in zip(translated, spans, strict=True):
            spread += [cell, *[Cell("", TEXT)] * (span - 1)]
        row = self.page.add(spread, layout.LINE_HEIGHT * max(lines, default=1) + 1)
        for start, span in zip(starts, spans, strict=False):
            if span > 1:
                self.page.merge(row, start + 1, start + span)
        return row

    def _start_table(self, heading: str, headers: Mapping[Message, int]) -> list[int]:
        """Add a table's heading and header row. `headers` gives each header's span; return the spans."""
        self._add_heading(heading)
        self._add_row([Cell(text, HEADER) for text in headers], list(headers.values()))
        return list(headers.values())

    def _add_verdict(self) -> None:
        """Add the coloured banner that gives the building's worst verdict, and how many joints have it."""
        verdicts = self.outcome.joints["verdict"]
        worst = next(verdict for verdict in VERDICTS if (verdicts == verdict).any())
        count, total = (verdicts == worst).sum(), (self.outcome.joint_set.joints.exempt == "").sum()
        text = {
            "fail": msg("DOES NOT PASS: {count} of {total} joints fail", count=count, total=total),
            "incomplete": msg(
                "NOT PROVEN: no joint fails, but {count} of {total} could not be fully checked",
                count=count,
                total=total,
            ),
            "provisional": msg(
                "PROVISIONAL: no joint fails, but {count} of {total} rest on an assumption", count=count, total=total
            ),
            "pass": msg("PASSES: all {total} joints pass", total=total),
            "not_applicable": msg("There is no moment joint to check"),
        }[worst]
        look = layout.STATUS_LOOKS[worst]._replace(size=13, bold=True, boxed=False, wrap=True)
        self.page.merge(self.page.add([Cell(self.say(text), look)], 36), 1, len(self.widths))

    def _add_questions(self) -> None:
        """Add the numbered open questions under a heading, if there are any."""
        if self.outcome.questions:
            self._add_heading(QUESTIONS_HEADING)
        for question in open_questions(self.outcome):
            self._add_paragraph(joined(" ", [f"{question.number}.", question.text, question.readings]))

    def _add_limits(self) -> None:
        """Add the tables of the tightest limits and of the columns that are too small, where bars are not drawn yet."""
        if not (groups := sizing.alike_limits(self.outcome, _LIMITS)):
            return
        headers = {
            msg("Joint"): 2,
            msg("Direction"): 1,
            msg("Column size"): 1,
            joined("\n", [msg("Most beam steel"), f"[{self.context.unit('area').typeset}]"]): 1,
            joined("\n", [msg("Most beam steel"), "[%]"]): 1,
            joined("\n", [msg("Usual beam steel"), "[%]"]): 1,
            msg("Largest beam bar"): 1,
            msg("Joint hoops that would do"): 2,
        }
        spans, area = self._start_table(sizing.LIMITS_HEADING, headers), self.context.unit("area")
        percent = CENTRED._replace(format="0.00")
        for alike in groups:
            limit = alike.iloc[0]
            cells = [
                Cell(listing(alike["joint"], 1), WRAPPED),
                Cell(limit["direction"], CENTRED),
                Cell(limit["column"], CENTRED),
                Cell(
                    limit["most_steel_mm2"] / area.size, layout.number_look(area.decimals - 1)._replace(align="center")
                ),
                Cell(limit["most_steel_percent"], percent._replace(fill=layout.AMBER if limit["too_small"] else "")),
                Cell(limit["usual_steel_percent"], percent),
                Cell(sizing.bar_text(limit["largest_bar_mm"]), CENTRED),
                Cell(limit["hoops"], WRAPPED),
            ]
            self._add_row(cells, spans)
        self._add_paragraph(joined(" ", [sizing.LIMITS_NOTE, msg("The sheet Limits has every joint.")]), layout.REMARK)
        if small := sizing.small_columns(self.outcome):
            headers = {msg("Column size"): 1, msg("Column that would do"): 2, msg("Joints"): 1, msg("Where"): 6}
            spans = self._start_table(sizing.SMALL_COLUMNS_HEADING, headers)
            for size, needed, rows in small:
                cells = [Cell(value, CENTRED) for value in (size, needed, len(rows))]
                self._add_row([*cells, Cell(places(self.outcome, rows), WRAPPED)], spans)

    def _add_worst_joints(self) -> None:
        """Add the table of the worst joints, each with its leading check and a link to that check's working."""
        outcome, context = self.outcome, self.context
        if not (groups := worst_joints(outcome, _WORST)):
            return
        headers = {msg("Joint"): 2, msg("DXF detail"): 1, msg("Verdict"): 1, msg("Ratio"): 1, msg("Check"): 3}
        spans = self._start_table(msg("Worst joints"), headers | {msg("Clause"): 2})
        checks = outcome.checks.iloc[leading_checks(outcome)["row"].iloc[[alike[0] for alike in groups]]]
        verdicts = outcome.joints["verdict"].iloc[checks["joint_row"]].to_numpy()
        ratios = context.joint_ratios("ratio", checks["ratio"], verdicts, verdicts != "incomplete")
        for index, (alike, check) in enumerate(zip(groups, checks.itertuples(), strict=True)):
            cells = [
                Cell(listing(outcome.joints["joint"].iloc[alike], 1), WRAPPED),
                Cell(context.marks[alike[0]], CENTRED),
                Cell(context.word(verdicts[index]), layout.STATUS_LOOKS[verdicts[index]]._replace(wrap=True)),
                _cell(ratios, index),
                Cell(f"{context.title(check.check)} {check.direction}".rstrip(), WRAPPED),
                Cell(check.clause, WRAPPED),
            ]
            self.workings.link(self.page, self._add_row(cells, spans), 1, check.Index)

    def _add_results_by_storey(self) -> None:
        """Add the table of the worst result by storey and check.

        It is left out where only detailing was judged, because it would be a block of grey.
        """
        joints, checks, context = self.outcome.joints, self.outcome.checks, self.context
        if joints["strength_ratio"].isna().all():
            return
        checks = checks.loc[checks["status"] != "not_applicable", ["check", "status", "ratio", "basis", "joint_row"]]
        checks = checks.assign(
            topic=checks["check"].map({check: _topic(check) for check in CHECKS}),
            story=joints["story"].to_numpy()[checks["joint_row"]],
            row=checks.index,
        )
        worst = worst_first(checks).drop_duplicates(["story", "topic"])
        levels = joints[joints["verdict"] != "not_applicable"].groupby("story")["z_mm"].max()
        stories = levels.sort_values(ascending=False).index
        by_topic = dict(list(worst.set_index("story").groupby("topic")))
        topics = [topic for topic in (*CHECKS, *_OTHER_TOPICS) if topic in by_topic]
        titles = [_OTHER_TOPICS.get(topic) or CHECKS[topic].title for topic in topics]
        headers = dict.fromkeys([msg("Storey"), msg("Failing joints"), *titles], 1)
        spans = self._start_table(msg("Worst result by storey and check"), headers)
        tables = [by_topic[topic].reindex(stories) for topic in topics]
        columns = [self._topic_column(topic, table) for topic, table in zip(topics, tables, strict=True)]
        failing = joints[joints["verdict"] == "fail"].groupby("story").size()
        check_rows = [table["row"].tolist() for table in tables]
        for index, story in enumerate(stories):
            cells = [Cell(story, TEXT), Cell(int(failing.get(story, 0)), CENTRED)]
            row = self._add_row([*cells, *(_cell(column, index) for column in columns)], spans)
            for place, topic_rows in enumerate(check_rows, 3):
                if pd.notna(topic_rows[index]):
                    self.workings.link(self.page, row, place, int(topic_rows[index]))
        self._add_paragraph(context.legend, layout.REMARK)

    def _topic_column(self, topic: str, table: pd.DataFrame) -> Column:
        """Return the storey table's column of worst ratios for one topic. Detailing that passes shows as OK."""
        is_strength = CHECKS[topic].is_strength if topic in CHECKS else topic != "detailing"
        status, basis = table["status"].astype(object), table["basis"].astype(object)
        column = self.context.ratios("ratio", table["ratio"], status, basis, is_strength)
        if topic == "detailing":
            # The highest of many minimums is nearly always 1.00, which says nothing.
            passes = (status == "pass").to_numpy()
            column.values[passes] = np.where(basis[passes] == "detailed", "OK", "OK *").tolist()
        return column
