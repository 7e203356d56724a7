"""A design, a repair or a trial of sizes, set beside the building as it is. A proposal is reviewed as the very file
that accepting it would save."""

import shutil
from typing import Any

from jointcheck.app import trials
from jointcheck.app.jobs import Job
from jointcheck.app.project import Checked, Project
from jointcheck.checks.engine import run
from jointcheck.codes import require_design_code
from jointcheck.design.readiness import readiness
from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck.remedies.schedule_writer import FILE_NAME as PROPOSED
from jointcheck.schedules import read_schedules
from jointcheck.sizes import FILE_NAME as SIZES
from jointcheck.sizes import read_sizes
from jointcheck.templates import SCHEDULE_NAME


def refuse_unsettled(checked: Checked) -> None:
    """Refuse to start while a cell is not understood: the proposal takes the schedule's place, and would lose it."""
    checked.results()
    if any(question.state != "confirmed" for question in checked.audit.questions):
        raise InputError(msg("the schedule has cells with a problem"), remedy=msg("Settle them first."))
    for path in checked.inputs.exports:
        if path in checked.inputs.schedules or path.name.casefold() == SCHEDULE_NAME:
            remedy = msg("Save the schedule as a file of its own, named rebar.xlsx.")
            raise InputError(msg("a proposal would replace this export"), path.name, remedy=remedy)


def design_readiness(checked: Checked) -> dict[str, Any]:
    """Return what a design lacks, and whether it can start. `refusal` is what stops a repair too."""
    outcome = checked.results()
    try:
        require_design_code(outcome.edition)
        refuse_unsettled(checked)
    except InputError as error:
        return {"lacks": [], "canStart": False, "refusal": error}
    ready = readiness(outcome)
    return {"lacks": ready.lacks, "canStart": ready.can_start, "refusal": None}


def review(checked: Checked, job: Job) -> dict[str, Any]:
    before = checked.results()
    if "review" not in job.result:
        schedule = read_schedules([job.folder / PROPOSED])
        after = job.previews["proposal"] = run(before.model, schedule, before.settings, before.frame)
        reviewed = job.result | trials.differences(before, after)
        reviewed["changesNothing"] &= all(earlier == later for _, earlier, later in reviewed["counts"])
        if job.result["resized"]:
            sizes = read_sizes(job.folder / SIZES, before.frame.members, list(before.frame.stories["story"]))
            larger = job.previews["resized"] = run(before.model, schedule, before.settings, None, sizes)
            reviewed["resized"] = trials.differences(after, larger) | {"changes": trials.size_changes(before, sizes)}
        job.result["review"] = reviewed
    return dict(job.result["review"])


def trial_review(project: Project) -> dict[str, Any]:
    try:
        before, after = project.checked().results(), trials.tried(project)
    except InputError as error:
        return {"error": error}
    return trials.differences(before, after) | {"changes": trials.size_changes(before, after.sizes)}


def accept(project: Project, job: Job) -> None:
    """Save the proposed schedule, and set the earlier ones aside. Larger columns become the trial."""
    if job.result["resized"]:
        trials.refuse_taken_name(project)
    with project.folder.change(removed=[path.name for path in project.checked().inputs.schedules]) as stage:
        shutil.copyfile(job.folder / PROPOSED, stage / SCHEDULE_NAME)
        if job.result["resized"]:
            shutil.copyfile(job.folder / SIZES, stage / SIZES)
