"""The projects that the app can open: the folder that it was started on, and those that it has made inside it."""

import json
import re
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from jointcheck.app.folder import Folder, is_plain_name
from jointcheck.app.project import Project
from jointcheck.checks.outcome import VERDICTS, Outcome
from jointcheck.errors import InputError
from jointcheck.messages import msg

PROJECTS = "jointcheck-projects"
ROOT = ""  # the name of the project in the folder itself
SAMPLE = "sample-hotel"

_SUMMARIES = ".summaries.json"
_LONGEST_NAME = 60
_MOST_DOTS = 200  # in a project's small plan


class Library:
    """Nothing outside `root` is read or written."""

    def __init__(self, root: Folder) -> None:
        self.root = root
        self._summaries: dict[str, Any] = {}
        with suppress(OSError, ValueError, TypeError, InputError):
            self._summaries = dict(json.loads((self._shelf() / _SUMMARIES).read_text(encoding="utf-8")))

    def names(self) -> list[str]:
        """Return the names of the projects that the app has made."""
        folders = self._shelf().iterdir() if self._shelf().is_dir() else ()
        return [path.name for path in folders if path.is_dir() and not path.is_symlink() and is_plain_name(path.name)]

    def path_of(self, name: str) -> Path:
        if name == ROOT:
            return self.root.path
        if name not in self.names():
            raise InputError(msg("there is no such file or folder"), name)
        return self.root.within(self._shelf() / name)

    def create(self, wanted: str) -> str:
        """Make an empty project with a name like `wanted`, and return that name."""
        stem = re.sub(r"[^\w ()-]+", " ", wanted)[:_LONGEST_NAME].strip()
        stem = stem if is_plain_name(stem) else "project"
        names = (stem if number == 1 else f"{stem} ({number})" for number in count(1))
        name = next(name for name in names if not (self._shelf() / name).exists())
        (self._shelf() / name).mkdir(parents=True)
        return name

    def remove_if_empty(self, name: str) -> None:
        """Remove a project that a refused drop left without any file."""
        with suppress(OSError):
            self.path_of(name).rmdir()
            self._shelf().rmdir()

    def listed(self) -> list[dict[str, Any]]:
        """Return each project that has files, the last changed first. A summary is left out once it is out of date."""
        projects = []
        for name in (ROOT, *self.names()):
            path = self.path_of(name)
            if changed := _last_change(path):
                summary = self._summaries.get(name)
                is_current = isinstance(summary, dict) and summary.get("changed") == changed
                entry = {"name": name, "folder": path.name, "changed": changed, "isSample": name == SAMPLE}
                projects.append(entry | {"summary": summary if is_current else None})
        return sorted(projects, key=lambda project: -project["changed"])

    def note_results(self, name: str, project: Project) -> None:
        """Keep the project's verdicts for the home screen. They are saved only where the app has made a project."""
        outcome, changed = project.checked().outcome, _last_change(project.folder.path)
        summary = outcome and _summary(outcome) | {"changed": changed}
        self._summaries[name] = summary
        with suppress(OSError):
            (self._shelf() / _SUMMARIES).write_text(json.dumps(self._summaries), encoding="utf-8")

    def _shelf(self) -> Path:
        return self.root.within(self.root.path / PROJECTS)


def _last_change(path: Path) -> float:
    return max((file.stat().st_mtime for file in Folder(path).files()), default=0.0)


def _summary(outcome: Outcome) -> dict[str, Any]:
    """Return the count of each verdict, and a plan with the worst verdict of each line of columns."""
    joints = outcome.joints[outcome.joints["verdict"] != "not_applicable"]
    places = (joints[["x_mm", "y_mm"]] / 100).round().astype(int).assign(verdict=joints["verdict"].map(VERDICTS.index))
    worst = places.groupby(["x_mm", "y_mm"])["verdict"].min().head(_MOST_DOTS)
    return {
        "title": outcome.settings.project,
        "counts": {verdict: int(number) for verdict, number in joints["verdict"].value_counts().items()},
        "plan": [[int(x), int(y), VERDICTS[verdict]] for (x, y), verdict in worst.items()],
    }
