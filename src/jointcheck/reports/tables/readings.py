"""The table of readings.csv."""

import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.rebar.audit import READING_COLUMNS, Reading


def tabulate_readings(outcome: Outcome) -> pd.DataFrame:
    """Return a row for each filled cell, text or object of the schedule, with its state."""
    rows = [tuple(map(str, reading)) for reading in outcome.schedule_audit.readings]
    return pd.DataFrame(rows, columns=Reading._fields, dtype=object)[READING_COLUMNS]
