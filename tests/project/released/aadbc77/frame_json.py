"""An adapter for a made-up program that writes its frame as JSON, in N, mm and MPa."""

import json
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from jointcheck import InputError
from jointcheck.model import Model, ReadOptions, Recognition, Source

TABLES = ("nodes", "members", "sections", "materials", "cases", "forces")


class FrameJson:
    program = "FrameJSON"

    def recognise(self, path: Path) -> Recognition:
        with path.open("rb") as file:
            return "yes" if b'"FrameJSON"' in file.read(200) else "no"

    def read(self, paths: Sequence[Path], options: ReadOptions) -> Model:
        if len(paths) > 1:
            raise InputError("a model is one file", paths[1].name, remedy="Give only one.")
        try:
            frame = json.loads(paths[0].read_text(encoding="utf-8"))
        except ValueError as error:
            raise InputError(f"it is not valid JSON ({error})", paths[0].name, remedy="Export it again.") from None
        tables = {name: pd.DataFrame(frame.get(name, [])) for name in TABLES}
        source = Source(paths[0].name, "JSON", {name: len(table) for name, table in tables.items()})
        return Model(self.program, sources=[source], **tables)


ADAPTER = FrameJson()
