"""Check the tables of what is assigned to members, and warn of what they leave out."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck_adapters.tables.export import Export, each, text
from jointcheck_adapters.tables.spec import fold

_TAKEN_AS = {"angle": msg("turned"), "release_m3_i": msg("released")}


def check_unknown_members(export: Export, rows: pd.DataFrame, not_in_model: Array, names: Array) -> None:
    """Warn of members that have a section but are not in the model.

    Braces may be assigned and not exported, so a few such members are no error. Raise an error if most of a table's
    members are unknown.
    """
    for index in rows.loc[not_in_model, "table"].unique():
        in_table = (rows["table"] == index).to_numpy()
        unknown = listing(names[in_table & not_in_model])
        if in_table.sum() > 4 and not_in_model[in_table].mean() > 0.8:
            cause = msg(
                "its members are not in the model ({members}), so the table seems to be another model's",
                members=unknown,
            )
            remedy = msg("Export all tables from the same version of the model.")
            raise export.error(rows[in_table & not_in_model].iloc[0], cause, remedy)
        if "section" in export.tables[index].frame:
            export.warnings.append(
                msg(
                    "These members have a section but no connectivity in the export, and are left out: {members}.",
                    members=unknown,
                )
            )


def warn_of_design_sections(export: Export, members: pd.DataFrame) -> None:
    """Warn of members whose design section differs from their analysis section."""
    analysed, designed = (each(str.casefold, text(members, name)) for name in ("section", "design_section"))
    differs = (
        (analysed != "") & (designed != analysed) & ~np.isin(each(fold, designed), ("", "na", "programdetermined"))
    )
    if differs.any():
        names = each(str.strip, text(members, "story") + " " + text(members, "label"))
        export.warnings.append(
            msg(
                "These members are checked with their analysis section, though the model designs them with another:"
                " {members}.",
                members=listing(names[differs]),
            )
        )


def warn_of_absent_tables(export: Export, rows: pd.DataFrame, **titles: str) -> None:
    """Warn of each column that no table has; `titles` name the table for each.

    The programs leave out a table that would be empty, so an absent one proves nothing. An empty one does.
    """
    of_empty_tables = {name for table in export.empty if "section" not in table.headers for name in table.headers}
    unstated = [column for column in titles if column not in rows or np.all(rows[column].isna())]
    absent = [column for column in unstated if column not in of_empty_tables]
    export.angles_assumed = "angle" in absent
    if absent:
        states = joined(msg(" or "), (_TAKEN_AS[column] for column in absent))
        tables = "; ".join(titles[column] for column in absent)
        export.warnings.append(
            msg("No member is taken as {states}. If any is, export {tables}.", states=states, tables=tables)
        )
