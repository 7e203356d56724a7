"""What the calculation rests on: codes, inputs, materials, combinations, assumptions and open questions."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.setting_labels import label_for
from jointcheck.reports.common.statement import statement
from jointcheck.reports.common.wording import typeset_units
from jointcheck.reports.common.working import format_value, substitution_note
from jointcheck.reports.document.report import Column, Report

_MOST_COMBINATIONS = 60
_MOST_TERMS = 12


def add_basis(report: Report, outcome: Outcome) -> None:
    """Add the chapter of codes, input files, materials, combinations, assumptions, warnings and open questions."""
    report.heading(1, msg("Basis of the calculation"), new_page=True)
    _add_codes(report, outcome)
    _add_input_files(report, outcome)
    _add_materials(report, outcome)
    _add_combinations(report, outcome)
    report.heading(2, msg("Assumptions"))
    report.bullets(outcome.assumptions)
    if outcome.warnings:
        report.heading(2, msg("Warnings"))
        report.bullets(outcome.warnings)
    _add_open_questions(report, outcome)


def _add_codes(report: Report, outcome: Outcome) -> None:
    """Add the section that names the codes and says how ratios and numbers are written."""
    report.heading(2, msg("Codes and method"))
    report.text(
        msg(
            "The joints are checked to {codes}, in both directions of the plan and both senses of sway. Each check "
            "is a ratio of demand to capacity, and fails above 1. A check whose data are missing is not checked, and "
            "its joint does not pass.",
            codes=joined(", ", outcome.code_titles),
        )
    )
    decimals = msg("Numbers have a decimal point, and no separator of thousands.")
    report.text(joined(" ", [substitution_note(outcome.edition.k.system), decimals]))


def _add_input_files(report: Report, outcome: Outcome) -> None:
    """Add the table of the files that were read, with their SHA-256 digests."""
    report.heading(2, msg("Input files"))
    report.table(
        msg("Files read. The digest identifies the exact contents of each."),
        [Column(msg("File"), 20), Column(msg("Format"), 16), Column("SHA-256", 64)],
        ((source.name, source.format, source.sha256) for source in outcome.sources),
    )


def _add_materials(report: Report, outcome: Outcome) -> None:
    """Add the table of the materials' strengths at the joints."""
    report.heading(2, msg("Materials"))
    report.table(
        msg("Strengths used at the joints"),
        [
            Column(msg("Member"), 11),
            Column(msg("Material"), 15),
            Column(msg("Strengths"), 44),
            Column(msg("Sections"), 30),
        ],
        _material_rows(report, outcome),
    )


def _material_rows(report: Report, outcome: Outcome) -> Iterator[tuple[str, ...]]:
    """Yield a table row for each material of the columns and beams: its strengths, and the sections that use it."""

    def stated(symbol: str, values: object) -> str:
        """Return the distinct known strengths as text, such as "fy = 420 MPa"; empty if none is known."""
        known = sorted({value for value in np.asarray(values, dtype=float).tolist() if math.isfinite(value)})
        shown = dict.fromkeys(format_value(value, "stress", outcome.settings.units) for value in known)
        return typeset_units(f"{symbol} = {' / '.join(shown)}") if known else ""

    joints = outcome.joint_set
    for kind, ends in (("column", joints.columns), ("beam", joints.beams)):
        ends = ends.take(np.flatnonzero(ends.member >= 0))
        for material, rows in pd.Series(ends.material).groupby(ends.material).indices.items():
            if ends.material_kind[rows[0]] == "concrete":
                bars = [member_bars for member_bars in ends.bars[rows] if member_bars]
                parts = [
                    ("f′c", ends.fc[rows]),
                    ("fy", [member_bars.fy for member_bars in bars]),
                    ("fyt", [member_bars.fyt for member_bars in bars]),
                ]
            else:
                parts = [("Fy", ends.fy[rows]), ("Fu", ends.fu[rows])]
            strengths = joined("; ", (stated(*part) for part in parts)) or msg("not known")
            yield word_for(kind), str(material), strengths, listing(sorted(ends.section[rows]), 5)


def _add_combinations(report: Report, outcome: Outcome) -> None:
    """Add the section that lists the load combinations, with their factors and kinds."""
    chosen = outcome.combinations
    report.heading(2, msg("Load combinations"))
    report.text(chosen.choice if len(chosen.names) else msg("No forces of a load combination were read."))
    defined: dict[str, list[tuple[str, float]]] = {}
    for row in outcome.model.combinations.itertuples():
        defined.setdefault(row.combination, []).append((row.term, row.factor))
    rules, rows = dict(outcome.model.cases[["case", "rule"]].to_numpy().tolist()), []
    for name, seismic, amplified, envelope in zip(
        chosen.names, chosen.seismic, chosen.overstrength, chosen.envelope, strict=True
    ):
        role = msg("with overstrength") if amplified else msg("seismic") if seismic else msg("not seismic")
        recipe = chosen.recipes.get(name)
        rule, terms = (recipe.rule, recipe.terms) if recipe else (rules.get(name, ""), defined.get(name, []))
        origin = msg("formed by jointcheck") if recipe else msg("as exported")
        rows.append((name, _terms_text(rule, terms), joined(", ", [role, msg("envelope") if envelope else "", origin])))
    columns = [Column(msg("Combination"), 22), Column(msg("Factors and loads"), 50), Column(msg("Kind"), 28)]
    report.table(msg("Load combinations"), columns, rows[:_MOST_COMBINATIONS])
    if rest := len(rows[_MOST_COMBINATIONS:]):
        report.text(msg("and {count} more, in the workbook.", count=rest), "Remark")


def _terms_text(rule: str, terms: list[tuple[str, float]]) -> str:
    """Return a combination's terms as text: a sum if the model says that they are added, else a list."""
    if rule == "add":
        added = (f"{'−' if factor < 0 else '+'} {abs(factor):.4g}\xa0{term}" for term, factor in terms)
        return " ".join(added).removeprefix("+ ")
    return listing((term if factor == 1 else f"{factor:.4g}\xa0{term}" for term, factor in terms), _MOST_TERMS)


def _add_open_questions(report: Report, outcome: Outcome) -> None:
    """Add the section that lists the open questions, or says that there are none."""
    report.heading(2, msg("Open questions"))
    if not outcome.questions:
        missing = msg("The first page lists the data that are missing.") if statement(outcome).missing else ""
        report.text(joined(" ", [msg("No verdict awaits the answer to a question."), missing]))
        return
    columns = [
        Column(msg("Question"), 32),
        Column(msg("Setting"), 18),
        Column(msg("Assumed"), 20),
        Column(msg("Adverse reading"), 22),
        Column(msg("Joints"), 8, numeric=True),
    ]
    report.table(
        msg("What was not stated. The joints that it decides are at best provisional."),
        columns,
        (
            (question.text, label_for(question.setting), question.assumed, question.adverse, str(len(rows)))
            for question, rows in outcome.questions
        ),
    )
