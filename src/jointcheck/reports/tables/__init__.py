"""The CSV files: English, UTF-8, and the same bytes for the same input on every system.

In: an `Outcome` or a `Proposal`. Out: the CSV files of a result folder. Start at `write_tables`.
"""

import math
from pathlib import Path

import numpy as np
import pandas as pd

from jointcheck.arrays import objects
from jointcheck.checks.clearances import CLEARANCE_COLUMNS
from jointcheck.checks.limits import LIMIT_COLUMNS
from jointcheck.checks.outcome import CHECK_COLUMNS, Outcome
from jointcheck.checks.program.comparison import PROGRAM_COLUMNS
from jointcheck.checks.questions import tabulate_questions
from jointcheck.checks.yielding.order import YIELDING_COLUMNS
from jointcheck.remedies.proposal import REMEDY_COLUMNS, Proposal
from jointcheck.reports.common.memo import Memo
from jointcheck.reports.common.quantities import steel_quantities
from jointcheck.reports.tables.cells import as_field
from jointcheck.reports.tables.readings import tabulate_readings
from jointcheck.sizes import FILE_NAME as SIZES_FILE


def write_tables(outcome: Outcome, folder: Path) -> None:
    """Write the outcome's CSV files into the folder."""
    _write_csv(outcome.joints, folder / "joints.csv")
    _write_csv(outcome.checks[CHECK_COLUMNS], folder / "checks.csv")
    _write_csv(outcome.limits[LIMIT_COLUMNS], folder / "limits.csv")
    _write_csv(tabulate_questions(outcome.questions), folder / "questions.csv")
    _write_csv(tabulate_readings(outcome), folder / "readings.csv")
    _write_csv(outcome.clearances[CLEARANCE_COLUMNS], folder / "clearances.csv")
    _write_csv(steel_quantities(outcome), folder / "quantities.csv")
    _write_csv(outcome.yielding[YIELDING_COLUMNS], folder / "yielding.csv")
    _write_csv(outcome.storeys, folder / "storeys.csv")
    if len(outcome.program):
        _write_csv(outcome.program[PROGRAM_COLUMNS], folder / "program.csv")
    if outcome.assessment is not None:
        _write_csv(outcome.assessment, folder / "assessment.csv")


def write_remedy_tables(proposal: Proposal, folder: Path) -> None:
    """Write a proposal's remedies.csv and sizes.csv into the folder."""
    table = proposal.remedies[REMEDY_COLUMNS].copy()
    for flag in ("needs_reanalysis", "applied"):
        table[flag] = table[flag].map({True: "true", False: "false"})
    _write_csv(table, folder / "remedies.csv")
    write_sizes(proposal.sizes, folder)


def write_sizes(sizes: pd.DataFrame, folder: Path) -> None:
    _write_csv(sizes, folder / SIZES_FILE)


def _write_csv(table: pd.DataFrame, path: Path) -> None:
    """pandas would format every cell anew, and take five times as long."""
    columns = [_fields(cells) for _, cells in table.items()]
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(",".join(table.columns) + "\n")
        file.writelines(",".join(row) + "\n" for row in zip(*columns, strict=True))


def _fields(cells: pd.Series) -> list[str]:
    if cells.dtype.kind != "f":
        return Memo(as_field).of_each(cells.to_numpy(dtype=object, na_value="").tolist())
    # By their bits, so that every NaN is one value, and 0 and -0 are two.
    codes, bits = pd.factorize(cells.to_numpy(dtype=float).view(np.int64))
    fields = objects("" if math.isnan(number) else f"{number:.12g}" for number in bits.view(float).tolist())
    return list(fields[codes].tolist())
