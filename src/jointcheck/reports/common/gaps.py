"""Why checks were not made, once for each cause, and the step that would complete the most of them."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation import needs
from jointcheck.calculation.working import NOT_CHECKED
from jointcheck.checks.outcome import Outcome
from jointcheck.codes.asce_41.edition import Assessment
from jointcheck.errors import listing
from jointcheck.messages import Message, joined, msg
from jointcheck.model import topics
from jointcheck.once import once_per_object

_LACKS = {
    needs.BEAM_BARS: msg("beam bars"),
    needs.COLUMN_BARS: msg("column bars"),
    needs.HOOPS: msg("joint and column hoops"),
    needs.STIRRUPS: msg("beam stirrups"),
    needs.PLATES: msg("continuity plates"),
    needs.DETAILS: msg("other details"),
    needs.FORCES: msg("forces of load combinations"),
}
_BARS = (needs.BEAM_BARS, needs.COLUMN_BARS)
IN_SCHEDULE = (*_BARS, needs.HOOPS, needs.STIRRUPS, needs.PLATES, needs.DETAILS)
_MEMBERS_NAMED = 4


class Gap(NamedTuple):
    """One cause for which checks were not made. A check that lacks several things counts under the first it met."""

    need: str  # one of `needs`, or empty for a cause that no schedule or table of forces mends
    cause: str
    rows: Array  # of `outcome.joints`
    checks: tuple[str, ...]
    unmade: int  # how many rows of checks.csv it stops


@once_per_object
def gaps(outcome: Outcome) -> list[Gap]:
    """Return each cause for which checks were not made. The cause that stops the most checks comes first."""
    by_cause: dict[str, list[tuple[str, str, Array]]] = {}
    for calc in outcome.calculations:
        rows = np.flatnonzero(calc.status == NOT_CHECKED)
        by_reason: dict[str, list[int]] = {}
        for reason, joint in zip(calc.reason[rows], calc.joint[rows].tolist(), strict=True):
            by_reason.setdefault(reason, []).append(joint)
        for reason, joints in by_reason.items():
            root = _innermost_reason(reason)
            cause = _message_value(root, "need") or getattr(root, "id", root)
            by_cause.setdefault(cause, []).append((reason, calc.check, np.array(joints)))
    return sorted((_make_gap(cause, stopped) for cause, stopped in by_cause.items()), key=lambda gap: -gap.unmade)


def _message_value(reason: str, name: str) -> str:
    """Return the value that a message holds under this name, as text; empty if it has none."""
    value = reason.values.get(name, "") if isinstance(reason, Message) else ""
    return value if isinstance(value, str) else str(value)


def _innermost_reason(reason: str) -> str:
    """Return the innermost reason. A reason may wrap another, to name the member or add a consequence."""
    return _innermost_reason(inner) if (inner := _message_value(reason, "reason")) else reason


def _make_gap(cause: str, stopped: list[tuple[str, str, Array]]) -> Gap:
    """Merge the checks that one cause stops, each given as its reason, check and joints, into one `Gap`."""
    reasons, checks, joints = zip(*stopped, strict=True)
    rows = np.concatenate(joints)
    need = cause if cause in _LACKS else ""
    return Gap(
        need, _LACKS.get(cause) or _summarise_reasons(reasons), np.unique(rows), tuple(dict.fromkeys(checks)), len(rows)
    )


def _summarise_reasons(reasons: tuple[str, ...]) -> str:
    """Return the first of some like reasons, with the other members concerned or the count of other reasons."""
    first = reasons[0]
    labels = [
        label
        for reason in reasons
        if (label := _message_value(reason, "label")) not in ("", _message_value(first, "label"))
    ]
    if labels:
        return msg("{reason} (also {members})", reason=first, members=listing(labels, _MEMBERS_NAMED))
    others = len({_innermost_reason(reason) for reason in reasons}) - 1
    return msg("{reason} (and {count} more like it)", reason=first, count=others) if others else first


def step_for_gaps(outcome: Outcome) -> str:
    """Return what the user should do next to complete the most checks; empty if every check was made."""
    all_gaps = gaps(outcome)
    if not all_gaps:
        return ""
    waiting = {gap.need: gap.unmade for gap in all_gaps if gap.need}
    for_schedule, for_bars = (sum(waiting.get(need, 0) for need in group) for group in (IN_SCHEDULE, _BARS))
    for_forces = waiting.get(needs.FORCES, 0)
    settle = msg("Settle the first cause under Missing, in the model or the settings, or check those joints by hand.")
    if not waiting:
        return settle
    first = settle if all_gaps[0].unmade > for_schedule + for_forces else ""
    if for_forces > for_schedule:
        return joined(" ", [first, _forces_step(outcome), schedule_step(outcome) if for_schedule else ""])
    undrawn = for_bars or (needs.HOOPS in waiting and not outcome.schedule.rows)
    designable = undrawn and not isinstance(outcome.edition, Assessment)
    return joined(" ", [first, schedule_step(outcome), _design_step(outcome) if designable else ""])


def schedule_step(outcome: Outcome) -> str:
    """Return the advice to complete the rebar schedule, or to start one if there is none."""
    if outcome.schedule.rows:
        return msg("Complete the schedule from the drawings; the note of each check says what it lacks.")
    return msg("Run `jointcheck template`, fill in its schedule from the drawings, and check again with it.")


def _design_step(outcome: Outcome) -> str:
    """Return the advice to run `design` if no bars are drawn yet, with any tables that it needs."""
    tables = _force_tables(outcome)
    if not tables:
        return msg("If no bars are drawn yet, `jointcheck design` chooses them.")
    return msg("If no bars are drawn yet, export {tables}; `jointcheck design` then chooses them.", tables=tables)


def _forces_step(outcome: Outcome) -> str:
    """Return the advice to export the missing forces."""
    if tables := _force_tables(outcome):
        return msg("Export {tables} for the load combinations, and check again with them.", tables=tables)
    return msg("Export the forces of every beam and column for all the load combinations, and check again with them.")


def _force_tables(outcome: Outcome) -> str:
    """Return the tables of forces that the export lacks, as the analysis program names them."""
    lacking = (topics.COLUMN_FORCES, topics.BEAM_FORCES, topics.FRAME_FORCES)
    return joined(", ", (f'"{tables}"' for topic, tables in outcome.model.missing.items() if topic in lacking))
