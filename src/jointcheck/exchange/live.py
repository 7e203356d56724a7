"""Reads the model that is open in the analysis program, and selects the failing joints in it."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import pandas as pd

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.errors import InputError, listing, suggest
from jointcheck.exchange.objects import failing_by_check, members_at, nodes_at
from jointcheck.files.atomic import staged
from jointcheck.inputs import installed_adapters
from jointcheck.messages import joined, msg
from jointcheck.model.adapter import LiveAdapter, OpenModel, silent

TABLES_FILE = "pulled-tables.txt"
# A model with fewer of the results' joints than this is taken to be another building.
_LEAST_SHARE = 0.8


@dataclass(frozen=True)
class Pulled:
    program: str
    model_name: str
    files: list[Path]
    warnings: list[str]


@dataclass(frozen=True)
class Shown:
    """How many joints and members were selected."""

    program: str
    model_name: str
    joints: int
    members: int
    warnings: list[str]


def why_no_live_link() -> str:
    """Return why no open model can be reached from this computer, or an empty text if one can."""
    if sys.platform != "win32":
        return msg("The link to an open ETABS or SAP2000 needs Windows.")
    return "" if find_spec("comtypes") else msg("The link to an open ETABS or SAP2000 needs the package comtypes.")


def require_live_link() -> None:
    if reason := why_no_live_link():
        raise InputError(reason, remedy=msg("Export the tables from the program, and work with those files."))


def pull(
    folder: Path, *, progress: Callable[[str], None] = silent, program: str = "", combinations: Sequence[str] = ()
) -> Pulled:
    """Save the open model's tables in the folder. `combinations` are patterns; by default those for strength."""
    program, model = _attach(program)
    with staged(folder) as stage:
        warnings = model.save_tables(stage / TABLES_FILE, combinations, progress)
    return Pulled(program, model.name, [folder / TABLES_FILE], warnings)


def show(
    joints: pd.DataFrame,
    checks: pd.DataFrame,
    *,
    only_checks: Sequence[str] = (),
    only_joints: Sequence[str] = (),
    program: str = "",
) -> Shown:
    """Select the failing joints and their members. The tables are those of joints.csv and checks.csv.

    `only_checks` takes the joints that fail one of those checks. `only_joints` takes those, whatever their verdicts.
    """
    chosen = joints["joint"].isin(only_joints or _failing(checks, only_checks)).to_numpy()
    program, model = _attach(program)
    geometry = model.geometry()
    nodes = nodes_at(geometry, joints)
    if sum(map(bool, nodes)) < _LEAST_SHARE * len(nodes):
        cause = msg("its points are not where the joints of these results are, so it seems to be another model")
        raise InputError(cause, model.name or program, remedy=msg("Open the model that was checked."))
    chosen_nodes = {joint: node for joint, node, wanted in zip(joints["joint"], nodes, chosen, strict=True) if wanted}
    selected = [node for node in chosen_nodes.values() if node]
    members = members_at(geometry, selected)
    model.select(selected, members)
    lost = [joint for joint, node in chosen_nodes.items() if not node]
    warnings: list[str] = [msg("The model no longer has these joints: {names}.", names=listing(lost))] if lost else []
    return Shown(program, model.name, len(selected), len(members), warnings)


def _failing(checks: pd.DataFrame, only_checks: Sequence[str]) -> list[str]:
    for name in only_checks:
        if name not in CHECKS and name not in set(checks["check"]):
            raise InputError(msg("there is no check '{check}'", check=name), remedy=suggest(name, CHECKS))
    by_check = failing_by_check(checks)
    return [joint for check in only_checks or by_check for joint in by_check.get(check, ())]


def _attach(program: str) -> tuple[str, OpenModel]:
    """Return the one program that is running, or the one that is named, and its model."""
    require_live_link()
    adapters = {adapter.program: adapter for adapter in installed_adapters() if isinstance(adapter, LiveAdapter)}
    wanted = [name for name in adapters if program.casefold() in ("", name.casefold())]
    if not wanted:
        raise InputError(msg("there is no link to '{name}'", name=program), remedy=suggest(program, adapters))
    running = {name: model for name in wanted if (model := adapters[name].attach())}
    if not running:
        remedy = msg(
            "Open the model and save it. If the program runs as administrator, jointcheck must do so too, and "
            "otherwise must not."
        )
        programs = joined(msg(" or "), wanted)
        raise InputError(msg("no running {program} was found", program=programs), remedy=remedy)
    if len(running) > 1:
        programs = joined(msg(" and "), running)
        cause = msg("{programs} are both running", programs=programs)
        raise InputError(cause, remedy=msg("Close the one that does not have this building."))
    return running.popitem()
