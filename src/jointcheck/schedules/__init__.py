"""Reads rebar schedules as offices keep them: in workbooks, text files and drawings.

`cells` lays a sheet out, `vocabulary` says what its words mean, `tables` finds the tables in it, `records` gathers the
cells about each type of member, `values` reads them, and `notes` accounts for every cell that is left.
"""

from jointcheck.schedules.reading import is_schedule, parse_sheets, read_schedules
from jointcheck.schedules.taught import TEACHABLE

__all__ = ["TEACHABLE", "is_schedule", "parse_sheets", "read_schedules"]
