"""Reconciles several model texts of one building."""

from collections import Counter

import numpy as np
import pandas as pd

from jointcheck.errors import InputError, listing
from jointcheck_adapters.etabs.geometry import keys
from jointcheck_adapters.etabs.model_text import ModelText
from jointcheck_adapters.tables.export import Export, each, text
from jointcheck_adapters.tables.table import Table


def reconcile_model_texts(export: Export, texts: dict[str, ModelText]) -> None:
    """Model text is always whole, so two of one model have the same members, though a few may be labelled anew.

    Those keep the labels of the text that the results use most.
    """
    if len(texts) < 2:
        return
    members = {
        name: {key for table in _named(own, "assignments") for key in _keys(table)} for name, own in texts.items()
    }
    in_results = {key for table in export.named("forces", "design_forces", "beam_design") for key in _keys(table)}
    leading = max(members, key=lambda name: len(members[name] & in_results))
    for name, own in members.items():
        extra, lacking = own - members[leading], members[leading] - own
        if _described(texts[name], extra) != _described(texts[leading], lacking):
            cause = f"it and {leading} are different models: only one has {listing(sorted(extra | lacking))}"
            raise InputError(cause, name, remedy="Name the files of one model, rather than their folder.")
        if extra:
            for table in _named(texts[name], "assignments"):
                table.frame = table.frame[~np.isin(_keys(table), list(extra))]
            export.warnings.append(f"{name} gives {len(extra)} members other labels; those of {leading} are used.")


def _named(model: ModelText, name: str) -> list[Table]:
    return [table for table in model.tables if table.spec.name == name]


def _keys(table: Table) -> list[str]:
    return list(each(str.casefold, keys(table.frame)))


def _described(model: ModelText, wanted: set[str]) -> Counter[object]:
    """These members without their labels, and the same whichever way round they are drawn."""
    lines = {row["label"]: row for table in _named(model, "line_bays") for row in table.frame.to_dict("records")}
    found = Counter[object]()
    for table in _named(model, "assignments"):
        frame = table.frame
        for row in frame[np.isin(_keys(table), list(wanted)) & (text(frame, "section") != "")].to_dict("records"):
            line = lines.get(row["label"], {})
            ends = frozenset((line.get(f"point_{end}"), *_at_end(row, end)) for end in "ij")
            names = (row["story"], row["section"], line.get("kind", ""))
            found[*map(str.casefold, names), line.get("start"), row["angle"], row["cardinal"], ends] += 1
    return found


def _at_end(row: dict[str, float], end: str) -> list[float]:
    names = (f"release_m2_{end}", f"release_m3_{end}", *(f"offset_{axis}{end}" for axis in "xyz"))
    return [0 if pd.isna(row.get(name)) else round(row[name]) for name in names]
