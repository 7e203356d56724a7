"""Check that model texts agree with each other, and with the tables of the same building."""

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
    """Raise an error if another file has a member or an assignment that a model text lacks.

    Model text always holds the whole model. Members that two texts only label differently are kept once.
    """
    if not texts:
        return
    in_texts = {id(table) for model_text in texts for table in model_text.tables}
    tables = [table for table in export.tables if id(table) not in in_texts]
    leading = _unify_labels(export, texts, tables)
    for one, other in permutations(texts, 2):
        require_assignments(one.tables, other.tables, _member_keys, frame_type=True)
    labelled = [table for table in tables if not _member_keys(table.frame.head(1))[0].startswith("#")]
    require_members(_members(leading), leading.file, labelled, _member_keys)
    # A table may show the frame type that the program chose, which the text leaves out.
    require_assignments(leading.tables, labelled, _member_keys, frame_type=False)
    _warn_of_undrawn(export, leading, [table for table in labelled if table.spec.name == "frames"])


def _unify_labels(export: Export, texts: list[ModelText], tables: list[Table]) -> ModelText:
    """Return the text whose labels the tables use most, and drop from the others the members that they label anew.

    Raise an error if the texts differ in more than the members' labels.
    """
    if len(texts) == 1:
        return texts[0]
    by_member = ("forces", "design_forces", "beam_design", "assignments", "frames")
    in_tables = {key for table in tables if table.spec.name in by_member for key in _lower_case_keys(table)}
    members = [(model_text, _members(model_text)) for model_text in texts]
    leading, leading_members = max(members, key=lambda pair: len(pair[1] & in_tables))
    for model_text, text_members in members:
        extra, lacking = text_members - leading_members, leading_members - text_members
        if (extra or lacking) and _count_by_description(model_text, extra) != _count_by_description(leading, lacking):
            cause = msg(
                "it and {other} are different models: only one has {members}",
                other=leading.file,
                members=listing(sorted(extra | lacking)),
            )
            raise InputError(cause, model_text.file, remedy=ONE_MODEL)
        if extra:
            for table in _tables_named(model_text, "assignments"):
                table.frame = table.frame[~np.isin(_lower_case_keys(table), list(extra))]
            export.warnings.append(
                msg(
                    "{file} gives {count} members other labels; those of {other} are used.",
                    file=model_text.file,
                    count=len(extra),
                    other=leading.file,
                )
            )
    return leading


def _warn_of_undrawn(export: Export, model: ModelText, connectivity: list[Table]) -> None:
    """Warn of members that are in the model text but not in the exported connectivity.

    The tables may be of a selection, or the text may be out of date.
    """
    if not (drawn := members_in(connectivity, _member_keys)):
        return
    kind_of = {
        label.casefold(): kind.casefold()
        for table in _tables_named(model, "line_bays")
        for label, kind in zip(text(table.frame, "label"), text(table.frame, "kind"), strict=True)
    }
    text_members = {
        key: (name, kind_of.get(key.rpartition("/")[2])) for key, (name, _, _) in members_in(model.tables, keys).items()
    }
    kinds = {text_members[key][1] for key in drawn if key in text_members}
    if undrawn := [name for key, (name, kind) in text_members.items() if kind in kinds and key not in drawn]:
        export.warnings.append(
            msg(
                "These members are in {file} but not in the exported connectivity. Confirm that it is up to date: "
                "{members}.",
                file=model.file,
                members=listing(undrawn),
            )
        )


def _member_keys(rows: pd.DataFrame) -> Array:
    """Return each row's member key. A connectivity table has its labels under Column, Beam or Brace."""
    label = first_text(*(text(rows, name) for name in ("label", "column", "beam", "brace")))
    return keys(rows.assign(label=label))


def _members(model: ModelText) -> set[str]:
    """Return the lower-case keys of the members that a model text assigns."""
    return {key for table in _tables_named(model, "assignments") for key in _lower_case_keys(table)}


def _tables_named(model: ModelText, name: str) -> list[Table]:
    """Return the tables of a model text that have this spec name."""
    return [table for table in model.tables if table.spec.name == name]


def _lower_case_keys(table: Table) -> list[str]:
    """Return each row's member key in lower case."""
    return list(each(str.casefold, _member_keys(table.frame)))


def _count_by_description(model: ModelText, wanted: set[str]) -> Counter[object]:
    """Count the `wanted` members by their place and assignments, ignoring their labels and which end is first."""
    lines = {row["label"]: row for table in _tables_named(model, "line_bays") for row in table.frame.to_dict("records")}
    counts = Counter[object]()
    for table in _tables_named(model, "assignments"):
        frame = table.frame
        for row in frame[np.isin(_lower_case_keys(table), list(wanted)) & (text(frame, "section") != "")].to_dict(
            "records"
        ):
            line = lines.get(row["label"], {})
            ends = frozenset((line.get(f"point_{end}"), *_releases_and_offsets(row, end)) for end in "ij")
            names = (row["story"], row["section"], line.get("kind", ""))
            counts[*map(str.casefold, names), line.get("start"), row["angle"], row["cardinal"], ends] += 1
    return counts


def _releases_and_offsets(row: dict[str, float], end: str) -> list[float]:
    """Return the releases and the rounded offsets at end "i" or "j" of a member, with 0 for those not stated."""
    names = (f"release_m2_{end}", f"release_m3_{end}", *(f"offset_{axis}{end}" for axis in "xyz"))
    return [0 if pd.isna(row.get(name)) else round(row[name]) for name in names]
