"""The long work, which runs in a process of its own. It reads the project's files as the command line does."""

import io
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jointcheck.app.wording import say_in
from jointcheck.checks.outcome import Outcome
from jointcheck.design.proposing import design, fix
from jointcheck.exchange.write_back import why_no_write_back, write_back
from jointcheck.messages import msg
from jointcheck.model import Model
from jointcheck.remedies.proposal import KIND_WORDS
from jointcheck.reports.workbook.schedule import shown_sheets
from jointcheck.result_folder import write_remedy_files, write_results
from jointcheck.runs import Choices, check_model

PACKAGE = "jointcheck-results.zip"
MODEL_PACKAGE = "jointcheck-model.zip"

Progress = Callable[[str], None]


def propose(task: str, model: Model, choices: Choices, folder: Path, progress: Progress) -> dict[str, Any]:
    progress(msg("Checking the joints"))
    proposal = (design if task == "design" else fix)(check_model(model, choices), progress)
    write_remedy_files(proposal, folder)
    shown = ["kind", "section", "stories", "before", "after", "members"]
    groups, sheets = proposal.groups, shown_sheets(proposal.schedule, proposal.after.settings.lang)
    applied = groups.loc[groups["applied"].astype(bool), shown].to_numpy().tolist()
    return {
        "changes": [[KIND_WORDS.get(kind, kind), *cells] for kind, *cells in applied],
        "notes": list(proposal.notes),
        "sheets": [(name, [list(map(_text, row)) for row in rows]) for name, rows in sheets.items()],
        "resized": proposal.resized is not None,
        "changesNothing": task == "fix" and not applied and proposal.resized is None,
        "addedSteel": round(float(groups.loc[groups["applied"].astype(bool), "added_steel_kg"].astype(float).sum())),
        "framing": list(proposal.framing),
        "shortNotes": list(proposal.short_notes),
        "sizeGroups": proposal.size_groups[["members", "stories", "before", "after"]].to_numpy().tolist(),
    }


def _text(cell: object) -> str:
    return f"{cell:g}" if isinstance(cell, float) else str(cell)


def package(task: str, model: Model, choices: Choices, folder: Path, progress: Progress) -> dict[str, Any]:
    progress(msg("Checking the joints"))
    outcome = check_model(model, choices)
    written = write_results(outcome, folder, pdf=True, docx=True, protected=(), progress=progress)
    inputs = {*model.schedule_files, model.settings_file, str(choices.sizes or "")} - {*model.export_files, ""}
    with zipfile.ZipFile(folder / PACKAGE, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in written:
            archive.write(path, path.relative_to(folder))
        for path in map(Path, sorted(inputs)):
            archive.write(path, f"inputs/{path.name}")
        if outcome.sizes and not why_no_write_back(model):
            _add_model(archive, outcome, "model/")
    return {}


def model_package(outcome: Outcome) -> bytes:
    """Return a ZIP of the model to import into the analysis program, with its schedule and a note on both."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        _add_model(archive, outcome, "")
    return stream.getvalue()


def _add_model(archive: zipfile.ZipFile, outcome: Outcome, prefix: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        written = write_back(outcome, Path(scratch))
        for path in written.files:
            archive.write(path, prefix + path.name)
    lines = map(say_in(outcome.settings.lang), [*written.written, "", *written.not_written, "", *written.next_steps])
    archive.writestr(f"{prefix}README.txt", "\r\n".join(lines).encode("utf-8-sig"))


TASKS = {"design": propose, "fix": propose, "package": package}
