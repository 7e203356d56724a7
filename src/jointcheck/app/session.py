"""What the app holds between requests: the open project, and the long job that runs on it."""

import threading
from pathlib import Path

from flask import abort, request

from jointcheck.app import trials
from jointcheck.app.jobs import Job
from jointcheck.app.library import ROOT, Library
from jointcheck.app.project import Project
from jointcheck.checks.outcome import Outcome
from jointcheck.errors import InputError
from jointcheck.messages import msg

LANGUAGES = ("en", "id")


class Session:
    def __init__(self, folder: Path, lang: str | None) -> None:
        self.project, self.name = Project(folder, lang), ROOT
        self.library = Library(self.project.folder)
        self.job: Job | None = None
        self.lock = threading.Lock()  # one request at a time reads or changes the folder
        self.detail_lock = threading.Lock()  # and one works out the slow parts of a result, which no edit waits for

    @property
    def lang(self) -> str:
        return self.project.lang or "en"

    def cancel(self) -> None:
        if self.job:
            self.job.discard()
        self.job = None

    def switch_to(self, name: str, project: Project | None = None) -> None:
        """Make another project the open one."""
        if name != self.name:
            project = project or Project(self.library.path_of(name), self.project.lang)
            self.library.note_results(self.name, self.project)
            self.cancel()
            self.project, self.name = project, name

    def outcome_named(self, name: str) -> Outcome:
        """Return the results that the request asks for, unless the project has changed since its `version`."""
        with self.lock:
            checked = self.project.checked()
            if request.args.get("version") != checked.version:
                abort(409)
            if name == "last":
                return self.project.last_outcome or abort(409)
            if not checked.outcome:
                abort(409)
            if name == "trial":
                return trials.tried(self.project)
            previews = self.job.previews if self.job and self.job.basis == checked.basis else {}
        return checked.outcome if name == "current" else previews.get(name) or abort(409)

    def finished_job(self, *tasks: str) -> Job:
        job = self.job
        if not job or job.task not in tasks or job.status != "done" or not job.is_of(self.project):
            raise InputError(msg("The project has changed since this was made. Run it again."))
        return job
