"""A comparison of editions, in the terminal and in comparison.xlsx."""

from pathlib import Path

import pandas as pd

from jointcheck.comparison.editions import Comparison, column_of
from jointcheck.errors import listing
from jointcheck.files.atomic import staged
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.common.statement import joint_count
from jointcheck.reports.terminal.screen import Screen
from jointcheck.reports.workbook.plain import write_plain_workbook

FILE_NAME = "comparison.xlsx"
_LISTED = 12
_HEADERS = {
    "joint": msg("joint"),
    "story": msg("story"),
    "position": msg("position"),
    "check": msg("check"),
    "direction": msg("direction"),
    "verdict": msg("verdict"),
    "governing_check": msg("governing check"),
    "strength_check": msg("strength check"),
    "strength_ratio": msg("strength ratio"),
    "status": msg("status"),
    "ratio": msg("ratio"),
    "demand": msg("demand"),
    "capacity": msg("capacity"),
    "clause": msg("clause"),
    "unit": msg("unit"),
    "why": msg("why"),
    "also": msg("also by"),
}


def print_comparison(screen: Screen, comparison: Comparison) -> None:
    """Print the verdicts that change between editions, grouped by cause, and each edition's counts of failures."""
    changes, names = comparison.changes, comparison.names
    screen.print(msg("{count} of {total} verdicts change.", count=len(changes), total=comparison.total), "bold")
    screen.print(" → ".join(names))
    by_cause = changes.groupby([*(column_of(name, "verdict") for name in names), "check"], sort=False)
    groups = sorted((group for _, group in by_cause), key=len, reverse=True)
    for group in groups[:_LISTED]:
        _print_change(screen, group, names)
    if rest := sum(map(len, groups[_LISTED:])):
        screen.paragraph(msg("and {count} more, in the workbook.", count=rest))
    fails = [(comparison.joints[column_of(name, "verdict")] == "fail").to_numpy() for name in names]
    stopped_and_started = [((fails[0] & ~later).sum(), (later & ~fails[0]).sum()) for later in fails[1:]]
    moves = [("", ""), *stopped_and_started]
    screen.table(
        msg("Verdicts, and changes from the first edition"),
        (msg("edition"), msg("joints"), msg("stop failing"), msg("start failing")),
        ((name, counts, *move) for name, counts, move in zip(names, comparison.counts, moves, strict=True)),
    )
    rows = []
    for check, group in comparison.checks.groupby("check", sort=False):
        failing = [group.loc[group[column_of(name, "status")] == "fail", "joint"].nunique() for name in names]
        if any(failing):
            rows.append((check, *failing))
    if rows:
        screen.table(msg("Failing joints by check"), (msg("check"), *names), rows)


def _print_change(screen: Screen, group: pd.DataFrame, names: list[str]) -> None:
    """Print a group of joints whose verdicts change in the same way, with the first as an example."""
    first = group.iloc[0]
    verdicts = joined(" → ", (word_for(first[column_of(name, "verdict")]) for name in names))
    if first["check"]:
        verdicts = msg("{verdicts}, by {check}", verdicts=verdicts, check=first["check"])
    results = (ratio_text(first[column_of(n, "ratio")]) or word_for(first[column_of(n, "status")]) for n in names)
    example = msg(
        "At {joint}: {why}",
        joint=joined(", ", [joined(" ", first[["joint", "direction"]]), joined(" → ", results)]),
        why=group["why"].iat[0],
    )
    screen.paragraph(joined(": ", [verdicts, joint_count(len(group))]), "bold")
    screen.item(listing(group["joint"], 8), "  ")
    screen.item(example, "  ")


def write_comparison(comparison: Comparison, folder: Path, lang: str) -> list[Path]:
    """Write comparison.xlsx into the folder, and return its path in a list."""
    tables = {msg("Changes"): comparison.changes, msg("Joints"): comparison.joints, msg("Checks"): comparison.checks}
    sheets: dict[str, list[list[object]]] = {
        title: _sheet_rows(table, comparison.names) for title, table in tables.items()
    }
    with staged(folder) as stage:
        write_plain_workbook(sheets, stage / FILE_NAME, lang)
    return [folder / FILE_NAME]


def _sheet_rows(table: pd.DataFrame, editions: list[str]) -> list[list[object]]:
    """Return a table as rows of cells under a row of headers, with statuses as words and numbers rounded."""
    parts = {column_of(edition, name): (edition, name) for edition in editions for name in _HEADERS}
    columns = []
    for column, values in table.round(3).items():
        edition, name = parts.get(column, ("", column))
        cells = map(word_for, values.tolist()) if name in ("position", "verdict", "status") else values.tolist()
        columns.append([joined(" ", [edition, _HEADERS[name]]), *cells])
    return [list(row) for row in zip(*columns, strict=True)]
