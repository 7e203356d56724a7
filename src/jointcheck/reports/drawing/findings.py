"""The results in a drawing's few words: by joint type for the details, and by joint for the key plans."""

import math
from collections import Counter, defaultdict
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.calculation.basis import BASES, ESTIMATED
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined, msg
from jointcheck.placement.findings import OBSTRUCTIONS
from jointcheck.reports.common.gaps import gaps
from jointcheck.reports.common.language import first_clause, word_for
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.drawing.layers import FAILING, NOTES, RATIO_LOW, RATIO_NEAR, RATIO_OVER, UNPROVEN, Layer
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.table import Row

VERDICT_WORDS = {
    "fail": msg("FAILS"),
    "incomplete": msg("INCOMPLETE"),
    "provisional": msg("PROVISIONAL"),
    "pass": msg("PASSES"),
}
DO_NOT_FIT = msg("bars do not fit")
VERDICT_LAYERS = {"fail": FAILING, "incomplete": UNPROVEN, "provisional": UNPROVEN, "pass": NOTES}


NEAR = 0.9  # the ratio of strength from which a joint has little margin


def strength_layer(ratio: float) -> Layer | None:
    """Return the layer that colours a strength ratio as low, near or over; None if the ratio is not known."""
    if math.isnan(ratio):
        return None
    return RATIO_OVER if ratio > 1 else RATIO_NEAR if ratio >= NEAR else RATIO_LOW


def result_at(word: str, count: int, total: int, say: Words) -> str:
    """Return a result with its count of joints, as in "FAILS at 2 of 5"; only the word if there is one joint."""
    return say(msg("{result} at {count} of {total}", result=word, count=count, total=total)) if total > 1 else word


def check_rows(outcome: Outcome, marks: Array, say: Words) -> tuple[dict[str, list[Row]], Counter[str]]:
    """Return two things by type mark: the table's rows, and the number of checks that were made at none of its joints.

    There is a row for each check that was made, with the failures first.
    """
    titles, rows, unmade = [say(check.title) for check in CHECKS.values()], defaultdict(list), Counter[str]()
    passes = say(msg("passes"))
    provisional = [say(msg("provisional: {basis}", basis=word_for(basis))) for basis in BASES]
    for totals in _totals_by_type(outcome, marks).itertuples():
        mark, check = totals.Index
        if not totals.made:
            unmade[mark] += 1
            continue
        result, layer = (provisional[totals.basis], UNPROVEN) if totals.basis else (passes, NOTES)
        if totals.fail:
            result, layer = result_at(say(VERDICT_WORDS["fail"]), totals.fail, totals.joint, say), FAILING
            result += f", {say(word_for(BASES[totals.basis]))}" if totals.basis > 0 else ""
        elif totals.not_checked:
            result, layer = result_at(say(msg("NOT CHECKED")), totals.not_checked, totals.joint, say), UNPROVEN
        rows[mark].append(Row([titles[check], ratio_text(totals.ratio), result], layer))
    return {mark: sorted(table, key=lambda row: row.layer != FAILING) for mark, table in rows.items()}, unmade


def _totals_by_type(outcome: Outcome, marks: Array) -> pd.DataFrame:
    """Return, by type mark and check, the worst ratio and basis, and counts of the joints in each status."""
    checks = outcome.checks[outcome.checks["status"] != "not_applicable"]
    flags = {status: checks["status"] == status for status in ("fail", "not_checked")}
    flags["made"] = ~flags["not_checked"]
    results = pd.DataFrame(
        {
            "joint": checks["joint_row"],
            "check": pd.Index(list(CHECKS)).get_indexer(checks["check"]),
            "ratio": checks["ratio"],
            "basis": pd.Index(BASES[:-1]).get_indexer(checks["basis"]),
            **flags,
        }
    )
    by_joint = results.groupby(["joint", "check"], as_index=False).max()
    return by_joint.groupby([marks[by_joint["joint"].to_numpy(dtype=int)], "check"]).agg(
        {"ratio": "max", "basis": "max", "joint": "size"} | dict.fromkeys(flags, "sum")
    )


def unchecked_reasons(outcome: Outcome, marks: Array, say: Words) -> dict[str, list[str]]:
    """Return, by type mark, why checks were not made: one sentence of all that is not known, then each other cause."""
    unknown, others = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
    for gap in gaps(outcome):
        for mark in set(marks[gap.rows]):
            (unknown if gap.need else others)[mark].append(gap.cause)
    reasons = {mark: [say(msg("Not known: {things}.", things=joined(", ", needs)))] for mark, needs in unknown.items()}
    for mark, causes in others.items():
        reasons.setdefault(mark, []).extend(f"- {first_clause(say(cause))}" for cause in causes)
    return reasons


def clearance_notes(outcome: Outcome, marks: Array, say: Words) -> dict[str, list[str]]:
    """Return, by type mark, the notes of what does not fit at any of its joints. Obstructions come first."""
    table, notes_by_mark = outcome.clearances, defaultdict[str, dict[str, None]](dict)
    table = table.iloc[np.argsort(~table["finding"].isin(OBSTRUCTIONS).to_numpy(), kind="stable")]
    for joint, note in zip(table["joint_row"].tolist(), table["note"].tolist(), strict=True):
        notes_by_mark[marks[joint]][note] = None
    return {mark: [say(note) for note in notes] for mark, notes in notes_by_mark.items()}


def obstructed_joints(outcome: Outcome) -> set[int]:
    """Return the rows of the joints whose bars do not fit, or fit only at other sizes."""
    return outcome.obstructed | outcome.awaiting_sizes


def limits_where_unknown(outcome: Outcome) -> dict[int, list[Any]]:
    """Return the rows of the limits table for each joint whose shear rests on no scheduled or required beam bars."""
    checks, limits_by_joint = outcome.checks, defaultdict(list)
    shear = checks[checks["check"] == "joint_shear"]
    unknown = shear.loc[(shear["status"] == "not_checked") | (shear["basis"] == BASES[ESTIMATED]), "joint_row"]
    rows: list[Any] = list(outcome.limits[outcome.limits["joint_row"].isin(unknown)].itertuples())
    for limit in rows:
        limits_by_joint[limit.joint_row].append(limit)
    return limits_by_joint


def failure_notes(outcome: Outcome, say: Words) -> dict[int, str]:
    """Return, by failing joint, a note that names its worst check and counts the others that fail."""
    failed = outcome.checks[outcome.checks["status"] == "fail"].sort_values("ratio", ascending=False, kind="stable")
    failed = failed.drop_duplicates(["joint_row", "check"])
    others, notes = np.bincount(failed["joint_row"].to_numpy(dtype=int)) - 1, {}
    for joint, check, ratio in failed.drop_duplicates("joint_row")[["joint_row", "check", "ratio"]].to_numpy().tolist():
        more = say(msg("(+{count} more)", count=others[joint])) if others[joint] else ""
        notes[joint] = f"{say(VERDICT_WORDS['fail'])}: {say(CHECKS[check].title)} {ratio_text(ratio)} {more}".rstrip()
    return notes
