"""Keeps parsed exports, so that a run after a schedule edit does not read them again. Safe to delete at any time."""

import hashlib
import json
import os
import sys
import zipfile
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from platformdirs import user_cache_path

from jointcheck.arrays import Array
from jointcheck.messages import Message
from jointcheck.model.adapter import Adapter, ReadOptions
from jointcheck.model.building import Model, Origin, Source
from jointcheck.model.schema import TABLES
from jointcheck.version import __version__

FOLDER_VARIABLE = "JOINTCHECK_CACHE"
_SMALLEST_INPUT = 200_000  # bytes; less is parsed about as fast as it is fetched
_MODELS_KEPT = 12
_MESSAGE = "$message"


class ModelCache:
    """The stored copy of one parsed model. Its key is the files' content, the read settings and the reading code."""

    def __init__(self, adapter: Adapter, paths: list[Path], digests: list[Source], options: ReadOptions) -> None:
        folder = os.environ.get(FOLDER_VARIABLE) or str(user_cache_path("jointcheck", appauthor=False))
        self._paths, self._state = paths, _file_states(paths)
        self._enabled = folder != "off" and sum(size for size, _ in self._state) >= _SMALLEST_INPUT
        reading = {name: value for name, value in vars(options).items() if name != "progress"}
        code = _code_state(adapter) if self._enabled else None
        key = json.dumps([__version__, adapter.program, code, reading, [asdict(digest) for digest in digests]])
        self._file = Path(folder) / f"model-{hashlib.sha256(key.encode()).hexdigest()}.npz"

    def fetch(self) -> Model | None:
        """Return the stored model, or None if there is none, it is damaged, or the cache is off."""
        if not self._enabled:
            return None
        try:
            with np.load(self._file, allow_pickle=False) as stored:
                about = json.loads(stored["about"].tobytes(), object_hook=_from_json)
                tables = {name: _unpack(name, stored, about["texts"]) for name in TABLES}
            self._file.touch()
            sources = [Source(name, form, dict(counts), sha256) for name, form, counts, sha256 in about["sources"]]
            origins = [Origin(*fields) for fields in about["origins"]]
            return Model(**about["fields"], **tables, sources=sources, missing=dict(about["missing"]), origins=origins)
        except (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile):
            return None

    def store(self, model: Model) -> None:
        """Store the model, and delete all but the newest few. A failure to write is ignored."""
        # A file that changed while it was read no longer matches its digest.
        if not self._enabled or _file_states(self._paths) != self._state:
            return
        arrays: dict[str, Any] = {}
        texts = {}
        for name, columns in TABLES.items():
            for column, blank in columns.items():
                key, values = f"{name}.{column}", getattr(model, name)[column]
                if isinstance(blank, str):
                    arrays[key], texts[key] = _numbered(values)
                else:
                    arrays[key] = values.to_numpy()
        # A key of a JSON object is plain text, so mappings whose keys may be messages are kept as pairs.
        contents = {
            "fields": {
                name: getattr(model, name) for name in ("program", "version", "warnings", "design_code", "in_inches")
            },
            "missing": list(model.missing.items()),
            "sources": [
                (source.name, source.format, list(source.tables.items()), source.sha256) for source in model.sources
            ],
            "origins": model.origins,
            "texts": texts,
        }
        about = json.dumps(_to_json(contents), default=str)
        partial = self._file.with_name(f"model-{os.getpid()}.partial.npz")
        with suppress(OSError):
            self._file.parent.mkdir(parents=True, exist_ok=True)
            np.savez(partial, about=np.frombuffer(about.encode(), dtype=np.uint8), **arrays)
            partial.replace(self._file)
            for stale in sorted(self._file.parent.glob("model-*.npz"), key=lambda file: file.stat().st_mtime)[
                :-_MODELS_KEPT
            ]:
                stale.unlink()


def _numbered(column: pd.Series) -> tuple[Array, list[str]]:
    """Return each row's position among the column's distinct texts, and those texts."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        return column.cat.codes.to_numpy(), column.cat.categories.tolist()
    codes, distinct = pd.factorize(column.to_numpy(dtype=object))
    return codes.astype(np.int32), distinct.tolist()


def _to_json(value: object) -> object:
    """Return a value in a form that JSON can store. A message keeps its id and values, so it stays translatable."""
    if isinstance(value, Message):
        return {_MESSAGE: [value.id, _to_json(dict(value.values)), str(value)]}
    if isinstance(value, dict):
        return {key: _to_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_to_json(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def _from_json(stored: dict[str, Any]) -> object:
    """Return the message that a stored JSON object stands for, or else the object unchanged."""
    return Message(*stored[_MESSAGE]) if _MESSAGE in stored else stored


def _unpack(name: str, stored: Any, texts: dict[str, list[str]]) -> pd.DataFrame:
    """Rebuild one of the model's tables from its stored arrays and texts."""
    keys = {column: f"{name}.{column}" for column in TABLES[name]}
    return pd.DataFrame(
        {
            column: pd.Categorical.from_codes(stored[key], pd.Index(texts[key], dtype=object))
            if key in texts
            else stored[key]
            for column, key in keys.items()
        }
    )


def _file_states(paths: list[Path]) -> list[tuple[int, int]]:
    """Return each file's size and time of last change."""
    return [(state.st_size, state.st_mtime_ns) for state in map(Path.stat, paths)]


def _code_state(adapter: Adapter) -> list[tuple[int, int]]:
    """Return the sizes and times of the source files of the adapter and the core, which change with any upgrade."""
    home = sys.modules[type(adapter).__module__.partition(".")[0]]
    folders = [Path(__file__).parents[1], *map(Path, getattr(home, "__path__", []))]
    single = [Path(home.__file__)] if getattr(home, "__file__", None) and home.__file__ else []
    return _file_states(single + sorted(file for folder in folders for file in folder.rglob("*.py")))
