"""Replaces a folder's outputs all together or not at all."""

import errno
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.messages import msg

_SCRATCH_PREFIX = ".jointcheck-"
_ABANDONED_AFTER_SECONDS = 24 * 3600  # a younger scratch folder may be that of a run still going
_REASONS: dict[int | None, str] = {
    errno.EACCES: msg("Permission denied"),
    errno.EEXIST: msg("File exists"),
    errno.ENOTDIR: msg("Not a directory"),
    errno.ENOSPC: msg("No space left on device"),
    errno.EROFS: msg("Read-only file system"),
}


@contextmanager
def staged(folder: Path, protected: Iterable[Path] = (), obsolete: Iterable[str] = ()) -> Iterator[Path]:
    """Yield a scratch folder whose files take their places in `folder` if the block ends well.

    `protected` files are inputs and are never replaced. `obsolete` files are removed unless written again.
    """
    # Not mkdtemp: on Windows it retries without end in a read-only folder, and lets only its owner open the files.
    scratch = folder / f"{_SCRATCH_PREFIX}{secrets.token_hex(4)}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        scratch.mkdir()
    except OSError as error:
        cause = msg("cannot be used as the output folder ({reason})", reason=_reason(error))
        raise InputError(cause, folder.name, remedy=msg("Choose another with --out.")) from None
    new, old = scratch / "new", scratch / "old"
    try:
        new.mkdir()
        try:
            yield new
        except OSError as error:
            cause = msg("the outputs cannot be written ({reason})", reason=_reason(error))
            raise InputError(cause, folder.name, remedy=msg("Nothing was changed.")) from None
        written = sorted(path.relative_to(new) for path in new.rglob("*") if path.is_file())
        names = [*written, *(Path(name) for name in obsolete if Path(name) not in written)]
        _refuse_clashes([folder / name for name in names], protected)
        _swap(names, folder, new, old)
        _clear_emptied(folder, names)
        _clear_abandoned(folder)
    finally:
        # Should even the undoing have failed, the earlier outputs are still in `old`, and must stay.
        shutil.rmtree(new if (scratch / "keep").exists() else scratch, ignore_errors=True)


def _clear_emptied(folder: Path, names: list[Path]) -> None:
    for inner in sorted({parent for name in names for parent in name.parents[:-1]}, reverse=True):
        with suppress(OSError):  # it is not empty
            (folder / inner).rmdir()


def _clear_abandoned(folder: Path) -> None:
    """Remove what killed runs left, unless it may hold the only copy of earlier outputs."""
    with suppress(OSError):
        for scratch in folder.glob(_SCRATCH_PREFIX + "?" * 8):
            is_old = time.time() - scratch.stat().st_mtime > _ABANDONED_AFTER_SECONDS
            if is_old and (scratch / "new").is_dir() and not (scratch / "keep").exists():
                shutil.rmtree(scratch, ignore_errors=True)


def _reason(error: OSError) -> str:
    return _REASONS.get(error.errno, error.strerror or str(error))


def _refuse_clashes(targets: list[Path], protected: Iterable[Path]) -> None:
    inputs = [path for path in protected if path.exists()]
    for target in targets:
        if target.is_dir():
            raise InputError(
                msg("a folder stands where this output belongs"),
                target.name,
                remedy=msg("Move it, or choose another --out."),
            )
        if target.exists() and any(target.samefile(path) for path in inputs):
            raise InputError(
                msg("this input would be replaced by an output"), target.name, remedy=msg("Choose another --out.")
            )


def _swap(names: list[Path], folder: Path, new: Path, old: Path) -> None:
    moves: list[tuple[Path, Path]] = []
    keep = old.parent / "keep"
    keep.touch()
    # Everything is moved aside first: Windows refuses that for a file that is open, before anything new has landed.
    steps = [(name, source, target) for source, target in ((folder, old), (new, folder)) for name in names]
    try:
        for name, source, target in steps:
            if (source / name).exists():
                (target / name).parent.mkdir(parents=True, exist_ok=True)
                (source / name).replace(target / name)
                moves.append((source / name, target / name))
    except BaseException as error:
        for origin, place in reversed(moves):
            place.replace(origin)
        keep.unlink()
        if not isinstance(error, OSError):
            raise
        remedy = msg("Close it, or choose another --out, and run again. Nothing was changed.")
        raise InputError(
            msg("it cannot be replaced; it may be open in Excel or AutoCAD"), name.name, remedy=remedy
        ) from None
    keep.unlink()
