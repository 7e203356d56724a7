"""`remedies.csv` and the proposed schedule."""

from pathlib import Path

from jointcheck.rebar.fields import FIELDS, KEYS
from jointcheck.remedies.proposal import REMEDY_COLUMNS, Proposal
from jointcheck.remedies.schedule_writer import FILE_NAME
from jointcheck.reports.tables import write_csv
from jointcheck.reports.workbook.plain import write_plain_workbook


def write_remedy_files(proposal: Proposal, folder: Path) -> None:
    table = proposal.remedies[REMEDY_COLUMNS].copy()
    for flag in ("needs_reanalysis", "applied"):
        table[flag] = table[flag].map({True: "true", False: "false"})
    write_csv(table, folder / "remedies.csv")
    write_plain_workbook(proposal.schedule, folder / FILE_NAME, (FIELDS[key].header for key in KEYS))
