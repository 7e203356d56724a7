"""The first page, and the last: what the report is and finds, what it leaves to the engineer, and who signs it."""

from jointcheck.checks.outcome import Outcome
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.reports.common.open_items import particular_duties
from jointcheck.reports.common.statement import statement
from jointcheck.reports.document.markup import Cell, paragraph
from jointcheck.reports.document.report import Column, Report
from jointcheck.settings import Title
from jointcheck.version import __version__

TITLE = msg("Calculation report")
SUBTITLE = msg("Beam-column joint check")
PROGRAM = f"jointcheck {__version__}"


def add_title_page(report: Report, outcome: Outcome) -> None:
    """Add the first page: the title, the facts of the project, and the findings."""
    report.text(TITLE, "Title")
    report.text(SUBTITLE, "Subtitle")
    title = outcome.settings.title
    facts = [
        (msg("Project"), outcome.settings.project),
        (msg("Location"), title.location),
        (msg("Owner"), title.owner),
        (msg("Design office"), title.office),
        (msg("Document number and revision"), joined(" / ", [title.number, title.revision])),
        (msg("Date"), title.date),
        (msg("Design codes"), joined(", ", outcome.code_titles)),
        (
            msg("Analysis model"),
            joined("; ", [_analysis_program(outcome), listing(source.name for source in outcome.model.sources)]),
        ),
        (msg("Calculated with"), PROGRAM),
    ]
    report.grid([[_form_cell(report, text) for text in fact] for fact in facts], (35, 65), "FormTable")
    run_statement = statement(outcome)
    report.text(msg("Findings"), "FrontHeading")
    report.text(run_statement.headline, "Verdict")
    for heading, texts in run_statement.sections():
        report.text(heading, "FrontSubheading")
        report.bullets(texts)


def _analysis_program(outcome: Outcome) -> str:
    """Return the name and version of the analysis program."""
    return joined(" ", [outcome.model.program, outcome.model.version])


def _form_cell(report: Report, text: str, style: str = "FormText") -> Cell:
    """Return a table cell that holds this text, translated."""
    return Cell(paragraph(report.as_markup(text), style, keep=style == "FormText"))


def add_duties(report: Report, outcome: Outcome) -> None:
    """Add the chapter of the requirements that are left to the engineer, with a column in which to confirm each."""
    report.heading(1, msg("Left to the engineer"), new_page=True)
    report.text(
        msg(
            "This report covers the joints, and the members at their faces. The analysis, its loads and the rest of "
            "the members' design lie outside it."
        )
    )
    report.table(
        msg("Requirements that no export or schedule shows. A pass holds only if they are met."),
        [Column(msg("Requirement"), 62), Column(msg("Clause"), 26), Column(msg("Confirmed"), 12)],
        [
            *((text, "", "") for text in particular_duties(outcome)),
            *((duty.text, joined(" ", [edition.title, duty.clause]), "") for edition, duty in outcome.duties()),
        ],
    )


def add_signatures(report: Report, title: Title) -> None:
    """Add the approval chapter, with a form for those who prepare, check and approve the report."""
    report.heading(1, msg("Approval"))
    report.text(
        msg(
            "A program made these calculations. They stand once the responsible engineer has reviewed and signed them."
        ),
        "Lead",
    )
    roles = "", msg("Prepared by"), msg("Checked by"), msg("Approved by")
    rows = [[_form_cell(report, role) for role in roles]]
    names = title.prepared_by, title.checked_by, title.approved_by
    rows.append([_form_cell(report, text) for text in (msg("Name"), *names)])
    for label in (msg("Licence number"), msg("Date")):
        rows.append([_form_cell(report, text) for text in (label, "", "", "")])
    rows.append([_form_cell(report, text, "Signature") for text in (msg("Signature"), "", "", "")])
    report.grid(rows, (22, 26, 26, 26), "FormTable")
