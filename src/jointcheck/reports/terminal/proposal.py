"""What `design` or `fix` proposes."""

from itertools import chain

import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.remedies.proposal import Proposal
from jointcheck.remedies.schedule_writer import story_ranges
from jointcheck.reports.common.statement import verdict_counts
from jointcheck.reports.terminal.screen import Screen
from jointcheck.sizes import stories_in

_REMEDIES, _SIZES = 10, 25


def print_proposal(screen: Screen, outcome: Outcome, proposal: Proposal) -> None:
    groups = proposal.groups[proposal.groups["applied"]]
    _print_some(
        screen,
        msg("Remedies in the proposed schedule"),
        ("", msg("section"), msg("storeys"), msg("from"), msg("to"), msg("joints cleared"), msg("steel, kg")),
        [
            (
                row.group,
                row.section,
                row.stories,
                row.before,
                row.after,
                row.joints_cleared,
                f"{row.added_steel_kg:+.0f}",
            )
            for row in groups.itertuples()
        ],
        _REMEDIES,
    )
    if proposal.resized:
        headers = msg("members"), msg("storeys"), msg("from"), msg("to"), msg("joints cleared")
        rows = _by_storey_range(proposal.sizes, list(outcome.frame.stories["story"]))
        _print_some(screen, msg("Sizes that need a new analysis"), headers, rows, _SIZES)
    for note in proposal.notes:
        screen.paragraph(note)
    screen.print("")
    if outcome is not proposal.after:
        screen.print(msg("Now: {verdicts}", verdicts=verdict_counts(outcome)))
    screen.print(msg("With the proposed schedule: {verdicts}", verdicts=verdict_counts(proposal.after)))
    if proposal.resized:
        screen.print(msg("With it and the sizes: {verdicts}", verdicts=verdict_counts(proposal.resized)))
    if proposal.resized and outcome is proposal.after:
        screen.print(msg("The folder resized has the results and the drawings with those sizes."))


def _by_storey_range(sizes: pd.DataFrame, stories: list[str]) -> list[tuple[object, ...]]:
    """Shorter than sizes.csv, which has a row for each section's name and each cage."""
    found: list[tuple[object, ...]] = []
    for (labels, before, after), rows in sizes.groupby(["labels", "before", "after"], sort=False):
        in_rows = [stories_in(run, stories) for run in rows["story"]]
        for run in story_ranges(chain.from_iterable(in_rows), stories):
            within = [own[0] in stories_in(run, stories) for own in in_rows]
            found.append((labels, run, before, after, rows.loc[within, "joints_cleared"].sum()))
    return found


def _print_some(
    screen: Screen, title: str, headers: tuple[str, ...], rows: list[tuple[object, ...]], most: int
) -> None:
    if rows:
        heading = msg("{title} ({count} of {total})", title=title, count=min(len(rows), most), total=len(rows))
        screen.table(heading, headers, rows[:most])
