"""Reads rebar schedules as offices keep them: in workbooks, text files and drawings. Start at `pages.read_page`.

A grid of cells goes in. A `Schedule` comes out, in which every cell is used, harmless, or has a problem.

Reading: `cells` lays a sheet out, `vocabulary` and `taught` say what its words mean, `tables` finds the tables in it,
`records` gathers the cells about each type of member, and `values` and `ends` read them into a `draft` of its rows.

Auditing: `audit` then goes over the raw cells and objects. Whatever was not used must meet a rule of `harmless`, or be
a note that `notes` or `titles` understands in full. All else stops the pass.
"""

from jointcheck.schedules.reading import is_schedule, parse_sheets, read_schedules
from jointcheck.schedules.taught import TEACHABLE

__all__ = ["TEACHABLE", "is_schedule", "parse_sheets", "read_schedules"]
