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


NEAR = 0.9  # a ratio of strength from which a joint has little in hand


def strength_layer(ratio: float) -> Layer | None:
    if math.isnan(ratio):
        return None
    return RATIO_OVER if ratio > 1 else RATIO_NEAR if ratio >= NEAR else RATIO_LOW


def result_at(word: str, count: int, total: int, say: Words) -> str:
    return say(msg("{result} at {count} of {total}", result=word, count=count, total=total)) if total > 1 else word


def check_rows(outcome: Outcome, marks: Array, say: Words) -> tuple[dict[str, list[Row]], Counter[str]]:
    """By type mark, a row for each check that was made, the failures first; and how many were made at no joint."""
    titles, rows, unmade = [say(check.title) for check in CHECKS.values()], defaultdict(list), Counter[str]()
    passes, provisional = say(msg("passes")), [say(msg("provisional: {basis}", basis=word_for(own))) for own in BASES]
    for own in _by_type(outcome, marks).itertuples():
        mark, check = own.Index
        if not own.made:
            unmade[mark] += 1
            continue
        result, layer = (provisional[own.basis], UNPROVEN) if own.basis else (passes, NOTES)
        if own.fail:
            result, layer = result_at(say(VERDICT_WORDS["fail"]), own.fail, own.joint, say), FAILING
            result += f", {say(word_for(BASES[own.basis]))}" if own.basis > 0 else ""
        elif own.not_checked:
            result, layer = result_at(say(msg("NOT CHECKED")), own.not_checked, own.joint, say), UNPROVEN
        rows[mark].append(Row([titles[check], ratio_text(own.ratio), result], layer))
    return {mark: sorted(own, key=lambda row: row.layer != FAILING) for mark, own in rows.items()}, unmade


def _by_type(outcome: Outcome, marks: Array) -> pd.DataFrame:
    """By mark and check: the worst ratio and basis, and how many joints have the check and each bad status."""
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
    """By type mark: what is not known at any of its joints in one sentence, and then each other cause once."""
    unknown, others = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
    for gap in gaps(outcome):
        for mark in set(marks[gap.rows]):
            (unknown if gap.need else others)[mark].append(gap.cause)
    return {
        mark: [say(msg("Not known: {things}.", things=joined(", ", unknown[mark])))] * bool(unknown[mark])
        + [f"- {first_clause(say(cause))}" for cause in others[mark]]
        for mark in [*unknown, *others]
    }


def clearance_notes(outcome: Outcome, marks: Array, say: Words) -> dict[str, list[str]]:
    """By type mark: what does not fit at any of its joints, with what cannot be fixed as drawn first."""
    table, found = outcome.clearances, defaultdict[str, dict[str, None]](dict)
    table = table.iloc[np.argsort(~table["finding"].isin(OBSTRUCTIONS).to_numpy(), kind="stable")]
    for joint, note in zip(table["joint_row"].tolist(), table["note"].tolist(), strict=True):
        found[marks[joint]][note] = None
    return {mark: [say(note) for note in notes] for mark, notes in found.items()}


def obstructed_joints(outcome: Outcome) -> set[int]:
    return outcome.obstructed | outcome.awaiting_sizes


def limits_where_unknown(outcome: Outcome) -> dict[int, list[Any]]:
    """By joint whose shear rests on no scheduled or required beam bars: its rows of the limits."""
    checks, found = outcome.checks, defaultdict(list)
    shear = checks[checks["check"] == "joint_shear"]
    unknown = shear.loc[(shear["status"] == "not_checked") | (shear["basis"] == BASES[ESTIMATED]), "joint_row"]
    rows: list[Any] = list(outcome.limits[outcome.limits["joint_row"].isin(unknown)].itertuples())
    for limit in rows:
        found[limit.joint_row].append(limit)
    return found


def failure_notes(outcome: Outcome, say: Words) -> dict[int, str]:
    """By failing joint: its worst check, and how many others fail."""
    failed = outcome.checks[outcome.checks["status"] == "fail"].sort_values("ratio", ascending=False, kind="stable")
    failed = failed.drop_duplicates(["joint_row", "check"])
    others, notes = np.bincount(failed["joint_row"].to_numpy(dtype=int)) - 1, {}
    for joint, check, ratio in failed.drop_duplicates("joint_row")[["joint_row", "check", "ratio"]].to_numpy().tolist():
        more = say(msg("(+{count} more)", count=others[joint])) if others[joint] else ""
        notes[joint] = f"{say(VERDICT_WORDS['fail'])}: {say(CHECKS[check].title)} {ratio_text(ratio)} {more}".rstrip()
    return notes
