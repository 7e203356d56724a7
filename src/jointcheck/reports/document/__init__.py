"""The calculation report for a permit submission, in Word. Importing this imports python-docx.

In: an `Outcome`. Out: one .docx file. Start at `write_document`, which calls a function for each chapter. `report.py`
has the headings, tables and figures that the chapters are made of.
"""

from pathlib import Path

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined
from jointcheck.reports.document.basis import add_basis
from jointcheck.reports.document.calculations import add_calculations
from jointcheck.reports.document.front import PROGRAM, SUBTITLE, TITLE, add_duties, add_signatures, add_title_page
from jointcheck.reports.document.joint_types import joint_types
from jointcheck.reports.document.report import Report
from jointcheck.reports.document.summary import add_summary

__all__ = ["write_document"]


def write_document(outcome: Outcome, path: Path) -> None:
    """Write the calculation report as a Word file."""
    title = joined(" | ", [outcome.settings.project, joined(": ", [TITLE, SUBTITLE])])
    report, types = Report(outcome.settings.lang, title), joint_types(outcome)
    report.set_margins_text(title, joined(" | ", [joined(", ", outcome.code_titles), PROGRAM]))
    add_title_page(report, outcome)
    report.contents()
    add_basis(report, outcome)
    if types:
        add_summary(report, outcome, types)
        add_calculations(report, outcome, types)
    add_duties(report, outcome)
    add_signatures(report, outcome.settings.title)
    report.save(path)
