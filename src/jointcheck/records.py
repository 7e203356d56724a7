"""Typed tables: equally long arrays, each a declared field with its unit. Unknown is NaN, empty text or row -1."""

from collections.abc import Callable, Sequence
from dataclasses import Field, dataclass, fields
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self, dataclass_transform

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, distinct, identities, objects

Length = Annotated[Array, "mm"]
Area = Annotated[Array, "mm²"]
Modulus = Annotated[Array, "mm³"]
Stress = Annotated[Array, "MPa"]
Force = Annotated[Array, "N"]
Moment = Annotated[Array, "N mm"]
Radians = Annotated[Array, "rad"]
Degrees = Annotated[Array, "°"]
Number = Annotated[Array, "no unit"]
Flag = Annotated[Array, "true or false"]
Text = Annotated[Array, "text"]
Row = Annotated[Array, "a position in another record"]
Basis = Annotated[Array, "a position in calculation.basis.BASES"]
Objects = Annotated[Array, "Python objects"]


@dataclass_transform(frozen_default=True, kw_only_default=True, eq_default=False)
class Record:
    """A table whose columns are arrays. Each subclass is a frozen dataclass, changed with `dataclasses.replace`.

    A field may be another record. `from_rows`, `take` and `stack` make a field only when it is first read, as a check
    reads few of the many.
    """

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]
    _names: ClassVar[tuple[str, ...]]

    def __init_subclass__(cls) -> None:
        # Generating a constructor for each, with its dozens of fields, would slow every start.
        declared = dataclass(init=False, repr=False, eq=False, frozen=True, kw_only=True)(cls)
        cls._names = tuple(field.name for field in fields(declared))

    def __init__(self, **values: Any) -> None:
        if mismatched := values.keys() ^ set(self._names):
            raise TypeError(f"{type(self).__name__} lacks, or has no, fields {sorted(mismatched)}")
        vars(self).update(values)

    @classmethod
    def from_table(cls, table: pd.DataFrame, **others: Array) -> Self:
        """Return a record whose fields are the table's columns of the same name, or the arrays in `others`."""
        return cls(**{name: others[name] if name in others else np.asarray(table[name]) for name in cls._names})

    @classmethod
    def describing(cls, items: Array, describe: Callable[[Any], dict[str, Any]], blank: object) -> Self:
        """Return a record with the row `describe(item)` for each item, called once for each distinct object.

        `blank` is an item that shows the fields' types.
        """
        first, codes = distinct(identities(items))
        return cls.from_rows([describe(item) for item in (blank, *items[first])]).take(codes + 1)

    @classmethod
    def from_rows(cls, rows: Sequence[dict[str, Any]]) -> Self:
        """Return a record made from one dictionary of field values for each row."""

        def column(name: str) -> Any:
            values, kind = [row[name] for row in rows], cls.__dataclass_fields__[name].type
            if isinstance(kind, type) and issubclass(kind, Record):
                return kind.from_rows(values)
            return objects(values) if kind == Text else np.array(values)

        return cls._derived(len(rows), column)

    def __len__(self) -> int:
        return int(vars(self)["_size"]) if "_size" in vars(self) else len(getattr(self, self._names[0]))

    def by_name(self) -> dict[str, Any]:
        """Return every field's values, by the field's name."""
        return {name: getattr(self, name) for name in self._names}

    def take(self, rows: Array) -> Self:
        """Return a record of these rows, in this order."""

        def taken(name: str) -> Any:
            values = getattr(self, name)
            return values.take(rows) if isinstance(values, Record) else values[rows]

        return self._derived(len(rows), taken)

    def stack(self, below: Self) -> Self:
        """Return a record with these rows followed by the rows of `below`."""

        def stacked(name: str) -> Any:
            first, second = getattr(self, name), getattr(below, name)
            return first.stack(second) if isinstance(first, Record) else np.concatenate([first, second])

        return self._derived(len(self) + len(below), stacked)

    def row(self, index: int) -> Any:
        """Return one row, as an object with the same fields as single values."""
        return _Row(self, index)

    @classmethod
    def _derived(cls, size: int, make: Callable[[str], Any]) -> Self:
        """Return a record of this size whose fields are made by `make(name)` when they are first read."""
        derived = object.__new__(cls)
        vars(derived).update(_size=size, _make=make)
        return derived

    # Hidden from mypy, which would otherwise accept any name as a field.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name not in self._names:
                raise AttributeError(f"{type(self).__name__} has no field '{name}'")
            vars(self)[name] = values = self._make(name)
            return values


class _Row:
    """One row of a record. Each value is fetched when it is first read."""

    def __init__(self, record: Record, index: int) -> None:
        self._record, self._index = record, index

    def __getattr__(self, name: str) -> Any:
        values = getattr(self._record, name)
        vars(self)[name] = value = values.row(self._index) if isinstance(values, Record) else values[self._index]
        return value
