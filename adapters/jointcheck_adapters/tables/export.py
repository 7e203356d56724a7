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
    tables: list[Table] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[InputError] = field(default_factory=list)  # of dispensable tables that could not be read
    angles_assumed: bool = False  # no table shows whether members are turned
    empty: list[Table] = field(default_factory=list)  # tables that were exported with a header and no rows

    def add(self, name: str, form: str, tables: list[Table]) -> None:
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
        return [table for table in self.tables if table.spec.name in names]

    def convert(self, options: ReadOptions, implied: Callable[[Table], tuple[Units, str] | None]) -> None:
        """Tables that state no units take the settings', else those that `implied` gives, with where they are from."""
        given = Units(
            options.force_unit, options.length_unit, options.section_unit, options.area_unit, options.stress_unit
        )
        taken: dict[str, None] = {}
        for table in self.tables:
            units, origin = (given, msg("the settings")) if any(given) else implied(table) or (given, "")
            table.assumed_units = bool(table.unitless())
            table.convert(units)
            if table.assumed_units and not table.fault:
                taken[
                    msg(
                        "{file} states no units, so those of {origin} are used: {units}.",
                        file=table.file,
                        origin=origin,
                        units=", ".join(filter(None, units)),
                    )
                ] = None
        self.warnings += taken
        self._set_aside_faulty()

    def _set_aside_faulty(self) -> None:
        """The tables of floors go together: some of them alone would show a slab as absent."""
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
        """These tables one after another, with every column of their specs, and `table`: a position in `tables`."""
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
        table = self.tables[int(row["table"])]
        return InputError(cause, table.file, table.place(int(row["row"])), remedy)

    def merge(
        self, rows: pd.DataFrame, key: str, columns: Iterable[str], may_differ: Collection[str] = ()
    ) -> pd.DataFrame:
        """One row per key, indexed by it, with each column's first value. Columns must agree, unless `may_differ`."""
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
            if name not in may_differ and len(
                clash := stated[_differ(name, values[stated], merged[name][codes[stated]])]
            ):
                one, other = rows.iloc[first[codes[clash[0]]]], rows.iloc[clash[0]]
                table = self.tables[int(one["table"])]
                what = _COLUMN_NAMES.get(name, name.replace("_", " "))
                said, was = (f"{row[name]:.6g}" if numeric else f"'{row[name]}'" for row in (other, one))
                cause = msg(
                    "{quantity} of {name} is {value} here but {other} in {file}, {place}",
                    quantity=what,
                    name=other[key],
                    value=said,
                    other=was,
                    file=table.file,
                    place=table.place(int(one["row"])),
                )
                raise self.error(other, cause, _REMEDY)
        return pd.DataFrame(merged, index=pd.Index(keys, dtype=object))


def _differ(name: str, values: Array, others: Array) -> Array:
    if values.dtype == object:
        unlike = values != others
        unlike[unlike] = [a.casefold() != b.casefold() for a, b in zip(values[unlike], others[unlike], strict=True)]
        return np.asarray(unlike)
    if name in ("x", "y", "z"):
        return abs(values - others) > 10 * _ABSOLUTE
    flag = np.isin(values, (0, 1)) & np.isin(others, (0, 1))
    return abs(values - others) > _RELATIVE * abs(others) + np.where(flag | (name in _EXACT), 1e-3, _ABSOLUTE)


def text(rows: pd.DataFrame, column: str) -> Array:
    """A column of text, blank where it or its cells are absent."""
    if column not in rows:
        return np.full(len(rows), "", dtype=object)
    cells = rows[column].to_numpy(dtype=object)
    return np.where(pd.isna(cells), "", cells)


def number(rows: pd.DataFrame, column: str) -> Array:
    return rows[column].to_numpy(dtype=float) if column in rows else np.full(len(rows), np.nan)


def each(function: Callable[[str], object], values: Array) -> Array:
    """`function` of each text, called once for each distinct one."""
    codes, distinct = pd.factorize(values)
    return np.asarray(objects(map(function, distinct))[codes])


def as_defined(values: Array, defined: Iterable[str]) -> Array:
    """Names in the letter case of their definitions."""
    names = list(defined)
    exact, folded = set(names), {name.casefold(): name for name in reversed(names)}
    return each(lambda name: name if name in exact else folded.get(name.casefold(), name), values)
