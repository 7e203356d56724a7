"""The programs' own binary files and Access exports, which cannot be read."""

from collections.abc import Sequence
from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.files.text import read_bytes
from jointcheck.messages import msg
from jointcheck_adapters.tables.export import Export


def is_database(path: Path, model_suffix: str) -> bool:
    """Return whether the file is an Access database or the program's binary model, which has `model_suffix`."""
    try:
        return path.suffix.casefold() in (".mdb", ".accdb", model_suffix) or read_bytes(path, 19)[4:] in (
            b"Standard Jet DB",
            b"Standard ACE DB",
        )
    except InputError:
        return False


def without_databases(paths: Sequence[Path], model_suffix: str, way_to_export: str, export: Export) -> list[Path]:
    """Return the paths that are not databases or binary models, and warn of each Access database.

    A model's folder holds its binary file beside the exports, so this raises an error only if no path is left.
    """
    databases = [path for path in paths if is_database(path, model_suffix)]
    if len(databases) == len(paths):
        if databases[0].suffix.casefold() == model_suffix:
            cause = msg("it is the program's own binary model, which cannot be read")
        else:
            cause = msg("it is an Access database, which cannot be read")
        raise InputError(cause, databases[0].name, remedy=way_to_export)
    export.warnings += [
        msg("{file} is an Access database, which cannot be read. {remedy}", file=path.name, remedy=way_to_export)
        for path in databases
        if path.suffix.casefold() != model_suffix
    ]
    return [path for path in paths if path not in databases]
