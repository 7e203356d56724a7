"""What gives way first, storey by storey."""

import math

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined, msg
from jointcheck.reports.document.report import Column, Report
from jointcheck.reports.yielding import words


def add_yielding(report: Report, outcome: Outcome) -> None:
    """Add the section on what gives way first, with its table by storey, if that is known at any joint."""
    if not words.has_order(outcome):
        return
    report.heading(2, words.TITLE)
    report.bullets(words.findings(outcome))
    rows = [
        (
            joined(" ", [str(storey.story), str(storey.direction)]),
            *(str(getattr(storey, name) or "–") for name in words.MECHANISM_WORDS),
            f"{index:.2f}" if math.isfinite(index) else "–",
            words.SOFTNESS_WORDS[str(storey.soft_storey)],
        )
        for storey, index in zip(outcome.storeys.itertuples(), outcome.storeys["sway_index"], strict=True)
    ]
    counts = (Column(report.say(word).capitalize(), 9.5, True) for word in words.MECHANISM_WORDS.values())
    columns = [Column(msg("Storey"), 14), *counts, Column(msg("Sway index"), 11, True), Column(msg("Soft storey"), 18)]
    report.table(msg("Joints by what gives way first"), columns, rows)
    report.text(joined(" ", [words.INDEX_NOTE, words.SCOPE]), "Remark")
