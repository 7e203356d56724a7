"""What keeps the building from passing, once for each cause. The page shows each cause as a card."""

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.calculation import needs
from jointcheck.calculation.basis import BASES, DETAILED
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.limits import USUAL_BOTTOM, USUAL_TOP
from jointcheck.checks.outcome import Outcome, by_check
from jointcheck.codes import EDITIONS
from jointcheck.codes.applying import FRAME_NAMES
from jointcheck.messages import counted, joined, msg
from jointcheck.model import topics
from jointcheck.rebar.audit import SETTING as SCHEDULE_ANSWERS
from jointcheck.reports.common import sizing
from jointcheck.reports.common.edition_hint import edition_hint
from jointcheck.reports.common.gaps import IN_SCHEDULE, gaps
from jointcheck.reports.common.input_faults import caused_by_inputs, input_faults
from jointcheck.reports.common.language import Say
from jointcheck.reports.common.ratios import ratio_text, unequal_texts
from jointcheck.reports.common.setting_labels import label_for
from jointcheck.reports.common.statement import check_titles
from jointcheck.reports.common.working import format_value

_PROBLEMS = {
    "joint_shear": msg("Too much shear in the joint"),
    "joint_hoop_area": msg("Too few joint hoops"),
    "joint_hoop_spacing": msg("Joint hoops too far apart"),
    "scwb": msg("Columns weaker than beams"),
    "panel_zone_shear": msg("Panel zones too weak"),
    "continuity_plates": msg("Continuity plates missing or thin"),
    "hook_length": msg("Beam bars not anchored"),
    "joint_depth_for_bars": msg("Beam bars too large for the column"),
    "column_hoop_area": msg("Too few column hoops"),
    "column_hoop_spacing": msg("Column hoops too far apart"),
    "column_bar_spacing": msg("Column bars too close"),
    "beam_bar_spacing": msg("Beam bars too close"),
    "hook_height": msg("Hooks taller than the joint"),
    "column_hoop_zone": msg("Close hoops end too soon"),
    "column_cover": msg("Column cover too thin"),
    "column_size": msg("Columns too narrow"),
    "column_steel_ratio": msg("Column steel outside its limits"),
    "column_shear": msg("Columns too weak in shear"),
    "column_width_thickness": msg("Column flanges or webs too slender"),
    "beam_cover": msg("Beam cover too thin"),
    "beam_clear_span": msg("Beams too short for their depth"),
    "beam_hoop_spacing": msg("Stirrups too far apart"),
    "beam_shear": msg("Beams too weak in shear"),
    "beam_flexure": msg("Beams too weak in bending"),
    "beam_width_thickness": msg("Beam flanges or webs too slender"),
}
_GRADE_PROBLEMS = {"concrete": msg("Concrete too weak"), "bars": msg("Grade of the bars too high")}
# By setting: the questions that no choice answers, each with its kind of cause and its title.
_SPECIAL_QUESTIONS = {
    "joint.fit_confirmed": ("fit", msg("Bars do not fit")),
    "joint.program_explained": ("program", msg("The analysis program fails these")),
    "--sizes": ("analysis", msg("Analyse again with the new sizes")),
}
_SHORTER = {"fit": msg("Their checks are met, but the bars are too close to be placed.")}
_SECTIONS_NAMED = 2
_RANGES_NAMED = 2


class Cause(NamedTuple):
    kind: str  # says which actions can cure it
    subject: str  # the check, the setting or the question that it is about
    tone: str  # fail, small, incomplete, provisional or note
    title: str
    text: str
    rows: Array  # of `outcome.joints`, the worst first
    lens: str = "all"  # what the building is coloured by while it is chosen
    values: dict[str, Any] | None = None  # the settings that would cure it
    advice: str = ""  # shown where no button can act on it


def causes(outcome: Outcome, say: Say) -> list[dict[str, Any]]:
    """Return every cause but the columns that are too small, which take longer to find."""
    finders = (
        _other_edition,
        _input_faults,
        _failures,
        _waived_frames,
        _schedule_questions,
        _missing_inputs,
        _other_gaps,
        _open_questions,
    )
    return [_as_card(outcome, cause, say) for finder in finders for cause in finder(outcome)]


def size_causes(outcome: Outcome, say: Say) -> list[dict[str, Any]]:
    """Return the cause that the sizes alone show, where the beams' bars are still to be chosen."""
    limits = sizing.leading_limits(outcome)
    small = limits[limits["too_small"]]
    if small.empty:
        return []
    tightest = small.iloc[0]
    text = msg(
        "They would fail in shear with usual beam steel, {top:g} % at the top and {bottom:g} % at the bottom. The "
        "worst is {size}, and {needed} would do.",
        top=100 * USUAL_TOP,
        bottom=100 * USUAL_BOTTOM,
        size=_with_times_sign(tightest["column"]),
        needed=_with_times_sign(tightest["column_for_usual_steel"]),
    )
    title = (
        msg("Columns too small, if the frame is special")
        if small["for_information"].all()
        else msg("Columns too small")
    )
    cause = Cause("size", "", "small", title, text, small["joint_row"].to_numpy(), "size")
    return [_as_card(outcome, cause, say)]


def _with_times_sign(size: str) -> str:
    return re.sub(r"(?<=\d)x(?=\d)", " × ", size) if type(size) is str else size


def _as_card(outcome: Outcome, cause: Cause, say: Say) -> dict[str, Any]:
    is_located = cause.kind in ("failure", "size", "gap")
    return {
        "id": f"{cause.kind}:{cause.subject}",
        "kind": cause.kind,
        "subject": cause.subject,
        "tone": cause.tone,
        "title": say(cause.title),
        "text": say(cause.text),
        "place": say(_place(outcome, cause)) if is_located else "",
        "joints": np.asarray(cause.rows).tolist(),
        "lens": cause.lens,
        "values": cause.values,
        "advice": say(cause.advice),
    }


def _place(outcome: Outcome, cause: Cause) -> str:
    """Return the storeys of a cause's joints, and their columns if they are few and it is not about beams."""
    joints = outcome.joints
    order = joints.groupby("story")["z_mm"].max().sort_values().index.tolist()
    levels = np.unique(pd.Index(order).get_indexer(joints["story"].iloc[cause.rows]))
    runs = np.split(levels, np.flatnonzero(np.diff(levels) > 1) + 1)
    if len(runs) > _RANGES_NAMED:
        runs = [levels]
    storeys = joined(", ", (_storey_range(order[run[0]], order[run[-1]]) for run in runs))
    sections = outcome.frame.lower["section"].iloc[cause.rows].dropna().unique()
    if cause.subject.startswith(("beam_", "rbs_")) or len(sections) > _SECTIONS_NAMED:
        return storeys
    return joined(" · ", [storeys, joined(", ", sections)])


def _storey_range(low: str, high: str) -> str:
    return low if low == high else msg("{low} to {high}", low=low, high=high)


def _other_edition(outcome: Outcome) -> Iterator[Cause]:
    if hint := edition_hint(outcome):
        values = {name: value for name, value in (("code", hint.code), ("units", hint.units)) if value}
        title = EDITIONS[hint.code].title if hint.code else ""
        yield Cause("edition", title, "note", msg("Is this the right code?"), hint.text, np.arange(0), values=values)


def _input_faults(outcome: Outcome) -> Iterator[Cause]:
    """Yield each input that fails much of the building."""
    for fault in input_faults(outcome):
        check, values = fault.checks[0], None
        members = outcome.joint_set.beams if check == "beam_cover" else outcome.joint_set.lower
        if fault.kind == "cover" and not any("cover" in entry.values for entry in members.entry):
            values = {"rebar.cover": math.ceil(outcome.checks["demand"].iloc[fault.failures].max())}
        title = _PROBLEMS[check] if fault.kind == "cover" else _GRADE_PROBLEMS[fault.kind]
        subject = check if fault.kind == "cover" else fault.kind
        yield Cause("input", subject, "fail", title, fault.text, fault.rows, f"check:{check}", values, fault.remedy)


def _failures(outcome: Outcome) -> list[Cause]:
    """Return a cause for each check that fails: checks of strength first, and then those that fail the most joints."""
    failures = []
    for check, rows in by_check(outcome.checks[(outcome.checks["status"] == "fail") & ~caused_by_inputs(outcome)]):
        rows = rows.sort_values("ratio", ascending=False, kind="stable")
        title, text = _PROBLEMS.get(check, CHECKS[check].title), _shortfall(outcome, next(rows.itertuples()))
        failures.append(Cause("failure", check, "fail", title, text, rows["joint_row"].unique(), f"check:{check}"))
    return sorted(failures, key=lambda cause: (not CHECKS[cause.subject].is_strength, -len(cause.rows)))


def _shortfall(outcome: Outcome, worst: Any) -> str:
    """Return a sentence with the figures of a failing row of `outcome.checks`."""
    calc, check = outcome.calculations[worst.calculation], CHECKS[worst.check]
    reason: str = calc.reason[worst.row]
    if not np.isfinite(worst.ratio) or worst.ratio <= 1 or worst.check == "material_limits":
        return msg("At the worst joint, {reason}.", reason=reason or worst.note or ratio_text(worst.ratio))
    is_rough = check.quantity in ("force", "moment", "length", "area", "area_per_length", "number")
    demand, capacity = (
        format_value(side[worst.row], check.quantity, outcome.settings.units, whole=is_rough)
        for side in (calc.demand, calc.capacity)
    )
    if demand == capacity:
        values = calc.demand[worst.row], calc.capacity[worst.row]
        demand, capacity = unequal_texts(*values, check.quantity, outcome.settings.units)
    if worst.check == "column_steel_ratio" and calc.capacity[worst.row] == calc.recorded("rho").value[worst.row]:
        return msg("The worst needs {demand} and has {capacity}.", demand=demand, capacity=capacity)
    if worst.check.endswith("width_thickness"):
        return msg(
            "Width ÷ thickness is up to {demand}, and the limit is {capacity}.", demand=demand, capacity=capacity
        )
    if check.is_strength:
        return msg("The worst has {demand} against a strength of {capacity}.", demand=demand, capacity=capacity)
    if re.search("req|min", calc.demand_symbol):
        return msg("The worst needs {demand} and has {capacity}.", demand=demand, capacity=capacity)
    if "max" in calc.capacity_symbol:
        return msg("The worst has {demand} against a limit of {capacity}.", demand=demand, capacity=capacity)
    # A check of two limits does not say which side is the limit.
    return msg("The worst ratio is {ratio}.", ratio=ratio_text(worst.ratio))


def _waived_frames(outcome: Outcome) -> Iterator[Cause]:
    """Yield a warning where the model alone makes a frame less than special, since that waives the main checks."""
    joints = outcome.joint_set.joints
    if outcome.settings.frame_type:
        return
    for frame_type in ("intermediate", "ordinary"):
        rows = np.flatnonzero((joints.frame_type == frame_type) & (joints.exempt == ""))
        if len(rows):
            title = msg("The model says the frame is {kind}", kind=FRAME_NAMES[frame_type])
            text = msg("So the checks of a special frame are left out. Is that right?")
            yield Cause("waiver", frame_type, "note", title, text, rows, values={"frame_type": "special"})


def _missing_inputs(outcome: Outcome) -> Iterator[Cause]:
    """Yield one cause for all that a schedule would supply, and one for the forces."""
    scheduled = [gap for gap in gaps(outcome) if gap.need in IN_SCHEDULE]
    checks = outcome.checks
    supposed = checks.loc[checks["basis"].isin(BASES[DETAILED + 1 : -1]), "joint_row"].unique()
    if scheduled:
        scheduled.sort(key=lambda gap: IN_SCHEDULE.index(gap.need))
        rows = np.unique(np.concatenate([gap.rows for gap in scheduled]))
        title = msg("The schedule is not complete") if outcome.schedule.rows else _no_schedule_title(outcome)
        lacking = [gap.cause for gap in scheduled if gap.need != needs.DETAILS]
        unmade = {check for gap in scheduled for check in gap.checks}
        text = msg("Not known: {things}.", things=joined(", ", lacking))
        text = text if lacking else msg("Not checked: {checks}.", checks=check_titles(unmade))
        lacks_cover = not lacking and bool(unmade & {"beam_cover", "column_cover"})
        yield Cause("bars", "cover" if lacks_cover else "", "incomplete", title, text, rows)
    elif len(supposed):
        text = msg("Required or estimated bars stand in for those on the drawings.")
        yield Cause("bars", "", "provisional", msg("Some bars are assumed"), text, supposed)
    waiting = [gap.rows for gap in gaps(outcome) if gap.need == needs.FORCES]
    if scheduled and outcome.model.forces.empty:
        # A check that also lacks its bars is counted under those, and would hide that the forces are missing.
        waiting = [np.flatnonzero(outcome.joints["verdict"].isin(["fail", "incomplete"]))]
    for rows in waiting:
        yield Cause("forces", "", "incomplete", msg("Forces are missing"), _forces_to_export(outcome), rows)


def _no_schedule_title(outcome: Outcome) -> str:
    is_concrete = len(outcome.joint_set.rows_of("concrete")) > 0
    return msg("No reinforcement yet") if is_concrete else msg("No connection details yet")


def _forces_to_export(outcome: Outcome) -> str:
    lacking = (topics.COLUMN_FORCES, topics.BEAM_FORCES, topics.FRAME_FORCES)
    tables = [f"“{table}”" for topic, table in outcome.model.missing.items() if topic in lacking]
    if tables:
        return msg("Export {tables} for the load combinations.", tables=joined(", ", tables))
    return msg("Export the forces of every beam and column, for all the load combinations.")


def _other_gaps(outcome: Outcome) -> Iterator[Cause]:
    for number, gap in enumerate(gaps(outcome)):
        if gap.need or "schedule_cells" in gap.checks:
            continue
        title = counted("{count} check cannot be made", "{count} checks cannot be made", len(gap.checks))
        lens = f"check:{gap.checks[0]}"
        yield Cause("gap", str(number), "incomplete", title, gap.cause, gap.rows, lens)


def _open_questions(outcome: Outcome) -> Iterator[Cause]:
    for question, rows in outcome.questions:
        kind, title = _SPECIAL_QUESTIONS.get(question.setting, ("question", label_for(question.setting)))
        if question.setting != SCHEDULE_ANSWERS:
            advice = msg("Assumed for now: {assumed}.", assumed=question.assumed) if kind == "question" else ""
            yield Cause(
                kind, question.setting, "provisional", title, _SHORTER.get(kind, question.text), rows, advice=advice
            )


def _schedule_questions(outcome: Outcome) -> Iterator[Cause]:
    questions = [question for question in outcome.schedule_questions if question.state != "confirmed"]
    if questions:
        title = counted("{count} question about the schedule", "{count} questions about the schedule", len(questions))
        tone = "incomplete" if any(question.state == "unread" for question in questions) else "provisional"
        rows = np.array(sorted({row for question in questions for row in question.joints}), dtype=int)
        yield Cause("schedule", "", tone, title, questions[0].summary, rows)
