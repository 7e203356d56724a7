"""Writes a run's outputs into one folder."""

import json
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from jointcheck.checks.outcome import Outcome
from jointcheck.files.atomic import staged
from jointcheck.messages import msg
from jointcheck.remedies.proposal import Proposal
from jointcheck.remedies.schedule_writer import FILE_NAME
from jointcheck.reports.common.gaps import gaps
from jointcheck.reports.common.marks import type_marks
from jointcheck.reports.common.statement import statement
from jointcheck.reports.drawing import write_drawings
from jointcheck.reports.drawing.subject import DRAWN_CHECKS
from jointcheck.reports.tables import write_remedy_tables, write_tables
from jointcheck.reports.viewer import encoded, write_viewer
from jointcheck.reports.viewer.contents import bar_contents, checked_contents, detail_contents
from jointcheck.reports.yielding import picture
from jointcheck.sizes import FILE_NAME as SIZES_FILE
from jointcheck.version import __version__
from jointcheck.worker import Worker

MANIFEST = "run.json"
FORMAT = 1
DOCUMENT = "calculations.docx"
RESIZED = "resized"  # the folder that has a design at the sizes that it proposes
_PROPOSALS = ("remedies.csv", FILE_NAME, SIZES_FILE)
_OPTIONAL = ("joints.pdf", "schedules.dxf", DOCUMENT, "assessment.csv", "program.csv", picture.FILE_NAME)
_WORTH_A_WORKER = 400  # members; the outputs of fewer are written in the time that it takes to start
_LARGE_INPUT = 1 << 20  # bytes


def prepare(worker: Worker, *, members: int = 0, input_bytes: int = 0) -> None:
    """Start the worker, where the model is large enough to gain by it. Its files show that before they are read."""
    if members >= _WORTH_A_WORKER or input_bytes >= _LARGE_INPUT:
        worker.start(__name__, "jointcheck.reports.drawing.dxf")


def write_results(
    outcome: Outcome,
    folder: Path,
    *,
    pdf: bool,
    protected: Iterable[Path],
    progress: Callable[[str], None],
    proposal: Proposal | None = None,
    docx: bool = False,
    worker: Worker | None = None,
) -> list[Path]:
    with staged(folder, protected, obsolete=_earlier_drawings(folder)) as stage:
        with worker or Worker() as second:
            # A proposal holds up to three outcomes. Copies would double a search's memory, to save little of its time.
            if not proposal:
                prepare(second, members=len(outcome.model.members))
            _write_outputs(outcome, proposal, stage, pdf, docx, second, progress)
        if proposal and proposal.resized and outcome is proposal.after:
            (stage / RESIZED).mkdir()
            _write_outputs(proposal.resized, None, stage / RESIZED, pdf, docx, Worker(), progress)
            _write_manifest(proposal.resized, stage / RESIZED)
        names = _write_manifest(outcome, stage)
    return [folder / name for name in names]


def _write_manifest(outcome: Outcome, folder: Path) -> list[str]:
    """Write the manifest, and return the names of the folder's files, with the manifest's name last."""
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    manifest = {
        "format": FORMAT,
        "version": __version__,
        "codes": outcome.code_titles,
        "lang": outcome.settings.lang,
        "files": names,
    }
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=1) + "\n", encoding="utf-8", newline="\n")
    return [*names, MANIFEST]


def _write_outputs(
    outcome: Outcome,
    proposal: Proposal | None,
    folder: Path,
    pdf: bool,
    docx: bool,
    worker: Worker,
    progress: Callable[[str], None],
) -> None:
    """Write the results into the folder.

    The drawings take about as long as all the rest, which is done here while the worker draws.
    """
    _work_out_shared(outcome)
    drawings, *document, bars, tables = worker.begin(
        partial(_write_drawings, outcome, proposal, folder, pdf),
        *([partial(_write_document, outcome, folder)] if docx else []),
        partial(encoded, bar_contents, outcome),
        partial(_write_tables, outcome, proposal, folder),
        without=[calc for calc in outcome.calculations if not docx and calc.check not in DRAWN_CHECKS],
    )
    progress(msg("Writing the workbook"))
    _write_workbook(outcome, proposal, folder)
    checked = encoded(checked_contents, outcome)
    tables.result()
    cages = bars.result()
    for job in document:
        progress(msg("Writing the calculation report"))
        job.result()
    progress(msg("Drawing the joints"))
    details = drawings.result()
    progress(msg("Writing the viewer"))
    write_viewer(outcome, folder / "report.html", details, cages, checked)


def _work_out_shared(outcome: Outcome) -> tuple[object, ...]:
    """Work out what both processes need. It stays with the outcome, and so goes to the worker ready made."""
    return outcome.limits, type_marks(outcome), gaps(outcome), statement(outcome)


def _write_drawings(outcome: Outcome, proposal: Proposal | None, folder: Path, pdf: bool) -> bytes:
    """Write the drawings, and return the details again, as the viewer shows them."""
    write_drawings(outcome, folder, pdf=pdf, proposal=proposal)
    return encoded(detail_contents, outcome)


def _write_tables(outcome: Outcome, proposal: Proposal | None, folder: Path) -> None:
    write_tables(outcome, folder)
    picture.write_picture(outcome, folder)
    if proposal:
        write_remedy_files(proposal, folder)


def _write_workbook(outcome: Outcome, proposal: Proposal | None, folder: Path) -> None:
    from jointcheck.reports.workbook import write_workbook

    write_workbook(outcome, folder / "compliance.xlsx", proposal)


def _write_document(outcome: Outcome, folder: Path) -> None:
    from jointcheck.reports.document import write_document

    write_document(outcome, folder / DOCUMENT)


def write_remedy_files(proposal: Proposal, folder: Path) -> None:
    from jointcheck.reports.workbook.schedule import write_schedule_workbook

    write_remedy_tables(proposal, folder)
    write_schedule_workbook(proposal.schedule, folder / FILE_NAME, proposal.after.settings.lang)


def left_over(folder: Path, current: Iterable[Path]) -> list[str]:
    """Return what `design` or `fix` left here, and this run neither wrote nor read. The engineer may have edited it."""
    current_paths = {path.resolve() for path in current}
    return [name for name in _PROPOSALS if (folder / name).is_file() and (folder / name).resolve() not in current_paths]


def language_of(folder: Path) -> str | None:
    """Return the language of the run that wrote the folder, or None if it is not recorded."""
    lang = _manifest(folder).get("lang")
    return lang if isinstance(lang, str) else None


def _earlier_drawings(folder: Path) -> list[str]:
    """Return the last run's drawings, report and resized results, which would mislead if they outlived it."""
    try:
        paths = *folder.glob("markups/*.dxf"), *folder.glob(f"{RESIZED}/**/*.*"), *(folder / name for name in _OPTIONAL)
        present = {path.relative_to(folder).as_posix() for path in paths}
        return sorted(present.intersection(_manifest(folder).get("files", ())))
    except (OSError, TypeError):
        return []


def _manifest(folder: Path) -> dict[str, Any]:
    try:
        return dict(json.loads((folder / MANIFEST).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}
