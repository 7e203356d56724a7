"""What is said alike of the sources of beams' and of columns' bars."""

from collections.abc import Callable
from typing import Any, TypeVar

from jointcheck.calculation import needs
from jointcheck.messages import Message, msg
from jointcheck.rebar.bars import BeamBars, ColumnBars
from jointcheck.rebar.schedule import Row, ScheduleError

Bars = TypeVar("Bars", BeamBars, ColumnBars)

NO_GRADE = msg("fy of its bars is not known; give it in the schedule or under [rebar]", need=needs.DETAILS)
NO_PLAIN_GRADE = msg(
    "fy of its plain bars is not known; give it in the schedule, or as fy_plain under [rebar]", need=needs.DETAILS
)


def with_cover_assumed(source: str) -> Message:
    return msg("{source}, cover assumed", source=source)


def misfit_error(row: Row, key: str, cause: str, section: str) -> ScheduleError:
    return row.error(
        msg("{cause} (section {section})", cause=cause, section=section),
        msg("Check the bars, the cover and the section."),
        key,
    )


def as_far_as_it_fits(build: Callable[..., Bars], unknown: type[Bars], end: Any, *more: Any) -> Bars:
    """Return what `build` makes of a member's end. A fault is left on its entry, so that one run reports them all."""
    try:
        return build(end, end.entry, *more)
    except ScheduleError as error:
        end.entry.problems.extend(error.problems)
        return unknown(missing=error.cause)
