"""report.html: one file that holds its own script, styles and data, and may fetch nothing.

An `Outcome` goes in. `contents` turns it into plain data, and the ES modules in `web/` draw that data, starting from
`web/main.js`. The app shows its results with the same modules.
"""

import base64
import gzip
import hashlib
import json
import re
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

from pydantic_core import PydanticSerializationError, to_json

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.reports.common.wording import plain_say
from jointcheck.reports.viewer.contents import contents
from jointcheck.reports.viewer.linking import linked_script, read_asset

STYLES = ("reports/viewer/web/base.css", "reports/viewer/web/results.css")


def write_viewer(outcome: Outcome, path: Path, *parts: bytes) -> None:
    """Write the page. `parts` are its contents, where they are already `encoded`."""
    settings, parts = outcome.settings, parts or (encoded(contents, outcome),)
    packed = gzip.compress(b"{%b}" % b",".join(parts), 1, mtime=0)
    path.write_text(viewer_page(settings.lang, settings.project, packed), encoding="utf-8", newline="\n")


def encoded(part: Callable[[Outcome], dict[str, Any]], outcome: Outcome) -> bytes:
    """Return a part of the contents as JSON, less the outer braces."""
    shown = part(outcome)
    # pydantic's encoder is many times faster than Python's, but refuses a file name that is not valid Unicode.
    try:
        return to_json(shown, inf_nan_mode="strings")[1:-1]
    except PydanticSerializationError:
        return json.dumps(shown, separators=(",", ":"), allow_nan=False).encode()[1:-1]


def viewer_page(lang: str, title: str = "", packed: bytes = b"") -> str:
    """Return the page. Without `packed` contents, it waits for a page around it to call `showReport`."""
    say, script = plain_say(lang), linked_script("reports/viewer/web/main.js")
    parts = {
        "lang": lang,
        "title": escape(title or say(msg("Beam-column joint check"))),
        "fallback": escape(say(msg("This page needs JavaScript, in a browser of 2023 or later."))),
        "style": "".join(map(read_asset, STYLES)),
        "script": script,
        "hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        "data": base64.b64encode(packed).decode(),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda blank: parts[blank[1]], read_asset("reports/viewer/page.html"))
