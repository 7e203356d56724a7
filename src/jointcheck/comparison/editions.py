"""Editions side by side."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, text_column
from jointcheck.calculation.working import Calculation
from jointcheck.checks.outcome import Outcome
from jointcheck.comparison.causes import causes_of_change
from jointcheck.messages import joined, msg
from jointcheck.reports.common.statement import verdict_counts
from jointcheck.reports.common.working import format_value, pretty_symbol, ratio_formula

_KEY = ["joint", "check", "direction"]
_MAX_CAUSES = 3


@dataclass(frozen=True)
class Comparison:
    """One building's results under several editions.

    `column_of` names each edition's columns. Verdicts and statuses are as in the CSV files.
    """

    names: list[str]
    counts: list[str]
    total: int  # of moment joints
    changes: pd.DataFrame  # a row for each joint whose verdict changes, with the check that does most to change it
    joints: pd.DataFrame
    checks: pd.DataFrame


def column_of(edition: str, column: str) -> str:
    """Return the name under which a comparison's tables hold this column of one edition."""
    return f"{edition} {column}"


def compare_editions(outcomes: list[Outcome], names: list[str]) -> Comparison:
    """Set the outcomes of one building under several editions side by side. `names` names the editions."""
    names = [name if names.count(name) == 1 else f"{name} ({index + 1})" for index, name in enumerate(names)]
    joints = outcomes[0].joints[["joint", "story", "position"]].copy()
    for name, outcome in zip(names, outcomes, strict=True):
        for column in ("verdict", "governing_check", "ratio", "strength_check", "strength_ratio"):
            joints[column_of(name, column)] = outcome.joints[column]
    checks = _compare_checks(outcomes, names)
    total = int((outcomes[0].joint_set.joints.exempt == "").sum())
    changes = _changed_verdicts(outcomes, names, joints, checks)
    return Comparison(names, [verdict_counts(outcome) for outcome in outcomes], total, changes, joints, checks)


def _changed_verdicts(
    outcomes: list[Outcome], names: list[str], joints: pd.DataFrame, checks: pd.DataFrame
) -> pd.DataFrame:
    """Return a row for each joint whose verdict differs between editions, with the check that causes it and why."""
    verdicts, statuses, ratios = (
        [column_of(name, column) for name in names] for column in ("verdict", "status", "ratio")
    )
    changes = joints.loc[joints[verdicts].nunique(axis=1) > 1, ["joint", *verdicts]]
    rows = checks[checks["joint"].isin(changes["joint"])]
    row_verdicts = changes.set_index("joint").loc[rows["joint"]].to_numpy()
    causes = causes_of_change(rows, row_verdicts, rows[statuses].to_numpy(), rows[ratios].to_numpy(dtype=float))
    first = causes.drop_duplicates("joint")
    others = causes[causes["check"] != causes["joint"].map(first.set_index("joint")["check"])]
    also = others.groupby("joint")["check"].agg(lambda ids: ", ".join(dict.fromkeys(ids)))
    table = changes.merge(first[[*_KEY, *statuses, *ratios, "why"]], how="left")
    why = [
        reason if isinstance(reason, str) and reason else _reason_without_check(outcomes, names, row)
        for reason, row in zip(table["why"], changes.index, strict=True)
    ]
    texts = ["check", "direction", *statuses]
    table = table.astype(dict.fromkeys(texts, object)).fillna(dict.fromkeys(texts, ""))
    return table.assign(why=text_column(why, table.index), also=[also.get(joint, "") for joint in table["joint"]])


def _reason_without_check(outcomes: list[Outcome], names: list[str], row: int) -> str:
    """Return why a joint's verdict differs although no check fails, or is not made, under one edition alone."""
    for outcome, name in zip(outcomes, names, strict=True):
        if outcome.joints["verdict"].iat[row] == "not_applicable":
            return msg("{edition} asks for no check here", edition=name)
        if settings := [question.setting for question, rows in outcome.questions if row in rows]:
            return msg("under {edition} it waits for {settings}", edition=name, settings=", ".join(settings))
    return msg("the basis of the data differs")


def _compare_checks(outcomes: list[Outcome], names: list[str]) -> pd.DataFrame:
    """Return a row for each check of each joint, with every edition's result and why their statuses differ."""
    tables = pd.concat([outcome.checks.set_index(_KEY) for outcome in outcomes], axis=1, keys=names)
    tables = tables.iloc[np.argsort(tables.xs("joint_row", axis=1, level=1).max(axis=1).to_numpy(), kind="stable")]
    status = tables.xs("status", axis=1, level=1).fillna("not_applicable")
    # Between a pass and a check that is not asked for, no verdict changes.
    weight = status.replace("not_applicable", "pass")
    differs = weight.ne(weight.iloc[:, 0], axis=0).any(axis=1).to_numpy()
    places = [tables[name][["calculation", "row"]].to_numpy() for name in names]
    checks = pd.DataFrame(index=tables.index)
    for name in names:
        checks[column_of(name, "status")] = status[name]
        for column in ("ratio", "demand", "capacity", "clause"):
            checks[column_of(name, column)] = tables[name, column]
    why = [
        _why_check_differs(outcomes, [place[row] for place in places], names) if is_different else ""
        for row, is_different in enumerate(differs)
    ]
    return checks.assign(unit=_first_known(tables, "unit"), why=text_column(why, checks.index)).reset_index()


def _first_known(tables: pd.DataFrame, column: str) -> list[str]:
    """Return, for each row, the text in this column of the first edition that has one."""
    return [
        next(value for value in row if isinstance(value, str)) for row in tables.xs(column, axis=1, level=1).to_numpy()
    ]


def _why_check_differs(outcomes: list[Outcome], places: list[Array], names: list[str]) -> str:
    """Return why one check differs between editions. `places` has its calculation and row under each edition.

    The reason is the notes of the editions that do not judge the check, or else the first values of the working that
    differ.
    """
    rows: list[tuple[Calculation, int]] = []
    unjudged = []
    for outcome, (calculation, row), name in zip(outcomes, places, names, strict=True):
        if np.isnan(calculation):
            unjudged.append(msg("{edition} has no such check", edition=name))
        elif np.isnan((calc := outcome.calculations[int(calculation)]).ratio[int(row)]):
            unjudged.append(joined(": ", [name, calc.reason[int(row)]]))
        else:
            rows.append((calc, int(row)))
    if unjudged:
        return joined("; ", unjudged)
    units = outcomes[0].settings.units
    workings = [
        {
            step.symbol: format_value(float(step.values[row]), step.quantity, units)
            for step in calc.steps
            if step.symbol and step.shown[row]
        }
        for calc, row in rows
    ]
    if len({calc.capacity_symbol for calc, _ in rows}) > 1:
        return msg("another method, {ratios}", ratios=" → ".join(ratio_formula(calc) for calc, _ in rows))
    all_symbols = dict.fromkeys(symbol_name for working in workings for symbol_name in working)
    symbols = [
        symbol_name for symbol_name in all_symbols if len({working.get(symbol_name) for working in workings}) > 1
    ]
    # What one edition records and another does not is a cause only if nothing else is.
    symbols = [
        symbol_name
        for symbol_name in symbols
        if symbol_name != "other" and all(symbol_name in working for working in workings)
    ] or symbols
    # The code's own factors are causes; the rest mostly follows from them.
    symbols.sort(key=lambda symbol: symbol not in ("gamma", "phi"))
    differences = (
        joined(
            " ", [pretty_symbol(symbol_name), joined(" → ", (working.get(symbol_name, "-") for working in workings))]
        )
        for symbol_name in symbols[:_MAX_CAUSES]
    )
    return joined(", ", differences) or msg("the limit differs")
