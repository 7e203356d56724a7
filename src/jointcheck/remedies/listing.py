"""The tables of remedies: by failing check, and grouped as they would be issued."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.remedies.changes import Change
from jointcheck.remedies.proposal import GROUP_COLUMNS, REMEDY_COLUMNS, blank_joints, failures
from jointcheck.remedies.schedule_writer import story_ranges

_KEY = ["joint_row", "check", "direction"]
_HOOPS = msg("no stocked hoops at 75 mm or more, with a bar for each leg, cure it without another failure")
_WHY_NOT = {
    "joint_shear": msg(
        "the exported moments do not allow enough steel to be taken out, and no larger column or higher f'c cures it "
        "without another failure"
    ),
    "scwb": msg(
        "no cage within the steel limit, lighter beam, larger column or higher f'c cures it without another failure"
    ),
    "hook_length": msg("no smaller or headed bars, larger column or higher f'c cure it without another failure"),
    "joint_depth_for_bars": msg("no smaller bars fit the beam, and no larger column cures it, without another failure"),
    "beam_shear": msg(
        "no stirrups suffice, or they cause another failure; the beam needs a larger section or less flexural steel"
    ),
    "beam_clear_span": msg("the beam is too short for its depth; make it shallower, or design it as a coupling beam"),
    "column_shear": msg("no hoops suffice, or they cause another failure; the column needs a larger section"),
    **dict.fromkeys(
        ("joint_hoop_area", "joint_hoop_spacing", "deep_joint_hoop_area", "column_hoop_area", "column_hoop_spacing"),
        _HOOPS,
    ),
    **dict.fromkeys(
        ("beam_flexure", "beam_moment_balance", "beam_steel_ratio"),
        msg("the bars that it needs do not fit, or would make another check fail or worse"),
    ),
}
_NO_CHANGE = msg(
    "no change of reinforcement or column size cures it without another failure; the members must be redesigned"
)


def _member(change: Change) -> str:
    place = change.place
    member = f"{place.story} {place.label}"
    return msg("{member} end {end}", member=member, end=place.end.upper()) if place.end else member


def tabulate(before: Outcome, after: Outcome, changes: list[Change]) -> tuple[pd.DataFrame, pd.DataFrame]:
    failed = before.checks[before.checks["status"] == "fail"]
    failing = {(row.joint_row, row.check, row.direction): row for row in failed.itertuples(index=False)}
    final = after.checks.set_index(_KEY).reindex(list(failing)) if failing else after.checks.iloc[:0]
    final_rows = dict(zip(failing, final.itertuples(index=False), strict=True))
    groups, numbers = _groups(before, after, changes, set(failing))

    by_failure: dict[tuple[object, ...], dict[tuple[str, bool], list[tuple[Change, float, str]]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for change, number in zip(changes, numbers, strict=True):
        for *failure, ratio in change.cures:
            by_failure[tuple(failure)][change.kind, change.applied].append((change, ratio, number))
    rows = []
    for key, old in failing.items():
        new, base = (
            final_rows[key],
            {"joint": old.joint, "check": old.check, "direction": old.direction, "ratio_before": old.ratio},
        )
        final_ratio = new.ratio if new.status != "not_checked" else new.demand / new.capacity
        of_failure = [base | _remedy(cures, final_ratio, new) for cures in by_failure[key].values()]
        rows += sorted(of_failure, key=lambda row: not row["applied"])
        if new.status == "fail" and all(row["applied"] for row in of_failure):
            rows.append(
                base
                | {
                    "remedy": msg("Nothing tried works: {why}.", why=_why_not(before, old)),
                    "ratio_after": new.ratio,
                    "kind": "none",
                    "needs_reanalysis": False,
                    "applied": False,
                    **dict.fromkeys(("member", "before", "after", "group"), ""),
                    "members": (),
                }
            )
    table = pd.DataFrame(rows, columns=[*REMEDY_COLUMNS, "members"], dtype=object).astype(
        {"ratio_before": float, "ratio_after": float, "needs_reanalysis": bool, "applied": bool}
    )
    return table.round({"ratio_after": 6}), groups


def _why_not(before: Outcome, row: Any) -> str:
    if before.joints["material"].iat[row.joint_row] != "concrete":
        return msg("plates do not cure it; the members' sizes or the connection must change")
    # With no combination to govern, the columns were judged at their best axial loads.
    if row.check == "scwb" and not row.combination and row.demand > row.capacity:
        return msg("without column forces no change can be shown to cure it; export them and run again")
    return _WHY_NOT.get(row.check, _NO_CHANGE)


def _remedy(cures: list[tuple[Change, float, str]], final_ratio: float, final: Any) -> dict[str, Any]:
    changes, ratios, numbers = zip(*cures, strict=True)
    first, members = changes[0], defaultdict(list)
    for change in changes:
        members[change.place.kind, change.place.section, change.before, change.after].append(_member(change))
    sentences = [
        msg(
            "{kind} {members} ({section}): {after}, in place of {before}",
            kind=msg("Beam") if place == "beams" else msg("Column"),
            members=listing(names),
            section=section,
            after=after,
            before=before,
        )
        for (place, section, before, after), names in members.items()
    ]
    if first.applied and final.status == "not_checked":
        sentences.append(msg("it then still awaits data: {note}", note=final.note))
    if first.applied and final.status == "fail":
        sentences.append(msg("that is not enough, and the check still fails"))
    return {
        "remedy": joined("", [joined("; ", sentences), "."]),
        "ratio_after": final_ratio if first.applied else np.fmax.reduce(ratios),
        "needs_reanalysis": first.needs_reanalysis,
        "kind": first.kind,
        "applied": first.applied,
        "member": listing(map(_member, changes)),
        "members": tuple(dict.fromkeys(map(_member, changes))),
        "before": joined("; ", dict.fromkeys(change.before for change in changes)),
        "after": joined("; ", dict.fromkeys(change.after for change in changes)),
        "group": " ".join(dict.fromkeys(numbers)),
    }


def _groups(
    before: Outcome, after: Outcome, changes: list[Change], failing: set[tuple[int, str, str]]
) -> tuple[pd.DataFrame, list[str]]:
    """Return the ranked groups of changes, and each change's group."""
    still_failing, blank = failures(after), blank_joints(after)
    left_at = defaultdict(set)
    for failure in still_failing:
        left_at[failure[0]].add(failure)
    keys = [
        (c.kind, c.applied, c.needs_reanalysis, c.place.section, c.before if c.cures else "", c.after) for c in changes
    ]
    members = defaultdict(list)
    for key, change in zip(keys, changes, strict=True):
        members[key].append(change)
    rows, stories = dict[tuple[Any, ...], dict[str, Any]](), list(before.frame.stories["story"])
    for key, alike in members.items():
        cured = {cure[:3] for change in alike for cure in change.cures} & failing
        # A check of several members may have been cured at only some of them.
        cured -= still_failing if alike[0].applied else set()
        befores = {change.before for change in alike}
        rows[key] = {
            **dict(zip(("kind", "applied", "needs_reanalysis", "section", "before", "after"), key, strict=True)),
            "before": alike[0].before if len(befores) == 1 else msg("various"),
            "stories": ", ".join(story_ranges((change.place.story for change in alike), stories)),
            "members": listing(
                sorted((change.place.label for change in alike), key=lambda label: (len(label), label)), 300
            ),
            # With the applied remedies in place, as well as this one.
            "joints_cleared": sum(left_at[joint] <= cured for joint in {cure[0] for cure in cured} - blank),
            "checks_cured": len(cured),
            "added_steel_kg": round(sum(change.added_steel for change in alike), 1) + 0.0,
        }
    ranked = sorted(
        rows,
        key=lambda key: (
            not key[1],
            -rows[key]["joints_cleared"],
            -rows[key]["checks_cured"],
            rows[key]["added_steel_kg"],
            key,
        ),
    )
    number = {key: f"R{rank}" for rank, key in enumerate(ranked, 1)}
    table = pd.DataFrame([rows[key] | {"group": number[key]} for key in ranked], columns=GROUP_COLUMNS, dtype=object)
    types = {
        "joints_cleared": int,
        "checks_cured": int,
        "added_steel_kg": float,
        "applied": bool,
        "needs_reanalysis": bool,
    }
    return table.astype(types), [number[key] for key in keys]
