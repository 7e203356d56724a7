"""The server, and the guards that keep every other computer, site and user out of it."""

import os
import secrets
import socket
import tempfile
import threading
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, jsonify, request
from waitress import wasyncore
from waitress.server import create_server
from werkzeug.exceptions import HTTPException

from jointcheck.app.project import unexpected
from jointcheck.app.routes import Routes
from jointcheck.app.uploads import LARGEST_UPLOAD, MOST_FILES, TOO_LARGE
from jointcheck.app.wording import in_language
from jointcheck.errors import InputError
from jointcheck.files.complaints import cannot_open
from jointcheck.messages import msg
from jointcheck.model import cache

LOOPBACK = "127.0.0.1"

_TEMPORARY = ".jointcheck-temporary"
_LARGEST_REQUEST = 4 << 20  # of any but an upload
_OLD_ADDRESS = msg(
    "This address is from an earlier start of the app, or is not whole. Use the tab that the app opened last, or the "
    "address in its window. Your projects are saved."
)
_ERROR_PAGE = '<!doctype html><meta charset="utf-8"><title>jointcheck</title><h1>jointcheck</h1><p>{text}</p>'
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "frame-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Server:
    """The token is the first part of every path. A cookie would also be sent to this computer's other ports."""

    def __init__(self, folder: Path, lang: str | None = None, port: int = 0) -> None:
        self.routes, self._token = Routes(folder, lang), secrets.token_urlsafe(24)
        self.flask = self._application()
        self._sockets: dict[int, Any] = {}
        self._server: Any = create_server(
            self.flask, self._sockets, sockets=[_bound(port)], threads=8, max_request_body_size=LARGEST_UPLOAD
        )
        self.host, self.port = self._server.effective_host, int(self._server.effective_port)
        self.address = f"http://{self.host}:{self.port}/{self._token}/"
        self._thread = threading.Thread(target=self._server.run, daemon=True)

    def __enter__(self) -> "Server":
        # The cache lies outside the project's folder, and the model stays in memory anyway.
        self._cache, self._temporary = os.environ.get(cache.FOLDER_VARIABLE), tempfile.tempdir
        os.environ[cache.FOLDER_VARIABLE] = "off"
        self._keep_temporary_files_inside()
        self._thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._server.task_dispatcher.shutdown()
        # A loop that is already awake may run this, and so close the trigger, before the trigger is written to.
        with suppress(OSError):
            self._server.trigger.pull_trigger(lambda: wasyncore.close_all(self._sockets))
        self._thread.join(5)
        self.routes.cancel()
        tempfile.tempdir = self._temporary
        with suppress(OSError):
            (self.routes.library.root.path / _TEMPORARY).rmdir()
        del os.environ[cache.FOLDER_VARIABLE]
        if self._cache is not None:
            os.environ[cache.FOLDER_VARIABLE] = self._cache

    def _keep_temporary_files_inside(self) -> None:
        """Have Waitress and openpyxl keep their large files in the folder, unless it cannot be written to."""
        folder = self.routes.library.root
        try:
            folder.within(folder.path / _TEMPORARY).mkdir(exist_ok=True)
            tempfile.tempdir = str(folder.path / _TEMPORARY)
        except (OSError, InputError):
            tempfile.tempdir = self._temporary

    def wait(self) -> None:
        # On Windows, Ctrl+C does not interrupt a wait that has no end.
        while self._thread.is_alive():
            self._thread.join(0.5)

    def _application(self) -> Flask:
        application = Flask(__name__, static_folder=None)
        application.config.update(MAX_CONTENT_LENGTH=LARGEST_UPLOAD, MAX_FORM_PARTS=MOST_FILES)
        application.register_blueprint(self.routes.blueprint(), url_prefix=f"/{self._token}")
        application.before_request(self._guard)
        application.before_request(self._keep_temporary_files_inside)  # another app on this folder may have removed it
        application.after_request(_with_headers)
        application.register_error_handler(Exception, self._explain)
        return application

    def _guard(self) -> None:
        host, token = request.headers.get("Host"), request.path.split("/")[1]
        if host not in (f"{LOOPBACK}:{self.port}", f"localhost:{self.port}"):
            abort(403)
        if request.headers.get("Origin") not in (None, f"http://{host}"):
            abort(403)
        if not secrets.compare_digest(token.encode(errors="replace"), self._token.encode()):
            abort(403)
        if request.endpoint != "routes.upload" and (request.content_length or 0) > _LARGEST_REQUEST:
            abort(413)

    def _explain(self, error: Exception) -> tuple[Response, int]:
        status = 422
        if isinstance(error, HTTPException):
            status = error.code or 400
            causes = {403: _OLD_ADDRESS, 413: TOO_LARGE}
            error = InputError(causes.get(status, error.name))
        elif isinstance(error, OSError):
            error = InputError(cannot_open(error), Path(str(error.filename or "")).name)
        if not isinstance(error, InputError):
            error, status = unexpected(error), 500
        text = in_language(error, self.routes.lang)
        # A browser that opens an address asks for a page, and the page's own script asks for anything.
        if request.accept_mimetypes.best == "text/html":
            return Response(_ERROR_PAGE.format(text=escape(text)), mimetype="text/html"), status
        return jsonify(error=text), status


def _bound(port: int) -> socket.socket:
    """Return a socket on the port, for this program alone.

    Waitress would ask to reuse the address, which on Windows lets two programs listen on one port.
    """
    listener = socket.socket()
    try:
        listener.setsockopt(socket.SOL_SOCKET, getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR), 1)
        listener.bind((LOOPBACK, port))
    except OSError:
        listener.close()
        raise InputError(msg("port {port} cannot be used", port=port), remedy=msg("Leave out --port.")) from None
    return listener


def _with_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    response.headers["Cache-Control"] = "no-store"
    return response
