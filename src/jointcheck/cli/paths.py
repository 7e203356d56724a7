"""Does for paths what a Unix shell does, and those of Windows do not."""

import glob
import os
from pathlib import Path


def at_home(path: Path | None) -> Path | None:
    return _with_home(path) if path else None


def matching(paths: list[Path] | None) -> list[Path]:
    """Return each path, or the files that its * and ? match.

    One that matches nothing stays, to be reported as missing.
    """
    return [match for path in paths or () for match in _matches(_with_home(path))]


def _with_home(path: Path) -> Path:
    return path if os.path.exists(path) else Path(os.path.expanduser(os.path.expandvars(path)))


def _matches(path: Path) -> list[Path]:
    if os.path.exists(path):
        return [path]
    # Brackets are common in folders' names, and are no wildcard on Windows.
    matched_names = glob.glob(str(path).replace("[", "[[]"), recursive=True)
    # Excel keeps a ~$ file beside each workbook that is open.
    return sorted(match for match in map(Path, matched_names) if not match.name.startswith("~$")) or [path]
