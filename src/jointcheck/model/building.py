"""The analysed building: a graph of nodes and members in pandas tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, text_column, texts
from jointcheck.model.schema import CATEGORICAL, TABLES


@dataclass(frozen=True)
class Source:
    """One input file. Only its name is kept: a path can identify its author."""

    name: str
    format: str
    tables: dict[str, int] = field(default_factory=dict)  # rows read, by title
    sha256: str = ""


class Origin(NamedTuple):
    """Where a section's size or a material's strength is stated, for an error to point to."""

    name: str
    column: str  # of `sections` or `materials`
    file: str
    place: str
    states_unit: bool


@dataclass
class Model:
    """The exported building, in the tables that `jointcheck.model.schema` lists.

    An omitted table or column counts as not exported.
    """

    program: str = ""
    version: str = ""
    stories: pd.DataFrame = field(default_factory=pd.DataFrame)
    grids: pd.DataFrame = field(default_factory=pd.DataFrame)
    nodes: pd.DataFrame = field(default_factory=pd.DataFrame)
    members: pd.DataFrame = field(default_factory=pd.DataFrame)
    sections: pd.DataFrame = field(default_factory=pd.DataFrame)
    materials: pd.DataFrame = field(default_factory=pd.DataFrame)
    cases: pd.DataFrame = field(default_factory=pd.DataFrame)
    combinations: pd.DataFrame = field(default_factory=pd.DataFrame)
    forces: pd.DataFrame = field(default_factory=pd.DataFrame)
    reactions: pd.DataFrame = field(default_factory=pd.DataFrame)
    beam_design: pd.DataFrame = field(default_factory=pd.DataFrame)
    column_design: pd.DataFrame = field(default_factory=pd.DataFrame)
    joint_design: pd.DataFrame = field(default_factory=pd.DataFrame)
    sources: list[Source] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # What the export lacks (see `topics`), each with the program's tables that supply it.
    missing: dict[str, str] = field(default_factory=dict)
    # Where the inputs are, with the schedules and settings that lay among them. No report prints these paths.
    export_files: list[str] = field(default_factory=list)
    schedule_files: list[str] = field(default_factory=list)
    settings_file: str = ""
    floors: pd.DataFrame = field(default_factory=pd.DataFrame)
    origins: list[Origin] = field(default_factory=list)
    design_code: str = ""  # for concrete, as the analysis program names it
    in_inches: bool = False  # its sections were exported in inches or feet

    def __post_init__(self) -> None:
        """Give every table the schema's columns and types."""
        for name in TABLES:
            setattr(self, name, conform(name, getattr(self, name)))


def table_of_arrays(columns: Mapping[str, Array]) -> pd.DataFrame:
    """Build a DataFrame from arrays, so that the messages in its text columns can still be translated."""
    index = pd.RangeIndex(len(next(iter(columns.values()))))
    kept = {name: text_column(values, index) if values.dtype == object else values for name, values in columns.items()}
    return pd.DataFrame(kept, index)


def with_columns(table: pd.DataFrame, columns: Mapping[str, Array]) -> pd.DataFrame:
    """Return the table with these columns added or replaced. Its rows must be numbered from zero.

    Unlike `DataFrame.assign`, this takes one step and keeps messages translatable.
    """
    kept = table.drop(columns=[name for name in columns if name in table])
    return pd.concat([kept, table_of_arrays(columns)], axis=1)


def conform(name: str, table: pd.DataFrame) -> pd.DataFrame:
    """Return the table with exactly the columns and types that the schema gives for the table `name`."""
    return _conformed(name, table) if len(table) else _blank(name).copy()


@cache
def _blank(name: str) -> pd.DataFrame:
    """Return the table `name` with the schema's columns and no rows."""
    return _conformed(name, pd.DataFrame()).copy()


def _conformed(name: str, table: pd.DataFrame) -> pd.DataFrame:
    """Build a table of the schema's columns and types, filling what is missing with the schema's blank values."""
    table = table.reset_index(drop=True)
    columns: dict[str, Any] = {}
    for column, blank in TABLES[name].items():
        values = table.get(column)
        if isinstance(blank, bool):
            columns[column] = np.zeros(len(table), dtype=bool) if values is None else values.eq(True)
        elif isinstance(blank, float):
            numbers = np.full(len(table), blank) if values is None else values.astype(float).to_numpy()
            columns[column] = np.where(np.isnan(numbers), blank, numbers)
        elif name in CATEGORICAL and values is not None and values.dtype == "category" and not values.hasnans:
            columns[column] = values
        else:
            written = texts(len(table)) if values is None else values.to_numpy(dtype=object)
            text = text_column(np.where(pd.isna(written), "", written), table.index)
            columns[column] = text.astype("category") if name in CATEGORICAL else text
    return pd.DataFrame(columns, table.index, copy=False)
