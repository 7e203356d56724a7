"""The requests that read: the page itself, the project's files, and its results."""

import io
import json
import time
from typing import Any

from flask import Response, abort, request, send_file

from jointcheck.app import answers, controls, cures, issuing, member_bars, proposals, sheets, trials, uploads
from jointcheck.app.reinforcement import reinforcement_state
from jointcheck.app.session import LANGUAGES, Session
from jointcheck.app.state import project_state
from jointcheck.app.tasks import MODEL_PACKAGE, model_package
from jointcheck.app.texts import TEXTS
from jointcheck.app.wording import in_language, say_in
from jointcheck.checks.outcome import Outcome
from jointcheck.once import once_per_object
from jointcheck.reports.viewer import STYLES, viewer_page
from jointcheck.reports.viewer.contents import limit_contents, summary_contents, verdict_contents
from jointcheck.reports.viewer.linking import linked_script, read_asset
from jointcheck.reports.viewer.one_joint import joint_contents
from jointcheck.reports.viewer.texts import TEXTS as VIEWER_TEXTS
from jointcheck.sizes import FILE_NAME as SIZES_FILE


class Queries(Session):
    def page(self) -> Response:
        self.project.lang = self.project.lang or request.accept_languages.best_match(LANGUAGES, "en")
        return Response(read_asset("app/page.html"), mimetype="text/html")

    def asset(self, name: str) -> Response:
        if name == "app.js":
            return Response(linked_script("app/web/main.js"), mimetype="text/javascript")
        styles = (*STYLES, "app/web/app.css") if name == "app.css" else abort(404)
        return Response("".join(map(read_asset, styles)), mimetype="text/css")

    def viewer(self) -> Response:
        page = Response(viewer_page(self.lang), mimetype="text/html")
        page.headers["Content-Security-Policy"] = "frame-ancestors 'self'"  # the page states the rest
        return page

    def texts(self) -> Response:
        limits = {"bytes": uploads.LARGEST_UPLOAD, "files": uploads.MOST_FILES, "suffixes": uploads.SUFFIXES}
        fixed = {
            "lang": self.lang,
            "texts": VIEWER_TEXTS | TEXTS,
            "limits": limits,
            "choices": controls.setting_choices(),
            "pageRows": sheets.PAGE_ROWS,
        }
        return json_response(in_language(fixed, self.lang))

    def verdicts(self, name: str) -> Response:
        return json_response(verdict_contents(self.outcome_named(name), say_in(self.lang)))

    def summary(self, name: str) -> Response:
        with self.detail_lock:
            return json_response(summary_contents(self.outcome_named(name), say_in(self.lang)))

    def limits(self, name: str) -> Response:
        with self.detail_lock:
            return json_response(limit_contents(self.outcome_named(name), say_in(self.lang)))

    def joint(self, name: str) -> Response:
        with self.detail_lock:
            outcome = self.outcome_named(name)
            row = _requested_joint(outcome)
            _note_placements(outcome)
            return json_response(joint_contents(outcome, row, say_in(self.lang)))

    def bars(self, name: str) -> Response:
        outcome = self.outcome_named(name)
        with self.lock:
            members = member_bars.editable_members(self.project.checked(), outcome, _requested_joint(outcome))
        return json_response(in_language({"members": members}, self.lang))

    def cures(self, name: str) -> Response:
        outcome, project = self.outcome_named(name), self.project
        with self.lock:
            checked = project.checked()
        row, check = _requested_joint(outcome), request.args.get("check", "")
        offered = cures.cures_for(checked, outcome, row, check, lambda: project.is_current(checked))
        return json_response(in_language(offered, self.lang))

    def preview(self, name: str) -> Response:
        with self.detail_lock:
            outcome = self.outcome_named(name)
            _note_placements(outcome)
            kind, page = request.args["kind"], request.args.get("page", 0, int)
            previews = issuing.PREVIEWS
            return json_response(previews[kind](outcome, page) if kind in previews else abort(404))

    def download(self, name: str) -> Response:
        if name == MODEL_PACKAGE:
            outcome = self.outcome_named(request.args.get("of", "current"))
            with self.detail_lock:
                return _attachment(model_package(outcome), name)
        with self.lock:
            if name == SIZES_FILE:
                return _attachment((self.project.trial_file() or abort(404)).read_bytes(), name)
            path = self.finished_job("package").folder / name
        return send_file(path, as_attachment=True) if name in issuing.DOWNLOADS and path.is_file() else abort(404)

    def state(self) -> dict[str, Any]:
        return project_state(self.project, self.name) | {"hasOtherProjects": bool(self.library.names())}

    def projects(self) -> dict[str, Any]:
        self.library.note_results(self.name, self.project)
        return {"projects": self.library.listed()}

    def sheet(self) -> dict[str, Any]:
        page = max(request.args.get("page", 0, int), 0)
        return sheets.sheet_page(self.project.checked(), request.args["file"], request.args["sheet"], page)

    def source(self) -> dict[str, Any]:
        return {"text": answers.settings_source(self.project.checked(), self.lang)}

    def controls(self) -> dict[str, Any]:
        return {"groups": controls.control_groups(self.project.checked())}

    def reinforcement(self) -> dict[str, Any]:
        return reinforcement_state(self.project.checked())

    def signature(self) -> dict[str, Any]:
        outcome = trials.tried(self.project) if "sizes" in request.args else self.project.checked().results()
        return issuing.signature_state(self.project.checked(), outcome)

    def trial(self) -> dict[str, Any]:
        return proposals.trial_review(self.project)

    def progress(self) -> dict[str, Any]:
        job = self.job
        if not job:
            return {}
        if not job.is_of(self.project):
            job.discard()
            return {"task": job.task, "status": "outdated"}
        progress: dict[str, Any] = {
            "task": job.task,
            "status": job.status,
            "activity": job.activity,
            "error": job.error,
        }
        progress |= {"lang": job.lang, "withSizes": job.with_sizes}
        if progress["status"] == "running":
            progress["seconds"] = int(time.monotonic() - job.started)
        elif progress["status"] == "done" and job.task == "package":
            progress["downloads"] = [entry for entry in issuing.DOWNLOADS.items() if (job.folder / entry[0]).is_file()]
        elif progress["status"] == "done":
            progress["review"] = proposals.review(self.project.checked(), job)
        return progress


def json_response(value: object) -> Response:
    return Response(json.dumps(value, separators=(",", ":"), allow_nan=False), mimetype="application/json")


def _attachment(content: bytes, name: str) -> Response:
    """Send a file from memory, as Windows could not replace it while it is being sent."""
    return send_file(io.BytesIO(content), as_attachment=True, download_name=name)


def _requested_joint(outcome: Outcome) -> int:
    names: list[str] = outcome.joints["joint"].tolist()
    return names.index(request.args["name"]) if request.args["name"] in names else abort(404)


@once_per_object
def _note_placements(outcome: Outcome) -> None:
    outcome.with_placement_notes()
