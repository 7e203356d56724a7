"""All the tables of one model, joined across sheets and files. What is stated twice must agree."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, objects
from jointcheck.errors import InputError, listing
from jointcheck.messages import msg
from jointcheck.model import ReadOptions, Source
from jointcheck.model.building import table_of_arrays
from jointcheck_adapters.tables.table import Table
from jointcheck_adapters.tables.units import Units

# Two exports of one model differ by their rounding: relatively, and in mm, mm², MPa or degrees.
_RELATIVE, _ABSOLUTE = 1e-3, 0.6
_COLUMN_NAMES = {
    "depth": msg("depth"),
    "width": msg("width"),
    "section": msg("section"),
    "material": msg("material"),
    "angle": msg("angle"),
    "factor": msg("factor"),
    "height": msg("height"),
    "elevation": msg("elevation"),
    "story": msg("story"),
    "kind": msg("kind"),
    "flange_thickness": msg("flange thickness"),
    "web_thickness": msg("web thickness"),
    "clear_cover": msg("clear cover"),
    "tie_spacing": msg("tie spacing"),
    "bar_area": msg("bar area"),
    "frame_type": msg("frame type"),
}
_EXACT = ("factor", "cardinal", "fc")
_REMEDY = msg("Give one export of the model, or exports of the same version of it.")


@dataclass
class Export:
    """Holds the tables from all files of one model, and the warnings from reading them."""

    tables: list[Table] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[InputError] = field(default_factory=list)  # of dispensable tables that could not be read
    angles_assumed: bool = False  # no table shows whether members are turned
    empty: list[Table] = field(default_factory=list)  # tables that were exported with a header and no rows

    def add(self, name: str, form: str, tables: list[Table]) -> None:
        """Add the tables of the file `name`, whose format is `form`. Warn of filled columns that were not read."""
        counts: dict[str, int] = {}
        for table in tables:
            counts[table.title] = counts.get(table.title, 0) + len(table.frame)
        self.tables += [table for table in tables if len(table.frame)]
        self.empty += [table for table in tables if not len(table.frame) and not table.fault]
        self.faults += [table.fault for table in tables if table.fault]
        self.warnings += [
            msg(
                "{file}, {place}: these columns are not known, and are not read: {headers}.",
                file=table.file,
                place=table.place(),
                headers=listing(table.dropped, 20),
            )
            for table in tables
            if table.dropped
        ]
        self.sources.append(Source(name, form, counts))

    def named(self, *names: str) -> list[Table]:
        """Return the tables whose spec has one of these names."""
        return [table for table in self.tables if table.spec.name in names]

    def convert(self, options: ReadOptions, implied: Callable[[Table], tuple[Units, str] | None]) -> None:
        """Convert every table to N, mm and MPa, and warn where the units had to be assumed.

        A table that states no units takes those of the settings. If there are none, `implied` returns its units and the
        name of their source.
        """
        given = Units(
            options.force_unit, options.length_unit, options.section_unit, options.area_unit, options.stress_unit
        )
        unit_warnings: dict[str, None] = {}  # a set that keeps its order
        for table in self.tables:
            units, origin = (given, msg("the settings")) if any(given) else implied(table) or (given, "")
            table.assumed_units = bool(table.unitless())
            table.convert(units)
            if table.assumed_units and not table.fault:
                warning = msg(
                    "{file} states no units, so those of {origin} are used: {units}.",
                    file=table.file,
                    origin=origin,
                    units=", ".join(filter(None, units)),
                )
                unit_warnings[warning] = None
        self.warnings += unit_warnings
        self._set_aside_faulty()

    def _set_aside_faulty(self) -> None:
        """Drop all the tables of floors, with a warning, if any of them could not be read.

        They go together, because some of them alone would show a slab as absent.
        """
        faults = self.faults + [table.fault for table in self.tables if table.fault]
        self.warnings += [
            msg(
                "No slab is taken from the model. {file}, {place}: {cause}.",
                file=fault.file,
                place=fault.place,
                cause=fault.cause,
            )
            for fault in faults
        ]
        self.tables = [table for table in self.tables if not (faults and table.spec.dispensable)]

    def rows(self, *names: str) -> pd.DataFrame:
        """Return the rows of all tables with these spec names, one table after another.

        The result has every column that any of them has, and `table`: the position of the row's table in `tables`.
        """
        chosen = {index: table.frame for index, table in enumerate(self.tables) if table.spec.name in names}
        if not chosen:
            return pd.DataFrame({"table": [], "row": []}, dtype=int)
        parts = [
            {name: np.asarray(cells) for name, cells in frame.items()} | {"table": np.full(len(frame), index)}
            for index, frame in chosen.items()
        ]
        blanks = [np.full(len(frame), np.nan) for frame in chosen.values()]
        return table_of_arrays(
            {
                name: np.concatenate([part.get(name, blank) for part, blank in zip(parts, blanks, strict=True)])
                for name in dict.fromkeys(name for part in parts for name in part)
            }
        )

    def error(self, row: pd.Series, cause: str, remedy: str) -> InputError:
        """Return an error that names the file, table and row number of a row from `rows`."""
        table = self.tables[int(row["table"])]
        return InputError(cause, table.file, table.place(int(row["row"])), remedy)

    def merge(
        self, rows: pd.DataFrame, key: str, columns: Iterable[str], may_differ: Collection[str] = ()
    ) -> pd.DataFrame:
        """Return one row for each key, indexed by the key, with the first value that is stated in each column.

        Raise an error if two rows with one key disagree in a column that is not in `may_differ`.
        """
        columns = [name for name in columns if name in rows]
        if key not in rows:
            return pd.DataFrame(index=pd.Index([], dtype=object))
        codes, keys = pd.factorize(text(rows, key))
        merged = {}
        for name in columns:
            numeric = rows[name].dtype.kind in "fi"
            values = rows[name].to_numpy(dtype=float) if numeric else text(rows, name)
            stated = np.flatnonzero(~np.isnan(values) if numeric else values != "")
            first = np.full(len(keys), -1)
            first[codes[stated[::-1]]] = stated[::-1]
            merged[name] = np.where(first >= 0, values[first], np.nan if numeric else "")
            if name in may_differ:
                continue
            clashes = stated[_differ(name, values[stated], merged[name][codes[stated]])]
            if len(clashes):
                earlier, later = rows.iloc[first[codes[clashes[0]]]], rows.iloc[clashes[0]]
                raise self._disagreement_error(earlier, later, key, name, numeric)
        return pd.DataFrame(merged, index=pd.Index(keys, dtype=object))

    def _disagreement_error(
        self, earlier: pd.Series, later: pd.Series, key: str, column: str, numeric: bool
    ) -> InputError:
        """Return the error for two rows that have the same key and different values in a column."""
        earlier_table = self.tables[int(earlier["table"])]
        later_value, earlier_value = (
            f"{row[column]:.6g}" if numeric else f"'{row[column]}'" for row in (later, earlier)
        )
        cause = msg(
            "{quantity} of {name} is {value} here but {other} in {file}, {place}",
            quantity=_COLUMN_NAMES.get(column, column.replace("_", " ")),
            name=later[key],
            value=later_value,
            other=earlier_value,
            file=earlier_table.file,
            place=earlier_table.place(int(earlier["row"])),
        )
        return self.error(later, cause, _REMEDY)


def _differ(name: str, values: Array, others: Array) -> Array:
    """Return, for each pair of values in column `name`, whether they differ by more than letter case or rounding."""
    if values.dtype == object:
        unlike = values != others
        unlike[unlike] = [a.casefold() != b.casefold() for a, b in zip(values[unlike], others[unlike], strict=True)]
        return np.asarray(unlike)
    if name in ("x", "y", "z"):
        return abs(values - others) > 10 * _ABSOLUTE
    flag = np.isin(values, (0, 1)) & np.isin(others, (0, 1))
    return abs(values - others) > _RELATIVE * abs(others) + np.where(flag | (name in _EXACT), 1e-3, _ABSOLUTE)


def text(rows: pd.DataFrame, column: str) -> Array:
    """Return a column as text, with an empty text where the column or a cell is absent."""
    if column not in rows:
        return np.full(len(rows), "", dtype=object)
    cells = rows[column].to_numpy(dtype=object)
    return np.where(pd.isna(cells), "", cells)


def number(rows: pd.DataFrame, column: str) -> Array:
    """Return a column as numbers, or all NaN if the column is absent."""
    return rows[column].to_numpy(dtype=float) if column in rows else np.full(len(rows), np.nan)


def each(function: Callable[[str], object], values: Array) -> Array:
    """Return the result of `function` for each text in `values`. It is called once for each distinct text."""
    codes, distinct = pd.factorize(values)
    return np.asarray(objects(map(function, distinct))[codes])


def as_defined(values: Array, defined: Iterable[str]) -> Array:
    """Return the names in the letter case that they have in `defined`. An unknown name stays as it is."""
    names = list(defined)
    exact, folded = set(names), {name.casefold(): name for name in reversed(names)}
    return each(lambda name: name if name in exact else folded.get(name.casefold(), name), values)
