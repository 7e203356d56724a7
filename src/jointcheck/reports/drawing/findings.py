"""The results in a drawing's few words: by joint type for the details, and by joint for the key plans."""

import math
from collections import defaultdict

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.checks.catalogue import CHECKS
from jointcheck.checks.outcome import Outcome
from jointcheck.rebar.bars import BASES
from jointcheck.remedies.proposal import Proposal
from jointcheck.reports.drawing.layers import FAILING, NOTES, UNPROVEN
from jointcheck.reports.drawing.lettering import Words
from jointcheck.reports.drawing.table import Row
from jointcheck.reports.terminal import ratio_text

VERDICT_WORDS = {"fail": "FAILS", "incomplete": "INCOMPLETE", "provisional": "PROVISIONAL", "pass": "PASSES"}
VERDICT_LAYERS = {"fail": FAILING, "incomplete": UNPROVEN, "provisional": UNPROVEN, "pass": NOTES}
_MOST_REMEDIES = 3


def check_rows(outcome: Outcome, marks: Array, say: Words) -> dict[str, list[Row]]:
    """By type mark, a row for each check that applies: its title, worst ratio, result and weakest basis."""
    checks = outcome.checks[outcome.checks["status"] != "not_applicable"]
    results = pd.DataFrame(
        {
            "joint": checks["joint_row"],
            "check": pd.Index(list(CHECKS)).get_indexer(checks["check"]),
            "ratio": checks["ratio"],
            "failed": checks["status"] == "fail",
            "unchecked": checks["status"] == "not_checked",
            "basis": pd.Index(BASES[:-1]).get_indexer(checks["basis"]),
        }
    )
    by_joint = results.groupby(["joint", "check"], as_index=False).max()
    by_type = by_joint.groupby([marks[by_joint["joint"].to_numpy(dtype=int)], "check"]).agg(
        {"ratio": "max", "failed": "sum", "unchecked": "sum", "basis": "max", "joint": "size"}
    )
    titles, rows = [say(check.title) for check in CHECKS.values()], defaultdict(list)
    for (mark, check), ratio, failed, unchecked, basis, total in by_type.itertuples(name=None):
        if failed:
            result, layer = say("FAILS at {count} of {total}", count=failed, total=total), FAILING
        elif unchecked:
            result, layer = say("NOT CHECKED at {count} of {total}", count=unchecked, total=total), UNPROVEN
        else:
            result, layer = (say("provisional pass"), UNPROVEN) if basis else (say("passes"), NOTES)
        rows[mark].append(
            Row([titles[check], ratio_text(ratio), result, say(BASES[basis] if basis >= 0 else "")], layer)
        )
    return rows


def unchecked_reasons(outcome: Outcome, marks: Array, say: Words) -> dict[str, list[str]]:
    """By type mark: why the first of its joints that is incomplete is so."""
    rows = outcome.checks[outcome.checks["status"] == "not_checked"]
    found: dict[str, dict[str, None]] = defaultdict(dict)
    first: dict[str, int] = {}
    for joint, note in zip(rows["joint_row"].tolist(), rows["note"].tolist(), strict=True):
        if first.setdefault(marks[joint], joint) == joint:
            found[marks[joint]][note.partition("; ")[0]] = None
    return {mark: [say(note) for note in notes] for mark, notes in found.items()}


def failure_notes(outcome: Outcome, say: Words) -> dict[int, str]:
    """By failing joint: its worst check, and how many others fail."""
    failed = outcome.checks[outcome.checks["status"] == "fail"].sort_values("ratio", ascending=False, kind="stable")
    failed = failed.drop_duplicates(["joint_row", "check"])
    others, notes = np.bincount(failed["joint_row"].to_numpy(dtype=int)) - 1, {}
    for joint, check, ratio in failed.drop_duplicates("joint_row")[["joint_row", "check", "ratio"]].to_numpy().tolist():
        more = say(" (+{count} more)", count=others[joint]) if others[joint] else ""
        notes[joint] = f"{say('FAILS')}: {say(CHECKS[check].title)} {ratio_text(ratio)}{more}"
    return notes


def remedy_notes(proposal: Proposal, say: Words) -> dict[str, list[str]]:
    """By joint's name: for each failing check, the applied remedy, or else the first other."""
    ranked = proposal.remedies.sort_values("applied", ascending=False, kind="stable")
    chosen = ranked[ranked["applied"].astype(bool) | ~ranked.duplicated(["joint", "check", "direction"])]
    worst = chosen.sort_values(["applied", "ratio_before"], ascending=False, kind="stable")
    notes = defaultdict(list)
    for row in worst.drop_duplicates(["joint", "member", "after"]).itertuples():
        if row.kind == "none":
            notes[row.joint].append(say("{check}: no remedy found", check=say(CHECKS[row.check].title)))
            continue
        ratios = (
            "" if math.isnan(row.ratio_after) else f" ({ratio_text(row.ratio_before)} → {ratio_text(row.ratio_after)})"
        )
        change = f"{row.member}: {_change(row.before, say)} → {_change(row.after, say)}{ratios}"
        phrase = (
            "PROPOSED {change}"
            if row.applied
            else "NEEDS A NEW ANALYSIS {change}"
            if row.needs_reanalysis
            else "OPTION {change}"
        )
        notes[row.joint].append(say(phrase, change=change))
    return {
        joint: own[:_MOST_REMEDIES] + [say("More in remedies.csv")] * (len(own) > _MOST_REMEDIES)
        for joint, own in notes.items()
    }


def _change(text: str, say: Words) -> str:
    """Its parts are named in a few fixed words, among bars and sizes."""
    for word in _PARTS:
        text = text.replace(word, say(word))
    return text


_PARTS = (
    "not known",
    "joint stirrups",
    "joint hoops",
    "hoop zone",
    "stirrups",
    "hoops",
    "legs",
    "bars",
    "bottom",
    "top",
    "width",
    "size",
    "anchorage",
)
