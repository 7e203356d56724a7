"""What write-back, pull and show do."""

from pathlib import Path

from jointcheck.cli.commands import Job, _progress, _screen
from jointcheck.comparison.differences import read_result_table
from jointcheck.exchange import live
from jointcheck.exchange import write_back as writing
from jointcheck.messages import counted, msg
from jointcheck.model import Model
from jointcheck.reports.terminal.summary import print_written
from jointcheck.result_folder import language_of
from jointcheck.runs import input_files, settings_for


def write_back(job: Job, out: Path, strict: bool) -> int:
    """Return the exit code."""
    with _screen(job) as screen, _progress(screen) as progress:
        outcome = job.check(job.load(progress), progress)
        progress(msg("Writing the model"))
        result = writing.write_back(outcome, out, protected=input_files(outcome.model, job.choices))
    screen.items(msg("Written"), result.written)
    screen.items(msg("Not written"), result.not_written, "bold yellow")
    screen.items(msg("Next"), result.next_steps)
    print_written(screen, out, result.files)
    return int(strict and not outcome.joints["verdict"].isin(["pass", "not_applicable"]).all())


def pull(out: Path, program: str, combinations: list[str], lang: str | None) -> None:
    job = Job([out], lang=lang)
    with _screen(job) as screen, _progress(screen) as progress:
        settings_for(Model(), job.choices)  # refuses a language that does not exist
        pulled = live.pull(out, progress=progress, program=program, combinations=combinations)
    screen.print(msg("Read from {program}: {model}", program=pulled.program, model=pulled.model_name))
    screen.warnings(pulled.warnings)
    print_written(screen, out, pulled.files)
    screen.print(msg("Put the rebar schedule in that folder, and give the folder to `jointcheck check`."))


def show(results: Path, only_checks: list[str], program: str, lang: str | None) -> None:
    job = Job([], lang=lang or language_of(results))
    with _screen(job) as screen:
        settings_for(Model(), job.choices)  # refuses a language that does not exist
        live.require_live_link()
        joints = read_result_table(results, "joints.csv", ["joint", "verdict"], ["x_mm", "y_mm", "z_mm"])
        checks = read_result_table(results, "checks.csv", ["joint", "check", "status"], [])
        shown = live.show(joints, checks, only_checks=only_checks, program=program)
    members = counted("{count} member", "{count} members", shown.members)
    selected = counted(
        "Selected in {program}, {model}: {count} failing joint, with {members}.",
        "Selected in {program}, {model}: {count} failing joints, with {members}.",
        shown.joints,
        program=shown.program,
        model=shown.model_name,
        members=members,
    )
    screen.print(selected)
    screen.warnings(shown.warnings)
