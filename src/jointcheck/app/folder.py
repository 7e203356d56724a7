"""The project's folder. Each change keeps a copy of what it replaces, and can be undone, even after a restart."""

import hashlib
import json
import re
import shutil
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.files.atomic import staged
from jointcheck.files.complaints import cannot_open
from jointcheck.messages import msg

EARLIER = "jointcheck-earlier"

_TOUCHED = ".touched.json"
# What Windows does not allow, or takes for a device; and what a check of the folder would not see.
_BAD_NAME = re.compile(
    r'[<>:"/\\|?*\x00-\x1f]|^[. ]|^~\$|[. ]$|^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\.|$)',
    re.IGNORECASE,
)
_LONGEST_NAME = 200  # bytes
_LARGEST_HASHED = 256 << 10  # bytes; a schedule or the settings

Stamp = tuple[object, ...]


def is_plain_name(name: str) -> bool:
    return bool(name) and len(name.encode(errors="replace")) <= _LONGEST_NAME and not _BAD_NAME.search(name)


def plain_name(name: str) -> str:
    if not is_plain_name(name):
        raise InputError(msg("this cannot be the name of a file in the project"), name, remedy=msg("Rename it."))
    return name


class Folder:
    def __init__(self, path: Path) -> None:
        try:
            path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(cannot_open(error), path.name, remedy=msg("Choose another folder.")) from None
        self.path = path.resolve()
        self._changes = Counter[str]()
        self._undone: list[tuple[Path, list[str]]] = []  # where each undone change is kept, and its files

    @property
    def change_count(self) -> int:
        return self._changes.total()

    def files(self) -> list[Path]:
        return [
            path for path in sorted(self.path.iterdir()) if path.is_file() and not path.name.startswith(("~$", "."))
        ]

    def within(self, path: Path) -> Path:
        if not path.resolve().is_relative_to(self.path):
            remedy = msg("Put the file itself in the project's folder.")
            raise InputError(msg("it lies outside the project's folder"), path.name, remedy=remedy)
        return path

    def stamp(self, path: Path) -> Stamp:
        """Return a value that differs after any change to the file, the app's own or another program's."""
        try:
            state = path.stat()
        except FileNotFoundError:
            return (path,)
        digest = b""
        # A clock may be too coarse to tell two savings apart.
        with suppress(OSError):
            digest = hashlib.sha256(path.read_bytes()).digest() if state.st_size <= _LARGEST_HASHED else b""
        return path, self._changes[path.name], state.st_size, state.st_mtime_ns, state.st_ino, digest

    @contextmanager
    def change(self, removed: Collection[str] = ()) -> Iterator[Path]:
        """Yield a folder whose files land in the project when the block ends, as one step to undo."""
        numbers = [int(step.name[:6]) for step in self._earlier().glob("[0-9]" * 6 + "*")]
        step = self._earlier() / f"{max(numbers, default=0) + 1:06}"
        try:
            with staged(self.path, obsolete=removed) as stage:
                yield stage
                names = sorted({*removed, *(path.name for path in stage.iterdir())})
                self._changes.update(names)
                self._keep_copies(names, step)
                (step / _TOUCHED).write_text(json.dumps(names), encoding="utf-8")
        except InputError:
            # The copies stay, in case the files could not be put back; but there is nothing to undo.
            (step / _TOUCHED).unlink(missing_ok=True)
            raise
        self._undone = []

    def last_change(self) -> list[str]:
        """Return the names of the files that `undo` would put back."""
        record = self._last_record()
        try:
            return [plain_name(name) for name in json.loads(record.read_text(encoding="utf-8"))] if record else []
        except (ValueError, TypeError, AttributeError, InputError):
            return []

    def undo(self) -> None:
        record, names = self._last_record(), self.last_change()
        if not record or not names:
            raise InputError(msg("there is nothing to undo"))
        step = record.parent
        self._changes.update(names)
        with staged(self.path, obsolete=names) as stage:
            # They may have been edited in another program since.
            self._keep_copies(names, step.with_name(f"{step.name}-undone"))
            for name in names:
                if self.within(step / name).is_file():
                    shutil.copyfile(step / name, stage / name)
        record.unlink()
        self._undone.append((step.with_name(f"{step.name}-undone"), names))

    def can_redo(self) -> bool:
        return bool(self._undone) and self._undone[-1][0].is_dir()

    def redo(self) -> None:
        """Make the last undone change again. It is a change like any other, so what it replaces is kept."""
        if not self.can_redo():
            raise InputError(msg("there is nothing to redo"))
        *earlier, (copies, names) = self._undone
        with self.change(removed=names) as stage:
            for name in names:
                if self.within(copies / name).is_file():
                    shutil.copyfile(copies / name, stage / name)
        self._undone = earlier

    def _earlier(self) -> Path:
        return self.within(self.path / EARLIER)

    def _last_record(self) -> Path | None:
        return max((self.path / EARLIER).glob(f"*/{_TOUCHED}"), default=None)

    def _keep_copies(self, names: list[str], step: Path) -> None:
        self.within(step).mkdir(parents=True, exist_ok=True)
        for name in names:
            if (path := self.path / name).is_file():
                shutil.copy2(path, step / name, follow_symlinks=False)
