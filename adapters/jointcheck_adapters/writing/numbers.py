"""Numbers in a model text's own units and with its own decimal mark."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from jointcheck_adapters.tables.spec import Kind
from jointcheck_adapters.tables.units import Units, factor


class NumberStyle(NamedTuple):
    units: Units
    decimal_mark: str
    file: str

    def plain(self, value: float) -> str:
        return f"{value:.12G}".replace(".", self.decimal_mark)

    def in_file_units(self, value: float, kind: Kind) -> float:
        return value / factor(self.units.label(kind), kind, self.file, "")

    def write(self, value: float, kind: Kind) -> str:
        """Return a value in N, mm or MPa as the file would have it."""
        return self.plain(self.in_file_units(value, kind))

    def write_or_keep(self, values: Mapping[str, float], kind: Kind, old: Mapping[str, str]) -> dict[str, str]:
        """Return each value as the file would have it. One that is not stated keeps its old text, or else is zero."""
        return {
            key: old.get(key, "0") if math.isnan(value) else self.write(value, kind) for key, value in values.items()
        }

    def read(self, text: str, kind: Kind) -> float:
        """Return a number of the file in N, mm or MPa."""
        return number_in(text) / self.in_file_units(1.0, kind)

    def scaled(self, fields: Mapping[str, str], keys: tuple[str, ...], ratio: float) -> dict[str, str]:
        """Return those of these keys that the fields have, each with its number multiplied."""
        return {key: self.plain(number_in(fields[key]) * ratio) for key in keys if number_in(fields.get(key, "")) > 0}


def number_in(text: str) -> float:
    """Return NaN for a text that is no number."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


def state_the_same(first: Mapping[str, str], second: Mapping[str, str]) -> bool:
    """Return whether two records have the same keys and values, but for rounding and letter case."""
    return first.keys() == second.keys() and all(
        first[key].casefold() == second[key].casefold()
        or math.isclose(number_in(first[key]), number_in(second[key]), rel_tol=1e-5)
        for key in first
    )
