"""What `diff` prints."""

from typing import Any

import pandas as pd
from rich.text import Text

from jointcheck.comparison.differences import LEAST_MOVE, NOT_MADE, Differences
from jointcheck.errors import listing
from jointcheck.messages import msg
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.terminal.screen import Screen

_LISTED = 30


def print_differences(screen: Screen, differences: Differences, everything: bool) -> None:
    """Print the verdicts, joints and ratios that differ between two runs. `everything` lists every moved ratio."""
    pairs = differences.pairs
    changed = pairs["verdict_old"] != pairs["verdict_new"]
    failing, passing = (changed & (pairs["verdict_new"] == verdict) for verdict in ("fail", "pass"))
    cleared = changed & (pairs["verdict_old"] == "fail") & ~passing
    counts = msg(
        "{failing} newly failing, {passing} newly passing, {added} added, {removed} removed, {moved} ratios moved.",
        failing=failing.sum(),
        passing=passing.sum(),
        added=len(differences.added),
        removed=len(differences.removed),
        moved=(differences.moved["move"] >= LEAST_MOVE).sum(),
    )
    screen.print(counts, "bold")
    before, now = (pairs[f"verdict_{run}"] == "fail" for run in ("old", "new"))
    screen.print(
        msg(
            "Of the joints in both runs, {before} failed and {now} fail now; {stopped} stopped failing.",
            before=before.sum(),
            now=now.sum(),
            stopped=(before & ~now).sum(),
        )
    )
    if differences.dropped:
        dropped = listing(differences.dropped, 40)
        screen.item(msg("The new run does not make these checks: {checks}.", checks=dropped), "", "yellow")
    if differences.gained:
        screen.item(msg("Only the new run makes these checks: {checks}.", checks=listing(differences.gained, 40)), "")
    for title, chosen in (
        (msg("Newly failing"), failing),
        (msg("Newly passing"), passing),
        (msg("No longer failing, but short of a pass"), cleared),
        (msg("Other changes of verdict"), changed & ~failing & ~passing & ~cleared),
    ):
        _print_changed(screen, title, pairs[chosen], differences.causes)
    _print_unpaired(screen, msg("Added"), differences.added)
    _print_unpaired(screen, msg("Removed"), differences.removed)
    if everything:
        _print_moved(screen, msg("Ratios that moved"), differences.moved)
    else:
        others = differences.moved[~differences.moved["joint"].isin(pairs.loc[changed, "joint_new"])].drop_duplicates(
            "joint"
        )
        title = msg(
            "The largest move at joints that keep their verdict ({count} of {total}); --all lists every move",
            count=min(len(others), _LISTED),
            total=len(others),
        )
        _print_moved(screen, title, others.head(_LISTED))
    renamed = pairs[pairs["joint_old"] != pairs["joint_new"]]
    if len(renamed):
        names = listing(map(_joint_name, renamed["joint_old"], renamed["joint_new"]))
        screen.paragraph(msg("Matched by place under another name: {joints}.", joints=names))


def _print_changed(screen: Screen, title: str, pairs: pd.DataFrame, causes: pd.DataFrame) -> None:
    """Print a table of joints whose verdict changed, each with the check that changed it."""
    by_joint = {row.Index: row for row in causes.itertuples()}
    rows = []
    for row in pairs.itertuples():
        name, cause = _joint_name(str(row.joint_old), str(row.joint_new)), by_joint.get(row.joint_new)
        verdicts = map(screen.status, (str(row.verdict_old), str(row.verdict_new)))
        why = _move_cells(screen, cause) if cause else (msg("the bars' basis, or an open question"),)
        rows.append((name, *verdicts, *why))
    if rows:
        headers = msg("joint"), msg("was"), msg("now"), msg("check"), msg("ratio was"), msg("ratio now")
        screen.table(f"{screen.say(title)} ({len(rows)})", headers, rows)


def _print_unpaired(screen: Screen, title: str, joints: pd.DataFrame) -> None:
    """Print a table of joints that only one of the runs has."""
    rows = list(zip(joints["joint"], map(screen.status, joints["verdict"]), strict=True))
    if rows:
        screen.table(f"{screen.say(title)} ({len(rows)})", (msg("joint"), msg("verdict")), rows)


def _print_moved(screen: Screen, title: str, moved: pd.DataFrame) -> None:
    """Print a table of checks with their old and new ratios."""
    rows = [
        (row.joint, *_move_cells(screen, row), _status_cell(screen, str(row.status_new))) for row in moved.itertuples()
    ]
    if rows:
        screen.table(title, (msg("joint"), msg("check"), msg("was"), msg("now"), msg("status")), rows)


def _status_cell(screen: Screen, name: str) -> str | Text:
    """Return a check's status as a table shows it."""
    return msg("not made") if name == NOT_MADE else screen.status(name)


def _move_cells(screen: Screen, row: Any) -> tuple[str, str | Text, str | Text]:
    """Return three cells: the check, its old ratio or status, and its new one.

    A third decimal shows a move that two would hide.
    """
    was, now = ratio_text(row.ratio_old), ratio_text(row.ratio_new)
    if was and was == now:
        was, now = f"{row.ratio_old:.3f}", f"{row.ratio_new:.3f}"
    check = f"{row.check} {row.direction}".rstrip()
    return check, was or _status_cell(screen, row.status_old), now or _status_cell(screen, row.status_new)


def _joint_name(old: str, new: str) -> str:
    """Return the joint's new name, followed by its old one if they differ."""
    return new if old == new else msg("{new} (was {old})", new=new, old=old)
