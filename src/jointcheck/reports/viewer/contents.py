"""Everything that the viewer shows, as plain lists and dictionaries."""

from typing import Any

import numpy as np

from jointcheck.calculation.basis import BASES, DETAILED
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.calculation.working import STATUSES, Calculation
from jointcheck.checks.outcome import VERDICTS, Outcome
from jointcheck.reports.common.confined_curves import confined_curves
from jointcheck.reports.common.language import Say, word_for
from jointcheck.reports.common.marks import type_marks
from jointcheck.reports.common.ranking import STRENGTH_CHECKS, leading_checks
from jointcheck.reports.common.wording import plain_say
from jointcheck.reports.common.working import ratio_formula, substitution_note
from jointcheck.reports.drawing import detail_svgs
from jointcheck.reports.viewer import building, overview
from jointcheck.reports.viewer.cages import cages, clearance_notes
from jointcheck.reports.viewer.causes import causes, size_causes
from jointcheck.reports.viewer.columns import numbers, packed
from jointcheck.reports.viewer.families import families
from jointcheck.reports.viewer.interaction import interaction_diagrams
from jointcheck.reports.viewer.steps import packed_steps
from jointcheck.reports.viewer.texts import SIZE_WORDS, TEXTS
from jointcheck.units import DISPLAY

WORDED_COLUMNS = ("clause", "combination", "note")


def contents(outcome: Outcome) -> dict[str, Any]:
    return checked_contents(outcome) | bar_contents(outcome) | detail_contents(outcome)


def checked_contents(outcome: Outcome) -> dict[str, Any]:
    """Return all but the bars and the details."""
    checks, say = outcome.checks, plain_say(outcome.settings.lang)
    shown = verdict_contents(outcome, say)
    shown["joints"]["mark"] = packed(type_marks(outcome))
    shown["checks"] |= {name: packed(checks[name], say) for name in WORDED_COLUMNS}
    shown["checks"] |= {name: packed(checks[name]) for name in ("calculation", "row")}
    shown["calculations"] = [packed_calculation(outcome, calc) for calc in outcome.calculations]
    return shown | limit_contents(outcome, say) | curve_contents(outcome) | {"program": program_rows(outcome, say)}


def verdict_contents(outcome: Outcome, say: Say) -> dict[str, Any]:
    """Return enough to colour the building, to show the causes, and to list each joint's checks."""
    settings, joints, checks = outcome.settings, outcome.joints, outcome.checks
    names = {*VERDICTS, *STATUSES, *BASES, *joints["position"].unique(), *joints["material"].unique()}
    made = checks.loc[checks["status"] != "not_applicable", "check"].unique()
    leading = leading_checks(outcome)[["check", "direction", "ratio", "rank"]].add_prefix("leading_")
    sections = outcome.frame.lower["section"].fillna("")
    return {
        "words": {name: say(word_for(name)) for name in sorted(names)} | {n: say(t) for n, t in SIZE_WORDS.items()},
        "texts": {name: say(text) for name, text in TEXTS.items()},
        "units": {quantity: unit._asdict() for quantity, unit in DISPLAY[settings.units].items()},
        "formulaUnits": say(substitution_note(outcome.edition.k.system)),
        "warnings": list(map(say, outcome.warnings)),
        "assumptions": [say(text) for text in (outcome.combinations.choice, *outcome.assumptions) if text],
        "stories": joints.groupby("story")["z_mm"].max().sort_values(ascending=False).index.tolist(),
        "grids": outcome.model.grids.dropna().drop_duplicates().to_numpy().tolist(),
        "members": building.members(outcome),
        "floors": building.floors(outcome),
        "title": settings.project,
        "codes": list(map(say, outcome.code_titles)),
        "programName": outcome.model.program,
        "families": families(say),
        "causes": causes(outcome, say),
        "awaitsBars": _awaits_bars(outcome),
        "joints": {name: packed(values) for name, values in (*joints.items(), *leading.items(), ("section", sections))},
        "questions": overview.questions(outcome, say),
        "duties": overview.duties(outcome, say),
        "strength": STRENGTH_CHECKS,
        "titles": {check: say(about.title) for check, about in CHECKS.items()},
        "made": [check for check in CHECKS if check in made],
        "main": [check for check, about in CHECKS.items() if about.group == "main"],
        "checks": {
            name: packed(checks[name]) for name in ("check", "direction", "status", "ratio", "basis", "joint_row")
        },
    }


def _awaits_bars(outcome: Outcome) -> bool:
    """Tell whether some concrete beam has no bars as drawn, so that the limits have something to say."""
    beams = outcome.joint_set.beams
    return any(bars.basis != DETAILED for bars in beams.bars[beams.material_kind == "concrete"] if bars is not None)


def limit_contents(outcome: Outcome, say: Say) -> dict[str, Any]:
    """Return what the joints' sizes alone allow, which takes longer to find than the verdicts."""
    return {"limits": overview.limits(outcome, say), "sizeCauses": size_causes(outcome, say)}


def summary_contents(outcome: Outcome, say: Say) -> dict[str, Any]:
    """Return the limits, and the statement with which the other outputs open."""
    return {"opening": overview.opening(outcome, say), **limit_contents(outcome, say)}


def packed_calculation(outcome: Outcome, calc: Calculation) -> dict[str, Any]:
    steps = packed_steps(calc, outcome.edition.k.system, plain_say(outcome.settings.lang))
    return {"ratio": ratio_formula(calc), "steps": steps, "compared": [calc.demand_symbol, calc.capacity_symbol]}


def curve_contents(outcome: Outcome) -> dict[str, Any]:
    return {
        "interaction": interaction_diagrams(outcome),
        "confined": {
            joint: [numbers(curve.strain), numbers(curve.stress.round(2))]
            for joint, curve in confined_curves(outcome).items()
        },
    }


def program_rows(outcome: Outcome, say: Say, only_row: int | None = None) -> dict[int, list[dict[str, Any]]]:
    """Return, by joint, the analysis program's ratios beside ours, and why they differ."""
    table, by_joint = outcome.program, dict[int, list[dict[str, Any]]]()
    for entry in (table if only_row is None else table[table["joint_row"] == only_row]).itertuples():
        ratios = numbers(np.array([entry.program_ratio, entry.like_for_like_ratio, entry.ratio], dtype=float))
        compared = {"check": entry.check, "direction": entry.direction, "ratios": ratios, "why": say(entry.why)}
        by_joint.setdefault(int(entry.joint_row), []).append(compared)
    return by_joint


def detail_contents(outcome: Outcome) -> dict[str, Any]:
    return {"details": detail_svgs(outcome)}


def bar_contents(outcome: Outcome) -> dict[str, Any]:
    return {"cages": cages(outcome), "clearances": clearance_notes(outcome, plain_say(outcome.settings.lang))}
