"""The Excel workbooks: compliance.xlsx, and plain ones for schedules and comparisons.

In: an `Outcome`, and any proposal of changes. Out: an .xlsx file. Start at `write_workbook`, which calls a function for
each sheet. `layout.py` lays tables on a sheet, and `package.py` writes the file.
"""

from pathlib import Path

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.remedies.proposal import Proposal
from jointcheck.reports.workbook import records
from jointcheck.reports.workbook.check_sheets import Workings, add_check_sheets
from jointcheck.reports.workbook.context import Context
from jointcheck.reports.workbook.curves import add_confined_curves
from jointcheck.reports.workbook.limits import add_limits
from jointcheck.reports.workbook.live_sheet import fill_live_sheet
from jointcheck.reports.workbook.matrix import MATRIX_REMARK, fill_matrix
from jointcheck.reports.workbook.package import Book
from jointcheck.reports.workbook.summary import fill_summary
from jointcheck.reports.workbook.yielding import add_yielding


def write_workbook(outcome: Outcome, path: Path, proposal: Proposal | None = None) -> None:
    """Write compliance.xlsx at `path`. With a `proposal`, it also has a sheet of remedies."""
    context = Context(outcome, Book())
    summary = context.book.page(context.say(msg("Summary")))
    matrix = context.page(msg("Matrix"), context.legend, MATRIX_REMARK)
    add_limits(context)
    if proposal:
        records.add_remedies(context, proposal)
    live = context.page(
        msg("Calculation"),
        msg("Excel recomputes every black figure from the blue inputs, which are looked up on the checks' own sheets."),
    )
    records.add_assumptions(context)
    sheets = add_check_sheets(context)
    add_yielding(context)
    add_confined_curves(context)
    records.add_program_ratios(context)
    records.add_bar_sources(context)
    workings = Workings(sheets)
    first_row = fill_matrix(context, matrix, workings)
    fill_summary(context, summary, workings)
    fill_live_sheet(context, live, sheets, matrix, first_row)
    context.book.save(path)
