"""Editions side by side."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from rich.console import Console

from jointcheck.checks.calculation import Calculation
from jointcheck.checks.outcome import Outcome
from jointcheck.reports.atomic import staged
from jointcheck.reports.plain_workbook import write_plain_workbook
from jointcheck.reports.terminal import print_table, ratio_text, verdict_counts
from jointcheck.reports.working import format_value, pretty_symbol

FILE_NAME = "comparison.xlsx"
_KEY = ["joint", "check", "direction"]
_LISTED = 25
_MOST_CAUSES = 4


@dataclass(frozen=True)
class Comparison:
    names: list[str]
    counts: list[str]
    changes: pd.DataFrame  # the joints whose verdict changes, and why
    joints: pd.DataFrame
    checks: pd.DataFrame


def compare_editions(outcomes: list[Outcome], names: list[str]) -> Comparison:
    names = [name if names.count(name) == 1 else f"{name} ({index + 1})" for index, name in enumerate(names)]
    tables = pd.concat([outcome.checks.set_index(_KEY) for outcome in outcomes], axis=1, keys=names)
    tables = tables.iloc[np.argsort(tables.xs("joint_row", axis=1, level=1).max(axis=1).to_numpy(), kind="stable")]
    status = tables.xs("status", axis=1, level=1).fillna("not_applicable")
    # Between a pass and a check that is not asked for, no verdict changes.
    weight = status.replace("not_applicable", "pass")
    differs = weight.ne(weight.iloc[:, 0], axis=0).any(axis=1).to_numpy()
    why = pd.Series("", index=tables.index, dtype=object)
    places = [tables[name][["calculation", "row"]].to_numpy() for name in names]
    why.iloc[np.flatnonzero(differs)] = [
        _why(outcomes, [place[row] for place in places], names) for row in np.flatnonzero(differs)
    ]
    checks = pd.DataFrame(index=tables.index)
    for name in names:
        checks[f"{name} status"] = status[name]
        checks[[f"{name} {column}" for column in ("ratio", "demand", "capacity", "clause")]] = tables[name][
            ["ratio", "demand", "capacity", "clause"]
        ]
    checks["unit"] = _first_known(tables, "unit")
    checks = checks.assign(why=why).reset_index()

    joints = outcomes[0].joints[["joint", "story", "position"]].copy()
    for name, outcome in zip(names, outcomes, strict=True):
        joints[[f"{name} verdict", f"{name} governing check", f"{name} ratio"]] = outcome.joints[
            ["verdict", "governing_check", "ratio"]
        ]
    verdicts = joints[["joint", *(f"{name} verdict" for name in names)]]
    changes = verdicts[verdicts.iloc[:, 1:].nunique(axis=1) > 1]
    reasons = checks[differs]
    told = [
        f"{check} {direction}".strip() + f" {' → '.join(ratio_text(ratio) or '-' for ratio in ratios)}: {cause}"
        for check, direction, cause, *ratios in reasons[
            ["check", "direction", "why", *(f"{name} ratio" for name in names)]
        ].itertuples(index=False)
    ]
    by_joint = pd.Series(told, index=reasons["joint"], dtype=object).groupby(level=0).agg("; ".join)
    changes = changes.assign(why=changes["joint"].map(by_joint).astype(object).fillna("the basis of the data differs"))
    return Comparison(names, [verdict_counts(outcome) for outcome in outcomes], changes, joints, checks)


def _first_known(tables: pd.DataFrame, column: str) -> list[str]:
    return [
        next(value for value in row if isinstance(value, str)) for row in tables.xs(column, axis=1, level=1).to_numpy()
    ]


def _why(outcomes: list[Outcome], places: list[np.ndarray], names: list[str]) -> str:
    """The notes of the editions that do not judge the check; else the first values of the working that differ."""
    rows: list[tuple[Calculation, int]] = []
    for outcome, (calculation, row), name in zip(outcomes, places, names, strict=True):
        if np.isnan(calculation):
            return f"{name} has no such check"
        calc = outcome.calculations[int(calculation)]
        if np.isnan(calc.ratio[int(row)]):
            return f"{name}: {calc.note[int(row)]}"
        rows.append((calc, int(row)))
    units = outcomes[0].members_at.settings.units
    shown = [
        {
            step.symbol: format_value(float(step.values[row]), step.quantity, units)
            for step in calc.steps
            if step.symbol and step.shown[row]
        }
        for calc, row in rows
    ]
    if len({calc.capacity_symbol for calc, _ in rows}) > 1:
        return "another method, " + " → ".join(
            f"{pretty_symbol(c.demand_symbol)} / {pretty_symbol(c.capacity_symbol)}" for c, _ in rows
        )
    symbols = [
        s
        for s in dict.fromkeys(s for values in shown for s in values)
        if len({values.get(s) for values in shown}) > 1 and s != "other"
    ]
    symbols.sort(key=lambda symbol: not all(symbol in values for values in shown))
    return ", ".join(
        f"{pretty_symbol(s)} {' → '.join(values.get(s, '-') for values in shown)}" for s in symbols[:_MOST_CAUSES]
    )


def print_comparison(console: Console, comparison: Comparison) -> None:
    changes = comparison.changes
    console.print(f"{len(changes)} of {len(comparison.joints)} verdicts change.", style="bold")
    if len(changes):
        title = "Verdicts that change" + (
            f" (the first {_LISTED}; the workbook has all)" if len(changes) > _LISTED else ""
        )
        print_table(console, title, ("joint", *comparison.names, "why"), changes.head(_LISTED).itertuples(index=False))
    print_table(console, "Verdicts", ("edition", "joints"), zip(comparison.names, comparison.counts, strict=True))
    rows = []
    for check, group in comparison.checks.groupby("check", sort=False):
        failing = [group.loc[group[f"{name} status"] == "fail", "joint"].nunique() for name in comparison.names]
        rows += [(check, *failing)] if any(failing) else []
    if rows:
        print_table(console, "Failing joints by check", ("check", *comparison.names), rows)


def write_comparison(comparison: Comparison, folder: Path) -> list[Path]:
    tables = {"Changes": comparison.changes, "Joints": comparison.joints, "Checks": comparison.checks}
    sheets = {
        title: [list(table.columns), *table.round(3).to_numpy(dtype=object).tolist()] for title, table in tables.items()
    }
    with staged(folder) as stage:
        write_plain_workbook(sheets, stage / FILE_NAME)
    return [folder / FILE_NAME]
