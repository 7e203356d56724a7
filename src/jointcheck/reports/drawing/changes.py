"""A proposal on the markups: a short keyed line at each joint, and a table of the changes, before and after."""

from collections import defaultdict
from typing import Any, NamedTuple

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.messages import joined, msg
from jointcheck.remedies.proposal import Proposal
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.drawing.layers import REMEDIES
from jointcheck.reports.drawing.lettering import SMALL, Words
from jointcheck.reports.drawing.shapes import Figure
from jointcheck.reports.drawing.table import Row, Table

_MAX_LINES = 5


class Change(NamedTuple):
    """One row of the table of changes. `standing` says whether it is proposed, an option, or needs a new analysis."""

    standing: str
    before: str
    after: str


class Changes:
    """The remedies that the markups show: for each failing check, the applied remedy, or else the first other.

    A change keeps its key (R1, R2 and so on) on every storey.
    """

    def __init__(self, proposal: Proposal, say: Words) -> None:
        self._say = say
        self._keys: dict[Change, str] = {}
        self._at: dict[str, dict[Change | str, list[Any]]] = defaultdict(lambda: defaultdict(list))
        ranked = proposal.remedies.sort_values(["applied", "ratio_before"], ascending=False, kind="stable")
        chosen = ranked["applied"].astype(bool) | ~ranked.duplicated(["joint", "check", "direction"])
        for row in ranked[chosen].itertuples():
            if row.kind == "none":
                self._at[row.joint][row.check].append(row)
                continue
            if row.applied:
                standing = msg("PROPOSED")
            elif row.needs_reanalysis:
                standing = msg("NEEDS A NEW ANALYSIS")
            else:
                standing = msg("OPTION")
            change = Change(standing, row.before, row.after)
            self._keys.setdefault(change, f"R{len(self._keys) + 1}")
            self._at[row.joint][change].append(row)

    def lines_at(self, joint: str) -> list[str]:
        """Return the lines of text that the markup shows at this joint, one for each change."""
        lines = [self._line(change, rows) for change, rows in self._at.get(joint, {}).items()]
        if len(lines) > _MAX_LINES:
            return [*lines[:_MAX_LINES], self._say(msg("More in remedies.csv"))]
        return lines

    def _line(self, change: Change | str, rows: list[Any]) -> str:
        """Return a change's key, members and ratios as one line. If `change` is a check's id, say it has no remedy."""
        if isinstance(change, str):
            return self._say(msg("{check}: no remedy found", check=CHECKS[change].title))
        members = dict.fromkeys(member for row in rows for member in row.members)
        before, after = max(row.ratio_before for row in rows), max(row.ratio_after for row in rows)
        return f"{self._keys[change]} {self._say(joined(', ', members))}: {ratio_text(before)}→{ratio_text(after)}"

    def tabulate(self, figure: Figure, left: float, top: float, joints: list[str]) -> None:
        """Draw the table of the changes at these joints, with its top left corner at `left`, `top`."""
        say, used = self._say, {change for joint in joints for change in self._at.get(joint, ())}
        rows = [
            Row([key, say(change.standing), say(change.before), say(change.after)], REMEDIES)
            for change, key in self._keys.items()
            if change in used
        ]
        if rows:
            headers = [say(header) for header in (msg("Key"), msg("Change"), msg("Before"), msg("After"))]
            Table(headers, (12, 50, 75, 75), SMALL, max_lines=8).draw(figure, left, top, rows)
