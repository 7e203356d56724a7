"""The units that a SAP2000 file states for itself."""

from collections.abc import Iterable

from jointcheck_adapters.tables.spec import Kind, fold
from jointcheck_adapters.tables.units import Units

_KINDS: dict[str, Kind] = {
    "coordinates": "length",
    "absolutedistance": "length",
    "length": "size",
    "rebararea": "area",
    "force": "force",
    "moment": "moment",
    "stressinput": "stress",
}


def units_in(current_units: str) -> Units | None:
    """Return the units that CurrUnits names, as in "KN, m, C"."""
    parts = [part.strip() for part in current_units.split(",")]
    return Units(parts[0], parts[1]) if len(parts) > 1 else None


def formats_unlike(formats: Iterable[tuple[str, str]], units: Units) -> list[tuple[str, str]]:
    """Return the display formats, each a quantity and its unit, that do not follow from the current units."""
    return [
        (quantity, unit)
        for quantity, unit in formats
        if fold(quantity) in _KINDS and fold(unit) != fold(units.label(_KINDS[fold(quantity)]))
    ]
