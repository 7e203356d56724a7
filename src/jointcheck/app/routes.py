"""The list of the page's requests. Each is a method of `Queries` or `Changes`, under the same name."""

from collections.abc import Callable
from functools import wraps
from typing import Any
from urllib.parse import unquote

from flask import Blueprint, Response, request

from jointcheck.app.changes import Changes
from jointcheck.app.queries import Queries, json_response
from jointcheck.app.wording import in_language
from jointcheck.errors import InputError
from jointcheck.messages import msg

_ABOUT_RESULTS = ("verdicts", "summary", "limits", "joint", "bars", "cures", "preview", "download")
_ABOUT_FILES = ("state", "projects", "sheet", "source", "controls", "reinforcement", "trial", "progress", "signature")
_CHANGES = (
    *("upload", "demo", "sample", "open", "pull", "show", "aside", "undo", "redo", "language"),
    *("answer", "settings", "setting", "template", "edit", "set_bars", "map_name"),
    *("resize", "unresize", "end_trial", "start", "cancel", "accept"),
)
# These serve a tab whichever project is open.
_OF_ANY_PROJECT = ("state", "projects", "progress", "open", "sample", "language")


class Routes(Queries, Changes):
    def blueprint(self) -> Blueprint:
        routes = Blueprint("routes", __name__)
        pages = {"/": self.page, "/viewer": self.viewer, "/texts": self.texts}
        for rule, view in pages.items():
            routes.add_url_rule(rule, view_func=view)
        routes.add_url_rule("/assets/<name>", view_func=self.asset)
        for name in _ABOUT_RESULTS:
            routes.add_url_rule(f"/{name}/<name>", view_func=getattr(self, name))
        for name in (*_ABOUT_FILES, *_CHANGES):
            method = "POST" if name in _CHANGES else "GET"
            routes.add_url_rule(f"/{name}", view_func=self._as_json(getattr(self, name)), methods=[method])
        return routes

    def _as_json(self, view: Callable[[], Any]) -> Callable[[], Response]:
        @wraps(view)
        def locked() -> Response:
            with self.lock:
                if view.__name__ not in _OF_ANY_PROJECT:
                    self._refuse_other_project()
                return json_response(in_language(view() or {}, self.lang))

        return locked

    def _refuse_other_project(self) -> None:
        """Refuse a tab that shows one project after another tab has opened a different one."""
        shown = request.headers.get("X-Project")
        if shown is not None and unquote(shown) != self.name:
            raise InputError(msg("Another tab has opened a different project, so nothing was changed."))
