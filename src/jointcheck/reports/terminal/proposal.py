"""What `design` or `fix` proposes."""

from pathlib import Path

import pandas as pd

from jointcheck.messages import msg
from jointcheck.remedies.proposal import Proposal
from jointcheck.remedies.schedule_writer import FILE_NAME
from jointcheck.reports.common.statement import verdict_counts
from jointcheck.reports.terminal.screen import Screen
from jointcheck.reports.terminal.summary import print_summary
from jointcheck.sizes import FILE_NAME as SIZES_FILE

# Unless the user asks for everything:
_REMEDIES, _SIZES = 5, 12  # rows
_SUMMARY = 110  # words


def print_design(screen: Screen, proposal: Proposal, folder: Path) -> None:
    """Print the building as it is designed. If it has new sizes, they come first, and the results are for them."""
    if proposal.resized:
        screen.print(msg("With the new sizes and bars: {verdicts}", verdicts=verdict_counts(proposal.resized)), "bold")
    _print_changes_of_concrete(screen, proposal)
    if proposal.resized or proposal.framing:
        screen.print("")
    print_summary(screen, proposal.answer, _SUMMARY)
    _print_notes(screen, proposal)
    if proposal.resized:
        screen.paragraph(msg("The design is in the folder resized. The other results are at the modelled sizes."))
    _print_way_back(screen, proposal, folder)


def print_fix(screen: Screen, proposal: Proposal, folder: Path) -> None:
    """Print the building as it is, and then the changes that cure it."""
    print_summary(screen, proposal.before, _SUMMARY)
    _print_changes_of_concrete(screen, proposal)
    applied = proposal.groups[proposal.groups["applied"]]
    rows = applied[["group", "section", "stories", "before", "after", "joints_cleared"]]
    headers = "", msg("section"), msg("storeys"), msg("from"), msg("to"), msg("joints cleared"), msg("steel, kg")
    steel = [f"{mass:+.0f}" for mass in applied["added_steel_kg"]]
    _print_some(screen, msg("Remedies in the proposed schedule"), headers, rows.assign(steel=steel), _REMEDIES)
    _print_notes(screen, proposal)
    screen.paragraph(msg("With the proposed schedule: {verdicts}", verdicts=verdict_counts(proposal.after)))
    if proposal.resized:
        screen.print(msg("With it and the sizes: {verdicts}", verdicts=verdict_counts(proposal.resized)))
    _print_way_back(screen, proposal, folder)


def _print_changes_of_concrete(screen: Screen, proposal: Proposal) -> None:
    screen.items(msg("Change the framing"), proposal.framing)
    headers = msg("members"), msg("storeys"), msg("from"), msg("to")
    rows = proposal.size_groups[["members", "stories", "before", "after"]]
    _print_some(screen, msg("New sizes"), headers, rows, _SIZES)


def _print_notes(screen: Screen, proposal: Proposal) -> None:
    screen.items(msg("Notes"), proposal.notes if screen.full else proposal.short_notes)


def _print_way_back(screen: Screen, proposal: Proposal, folder: Path) -> None:
    if proposal.resized:
        files = f"--rebar {_quoted(folder / FILE_NAME)} --sizes {_quoted(folder / SIZES_FILE)}"
        screen.paragraph(msg("To get a copy of the model with the new sizes:"))
        screen.print(f"jointcheck write-back INPUT... {files} --out DIR", "cyan", indent=2)


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)


def _print_some(screen: Screen, title: str, headers: tuple[str, ...], rows: pd.DataFrame, most: int) -> None:
    if len(rows) > most and not screen.full:
        title, rows = msg("{title} ({count} of {total})", title=title, count=most, total=len(rows)), rows[:most]
    if len(rows):
        screen.table(title, headers, rows.to_numpy(dtype=object).tolist())
