"""Holds model texts against each other, and against the tables of the same building."""

from collections import Counter
from itertools import permutations

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text
from jointcheck.errors import InputError, listing
from jointcheck.messages import msg
from jointcheck_adapters.etabs.geometry import keys
from jointcheck_adapters.etabs.model_text import ModelText
from jointcheck_adapters.tables.agreement import ONE_MODEL, members_in, require_assignments, require_members
from jointcheck_adapters.tables.export import Export, each, text
from jointcheck_adapters.tables.table import Table


def reconcile_model_texts(export: Export, texts: list[ModelText]) -> None:
    """Model text is always whole, so no other file of its model has a member or an assignment that it lacks."""
    if not texts:
        return
    in_texts = {id(table) for own in texts for table in own.tables}
    tables = [table for table in export.tables if id(table) not in in_texts]
    leading = _unify_labels(export, texts, tables)
    for one, other in permutations(texts, 2):
        require_assignments(one.tables, other.tables, _labelled, frame_type=True)
    labelled = [table for table in tables if not _labelled(table.frame.head(1))[0].startswith("#")]
    require_members(_members(leading), leading.file, labelled, _labelled)
    # A table may show the frame type that the program chose, which the text leaves out.
    require_assignments(leading.tables, labelled, _labelled, frame_type=False)
    _warn_of_undrawn(export, leading, [table for table in labelled if table.spec.name == "frames"])


def _unify_labels(export: Export, texts: list[ModelText], tables: list[Table]) -> ModelText:
    """A few members may be labelled anew. They keep the labels of the text that the tables use most."""
    if len(texts) == 1:
        return texts[0]
    by_member = ("forces", "design_forces", "beam_design", "assignments", "frames")
    in_tables = {key for table in tables if table.spec.name in by_member for key in _keys(table)}
    members = [(own, _members(own)) for own in texts]
    leading, of_leading = max(members, key=lambda pair: len(pair[1] & in_tables))
    for own, of_own in members:
        extra, lacking = of_own - of_leading, of_leading - of_own
        if (extra or lacking) and _described(own, extra) != _described(leading, lacking):
            cause = msg(
                "it and {other} are different models: only one has {members}",
                other=leading.file,
                members=listing(sorted(extra | lacking)),
            )
            raise InputError(cause, own.file, remedy=ONE_MODEL)
        if extra:
            for table in _named(own, "assignments"):
                table.frame = table.frame[~np.isin(_keys(table), list(extra))]
            export.warnings.append(
                msg(
                    "{file} gives {count} members other labels; those of {other} are used.",
                    file=own.file,
                    count=len(extra),
                    other=leading.file,
                )
            )
    return leading


def _warn_of_undrawn(export: Export, model: ModelText, connectivity: list[Table]) -> None:
    """The tables may be of a selection, or the text may be out of date."""
    if not (drawn := members_in(connectivity, _labelled)):
        return
    kind_of = {
        label.casefold(): kind.casefold()
        for table in _named(model, "line_bays")
        for label, kind in zip(text(table.frame, "label"), text(table.frame, "kind"), strict=True)
    }
    own = {
        key: (name, kind_of.get(key.rpartition("/")[2])) for key, (name, _, _) in members_in(model.tables, keys).items()
    }
    kinds = {own[key][1] for key in drawn if key in own}
    if undrawn := [name for key, (name, kind) in own.items() if kind in kinds and key not in drawn]:
        export.warnings.append(
            msg(
                "These members are in {file} but not in the exported connectivity. Confirm that it is up to date: "
                "{members}.",
                file=model.file,
                members=listing(undrawn),
            )
        )


def _labelled(rows: pd.DataFrame) -> Array:
    """A connectivity table has its labels under the name of their kind."""
    label = first_text(*(text(rows, name) for name in ("label", "column", "beam", "brace")))
    return keys(rows.assign(label=label))


def _members(model: ModelText) -> set[str]:
    return {key for table in _named(model, "assignments") for key in _keys(table)}


def _named(model: ModelText, name: str) -> list[Table]:
    return [table for table in model.tables if table.spec.name == name]


def _keys(table: Table) -> list[str]:
    return list(each(str.casefold, _labelled(table.frame)))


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
