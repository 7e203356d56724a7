"""Runs a task in another process, so that the page stays alive and Cancel stops it at once."""

import gc
import multiprocessing
import secrets
import shutil
import signal
import tempfile
import threading
import time
from dataclasses import replace
from multiprocessing.connection import wait
from pathlib import Path
from typing import Any

from jointcheck.app.project import Project, unexpected
from jointcheck.app.tasks import TASKS
from jointcheck.checks.outcome import Outcome
from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck.model import Model
from jointcheck.runs import Choices

_FOLDER = ".jointcheck-job-"
_ABANDONED = 24 * 3600  # s


class Job:
    """A task that is running, done, failed or cancelled. Its files are in `folder`."""

    def __init__(self, task: str, project: Project, with_sizes: bool = False) -> None:
        checked = project.checked()
        model = checked.results().model
        self.task, self.basis, self.lang, self.status = task, checked.basis, checked.settings.lang, "running"
        trial = project.trial_file() if with_sizes else None
        self.with_sizes, self._trial_stamp = bool(trial), trial and project.folder.stamp(trial)
        self.previews: dict[str, Outcome] = {}  # the building with what the task proposes
        self.started = time.monotonic()
        self.activity: str = msg("Starting")
        self.result: dict[str, Any] = {}
        self.error: InputError | None = None
        _sweep(project.folder.path)
        self.folder = project.folder.path / f"{_FOLDER}{secrets.token_hex(4)}"
        self.folder.mkdir()
        # Windows has only spawn, and forking a process that has threads is unsafe anywhere.
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(
            target=_work, args=(far_end, task, self.folder, gc.get_threshold()), daemon=True
        )
        self._process.start()
        far_end.close()
        choices = replace(project.choices, sizes=trial)
        self._listener = threading.Thread(target=self._listen, args=(model, choices), daemon=True)
        self._listener.start()

    def is_of(self, project: Project) -> bool:
        """Tell whether the project is still as the task read it. Another language is no change."""
        trial = project.trial_file() if self.with_sizes else None
        return self.basis == project.checked().basis and self._trial_stamp == (trial and project.folder.stamp(trial))

    def _listen(self, model: Model, choices: Choices) -> None:
        try:
            # On Windows the pipe never breaks if the process ends before it has taken its end, so it speaks first.
            if self._pipe not in wait([self._pipe, self._process.sentinel]):
                raise EOFError
            self._pipe.recv()
            self._pipe.send((model, choices))
            while isinstance(heard := self._pipe.recv(), str):
                self.activity = heard
        except (EOFError, OSError):
            heard = InputError(msg("the work stopped before its end"), remedy=msg("The memory may have run out."))
        self._pipe.close()
        if self.status != "running":
            return
        if isinstance(heard, InputError):
            self.error, self.status = heard, "failed"
        else:
            self.result, self.status = heard, "done"

    def discard(self) -> None:
        self.status = "cancelled"
        self._process.kill()
        self._process.join()
        self._listener.join()
        shutil.rmtree(self.folder, ignore_errors=True)


def _sweep(folder: Path) -> None:
    """Remove the job folders that closing the app's window left. A recent one may belong to an app that still runs."""
    for left in folder.glob(f"{_FOLDER}*"):
        if time.time() - left.lstat().st_mtime > _ABANDONED:
            shutil.rmtree(left, ignore_errors=True)


def _work(pipe: Any, task: str, folder: Path, collecting: tuple[int, ...]) -> None:
    gc.set_threshold(*collecting)  # as the command set it
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this process
    tempfile.tempdir = str(folder)
    pipe.send(None)
    model: Model
    model, choices = pipe.recv()
    try:
        pipe.send(TASKS[task](task, model, choices, folder, pipe.send))
    except InputError as error:
        pipe.send(InputError(error.cause, error.file, error.place, error.remedy))
    except Exception as error:
        pipe.send(unexpected(error))
