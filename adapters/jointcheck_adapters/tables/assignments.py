"""Vets the tables of what is assigned to members."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.errors import listing
from jointcheck_adapters.tables.export import Export, each, text
from jointcheck_adapters.tables.spec import fold

_TAKEN_AS = {"angle": "turned", "release_m3_i": "released"}


def vet_strays(export: Export, rows: pd.DataFrame, strays: Array, names: Array) -> None:
    """Braces may be assigned and not exported; most of a table being unknown is another matter."""
    for index in rows.loc[strays, "table"].unique():
        own = (rows["table"] == index).to_numpy()
        unknown = listing(names[own & strays])
        if own.sum() > 4 and strays[own].mean() > 0.8:
            cause = f"its members are not in the model ({unknown}), so the table seems to be another model's"
            remedy = "Export all tables from the same version of the model."
            raise export.error(rows[own & strays].iloc[0], cause, remedy)
        if "section" in export.tables[index].frame:
            export.warnings.append(
                f"These members have a section but no connectivity in the export, and are left out: {unknown}."
            )


def warn_of_design_sections(export: Export, members: pd.DataFrame) -> None:
    analysed, designed = (each(str.casefold, text(members, name)) for name in ("section", "design_section"))
    other = (analysed != "") & (designed != analysed) & ~np.isin(each(fold, designed), ("", "na", "programdetermined"))
    if other.any():
        names = each(str.strip, text(members, "story") + " " + text(members, "label"))
        export.warnings.append(
            "These members are checked with their analysis section, though the model designs them with another: "
            f"{listing(names[other])}."
        )


def warn_of_absent_tables(export: Export, rows: pd.DataFrame, **titles: str) -> None:
    """The programs leave out a table that would be empty, so an absent one proves nothing. Titles are by column."""
    absent = [column for column in titles if column not in rows or np.all(rows[column].isna())]
    if absent:
        export.warnings.append(
            f"No member is taken as {' or '.join(_TAKEN_AS[column] for column in absent)}. "
            f"If any is, export {'; '.join(titles[column] for column in absent)}."
        )
