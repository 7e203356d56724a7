"""CSI's unit labels, as factors to N, mm and MPa."""

from typing import NamedTuple

from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck.units import Quantity, size_of
from jointcheck_adapters.tables.spec import Kind

# For each kind of column that has a unit: its quantity, and that quantity's name in a message.
_QUANTITIES: dict[Kind, tuple[Quantity, str]] = {
    "length": ("length", msg("length")),
    "size": ("length", msg("length")),
    "area": ("area", msg("area")),
    "modulus": ("modulus", msg("modulus")),
    "force": ("force", msg("force")),
    "moment": ("moment", msg("moment")),
    "stress": ("stress", msg("stress")),
}
DIMENSIONED = frozenset(_QUANTITIES)


class Units(NamedTuple):
    """The units of a table that states none. Give the last three only if they do not follow from the first two."""

    force: str = ""
    length: str = ""
    size: str = ""
    area: str = ""
    stress: str = ""

    def label(self, kind: Kind) -> str:
        """Return the unit of this kind of column, such as "kN-m", or an empty text if it is not known."""
        size = self.size or self.length
        has_both = bool(self.force and self.length)
        return {
            "length": self.length,
            "size": size,
            "area": self.area or (size and f"{size}2"),
            "modulus": size and f"{size}3",
            "force": self.force,
            "moment": f"{self.force}-{self.length}" if has_both else "",
            "stress": self.stress or (f"{self.force}/{self.length}2" if has_both else ""),
        }[kind]


def factor(label: str, kind: Kind, file: str, place: str) -> float:
    """Return the factor that turns a column with this label into N, mm and MPa."""
    quantity, quantity_name = _QUANTITIES[kind]
    try:
        return size_of(label, quantity)
    except ValueError:
        raise InputError(
            msg("'{label}' is no known unit of {quantity}", label=label, quantity=quantity_name),
            file,
            place,
            msg("Use N, kN, kgf, tonf, lb or kip with mm, cm, m, in or ft."),
        ) from None
