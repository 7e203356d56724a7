"""What each command does."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

import typer
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from jointcheck.checks.engine import frame_of
from jointcheck.checks.outcome import Outcome
from jointcheck.cli.language import find_language, stated_language
from jointcheck.codes import require_design_code
from jointcheck.errors import InputError
from jointcheck.inputs import load_model, sample_folder, total_size
from jointcheck.messages import msg
from jointcheck.model import Model
from jointcheck.model.adapter import silent
from jointcheck.remedies.proposal import Proposal
from jointcheck.reports.terminal.proposal import print_design, print_fix
from jointcheck.reports.terminal.screen import Screen
from jointcheck.reports.terminal.summary import print_left_over, print_summary, print_written
from jointcheck.runs import Choices, check_model, input_files, schedule_for, settings_for
from jointcheck.worker import Worker

BAD_INPUT = 2  # the exit code

_console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)


@dataclass(frozen=True)
class Job:
    inputs: list[Path]
    rebar: list[Path] | None = None
    config: Path | None = None
    code: str | None = None
    steel_code: str | None = None
    seismic: list[str] | None = None
    units: str | None = None
    lang: str | None = None
    member_checks: bool | None = None
    sizes: Path | None = None
    full: bool = False

    @property
    def choices(self) -> Choices:
        flags = (self.code, self.steel_code, tuple(self.seismic or ()), self.units, self.lang, self.member_checks)
        return Choices(tuple(self.rebar or ()), self.config, *flags, self.sizes)

    def load(self, progress: Callable[[str], None]) -> Model:
        settings_for(Model(), self.choices)  # a mistyped flag should not wait for the export to be read
        return load_model(self.inputs, self.config, progress)

    def check(self, model: Model, progress: Callable[[str], None], worker: Worker | None = None) -> Outcome:
        progress(msg("Checking the joints"))
        return check_model(model, self.choices, worker)


@contextmanager
def _screen(job: Job) -> Iterator[Screen]:
    """Yield the screen that a command writes to.

    Bad input within the block ends the command with one message, in the user's language.
    """
    screen = Screen(_console, find_language(job.lang, job.config, job.inputs), job.full)
    try:
        yield screen
    except InputError as error:
        typer.echo(screen.say(msg("Error: {error}", error=error.in_language(screen.lang))), err=True)
        raise typer.Exit(BAD_INPUT) from None


@contextmanager
def _progress(screen: Screen) -> Iterator[Callable[[str], None]]:
    console = Console(stderr=True)
    if not console.is_terminal:
        yield silent
        return
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    with Progress(*columns, console=console, transient=True, refresh_per_second=4) as bar:
        task = bar.add_task(screen.say(msg("Reading")), total=None)
        yield lambda activity: bar.update(task, description=screen.say(activity))


def check(
    job: Job, out: Path, pdf: bool, docx: bool, strict: bool, search: Literal["design", "fix", None] = None
) -> int:
    from jointcheck.result_folder import left_over, prepare, write_results

    with _screen(job) as screen, _progress(screen) as progress, Worker() as worker:
        if not search:
            prepare(worker, input_bytes=total_size(job.inputs))
        model = job.load(progress)
        if not search:
            prepare(worker, members=len(model.members))
        outcome = job.check(model, progress, None if search else worker)
        proposal = _propose(screen, outcome, search, progress) if search else None
        outcome = proposal.after if proposal and search == "design" else outcome
        protected = input_files(outcome.model, job.choices)
        written = write_results(
            outcome, out, pdf=pdf, docx=docx, protected=protected, progress=progress, proposal=proposal, worker=worker
        )
    if proposal:
        (print_design if search == "design" else print_fix)(screen, proposal, out)
    else:
        print_summary(screen, outcome)
    print_written(screen, out, written)
    print_left_over(screen, left_over(out, [*written, *protected]))
    return int(strict and not outcome.joints["verdict"].isin(["pass", "not_applicable"]).all())


def _propose(screen: Screen, outcome: Outcome, search: str, progress: Callable[[str], None]) -> Proposal:
    from jointcheck.design.proposing import design, fix
    from jointcheck.design.readiness import readiness

    gc.set_threshold(200_000, 20, 20)  # the trials leave cycles that hold large arrays
    if search == "fix":
        return fix(outcome, progress)
    require_design_code(outcome.edition)
    if lacks := readiness(outcome).lacks:
        for text in lacks:
            screen.item(text, "", "yellow")
        screen.print("")
    return design(outcome, progress)


def demo(job: Job, out: Path, pdf: bool, docx: bool) -> None:
    with _screen(job):
        hotel = sample_folder()
    check(replace(job, inputs=[hotel]), out, pdf, docx, strict=False)


def app(folder: Path | None, lang: str | None, port: int, browser: bool) -> None:
    import webbrowser

    from platformdirs import user_documents_path

    from jointcheck.app.server import Server

    folder = folder or user_documents_path() / "jointcheck"
    job = Job([folder], lang=lang)
    with _screen(job) as screen:
        settings_for(Model(), job.choices)  # refuses a language that does not exist
        server = Server(folder, stated_language(lang, None, [folder]), port)
    with server, suppress(KeyboardInterrupt):
        screen.print(msg("Project folder: {folder}", folder=str(folder)))
        screen.print(msg("Open this address in a browser. Keep this window open; close it or press Ctrl+C to stop."))
        typer.echo(server.address)
        if browser:
            webbrowser.open(server.address)
        server.wait()


def inspect(job: Job, cells: bool = False) -> None:
    from jointcheck.reports.terminal.inspection import print_inspection

    with _screen(job) as screen:
        with _progress(screen) as progress:
            model = job.load(progress)
        check = None if model.members.empty else lambda: check_model(model, job.choices)
        print_inspection(screen, model, check, lambda: schedule_for(model, job.choices)[0], cells)


def template(job: Job, out: Path) -> None:
    from jointcheck.templates import write_template

    with _screen(job) as screen, _progress(screen) as progress:
        model = job.load(progress)
        settings = settings_for(model, job.choices)
        written = write_template(frame_of(model, settings), model, settings, out, schedule_for(model, job.choices)[0])
    print_written(screen, out, written)
    screen.print(
        msg("Fill in the schedule from the drawings, then name this folder as one more input of `jointcheck check`.")
    )


def explain(job: Job, joint: str, only: list[str]) -> None:
    from jointcheck.reports.terminal.explanation import print_explanation

    with _screen(job) as screen:
        with _progress(screen) as progress:
            outcome = job.check(job.load(progress), progress)
        print_explanation(screen, outcome, joint, only)


def compare(job: Job, codes: list[str], steel_codes: list[str], out: Path) -> None:
    from jointcheck.comparison.editions import compare_editions
    from jointcheck.comparison.editions_report import print_comparison, write_comparison

    with _screen(job) as screen, _progress(screen) as progress:
        jobs = _job_for_each_edition(job, codes, steel_codes)
        model = jobs[-1].load(progress)
        progress(msg("Checking the joints"))
        outcomes = [check_model(model, each.choices) for each in jobs]
        comparison = compare_editions(outcomes, codes if len(codes) == len(jobs) else steel_codes)
        written = write_comparison(comparison, out, screen.lang)
    print_comparison(screen, comparison)
    print_written(screen, out, written)


def _job_for_each_edition(job: Job, codes: list[str], steel_codes: list[str]) -> list[Job]:
    count = max(len(codes), len(steel_codes))
    if count < 2 or not {len(codes), len(steel_codes)} <= {0, 1, count}:
        remedy = msg("Give --code A --code B, or --steel-code A --steel-code B.")
        raise InputError(msg("compare needs two or more editions"), remedy=remedy)
    return [
        replace(
            job,
            code=codes[i % len(codes)] if codes else None,
            steel_code=steel_codes[i % len(steel_codes)] if steel_codes else None,
        )
        for i in range(count)
    ]


def diff(old: Path, new: Path, everything: bool, lang: str | None) -> None:
    from jointcheck.comparison.differences import find_differences
    from jointcheck.comparison.differences_report import print_differences
    from jointcheck.result_folder import language_of

    job = Job([], lang=lang or language_of(new))
    with _screen(job) as screen:
        settings_for(Model(), job.choices)  # refuses a language that does not exist
        print_differences(screen, find_differences(old, new), everything)
