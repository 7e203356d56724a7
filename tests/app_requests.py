"""Sends recorded requests to the app, and describes the answers so that two releases can be compared."""

import json
import time
from urllib.parse import quote

# The keys of these objects are a building's names or the page's own wording, and are not fields.
_MAPS = {"texts", "words", "titles", "calculations", "details", "cages", "clearances", "under", "takeBack"}
_JSON_TYPES = {dict: "object", list: "list", str: "text", bool: "flag", int: "number", float: "number"}


def send(app, request):
    """Send one request, and return the status, the media type and the fields of the answer."""
    path = request["path"]
    if "{version}" in path:
        path = path.format(version=app.get("state")["version"], joint=quote(app.results()[0][0]))
    if "files" in request:
        answer = app.upload({name: text.encode() for name, text in request["files"].items()})
        return {"status": 200, "type": "application/json", "fields": fields_of(answer)}
    if request.get("after_job"):
        while app.get("progress")["status"] == "running":
            time.sleep(0.2)
    if "body" in request:
        response = app.request(
            "POST", app.root + path, json.dumps(request["body"]), {"Content-Type": "application/json"}
        )
    else:
        response = app.request("GET", app.root + path)
    media_type = response.getheader("Content-Type").partition(";")[0]
    if path.startswith("download/"):
        media_type = "file"  # the computer's own table of file types decides the header
    fields = fields_of(json.loads(response.body)) if media_type == "application/json" else []
    return {"status": response.status, "type": media_type, "fields": fields}


def fields_of(answer):
    """List every field that has a value, with its type, such as `model.program: text`."""
    return sorted(set(_walk(answer, "")))


def _walk(value, path):
    if isinstance(value, list):
        for item in value:
            if isinstance(item, dict):
                yield from _walk(item, f"{path}[]")
    elif isinstance(value, dict):
        for name, item in value.items():
            if name == "codes" and "values" in value:
                continue  # a packed column has codes only where its rows differ
            field = f"{path}.{name}".removeprefix(".")
            if item is not None:
                yield f"{field}: {_JSON_TYPES[type(item)]}"
            if name not in _MAPS:
                yield from _walk(item, field)
