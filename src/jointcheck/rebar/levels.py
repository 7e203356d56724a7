"""Whether a column's two levels include the storey of the lower one.

L1 - L3 may be three storeys of columns, or the two that stand between those floors. The other rows usually tell: in
Base - L1, L1 - L3 each range begins where the last one ended, and in L1 - L3, L4 - L6 it begins a storey higher.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Literal

from jointcheck.rebar.schedule import Row
from jointcheck.rebar.storeys import Storeys

Sense = Literal["between", "inclusive", "unclear"]


def senses_of_ranges(storeys: Mapping[Row, Storeys], order: list[str], lowest_column: int) -> dict[Row, Sense]:
    """Return how to read each column row's range. `lowest_column` is the first level that has a column below it."""
    ranges = {row: names for row, names in storeys.items() if row.kind == "columns" and names.link and names.names}
    by_type: dict[str, dict[Row, tuple[int, int]]] = defaultdict(dict)
    for row, names in ranges.items():
        levels = [order.index(name) for name in names.names]
        type_name = " ".join(row.values.get(key, "") for key in ("mark", "section", "label")).casefold()
        by_type[type_name][row] = min(levels), max(levels)
    shown = {name: _sense_shown(list(spans.values())) for name, spans in by_type.items()}
    usual = set(shown.values()) - {"unclear"}
    starts_at_base = any(low < lowest_column for spans in by_type.values() for low, _ in spans.values())
    senses: dict[Row, Sense] = {}
    for name, spans in by_type.items():
        for row in spans:
            if ranges[row].link == "between":
                senses[row] = "between"
            elif shown[name] != "unclear" or len(usual) == 1:
                senses[row] = shown[name] if shown[name] != "unclear" else next(iter(usual))
            else:
                senses[row] = "unclear" if usual or starts_at_base or ranges[row].link == "headers" else "inclusive"
    return senses


def _sense_shown(spans: list[tuple[int, int]]) -> Sense:
    lows, highs = {low for low, high in spans if low < high}, {high for low, high in spans if low < high}
    if lows & highs:
        return "between"
    return "inclusive" if {low for low, _ in spans} & {high + 1 for _, high in spans} else "unclear"
