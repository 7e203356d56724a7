"""The short statement with which every output opens. Its texts are messages, to be translated where they are shown."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.calculation.basis import BASES, DETAILED
from jointcheck.calculation.catalogue import CHECKS, checks_of
from jointcheck.checks.outcome import VERDICTS, Outcome, by_check
from jointcheck.codes.applying import FRAME_NAMES
from jointcheck.codes.edition import FRAME_TYPES, Edition, Waiver
from jointcheck.messages import counted, joined, msg
from jointcheck.model import Model
from jointcheck.once import once_per_object
from jointcheck.reports.common.edition_hint import edition_hint
from jointcheck.reports.common.gaps import IN_SCHEDULE, Gap, gaps, schedule_step, step_for_gaps
from jointcheck.reports.common.input_faults import caused_by_inputs, input_faults
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.open_items import ties_to_add
from jointcheck.reports.common.places import places
from jointcheck.reports.common.ratios import ratio_text, unequal_texts
from jointcheck.reports.common.sizing import leading_limits
from jointcheck.reports.common.working import format_value, pretty_symbol

_CHECKS_NAMED = 3


class Finding(NamedTuple):
    text: str  # whole sentences
    rows: Array  # of `outcome.joints`; for a failure, the worst first
    check: str = ""  # where it is about one
    brief: str = ""  # the same in a line, where the text is longer


@dataclass(frozen=True)
class Statement:
    headline: str  # how many joints there are, and their verdicts
    edition: tuple[Finding, ...]  # one, if the model points to another edition than the default
    inputs: tuple[Finding, ...]  # one for each input that fails much of the building
    failures: tuple[Finding, ...]  # one for each check, apart from what those inputs fail
    obstructed: tuple[Finding, ...]  # one at most
    ties: tuple[Finding, ...]  # one, if some beams have too few legs for their bars
    sizes: tuple[Finding, ...]  # what geometry alone says, where the beams' bars are still to be chosen
    waived: tuple[Finding, ...]
    missing: tuple[Finding, ...]  # one for each cause
    confirmed: tuple[Finding, ...]  # the readings of the schedule that the engineer has confirmed
    next_step: str

    def sections(self, most: int | None = None) -> list[tuple[str, list[str]]]:
        """Return each heading that has findings, with its paragraphs, and last the next step.

        `most` is for a place with little room: the findings past that many in a section are only counted.
        """
        sections = []
        for heading, findings in self.findings():
            texts = [finding.text for finding in findings]
            if most is not None and len(texts) > most + 1:
                texts[most:] = [msg("and {count} more, in the workbook.", count=len(texts) - most)]
            sections.append((heading, texts))
        return [*sections, (NEXT_STEP, [self.next_step])]

    def findings(self) -> list[tuple[str, tuple[Finding, ...]]]:
        """Return each heading that has any findings, with those findings."""
        headed = (
            (msg("Which code"), self.edition),
            (msg("One input fails many joints"), self.inputs),
            (msg("What fails"), self.failures),
            (FIT_OF_BARS, self.obstructed),
            (msg("Ties that the schedule lacks"), self.ties),
            (msg("From the sizes alone"), self.sizes),
            (msg("Waived"), self.waived),
            (msg("Missing"), self.missing),
            (msg("Confirmed in the schedule"), self.confirmed),
        )
        return [(heading, findings) for heading, findings in headed if findings]


NEXT_STEP, FIT_OF_BARS = msg("Next step"), msg("Fit of the bars")


@once_per_object
def statement(outcome: Outcome) -> Statement:
    """Return the headline, findings and next step with which every output opens."""
    return Statement(
        headline=_headline(outcome),
        edition=tuple(_edition_findings(outcome)),
        inputs=tuple(_input_findings(outcome)),
        failures=tuple(_failure_findings(outcome)),
        obstructed=tuple(_fit_findings(outcome)),
        ties=tuple(Finding(text, np.arange(0)) for text in ties_to_add(outcome)),
        sizes=tuple(_size_findings(outcome)),
        waived=tuple(waivers(outcome)),
        missing=(*_missing_findings(outcome), *_not_as_drawn(outcome)),
        confirmed=tuple(
            Finding(question.text, np.array(question.joints, dtype=int))
            for question in outcome.schedule_questions
            if question.state == "confirmed"
        ),
        next_step=_next_step(outcome),
    )


def joint_count(count: int) -> str:
    return counted("{count} joint", "{count} joints", count)


def _how_many(outcome: Outcome, rows: Array) -> str:
    """Return the count of these joints in words: "3 joints", or "all 40 joints"."""
    return msg("all {count} joints", count=len(rows)) if _is_every_joint(outcome, rows) else joint_count(len(rows))


def _is_every_joint(outcome: Outcome, rows: Array) -> bool:
    """Return whether the rows are all the moment joints, and more than one."""
    return bool(1 < len(rows) == (outcome.joint_set.joints.exempt == "").sum())


def _located(outcome: Outcome, rows: Array) -> str:
    """Return the count of these joints in words, with their places unless they are all the joints."""
    if _is_every_joint(outcome, rows):
        return _how_many(outcome, rows)
    return msg("{joints} ({places})", joints=joint_count(len(rows)), places=places(outcome, rows))


def model_counts(model: Model) -> str:
    """Return a sentence that counts the model's storeys, members, sections and rows of results."""
    return msg(
        "{stories} storeys, {members} members, {sections} sections, {forces} force rows, {reactions} reaction rows.",
        stories=len(model.stories),
        members=len(model.members),
        sections=len(model.sections),
        forces=len(model.forces),
        reactions=len(model.reactions),
    )


def verdict_counts(outcome: Outcome) -> str:
    """Return how many joints have each verdict, in words."""
    return _tally(outcome.joints["verdict"], VERDICTS)


def _tally(column: pd.Series, names: Iterable[str]) -> str:
    """Return how often each name occurs in the column, as in "3 fail, 12 pass"."""
    counts = column.value_counts()
    return joined(", ", (joined(" ", [str(counts[name]), word_for(name)]) for name in names if name in counts))


def _headline(outcome: Outcome) -> str:
    """Return the sentence that counts the moment joints by position and by verdict."""
    joints = outcome.joints[outcome.joint_set.joints.exempt == ""]
    if joints.empty:
        return msg("There is no moment joint to check.")
    counts = msg(
        "{joints} ({positions}): {verdicts}.",
        joints=joint_count(len(joints)),
        positions=_tally(joints["position"], ("interior", "exterior", "corner")),
        verdicts=_tally(joints["verdict"], VERDICTS),
    )
    if outcome.sizes_proposed and not outcome.sizes:
        elsewhere = msg(
            "These results are at the modelled sizes. The design is at its new sizes, in the folder resized."
        )
        return joined(" ", [elsewhere, counts])
    if outcome.sizes:
        return joined(" ", [counts, msg("These results are at new sizes, which the analysis model does not have.")])
    return counts


def _edition_findings(outcome: Outcome) -> list[Finding]:
    """Return a finding if the model points to another edition than the default."""
    if not (hint := edition_hint(outcome)):
        return []
    flags = f"--code {hint.code} --units {hint.units}" if hint.units else f"--code {hint.code}"
    way = hint.code and msg("To check to it, add {flags}.", flags=flags)
    return [Finding(joined(" ", [hint.text, way]), np.arange(0))]


def _input_findings(outcome: Outcome) -> list[Finding]:
    """Return a finding for each input that fails much of the building."""
    return [
        Finding(
            joined(" ", [fault.text, msg("That fails {joints}.", joints=_how_many(outcome, fault.rows)), fault.remedy]),
            fault.rows,
            fault.checks[0],
        )
        for fault in input_faults(outcome)
    ]


def _failure_findings(outcome: Outcome) -> list[Finding]:
    """Return a finding for each failing check: checks of strength first, then by the highest ratio."""
    findings, highest = [], {}
    for check, group in by_check(outcome.checks[(outcome.checks["status"] == "fail") & ~caused_by_inputs(outcome)]):
        group = group.sort_values("ratio", ascending=False, kind="stable")
        rows, worst = group["joint_row"].unique(), next(group.itertuples())
        text = msg(
            "{check}, at {joints}. Worst {joint}: {why}.",
            check=CHECKS[check].title,
            joints=_located(outcome, rows),
            joint=joined(" ", [str(worst.joint), str(worst.direction)]),
            why=_why_it_fails(outcome, worst),
        )
        brief = msg(
            "{check}: {joints}, worst {ratio} at {joint}.",
            check=CHECKS[check].title,
            joints=_how_many(outcome, rows),
            ratio=ratio_text(worst.ratio),
            joint=joined(" ", [str(worst.joint), str(worst.direction)]),
        )
        findings.append(Finding(text, rows, check, brief if np.isfinite(worst.ratio) else ""))
        highest[check] = worst.ratio
    return sorted(findings, key=lambda finding: (not CHECKS[finding.check].is_strength, -highest[finding.check]))


def _why_it_fails(outcome: Outcome, row: Any) -> str:
    """Return why a row of the checks fails: its demand, capacity and ratio, or else its note."""
    calc, quantity = outcome.calculations[row.calculation], CHECKS[row.check].quantity
    reason: str = calc.reason[row.row]
    # The note of a material names it, its value and the limit.
    if not np.isfinite(row.ratio) or row.check == "material_limits":
        return reason or row.note or msg("ratio {ratio}", ratio=ratio_text(row.ratio))
    demand, capacity = unequal_texts(calc.demand[row.row], calc.capacity[row.row], quantity, outcome.settings.units)
    demand, capacity = _with_symbol(calc.demand_symbol, demand), _with_symbol(calc.capacity_symbol, capacity)
    figures = msg("{demand} > {capacity}, ratio {ratio}", demand=demand, capacity=capacity, ratio=ratio_text(row.ratio))
    bars = row.basis != BASES[DETAILED] and row.basis and msg("basis: {basis}", basis=word_for(row.basis))
    return joined(", ", [figures, reason, bars or ""])


def _with_symbol(symbol: str, value: str) -> str:
    """Return the value after its printed symbol. A check of two limits has no symbol, so its value stands alone."""
    return value if symbol in ("demand", "capacity") else f"{pretty_symbol(symbol)} {value}"


def _fit_findings(outcome: Outcome) -> list[Finding]:
    """Return findings of the joints whose bars do not fit, and of those that wait for other sizes."""
    rows, awaiting = outcome.in_doubt, np.array(sorted(outcome.awaiting_sizes), dtype=int)
    text = msg(
        "The bars do not fit at {joints}. None of them passes until its bars change, or are shown to fit.",
        joints=_located(outcome, rows) if len(rows) else "",
    )
    elsewhere = msg(
        "No bars fit at {joints} as modelled. They are detailed in the folder resized, at the sizes of sizes.csv.",
        joints=_how_many(outcome, awaiting),
    )
    brief = msg("The bars do not fit at {joints}; clearances.csv says why.", joints=_how_many(outcome, rows))
    return [
        finding for finding in (Finding(text, rows, brief=brief), Finding(elsewhere, awaiting)) if len(finding.rows)
    ]


def _size_findings(outcome: Outcome) -> list[Finding]:
    """Return a finding of whether the columns have room for usual beam steel, where bars are not drawn yet."""
    limits = leading_limits(outcome)
    if limits.empty:
        return []
    small, tightest = limits[limits["too_small"]], limits.iloc[0]
    rows = (small if len(small) else limits)["joint_row"].to_numpy()
    if len(small):
        finding, brief = (
            msg("The column is too small for usual beam steel at {joints}.", joints=joints)
            for joints in (_located(outcome, rows), _how_many(outcome, rows))
        )
    else:
        finding = brief = msg("There is room for usual beam steel at {joints}.", joints=_how_many(outcome, rows))
    example = msg(
        "The tightest, {joint}, takes {area} ({percent:.2f} %, where {usual:.1f} % is usual).",
        joint=joined(" ", tightest[["joint", "direction"]]),
        area=format_value(tightest["most_steel_mm2"], "area", outcome.settings.units, whole=True),
        percent=tightest["most_steel_percent"],
        usual=tightest["usual_steel_percent"],
    )
    needed = tightest["column_for_usual_steel"]
    cure = needed and msg("Its column is {size}; {needed} would do.", size=tightest["column"], needed=needed)
    waived = limits["for_information"].all() and msg("This is for information: the code waives these joints' shear.")
    full, short = (joined(" ", [opening, example, cure, waived or ""]) for opening in (finding, brief))
    return [Finding(full, rows, brief=short)]


def waivers(outcome: Outcome) -> list[Finding]:
    """Return findings of the checks that each frame type waives, and of the nodes that are no moment joints."""
    table, findings = outcome.joint_set.joints, []
    for edition in (outcome.edition, outcome.steel_edition):
        of_material = outcome.joint_set.rows_of(edition.construction)
        for frame_type in FRAME_TYPES:
            rows = of_material[table.frame_type[of_material] == frame_type]
            if len(rows) and (checks := _waived_by(edition, frame_type)):
                text = _waiver_text(outcome, edition, frame_type, _located(outcome, rows), check_titles(checks, 5))
                brief = _waiver_text(outcome, edition, frame_type, _how_many(outcome, rows), check_titles(checks, 2))
                findings.append(Finding(text, rows, brief=brief))
    for reason in dict.fromkeys(table.exempt[table.exempt != ""]):
        rows = np.flatnonzero(table.exempt == reason)
        one_or_more = counted(
            "{count} node is no moment joint ({reason}).",
            "{count} nodes are no moment joints ({reason}).",
            len(rows),
            reason=reason,
        )
        findings.append(Finding(one_or_more, rows))
    if not outcome.settings.member_checks:
        findings.append(Finding(msg("The member checks at the joints' faces are switched off."), np.arange(0)))
    return findings


def _waived_by(edition: Edition, frame_type: str) -> list[str]:
    """Return the checks that the edition waives for this frame type but asks of a special frame."""
    return [
        check
        for check in checks_of(edition.construction)
        if isinstance(edition.clauses[check][frame_type], Waiver)
        and not isinstance(edition.clauses[check]["special"], Waiver)
    ]


def _waiver_text(outcome: Outcome, edition: Edition, frame_type: str, joints: str, checks: str) -> str:
    """Return the sentences that say which checks a frame type waives, and where that type came from."""
    stated = frame_type == "gravity" or outcome.settings.frame_type
    waiver = msg(
        "Frame type {kind}, from {origin}, at {joints}. There {code} waives: {checks}.",
        kind=FRAME_NAMES[frame_type],
        origin=msg("the settings") if stated else msg("the model"),
        joints=joints,
        code=edition.title,
        checks=checks,
    )
    return waiver if stated else joined(" ", [waiver, msg('If the frame is special, set frame_type = "special".')])


def check_titles(checks: Iterable[str], most: int = _CHECKS_NAMED) -> str:
    """List the titles of at most `most` checks in the order of the reports, and count the rest.

    A title may hold a comma, so semicolons part them.
    """
    wanted = set(checks)
    titles = [check.title for name, check in CHECKS.items() if name in wanted]
    first = joined("; ", titles[:most])
    return msg("{first} and {count} more", first=first, count=len(titles) - most) if titles[most:] else first


def _missing_findings(outcome: Outcome) -> list[Finding]:
    """Return a finding for each cause of checks not made. All that one schedule would supply is one cause."""
    scheduled = sorted((g for g in gaps(outcome) if g.need in IN_SCHEDULE), key=lambda g: IN_SCHEDULE.index(g.need))
    causes = [[gap] for gap in gaps(outcome) if gap.need not in IN_SCHEDULE] + ([scheduled] if scheduled else [])
    return [
        _finding_for_gaps(outcome, group)
        for group in sorted(causes, key=lambda group: -sum(gap.unmade for gap in group))
    ]


def _finding_for_gaps(outcome: Outcome, cause_gaps: list[Gap]) -> Finding:
    """Return one finding that says what these gaps lack, at which joints, and which checks they stop."""
    rows = np.unique(np.concatenate([gap.rows for gap in cause_gaps]))
    by_extent: dict[int, list[Gap]] = {}
    for gap in cause_gaps:
        by_extent.setdefault(len(gap.rows), []).append(gap)
    sentences = [
        msg(
            "Not known at {joints}: {things}.",
            joints=_how_many(outcome, group[0].rows),
            things=joined(", ", (gap.cause for gap in group)),
        )
        for _, group in sorted(by_extent.items(), reverse=True)
    ]
    if not cause_gaps[0].need:
        cause = msg("At {joints}: {cause}", joints=_located(outcome, rows), cause=cause_gaps[0].cause)
        sentences = [cause if cause.endswith(".") else joined("", [cause, "."])]
    checks = check_titles(check for gap in cause_gaps for check in gap.checks)
    text = joined(" ", [*sentences, msg("Not checked: {checks}.", checks=checks)])
    return Finding(text, rows, brief=joined(" ", sentences))


def _not_as_drawn(outcome: Outcome) -> list[Finding]:
    """Return a finding of the joints that were checked on required or estimated bars, if there are any."""
    checks = outcome.checks
    rows = checks.loc[checks["basis"].isin(BASES[DETAILED + 1 : -1]), "joint_row"].unique()
    text = msg(
        "The details as drawn, at {joints}. Required or estimated ones stand in, so a pass there is provisional.",
        joints=_how_many(outcome, rows),
    )
    return [Finding(text, rows)] if len(rows) else []


def _next_step(outcome: Outcome) -> str:
    """Return the one thing that the user should do next."""
    verdicts = set(outcome.joints["verdict"])
    if outcome.sizes_proposed:
        return msg("Put the new sizes into the model, run the analysis again, and design with its forces.")
    if input_faults(outcome):
        return msg("Change the input that fails many joints, and check again.")
    if any(gap.need for gap in gaps(outcome)):
        return step_for_gaps(outcome)
    if _not_as_drawn(outcome):
        return schedule_step(outcome)
    if outcome.assessment is not None and (outcome.assessment["status"] == "fail").any():
        return msg("See assessment.csv for the jacket that each failing joint needs, and analyse the building with it.")
    if "fail" in verdicts:
        return msg("Run `jointcheck fix` for the least change that cures each failing joint.")
    # An answer settles nothing while the joints that it decides are incomplete.
    if outcome.questions and "provisional" in verdicts:
        question, rows = outcome.questions[0]
        joints = joint_count(len(rows))
        if question.setting == "joint.fit_confirmed":
            return msg("Change the bars that do not fit at {joints}, or show that they fit.", joints=joints)
        return msg("State {setting} in jointcheck.toml; it decides {joints}.", setting=question.setting, joints=joints)
    return step_for_gaps(outcome) or msg("Confirm on the drawings what is left to the engineer.")
