"""The summary that fits a screen. It takes the most important lines of each part until its words are spent."""

from collections.abc import Sequence
from typing import NamedTuple

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import counted, joined, msg
from jointcheck.reports.common.open_items import QUESTIONS_HEADING, open_questions
from jointcheck.reports.common.ranking import worst_joints
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.common.statement import NEXT_STEP, joint_count, statement
from jointcheck.reports.terminal.screen import Screen

WORDS = 260  # the lines that name the written files make it up to 300
_MOST_LINES = 16  # under the headings
_HIGHEST_RATIOS = 3
_WARNINGS = msg("Warnings")


class _Part(NamedTuple):
    heading: str
    lines: Sequence[str]  # the most important first


def print_brief(screen: Screen, outcome: Outcome, words: int = WORDS) -> None:
    """Print the verdict, the most important findings and the next step, in about so many words."""
    opening = statement(outcome)
    title = joined(" | ", (outcome.settings.project, *outcome.code_titles))
    parts, closing = _parts(outcome), _duties_sentence(outcome)
    always = (title, opening.headline, NEXT_STEP, opening.next_step, closing, _more_sentence(1))
    shown = _within_budget(screen, parts, words - sum(_word_count(screen, text) for text in always))
    screen.print(title, "bold")
    screen.print(opening.headline, "bold")
    for part, lines in zip(parts, shown, strict=True):
        screen.items(part.heading, lines, "bold yellow" if part.heading is _WARNINGS else "bold")
    screen.items(NEXT_STEP, [opening.next_step])
    hidden = sum(len(part.lines) for part in parts) - sum(map(len, shown))
    screen.paragraph(joined(" ", [closing, _more_sentence(hidden)]), "dim")


def _parts(outcome: Outcome) -> list[_Part]:
    """Return the summary's parts with all their lines: the findings, highest ratios, open questions and warnings."""
    stated = [
        _Part(heading, [finding.brief or finding.text for finding in findings])
        for heading, findings in statement(outcome).findings()
    ]
    questions = [
        joined(
            " ", [question.text, msg("It decides {joints}.", joints=joint_count(len(question.rows))), question.answer]
        )
        for question in open_questions(outcome)
    ]
    return [*stated, _highest_ratios(outcome), _Part(QUESTIONS_HEADING, questions), _Part(_WARNINGS, outcome.warnings)]


def _highest_ratios(outcome: Outcome) -> _Part:
    """Name the joints that have the least strength to spare, unless a failure of strength already does."""
    joints, heading = outcome.joints, msg("Highest strength ratios")
    if any(CHECKS[finding.check].is_strength for finding in statement(outcome).failures):
        return _Part(heading, [])
    leaders = joints.iloc[[alike[0] for alike in worst_joints(outcome, len(joints))]].dropna(subset="strength_ratio")
    named = [
        joined(
            " ", [row.joint, ratio_text(row.strength_ratio), joined("", ["(", CHECKS[row.strength_check].title, ")"])]
        )
        for row in leaders.nlargest(_HIGHEST_RATIOS, "strength_ratio").itertuples()
    ]
    return _Part(heading, [joined("; ", named)] if named else [])


def _within_budget(screen: Screen, parts: list[_Part], words: int) -> list[list[str]]:
    """Take the first line of every part, then the second, and so on. A part stops at a line that is too long."""
    shown: list[list[str]] = [[] for _ in parts]
    for rank in range(_MOST_LINES):
        for part, lines in zip(parts, shown, strict=True):
            if len(lines) < rank or len(part.lines) <= rank or sum(map(len, shown)) == _MOST_LINES:
                continue
            cost = 1 + _word_count(screen, part.lines[rank]) + (0 if lines else _word_count(screen, part.heading))
            if cost <= words:
                lines.append(part.lines[rank])
                words -= cost
    return shown


def _word_count(screen: Screen, text: str) -> int:
    return len(screen.say(text).split())


def _duties_sentence(outcome: Outcome) -> str:
    """Return the sentence that counts what a pass leaves to the engineer; empty if no joint passes."""
    if not outcome.joints["verdict"].isin(["pass", "provisional"]).any() or not (duties := outcome.duties()):
        return ""
    return counted(
        "A pass leaves {count} requirement to the engineer: see the workbook's Summary.",
        "A pass leaves {count} requirements to the engineer: see the workbook's Summary.",
        len(duties),
    )


def _more_sentence(hidden: int) -> str:
    """Return the sentence that points to --full, and counts the `hidden` lines."""
    if not hidden:
        return msg("Add --full for the details.")
    return counted(
        "{count} more finding or warning is not shown: add --full.",
        "{count} more findings and warnings are not shown: add --full.",
        hidden,
    )
