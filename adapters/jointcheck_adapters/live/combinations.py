"""Chooses the combinations whose forces are fetched."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from jointcheck.errors import InputError, listing
from jointcheck.joints.naming import matches
from jointcheck.messages import msg
from jointcheck_adapters.live.com import Api
from jointcheck_adapters.live.dialect import Dialect
from jointcheck_adapters.live.display import CASES, COMBINATIONS
from jointcheck_adapters.live.tables import Tables
from jointcheck_adapters.tables.cells import Numbers
from jointcheck_adapters.tables.export import Export
from jointcheck_adapters.tables.finding import tables_in
from jointcheck_adapters.tables.loads import read_load_definitions
from jointcheck_adapters.tables.spec import fold

_FINISHED = 4  # a load case's status
_NOT_RUN = msg("The analysis has not been run, so no forces were saved. Run it, and read the model again.")


class Choice(NamedTuple):
    kind: str  # CASES or COMBINATIONS
    names: list[str]
    warnings: list[str]


def choose_results(api: Api, dialect: Dialect, patterns: Sequence[str]) -> Choice:
    """Choose the combinations that match the patterns, else those for strength, else all. They must have results."""
    _, cases, statuses = api.ask("Analyze.GetCaseStatus")
    is_run = {case: status == _FINISHED for case, status in zip(cases or (), statuses or (), strict=True)}
    if not any(is_run.values()):
        return Choice(COMBINATIONS, [], [_NOT_RUN])
    defined = list(api.ask("RespCombo.GetNameList")[1] or ())
    if not defined:
        warning = msg("The model has no combinations, so the forces of its load cases were saved.")
        return Choice(CASES, [case for case in is_run if is_run[case]], [warning])
    tables = Tables(api, dialect)
    available = tables.available()
    wanted, warnings = _matching(defined, patterns) if patterns else _for_strength(defined, tables, dialect, available)
    waiting = _with_cases_not_run(_terms(tables, dialect, available), [case for case in is_run if not is_run[case]])
    if left_out := [name for name in wanted if name.casefold() in waiting]:
        sentence = msg(
            "These combinations are left out, as a load case in them has not been run: {names}.",
            names=listing(left_out),
        )
        warnings.append(sentence)
    return Choice(COMBINATIONS, [name for name in wanted if name not in left_out], warnings)


def _matching(defined: list[str], patterns: Sequence[str]) -> tuple[list[str], list[str]]:
    for pattern in patterns:
        if not any(matches(name, [pattern]) for name in defined):
            raise InputError(
                msg("no combination matches {patterns}", patterns=pattern),
                place="--combination",
                remedy=msg("The combinations are: {combinations}.", combinations=listing(defined, 20)),
            )
    return [name for name in defined if matches(name, patterns)], []


def _for_strength(
    defined: list[str], tables: Tables, dialect: Dialect, available: list[str]
) -> tuple[list[str], list[str]]:
    marked = set()
    for table in (table for table in dialect.design_combinations if table in available):
        reply = tables.reply(table)
        for name, *uses in reply.rows(["ComboName", "ComboType", "ConcDesign", "SteelDesign"]):
            if "strength" in map(fold, uses):
                marked.add(name)
    if strength := [name for name in defined if name in marked]:
        return strength, []
    return defined, [msg("The model marks no combination for strength design, so all of them were taken.")]


def _terms(tables: Tables, dialect: Dialect, available: list[str]) -> list[tuple[str, str]]:
    """Return each combination's name with each case or combination that it holds."""
    export, catalogue = Export(), dialect.catalogue
    for table in available:
        if any(spec.name == "combinations" for spec in catalogue.titled(table)):
            export.add(table, "", list(tables_in("", tables.rows(table), catalogue, Numbers(catalogue.program))))
    _, terms = read_load_definitions(export)
    return list(zip(terms["combination"], terms["term"], strict=True))


def _with_cases_not_run(terms: list[tuple[str, str]], cases: list[str]) -> set[str]:
    """Return the names, in lower case, of these cases and of every combination that holds one at any depth."""
    holders = defaultdict(list)
    for combination, term in terms:
        holders[term.casefold()].append(combination.casefold())
    waiting, queue = set(), [case.casefold() for case in cases]
    while queue:
        if (name := queue.pop()) not in waiting:
            waiting.add(name)
            queue += holders[name]
    return waiting
