"""Sets the program's units and what its tables display, and puts them back afterwards."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

from jointcheck_adapters.live.com import Api, CallError
from jointcheck_adapters.live.dialect import Dialect
from jointcheck_adapters.live.tables import UNITS_CODE

CASES, COMBINATIONS = "LoadCases", "LoadCombinations"
_ENVELOPES = 1  # a Max and a Min row, in place of every step


@contextmanager
def newtons_and_millimetres(api: Api) -> Iterator[None]:
    # ETABS allows sets of units that have no number, and gives those only part by part.
    setter, units = "SetPresentUnits", [api.value("GetPresentUnits")]
    if api.has("GetPresentUnits_2"):
        with suppress(CallError):
            setter, units = "SetPresentUnits_2", api.ask("GetPresentUnits_2")
    try:
        api.ask("SetPresentUnits", UNITS_CODE)
        yield
    finally:
        api.ask(setter, *units)


@contextmanager
def display_kept(api: Api, dialect: Dialect) -> Iterator[None]:
    """Start with no results selected and with combinations as envelopes, and end with the user's choices again."""
    with ExitStack() as restore:
        for kind in (CASES, COMBINATIONS):
            _, names = api.ask(f"DatabaseTables.Get{kind}SelectedForDisplay")
            restore.callback(display, api, kind, names or ())
            display(api, kind, ())
        getter, setter = (f"DatabaseTables.{verb}{dialect.output_options}" for verb in ("Get", "Set"))
        if api.has(getter):
            options = api.ask(getter)
            restore.callback(api.ask, setter, *options)
            options[dialect.combination_option] = _ENVELOPES
            api.ask(setter, *options)
        yield


def display(api: Api, kind: str, names: Sequence[str]) -> None:
    """Choose the load cases or the combinations that the tables of results hold. One blank name stands for none."""
    api.ask(f"DatabaseTables.Set{kind}SelectedForDisplay", list(names) or [""])
