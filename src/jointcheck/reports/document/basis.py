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
    report.heading(1, msg("Basis of the calculation"), new_page=True)
    _codes(report, outcome)
    _inputs(report, outcome)
    _materials(report, outcome)
    _combinations(report, outcome)
    report.heading(2, msg("Assumptions"))
    report.bullets(outcome.assumptions)
    if outcome.warnings:
        report.heading(2, msg("Warnings"))
        report.bullets(outcome.warnings)
    _questions(report, outcome)


def _codes(report: Report, outcome: Outcome) -> None:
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


def _inputs(report: Report, outcome: Outcome) -> None:
    report.heading(2, msg("Input files"))
    report.table(
        msg("Files read. The digest identifies the exact contents of each."),
        [Column(msg("File"), 20), Column(msg("Format"), 16), Column("SHA-256", 64)],
        ((source.name, source.format, source.sha256) for source in outcome.sources),
    )


def _materials(report: Report, outcome: Outcome) -> None:
    report.heading(2, msg("Materials"))
    report.table(
        msg("Strengths used at the joints"),
        [
            Column(msg("Member"), 11),
            Column(msg("Material"), 15),
            Column(msg("Strengths"), 44),
            Column(msg("Sections"), 30),
        ],
        _strengths(report, outcome),
    )


def _strengths(report: Report, outcome: Outcome) -> Iterator[tuple[str, ...]]:
    def stated(symbol: str, values: object) -> str:
        known = sorted({value for value in np.asarray(values, dtype=float).tolist() if math.isfinite(value)})
        shown = dict.fromkeys(format_value(value, "stress", outcome.settings.units) for value in known)
        return typeset_units(f"{symbol} = {' / '.join(shown)}") if known else ""

    joints = outcome.joint_set
    for kind, ends in (("column", joints.columns), ("beam", joints.beams)):
        ends = ends.take(np.flatnonzero(ends.member >= 0))
        for material, rows in pd.Series(ends.material).groupby(ends.material).indices.items():
            if ends.material_kind[rows[0]] == "concrete":
                bars = [own for own in ends.bars[rows] if own]
                parts = [("f′c", ends.fc[rows]), ("fy", [own.fy for own in bars]), ("fyt", [own.fyt for own in bars])]
            else:
                parts = [("Fy", ends.fy[rows]), ("Fu", ends.fu[rows])]
            strengths = joined("; ", (stated(*part) for part in parts)) or msg("not known")
            yield word_for(kind), str(material), strengths, listing(sorted(ends.section[rows]), 5)


def _combinations(report: Report, outcome: Outcome) -> None:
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
        rows.append((name, _terms(rule, terms), joined(", ", [role, msg("envelope") if envelope else "", origin])))
    columns = [Column(msg("Combination"), 22), Column(msg("Factors and loads"), 50), Column(msg("Kind"), 28)]
    report.table(msg("Load combinations"), columns, rows[:_MOST_COMBINATIONS])
    if rest := len(rows[_MOST_COMBINATIONS:]):
        report.text(msg("and {count} more, in the workbook.", count=rest), "Remark")


def _terms(rule: str, terms: list[tuple[str, float]]) -> str:
    """A sum only where the model says that they are added."""
    if rule == "add":
        added = (f"{'−' if factor < 0 else '+'} {abs(factor):.4g}\xa0{term}" for term, factor in terms)
        return " ".join(added).removeprefix("+ ")
    return listing((term if factor == 1 else f"{factor:.4g}\xa0{term}" for term, factor in terms), _MOST_TERMS)


def _questions(report: Report, outcome: Outcome) -> None:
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
            (own.text, label_for(own.setting), own.assumed, own.adverse, str(len(rows)))
            for own, rows in outcome.questions
        ),
    )
