"""The Issue screen: what still stops a signature, previews of the documents, and the files of the package."""

from collections.abc import Callable, Iterator
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jointcheck.app import sheets
from jointcheck.app.project import Checked
from jointcheck.app.tasks import PACKAGE
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined, msg
from jointcheck.once import once_per_object
from jointcheck.reports.common.open_items import duty_texts
from jointcheck.reports.common.setting_labels import label_for
from jointcheck.reports.common.statement import joint_count
from jointcheck.reports.drawing.detail import details_of
from jointcheck.reports.drawing.key_plan import KeyPlans
from jointcheck.reports.drawing.member_schedules import member_schedules
from jointcheck.reports.drawing.shapes import Box, Figure
from jointcheck.reports.drawing.sheets import ROOM, Sheet, lay_out
from jointcheck.reports.drawing.svg import to_svg
from jointcheck.reports.viewer.causes import causes
from jointcheck.result_folder import DOCUMENT

DOWNLOADS = {
    PACKAGE: msg("Everything, with the schedule and settings"),
    DOCUMENT: msg("Calculation report, for Word"),
    "joints.pdf": msg("Drawings, to print"),
    "joints.dxf": msg("Drawings, for AutoCAD"),
    "schedules.dxf": msg("Beam and column schedules, for AutoCAD"),
    "compliance.xlsx": msg("Workbook, for Excel"),
    "report.html": msg("Viewer, to send to others"),
    "clearances.csv": msg("Bars that do not fit as drawn"),
    "assessment.csv": msg("Each joint's class, strength and jacket"),
}


def signature_state(checked: Checked, outcome: Outcome) -> dict[str, Any]:
    title = {"project": checked.settings.project}
    title |= {f"title.{name}": text for name, text in checked.settings.title.model_dump().items()}
    return {
        "title": [(name, label_for(name), text) for name, text in title.items()],
        "stops": [
            dict(zip(("tone", "text", "screen", "cause"), stop, strict=True)) for stop in _stops(checked, outcome)
        ],
        "allPass": bool(outcome.joints["verdict"].isin(["pass", "not_applicable"]).all()),
        "duties": duty_texts(outcome),
        "warnings": outcome.warnings,
    }


def _stops(checked: Checked, outcome: Outcome) -> Iterator[tuple[str, str, str, str]]:
    """Yield each thing that stops a signature: its tone, its text, the screen that settles it, and its cause there."""
    for cause in causes(outcome, lambda text: text):
        if cause["tone"] != "note":
            joints = len(cause["joints"])
            text = joined(": ", [cause["title"], joint_count(joints) if joints else ""])
            yield cause["tone"], text, "sizes" if cause["kind"] == "analysis" else "results", cause["id"]
    if (outcome.joints["verdict"] == "not_applicable").all():
        yield "incomplete", msg("There is no moment joint to check."), "model", ""
    for path in sheets.unread_tables(checked):
        yield "incomplete", msg("{file} was not read.", file=path.name), "reinforcement", ""
    if outcome.sizes and not any(question.setting == "--sizes" for question, _ in outcome.questions):
        yield "provisional", msg("Analyse again with the new sizes"), "sizes", ""


def _cover(outcome: Outcome, page: int) -> dict[str, Any]:
    """Return the first page of the Word report, as the paragraphs and tables that its writer makes."""
    import docx
    from docx.table import Table

    from jointcheck.reports.document.front import add_title_page
    from jointcheck.reports.document.report import Report

    report = Report(outcome.settings.lang, "")
    add_title_page(report, outcome)
    with TemporaryDirectory() as scratch:
        report.save(path := Path(scratch, DOCUMENT))
        blocks = [
            {"rows": [[cell.text for cell in row.cells] for row in block.rows]}
            if isinstance(block, Table)
            else {"style": block._p.style or "", "text": block.text}
            for block in docx.Document(str(path)).iter_inner_content()
        ]
    return {"blocks": blocks}


@once_per_object
def _drawing_sheets(outcome: Outcome) -> list[Sheet]:
    details = details_of(outcome)
    key_plans = KeyPlans(outcome, details, ROOM)
    plans = {storey: key_plans.plan(storey) for storey in key_plans.stories}
    return lay_out(outcome, details, plans, member_schedules(outcome, details.say, ROOM[0]))


def _drawing(outcome: Outcome, page: int) -> dict[str, Any]:
    """Return one sheet of the drawings as SVG, and the titles of all. For a page that is not there, the fullest."""
    drawing_set = _drawing_sheets(outcome)
    if not 0 <= page < len(drawing_set):
        page = max(range(len(drawing_set)), key=lambda index: len(drawing_set[index].windows))
    sheet = drawing_set[page]
    width, height = sheet.size
    sheet.paper.frame = Box(0, 0, width, height)
    windows = [(sheet.paper, sheet.paper.frame), *sheet.windows]
    parts = "".join(_placed_svg(figure, box, height) for figure, box in windows)
    paper = f'<rect width="{width}" height="{height}" fill="#fff"/>'
    svg = f'<svg viewBox="0 0 {width} {height}" role="img" aria-label="{escape(sheet.title)}">{paper}{parts}</svg>'
    return {"titles": [f"{each.number} {each.title}" for each in drawing_set], "page": page, "svg": svg}


def _placed_svg(figure: Figure, box: Box, sheet_height: float) -> str:
    place = f'x="{box.left:.1f}" y="{sheet_height - box.top:.1f}" width="{box.width:.1f}" height="{box.height:.1f}"'
    return to_svg(figure).replace("<svg ", f"<svg {place} ", 1)


PREVIEWS: dict[str, Callable[[Outcome, int], dict[str, Any]]] = {"cover": _cover, "drawing": _drawing}
