"""The rebar schedule of a model whose members have been given new sections."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from jointcheck.checks.outcome import Outcome
from jointcheck.exchange.changes import scheduled_ends
from jointcheck.rebar.schedule import Row
from jointcheck.remedies.schedule_writer import scheduled_cells, write_schedule


def renamed_schedule(outcome: Outcome, new_sections: Mapping[str, str]) -> dict[str, list[list[object]]]:
    """Return the schedule's sheets. `new_sections` has the new names by the keys of their members."""
    members, ends = outcome.frame.members, scheduled_ends(outcome)
    keys = dict(zip(zip(members["story"], members["label"], strict=True), members["member"], strict=True))
    wanted = {}
    for place, cells in scheduled_cells(outcome).items():
        key = keys[place.name]
        if key in new_sections and place.kind == "beams" and cells.keys() & {"top", "bottom"}:
            # A beam that had a column's section took its clear cover from there, and a beam's section holds none.
            covers = [end.bars.cover for end in ends.get(key, ()) if end.end == place.end]
            cells = {"cover": covers[0], **cells} if covers and math.isfinite(covers[0]) else cells
        wanted[place._replace(section=new_sections.get(key, place.section))] = cells
    # The rows of sections that meet no joint are carried over, unless they might no longer match a member.
    old_sections = set(members.loc[members["member"].isin(new_sections), "section"].str.casefold())
    other_rows = tuple(row for row in outcome.schedule.rows if old_sections.isdisjoint(_sections_of(row)))
    return write_schedule(wanted, list(outcome.frame.stories["story"]), replace(outcome.schedule, rows=other_rows))


def _sections_of(row: Row) -> list[str]:
    written = row.values.get("section", "").casefold()
    return [name.strip() for name in (written, *re.split("[,;]", written))]
