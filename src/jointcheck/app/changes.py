"""The requests that change something. Each change to a project's files is one step that can be undone."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import abort, request

from jointcheck.app import answers, controls, member_bars, proposals, reinforcement, sheets, trials, uploads
from jointcheck.app.jobs import Job
from jointcheck.app.library import ROOT, SAMPLE
from jointcheck.app.project import Project
from jointcheck.app.session import LANGUAGES, Session
from jointcheck.app.tasks import TASKS
from jointcheck.errors import InputError
from jointcheck.exchange import live


class Changes(Session):
    def upload(self) -> dict[str, Any]:
        """Add files. `?new=NAME` makes a project of them, and `?mode=` says what to do where they meet earlier ones."""
        sent = [(file.filename or "", file.stream) for file in request.files.getlist("files")]
        mode, whole_folder = request.args.get("mode", ""), "folder" in request.args
        return self._in_project(lambda project: uploads.add_files(project, sent, whole_folder, mode))

    def pull(self) -> dict[str, Any]:
        return self._in_project(uploads.add_open_model)

    def _in_project(self, add: Callable[[Project], dict[str, Any]]) -> dict[str, Any]:
        """Add files to the open project, or to a new one if the request asks. A refusal leaves no new project."""
        if "new" not in request.args:
            return add(self.project)
        title = Path(request.args["new"]).stem
        name = self.library.create(title) if self.library.root.files() else ROOT
        project = self.project if name == self.name else Project(self.library.path_of(name), self.project.lang)
        try:
            added = add(project)
        except InputError:
            if name != ROOT:
                self.library.remove_if_empty(name)
            raise
        self.switch_to(name, project)
        return added

    def demo(self) -> None:
        uploads.add_sample(self.project)

    def sample(self) -> None:
        """Open the sample as a project of its own, as it was last left."""
        self.switch_to(SAMPLE if SAMPLE in self.library.names() else self.library.create(SAMPLE))
        if not self.project.folder.files():
            uploads.add_sample(self.project)

    def open(self) -> None:
        self.switch_to(_sent("name", str))

    def show(self) -> dict[str, Any]:
        outcome = self.project.checked().results()
        shown = live.show(outcome.joints, outcome.checks, only_joints=_sent_texts("joints"))
        return {"program": shown.program, "joints": shown.joints, "warnings": shown.warnings}

    def aside(self) -> None:
        uploads.set_aside(self.project, _sent_texts("names"))

    def undo(self) -> None:
        self.project.folder.undo()

    def redo(self) -> None:
        self.project.folder.redo()

    def language(self) -> None:
        lang = _sent("lang", str)
        self.project.lang = lang if lang in LANGUAGES else abort(400)
        with suppress(InputError):  # faulty settings are reported already, and must not keep the user from reading why
            if self.project.inputs().settings:
                answers.set_values(self.project, {"lang": lang})

    def answer(self) -> None:
        values = _sent("values", dict)
        typed = "typed" in request.args
        answers.set_values(self.project, answers.typed_values(_as_texts(values)) if typed else values)

    def settings(self) -> None:
        answers.save_settings(self.project, _sent("text", str))

    def setting(self) -> None:
        controls.change_setting(self.project, _sent("name", str), _sent("change", dict))

    def template(self) -> None:
        sheets.start_schedule(self.project)

    def edit(self) -> None:
        edits = _sent("edits", list)
        if not edits or not all(isinstance(edit, list) and list(map(type, edit)) == [int, int, str] for edit in edits):
            abort(400)
        sheets.edit_cells(self.project, _sent("file", str), _sent("sheet", str), edits)

    def set_bars(self) -> None:
        member_bars.set_bars(self.project, _sent("joint", str), _sent("member", str), _as_texts(_sent("texts", dict)))

    def map_name(self) -> None:
        reinforcement.map_names(self.project, _sent("kind", str), _as_texts(_sent("names", dict)))

    def resize(self) -> None:
        chosen = _sent("section", str), _sent_texts("stories"), _sent("joint", str)
        trials.try_size(self.project, *chosen, _as_texts(_sent("sizes", dict)))

    def unresize(self) -> None:
        trials.leave_out(self.project, _sent_texts("change"))

    def end_trial(self) -> None:
        trials.end_trial(self.project)

    def start(self) -> None:
        task = _sent("task", str)
        if task not in TASKS:
            abort(400)
        if task != "package":
            proposals.refuse_unsettled(self.project.checked())
        self.cancel()
        self.job = Job(task, self.project, with_sizes=task == "package" and request.get_json().get("sizes") is True)

    def accept(self) -> None:
        proposals.accept(self.project, self.finished_job("design", "fix"))
        self.cancel()


def _sent(name: str, kind: type) -> Any:
    body = request.get_json()
    return body[name] if isinstance(body, dict) and isinstance(body.get(name), kind) else abort(400)


def _sent_texts(name: str) -> list[str]:
    return list(map(str, _sent(name, list)))


def _as_texts(values: dict[str, Any]) -> dict[str, str]:
    return {name: str(value) for name, value in values.items()}
