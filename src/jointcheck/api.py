"""The Python interface: load a model, check it, design or fix it, and write the results."""

from collections.abc import Callable, Iterable
from functools import cached_property
from os import PathLike
from pathlib import Path

import pandas as pd

from jointcheck.checks.limits import LIMIT_COLUMNS
from jointcheck.checks.outcome import CHECK_COLUMNS, Outcome
from jointcheck.checks.program.comparison import PROGRAM_COLUMNS
from jointcheck.checks.questions import tabulate_questions
from jointcheck.checks.yielding.order import YIELDING_COLUMNS
from jointcheck.inputs import load_model
from jointcheck.model import Model
from jointcheck.model.adapter import silent
from jointcheck.remedies import proposal as proposals
from jointcheck.runs import Choices, check_model, input_files

FilePath = str | PathLike[str]
Paths = FilePath | Iterable[FilePath]
Progress = Callable[[str], None]


def _paths(paths: Paths | None) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | PathLike) else [Path(path) for path in paths or ()]


class Results:
    """A checked building. Tables such as `joints` and `checks` are those of the CSV files of the same names."""

    def __init__(self, outcome: Outcome, inputs: list[Path]) -> None:
        self._outcome, self._inputs = outcome, inputs
        self.joints: pd.DataFrame = outcome.joints.copy()
        self.checks: pd.DataFrame = outcome.checks[CHECK_COLUMNS].copy()
        self.questions: pd.DataFrame = tabulate_questions(outcome.questions)
        self.assumptions: tuple[str, ...] = outcome.assumptions
        self.warnings: tuple[str, ...] = outcome.warnings

    @cached_property
    def limits(self) -> pd.DataFrame:
        return self._outcome.limits[LIMIT_COLUMNS].copy()

    @cached_property
    def program(self) -> pd.DataFrame:
        """The analysis program's joint ratios beside ours. It is empty where they were not exported."""
        return self._outcome.program[PROGRAM_COLUMNS].copy()

    @cached_property
    def yielding(self) -> pd.DataFrame:
        return self._outcome.yielding[YIELDING_COLUMNS].copy()

    @cached_property
    def storeys(self) -> pd.DataFrame:
        return self._outcome.storeys.copy()

    @cached_property
    def assessment(self) -> pd.DataFrame | None:
        """None under a design code."""
        return None if self._outcome.assessment is None else self._outcome.assessment.copy()

    def write(self, dir: FilePath, *, pdf: bool = False, docx: bool = False, progress: Progress = silent) -> list[Path]:
        """Write every output into the folder, all or none, and return their paths."""
        from jointcheck.result_folder import write_results

        return write_results(self._outcome, Path(dir), pdf=pdf, docx=docx, protected=self._inputs, progress=progress)

    def design(self, *, progress: Progress = silent) -> "Proposal":
        """Propose sizes, and bars for whatever the schedule lacks, as the command `design` does."""
        from jointcheck.design.proposing import design

        proposal = design(self._outcome, progress)
        return Proposal(proposal, proposal.after, self._inputs)

    def fix(self, *, progress: Progress = silent) -> "Proposal":
        """Propose the least change that cures the failing joints, as the command `fix` does."""
        from jointcheck.design.proposing import fix

        return Proposal(fix(self._outcome, progress), self._outcome, self._inputs)


class Proposal(Results):
    """What `design` or `fix` proposes. Its `joints`, `checks` and other results are those of the proposed building.

    They are at the new sizes if `sizes` has any, and otherwise at the modelled sizes.
    """

    def __init__(self, proposal: proposals.Proposal, shown: Outcome, inputs: list[Path]) -> None:
        """`shown` is the building that the command's outputs show."""
        super().__init__(proposal.answer, inputs)
        self._proposal, self._shown = proposal, shown
        self.schedule: dict[str, pd.DataFrame] = {
            name: pd.DataFrame(rows, columns=header) for name, (header, *rows) in proposal.schedule.items()
        }
        self.remedies: pd.DataFrame = proposal.remedies[proposals.REMEDY_COLUMNS].copy()
        self.sizes: pd.DataFrame = proposal.sizes.copy()
        self.size_groups: pd.DataFrame = proposal.size_groups.copy()
        self.framing: tuple[str, ...] = proposal.framing
        self.notes: tuple[str, ...] = proposal.notes

    def write(self, dir: FilePath, *, pdf: bool = False, docx: bool = False, progress: Progress = silent) -> list[Path]:
        """Write the same files as the command does, all or none, and return their paths."""
        from jointcheck.result_folder import write_results

        return write_results(
            self._shown,
            Path(dir),
            pdf=pdf,
            docx=docx,
            protected=self._inputs,
            progress=progress,
            proposal=self._proposal,
        )


def load(paths: Paths, *, config: FilePath | None = None, progress: Progress = silent) -> Model:
    """The model that these files and folders describe. It remembers any schedule and settings among them."""
    return load_model(_paths(paths), Path(config) if config else None, progress)


def check(
    model: Model,
    *,
    rebar: Paths | None = None,
    config: FilePath | None = None,
    code: str | None = None,
    steel_code: str | None = None,
    seismic: str | Iterable[str] | None = None,
    units: str | None = None,
    lang: str | None = None,
    member_checks: bool | None = None,
    sizes: FilePath | None = None,
) -> Results:
    """Check every joint. The arguments are the command line's flags, and override the settings."""
    patterns = (seismic,) if isinstance(seismic, str) else tuple(seismic or ())
    settings_file, sizes_file = (Path(path) if path else None for path in (config, sizes))
    flags = code, steel_code, patterns, units, lang, member_checks
    choices = Choices(tuple(_paths(rebar)), settings_file, *flags, sizes_file)
    return Results(check_model(model, choices), input_files(model, choices))
