"""What each of the page's requests does."""

import io
import json
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from importlib.resources import files
from typing import Any

from flask import Blueprint, Response, abort, request, send_file

from jointcheck.app import answers, proposals, sheets, trials, uploads
from jointcheck.app.jobs import Job
from jointcheck.app.project import Project
from jointcheck.app.state import project_state
from jointcheck.app.tasks import TASKS
from jointcheck.app.texts import DOWNLOADS, TEXTS, setting_choices
from jointcheck.app.wording import in_language, say_in
from jointcheck.checks.outcome import Outcome
from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck.once import once_per_object
from jointcheck.reports.viewer import viewer_page
from jointcheck.reports.viewer.contents import summary_contents, verdict_contents
from jointcheck.reports.viewer.one_joint import joint_contents
from jointcheck.sizes import FILE_NAME as SIZES_FILE

LANGUAGES = ("en", "id")

_ASSETS = {"app.css": "text/css", **dict.fromkeys(("app.js", "grid.js", "panels.js"), "text/javascript")}
_EMBEDDED_STYLE = "embedded.css"


class Routes:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.job: Job | None = None
        self._lock = threading.Lock()  # one request at a time reads or changes the folder
        self._detail_lock = threading.Lock()  # and one works out the slow parts of a result, which no edit waits for

    def blueprint(self) -> Blueprint:
        routes = Blueprint("routes", __name__)
        views: dict[str, Callable[..., Response]] = {
            "/": self.page,
            "/assets/<name>": self.asset,
            "/viewer": self.viewer,
            "/texts": self.texts,
            "/verdicts/<name>": self.verdicts,
            "/summary/<name>": self.summary,
            "/joint/<name>": self.joint,
            "/download/<name>": self.download,
        }
        for rule, view in views.items():
            routes.add_url_rule(rule, view_func=view)
        for asked in (self.state, self.sheet, self.source, self.trial, self.progress):
            routes.add_url_rule(f"/{asked.__name__}", view_func=self._as_json(asked))
        changes = self.upload, self.demo, self.aside, self.undo, self.language, self.answer, self.settings
        of_sizes = self.resize, self.unresize, self.end_trial
        for change in (*changes, *of_sizes, self.template, self.edit, self.start, self.cancel, self.accept):
            routes.add_url_rule(f"/{change.__name__}", view_func=self._as_json(change), methods=["POST"])
        return routes

    def _as_json(self, view: Callable[[], Any]) -> Callable[[], Response]:
        @wraps(view)
        def locked() -> Response:
            with self._lock:
                return _json(in_language(view() or {}, self.lang))

        return locked

    @property
    def lang(self) -> str:
        return self.project.lang or "en"

    def page(self) -> Response:
        self.project.lang = self.project.lang or request.accept_languages.best_match(LANGUAGES, "en")
        return Response(_asset("page.html"), mimetype="text/html")

    def asset(self, name: str) -> Response:
        return Response(_asset(name), mimetype=_ASSETS[name]) if name in _ASSETS else abort(404)

    def viewer(self) -> Response:
        page = Response(viewer_page(self.lang, more_style=_asset(_EMBEDDED_STYLE)), mimetype="text/html")
        page.headers["Content-Security-Policy"] = "frame-ancestors 'self'"  # the page states the rest
        return page

    def texts(self) -> Response:
        limits = {
            "bytes": uploads.LARGEST_UPLOAD,
            "files": uploads.MOST_FILES,
            "suffixes": (*uploads.SUFFIXES, ".toml"),
        }
        fixed = {"lang": self.lang, "texts": TEXTS, "limits": limits, "choices": setting_choices()}
        return _json(in_language(fixed | {"pageRows": sheets.PAGE_ROWS}, self.lang))

    def verdicts(self, name: str) -> Response:
        return _json(verdict_contents(self._outcome(name), say_in(self.lang)))

    def summary(self, name: str) -> Response:
        with self._detail_lock:
            return _json(summary_contents(self._outcome(name), say_in(self.lang)))

    def joint(self, name: str) -> Response:
        with self._detail_lock:
            outcome = self._outcome(name)
            names = outcome.joints["joint"].tolist()
            row = names.index(request.args["name"]) if request.args["name"] in names else abort(404)
            _note_placements(outcome)
            return _json(joint_contents(outcome, row, say_in(self.lang)))

    def _outcome(self, name: str) -> Outcome:
        with self._lock:
            checked = self.project.checked()
            if request.args.get("version") != checked.version or not checked.outcome:
                abort(409)
            if name == "trial":
                return trials.tried(self.project)
        return checked.outcome if name == "current" else checked.previews.get(name) or abort(409)

    def download(self, name: str) -> Response:
        with self._lock:
            if name == SIZES_FILE:
                # From memory, as Windows could not replace the file while it is being sent.
                content = (self.project.trial_file() or abort(404)).read_bytes()
                return send_file(io.BytesIO(content), as_attachment=True, download_name=name)
            path = self._finished("package").folder / name
        return send_file(path, as_attachment=True) if name in DOWNLOADS and path.is_file() else abort(404)

    def state(self) -> dict[str, Any]:
        return project_state(self.project)

    def sheet(self) -> dict[str, Any]:
        page = max(request.args.get("page", 0, int), 0)
        return sheets.sheet_page(self.project.checked(), request.args["file"], request.args["sheet"], page)

    def source(self) -> dict[str, Any]:
        return {"text": answers.settings_source(self.project.checked(), self.lang)}

    def upload(self) -> None:
        sent = [(file.filename or "", file.stream) for file in request.files.getlist("files")]
        uploads.add_files(self.project, sent, whole_folder="folder" in request.args)

    def demo(self) -> None:
        uploads.add_sample(self.project)

    def aside(self) -> None:
        uploads.set_aside(self.project, [str(name) for name in _sent("names", list)])

    def undo(self) -> None:
        self.project.folder.undo()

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

    def template(self) -> None:
        sheets.start_schedule(self.project)

    def edit(self) -> None:
        edits = _sent("edits", list)
        if not edits or not all(isinstance(own, list) and list(map(type, own)) == [int, int, str] for own in edits):
            abort(400)
        sheets.edit_cells(self.project, _sent("file", str), _sent("sheet", str), edits)

    def trial(self) -> dict[str, Any]:
        try:
            before, after = self.project.checked().results(), trials.tried(self.project)
        except InputError as error:
            return {"error": error}
        return trials.differences(before, after) | {"changes": trials.size_changes(before, after.sizes)}

    def resize(self) -> None:
        chosen = _sent("section", str), [str(own) for own in _sent("stories", list)], _sent("joint", str)
        trials.try_size(self.project, *chosen, _as_texts(_sent("sizes", dict)))

    def unresize(self) -> None:
        trials.leave_out(self.project, [str(own) for own in _sent("change", list)])

    def end_trial(self) -> None:
        trials.end_trial(self.project)

    def start(self) -> None:
        task = _sent("task", str)
        if task not in TASKS:
            abort(400)
        if task != "package":
            proposals.refuse_unsettled(self.project.checked())
        self.cancel()
        self.job = Job(task, self.project)

    def cancel(self) -> None:
        if self.job:
            self.job.discard()
        self.job = None

    def progress(self) -> dict[str, Any]:
        job, checked = self.job, self.project.checked()
        if not job:
            return {}
        if job.version != checked.version:
            job.discard()
            return {"task": job.task, "status": "outdated"}
        found: dict[str, Any] = {"task": job.task, "status": job.status, "activity": job.activity, "error": job.error}
        if found["status"] == "running":
            found["seconds"] = int(time.monotonic() - job.started)
        elif found["status"] == "done" and job.task == "package":
            found["downloads"] = [own for own in DOWNLOADS.items() if (job.folder / own[0]).is_file()]
        elif found["status"] == "done":
            found["review"] = proposals.review(checked, job)
        return found

    def accept(self) -> None:
        proposals.accept(self.project, self._finished("design", "fix"))
        self.cancel()

    def _finished(self, *tasks: str) -> Job:
        job = self.job
        if not job or job.task not in tasks or job.status != "done" or job.version != self.project.checked().version:
            raise InputError(msg("The project has changed since this was made. Run it again."))
        return job


@once_per_object
def _note_placements(outcome: Outcome) -> None:
    outcome.with_placement_notes()


def _sent(name: str, kind: type) -> Any:
    body = request.get_json()
    return body[name] if isinstance(body, dict) and isinstance(body.get(name), kind) else abort(400)


def _as_texts(values: dict[str, Any]) -> dict[str, str]:
    return {name: str(value) for name, value in values.items()}


def _json(value: object) -> Response:
    return Response(json.dumps(value, separators=(",", ":"), allow_nan=False), mimetype="application/json")


def _asset(name: str) -> str:
    return files("jointcheck.app").joinpath(name).read_text(encoding="utf-8")
