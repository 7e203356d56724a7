"""What the folder's files come to. It is worked out again whenever one of them changes, reusing what it can."""

import logging
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from jointcheck.app.folder import Folder, Stamp
from jointcheck.checks.engine import frame_of, run
from jointcheck.checks.outcome import Outcome
from jointcheck.errors import InputError
from jointcheck.inputs import Inputs, installed_adapters, load_model, settings_from, sort_inputs
from jointcheck.joints import Frame
from jointcheck.messages import msg
from jointcheck.model import Adapter, Model, ReadOptions, Recognition
from jointcheck.model.adapter import silent
from jointcheck.rebar.audit import Audit, audit_schedule
from jointcheck.rebar.schedule import Problem, Schedule, ScheduleError
from jointcheck.runs import Choices, schedule_for, settings_for
from jointcheck.schedules import read_schedules
from jointcheck.settings import FILE_NAME, Settings
from jointcheck.sizes import FILE_NAME as SIZES_FILE


@dataclass
class Checked:
    """The project's inputs and results, as far as the run got before `error`."""

    version: str = field(default_factory=lambda: secrets.token_hex(8))
    changes: int = 0  # how many the folder had had
    inputs: Inputs = field(default_factory=Inputs)
    settings: Settings = field(default_factory=Settings)
    shapes: dict[Path, Stamp] = field(default_factory=dict)  # the table that the settings name, in any subfolder
    model: Model | None = None
    frame: Frame | None = None
    basis: object = None  # differs whenever the results may, but not with the language
    schedule: Schedule = field(default_factory=Schedule)
    problems: tuple[Problem, ...] = ()
    outcome: Outcome | None = None
    error: InputError | None = None
    previews: dict[str, Outcome] = field(default_factory=dict)  # of the trial

    @cached_property
    def audit(self) -> Audit:
        if self.outcome:
            return self.outcome.schedule_audit
        return audit_schedule(self.schedule, self.problems, self.settings.schedule.confirmed)

    def results(self) -> Outcome:
        if not self.outcome:
            raise self.error or InputError(msg("there is no building yet"), remedy=msg("Drop its exports first."))
        return self.outcome


class _Remembering:
    """An adapter that looks into each file only once, until the file changes."""

    def __init__(self, adapter: Adapter, folder: Folder) -> None:
        self.program, self._adapter, self._folder = adapter.program, adapter, folder
        self._answers: dict[Path, tuple[Stamp, Recognition]] = {}

    def recognise(self, path: Path) -> Recognition:
        stamp = self._folder.stamp(path)
        if path not in self._answers or self._answers[path][0] != stamp:
            self._answers[path] = stamp, self._adapter.recognise(path)
        return self._answers[path][1]

    def read(self, paths: Sequence[Path], options: ReadOptions) -> Model:
        return self._adapter.read(paths, options)


class Project:
    """Each thing that is kept has beside it all that it was made from, and is used only while that is the same."""

    def __init__(self, path: Path, lang: str | None = None) -> None:
        self.folder, self.lang = Folder(path), lang
        self.adapters: list[Adapter] = [_Remembering(adapter, self.folder) for adapter in installed_adapters()]
        self.last_outcome: Outcome | None = None  # still shown, dimmed, while an error stops the run
        self._checked: tuple[object, Checked] | None = None
        self._model: tuple[object, Model] | None = None
        self._frame: tuple[object, Frame] | None = None

    @property
    def choices(self) -> Choices:
        return Choices(lang=self.lang)

    def checked(self) -> Checked:
        trial = self.trial_file()
        key = [self.folder.stamp(path) for path in self.folder.files() if path != trial], self.lang
        if not self._checked or self._checked[0] != key or self._has_other_shapes(self._checked[1]):
            checked = Checked(changes=self.folder.change_count)
            try:
                self._check(checked)
            except InputError as error:
                checked.error = error
                checked.problems = tuple(error.problems) if isinstance(error, ScheduleError) else checked.problems
            except Exception as error:  # the page must stay usable, so that the change can be undone
                checked.error = unexpected(error)
            checked.basis = self._basis(checked, key[0])
            self._checked = key, checked
            self.last_outcome = checked.outcome or (self.last_outcome if checked.inputs.exports else None)
        return self._checked[1]

    def is_current(self, checked: Checked) -> bool:
        """Tell whether nothing has been changed through the app since `checked`. It needs no lock."""
        return self._checked is not None and self._checked[1] is checked and checked.changes == self.folder.change_count

    def _basis(self, checked: Checked, stamps: list[Stamp]) -> object:
        others = [stamp for stamp in stamps if stamp[0] not in checked.inputs.settings]
        return (
            others,
            checked.shapes,
            checked.settings.model_dump(exclude={"lang"}, exclude_unset=True),
            checked.error is None,
        )

    def settings_file(self) -> Path | None:
        return next((path for path in self.folder.files() if path.name.casefold() == FILE_NAME), None)

    def _has_other_shapes(self, checked: Checked) -> bool:
        return any(self.folder.stamp(path) != stamp for path, stamp in checked.shapes.items())

    def trial_file(self) -> Path | None:
        """Return the file of the sizes that are being tried, which have no part in the project's own results."""
        path = self.folder.path / SIZES_FILE
        if path.is_symlink() or not path.is_file():
            return None
        is_export = any(adapter.recognise(path) != "no" for adapter in self.adapters)
        return None if is_export or (self._checked and path in self._checked[1].shapes) else path

    def inputs(self) -> Inputs:
        for path in self.folder.files():
            self.folder.within(path)
        return sort_inputs([self.folder.path], self.adapters)

    def _check(self, checked: Checked) -> None:
        checked.inputs = inputs = self.inputs()
        checked.settings = settings_from(next(iter(inputs.settings), None))
        if checked.settings.steel.shapes:
            shapes = self.folder.within(Path(checked.settings.steel.shapes))
            checked.shapes = {shapes: self.folder.stamp(shapes)}
        if not inputs.exports:
            checked.schedule = read_schedules(
                inputs.schedules, checked.settings.input.encoding, checked.settings.schedule.words
            )
            checked.problems = tuple(checked.schedule.all_problems())
            return
        checked.model = model = self._load(inputs, checked.settings)
        checked.settings = settings = settings_for(model, self.choices)
        checked.schedule = schedule_for(model, self.choices)[0]
        checked.problems = tuple(checked.schedule.all_problems())
        if not self._frame or self._frame[0] != (settings, checked.shapes):
            self._frame = (settings, checked.shapes), frame_of(model, settings)
        checked.frame = self._frame[1]
        checked.outcome = run(model, checked.schedule, settings, self._frame[1])
        checked.problems = checked.outcome.schedule_problems

    def _load(self, inputs: Inputs, settings: Settings) -> Model:
        unread = [*inputs.passed_over, *map(str, inputs.unread_drawings)]
        key = list(map(self.folder.stamp, inputs.exports)), unread, settings.input, len(inputs.settings) > 1
        if not self._model or self._model[0] != key:
            self._model, self._frame = (key, load_model([self.folder.path], None, silent)), None
        model = self._model[1]
        beside = list(map(str, inputs.schedules)), str(next(iter(inputs.settings), ""))
        if beside != (model.schedule_files, model.settings_file):
            model = replace(model, schedule_files=beside[0], settings_file=beside[1])
            self._model = key, model
        return model


def unexpected(error: Exception) -> InputError:
    logging.getLogger(__name__).error("Unexpected error", exc_info=error)
    reason = f"{type(error).__name__}: {error}"[:200]
    cause = msg("jointcheck met a fault of its own ({reason})", reason=reason)
    return InputError(cause, remedy=msg("Your files are safe. The window that started the app has the details."))
